using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>The part of zero-forcing that needs only G = H·Hᴴ, for one configuration a lane.</summary>
/// <remarks>
/// <code>
/// SINR[k] = π[k] / Σ π[i]·G⁻¹[i,i]
/// D = G⁻¹·diag(√SINR)              so that Γ = Hᴴ·D
/// </code>
/// </remarks>
internal sealed unsafe class ZeroForcing<T>
    where T : unmanaged, ILanes<T>
{
    private const double LeastCost = 1e-290;

    private readonly Workspace memory = new();
    private readonly double[] shares;
    private readonly int users;
    private readonly WideComplex<T>* root; // L⁻ᴴ[user, user]

    /// <param name="shares">[user]: π, its share of the received power.</param>
    public ZeroForcing(double[] shares)
    {
        this.shares = shares;
        users = shares.Length;
        root = memory.Take<WideComplex<T>>(users * users);
        Gram = memory.Take<WideComplex<T>>(users * users);
        Mixing = memory.Take<WideComplex<T>>(users * users);
        Served = memory.Take<T>(users);
        Sinr = memory.Take<T>(users);
    }

    /// <summary>G[user, user], for the caller to fill. It is overwritten.</summary>
    public WideComplex<T>* Gram { get; }

    /// <summary>
    /// [user], for the caller to fill: 1, or 0 where the draw blocks its path and its row of H is zero.
    /// </summary>
    public T* Served { get; }

    /// <summary>Dᴴ[stream, user]. It is zero where H is rank-deficient.</summary>
    public WideComplex<T>* Mixing { get; }

    /// <summary>[user], if H is the true channel.</summary>
    public T* Sinr { get; }

    /// <param name="needsMixing">The SINR alone needs only the diagonal of G⁻¹.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Solve(bool needsMixing = true)
    {
        // A 1 on the diagonal of a user who is not served leaves the others' inverse as it is.
        for (int k = 0; k < users; k++)
            Gram[k * users + k].Re += T.Broadcast(1) - Served[k];
        T fullRank = WideMatrix<T>.Factor(Gram, users);
        WideMatrix<T>.InvertFactor(root, Gram, users);

        // A lane that is rank-deficient or serves no one must not divide its 0 by 0.
        T cost = T.Broadcast(1) - fullRank + T.Broadcast(LeastCost);
        for (int k = 0; k < users; k++)
        {
            T diagonal = default;
            for (int i = k; i < users; i++)
                diagonal += WideRows<T>.SquaredMagnitude(root + k * users + i);
            cost = T.AddProduct(cost, Served[k] * T.Broadcast(shares[k]), diagonal);
        }
        T perShare = fullRank / cost;
        for (int k = 0; k < users; k++)
            Sinr[k] = perShare * Served[k] * T.Broadcast(shares[k]);
        if (needsMixing)
            FindMixing();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindMixing()
    {
        WideMatrix<T>.MultiplyAdjoint(Mixing, root, root, users, users, users, hermitian: true);
        for (int k = 0; k < users; k++)
        {
            T amplitude = T.Sqrt(Sinr[k]);
            WideComplex<T>* row = Mixing + k * users;
            for (int i = 0; i < users; i++)
            {
                row[i].Re *= amplitude;
                row[i].Im *= amplitude;
            }
        }
    }
}

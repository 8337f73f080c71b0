using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>
/// How the base station weights its antennas, for one configuration a lane. Both engines and the hardware export get
/// their precoder here. It is zero-forcing.
/// </summary>
/// <remarks>
/// The users receive y = H·Γ·x + noise, where x holds one stream of unit power for each. A user who waits has no row
/// of H, so "user" below means one who has a stream in the <see cref="Lineup"/>. Gains are scaled so that the transmit
/// power and the noise are both 1, which makes a received power a signal-to-noise ratio.
/// <code>
/// H[user, antenna]       the channel as the base station believes it, with each user's own combiner
/// Π = diag(π)            the users' shares of the received power
/// Γ[antenna, stream]     = W·Π^½ / ‖W·Π^½‖ in the Frobenius norm, with W = H⁺ = Hᴴ·G⁻¹ and G = H·Hᴴ
/// </code>
/// Of all W that leave no interference, the pseudo-inverse H⁺ is the best under a limit on the total power: Wiesel,
/// Eldar and Shamai, "Zero-forcing precoding and generalized inverses", IEEE Transactions on Signal Processing 56(9),
/// 2008, doi:10.1109/TSP.2008.924638. Column k of H⁺ has the squared norm G⁻¹[k,k], so
/// <code>
/// SINR[k] = π[k] / Σ π[i]·G⁻¹[i,i]
/// Γ = Hᴴ·D               with the mixing D[user, stream] = G⁻¹·diag(√SINR)
/// </code>
/// A kernel therefore only supplies G, in whatever way is fastest for it, and applies D. Any other precoder of the
/// form Hᴴ·D, such as regularised zero-forcing, differs only in how <see cref="Solve"/> finds D and the SINR.
/// </remarks>
internal sealed unsafe class Precoder<T>
    where T : unmanaged, ILanes<T>
{
    private const double LeastCost = 1e-290;

    private readonly Workspace memory = new();
    private readonly double[] shareOfUser;
    private readonly int users;
    private readonly T* served; // [user]: 1, or 0 where its row of H is zero
    private readonly T* shares; // [user]: π, or 0 likewise
    private readonly WideComplex<T>* root; // L⁻ᴴ[user, user], where G = L·Lᴴ

    public Precoder(Scenario scenario)
    {
        shareOfUser = [.. scenario.Users.Select(user => user.PowerShare)];
        users = scenario.StreamsInUse;
        root = memory.Take<WideComplex<T>>(users * users);
        Gram = memory.Take<WideComplex<T>>(users * users);
        Mixing = memory.Take<WideComplex<T>>(users * users);
        served = memory.Take<T>(users);
        shares = memory.Take<T>(users);
        Sinr = memory.Take<T>(users);
    }

    /// <summary>G[user, user], for the caller to fill. It is overwritten.</summary>
    public WideComplex<T>* Gram { get; }

    /// <summary>Dᴴ[stream, user]. It is zero where H is rank-deficient.</summary>
    public WideComplex<T>* Mixing { get; }

    /// <summary>[user]. It takes H for the true channel, until <see cref="FindTrueSinr"/> corrects it.</summary>
    public T* Sinr { get; }

    /// <summary>
    /// Says whose a stream is in one lane. It is not served if it is idle, or the draw blocks its path.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Seat(int stream, int lane, int user, bool isServed)
    {
        Lanes.Set(served + stream, lane, isServed ? 1 : 0);
        Lanes.Set(shares + stream, lane, isServed ? shareOfUser[user] : 0);
    }

    /// <summary>The same in all lanes, with a 1 in each where the stream is served.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Seat(int stream, int user, T isServed)
    {
        served[stream] = isServed;
        shares[stream] = user == Lineup.None ? default : isServed * T.Broadcast(shareOfUser[user]);
    }

    /// <summary>Finds the SINR and the mixing from <see cref="Gram"/>, once every stream has been seated.</summary>
    /// <param name="needsMixing">The SINR alone needs only the diagonal of G⁻¹.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Solve(bool needsMixing = true)
    {
        // A 1 on the diagonal of a user who is not served leaves the others' inverse as it is.
        for (int k = 0; k < users; k++)
            Gram[k * users + k].Re += T.Broadcast(1) - served[k];
        T fullRank = WideMatrix<T>.Factor(Gram, users);
        WideMatrix<T>.InvertFactor(root, Gram, users);

        // A lane that is rank-deficient or serves no one must not divide its 0 by 0.
        T cost = T.Broadcast(1) - fullRank + T.Broadcast(LeastCost);
        for (int k = 0; k < users; k++)
        {
            T diagonal = default;
            for (int i = k; i < users; i++)
                diagonal += WideRows<T>.SquaredMagnitude(root + k * users + i);
            cost = T.AddProduct(cost, shares[k], diagonal);
        }
        T perShare = fullRank / cost;
        for (int k = 0; k < users; k++)
            Sinr[k] = perShare * shares[k];
        if (needsMixing)
            FindMixing();
    }

    /// <summary>The same as <see cref="Solve"/>, for a caller that has written out H[user, antenna].</summary>
    public void SolveFor(WideComplex<T>* channel, int antennas)
    {
        WideMatrix<T>.MultiplyAdjoint(Gram, channel, channel, users, users, antennas, hermitian: true);
        Solve();
    }

    /// <summary>Writes out Γ[antenna, stream] for the H that was solved. The scratch is as large as H.</summary>
    public void WriteWeights(WideComplex<T>* weights, WideComplex<T>* channel, int antennas, WideComplex<T>* scratch)
    {
        WideMatrix<T>.Adjoint(scratch, channel, users, antennas);
        WideMatrix<T>.MultiplyAdjoint(weights, scratch, Mixing, antennas, users, users, hermitian: false);
    }

    /// <summary>
    /// Where H is only an estimate, the users hear one another: SINR[k] = |R[k,k]|² / (1 + Σ over i ≠ k of |R[k,i]|²).
    /// </summary>
    /// <param name="received">R[user, stream]: the true channel times Γ.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void FindTrueSinr(WideComplex<T>* received)
    {
        for (int k = 0; k < users; k++)
        {
            T unwanted = T.Broadcast(1);
            for (int stream = 0; stream < users; stream++)
            {
                if (stream != k)
                    unwanted += WideRows<T>.SquaredMagnitude(received + k * users + stream);
            }
            Sinr[k] = WideRows<T>.SquaredMagnitude(received + k * users + k) / unwanted;
        }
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

using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>
/// Zero-forcing for one configuration a lane, without forming H or Γ.
/// </summary>
/// <remarks>
/// H = A·Sᵀ, where S holds the base station's signatures in use and O = Sᵀ·conj(S) their overlaps. Then
/// H·Hᴴ = A·O·Aᴴ = G, Γ = conj(S)·Aᴴ·G⁻¹·diag(√signal), and signal[k] = π[k] / Σ π[i]·G⁻¹[i,i].
/// Slot u &lt; K is user u's surface. With the direct path on, slot K + u is user u's own signature.
/// </remarks>
internal sealed unsafe class Precoder<T>
    where T : unmanaged, ILanes<T>
{
    private readonly LinkTables links;
    private readonly Workspace memory = new();
    private readonly WideComplex<T>* a,
        overlap,
        spread,
        transposed,
        gram,
        root,
        inverse;
    private readonly int users,
        slots;

    public Precoder(LinkTables links)
    {
        this.links = links;
        users = links.Users;
        slots = links.HasDirect ? 2 * users : users;
        a = Matrix(users, slots);
        overlap = Matrix(slots, slots);
        spread = Matrix(slots, users);
        transposed = Matrix(slots, users);
        gram = Matrix(users, users);
        root = Matrix(users, users);
        inverse = Matrix(users, users);
        Feed = Matrix(users, users);
        Covariance = Matrix(users, users);
        Weights = Matrix(slots, users);
        Signal = memory.Take<T>(users);
        Signatures = memory.Take<int>(Width * slots);
    }

    public static int Width => sizeof(T) / sizeof(double);

    /// <summary>[user, slot]: A.</summary>
    public WideComplex<T>* Channel => a;

    /// <summary>[user]: its SINR; 0 where H is rank-deficient.</summary>
    public T* Signal { get; }

    /// <summary>[surface slot, stream]: what that surface's signature carries of each stream, sᵀ·Γ.</summary>
    public WideComplex<T>* Feed { get; }

    /// <summary>Feed·Feedᴴ.</summary>
    public WideComplex<T>* Covariance { get; }

    /// <summary>[slot, stream]: Γ = conj(S)·Weights. Set by <see cref="SolveWeights"/>, which is called already if the direct path is on.</summary>
    public WideComplex<T>* Weights { get; }

    /// <summary>[lane, slot]: the slot's signature, or −1 for the surface slot of a user on the direct path.</summary>
    public int* Signatures { get; }

    /// <summary>Solves up to <see cref="Width"/> configurations. Spare lanes repeat the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<ushort> paths)
    {
        for (int lane = 0; lane < Width; lane++)
            Gather(paths.Slice(Math.Min(lane * users, paths.Length - users), users), lane);

        WideMatrix<T>.MultiplyAdjoint(spread, overlap, a, slots, users, slots, hermitian: false);
        Adjoint(transposed, spread, slots, users);
        WideMatrix<T>.MultiplyAdjoint(gram, a, transposed, users, users, slots, hermitian: true);
        T fullRank = WideMatrix<T>.Factor(gram, users);
        WideMatrix<T>.InvertFactor(root, gram, users);
        WideMatrix<T>.MultiplyAdjoint(inverse, root, root, users, users, users, hermitian: true);

        T power = T.All(1) - fullRank;
        for (int k = 0; k < users; k++)
            power = T.Add(power, T.All(links.Shares[k]), inverse[k * users + k].Re);
        for (int k = 0; k < users; k++)
        {
            Signal[k] = fullRank * T.All(links.Shares[k]) / power;
            T amplitude = T.Sqrt(Signal[k]);
            for (WideComplex<T>* entry = inverse + k * users, end = entry + users; entry < end; entry++)
            {
                entry->Re *= amplitude;
                entry->Im *= amplitude;
            }
        }

        WideMatrix<T>.MultiplyAdjoint(Feed, spread, inverse, users, users, users, hermitian: false);
        if (links.HasDirect)
            SolveWeights();
        else
            WideMatrix<T>.MultiplyAdjoint(Covariance, Feed, Feed, users, users, users, hermitian: true);
    }

    public void SolveWeights()
    {
        Adjoint(transposed, a, users, slots);
        WideMatrix<T>.MultiplyAdjoint(Weights, transposed, inverse, slots, users, users, hermitian: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Adjoint(WideComplex<T>* to, WideComplex<T>* from, int rows, int columns)
    {
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                to[j * rows + i].Re = from[i * columns + j].Re;
                to[j * rows + i].Im = default(T) - from[i * columns + j].Im;
            }
        }
    }

    /// <summary>Copies one configuration's A and O from the link tables into a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Gather(ReadOnlySpan<ushort> paths, int lane)
    {
        int users = this.users,
            slots = this.slots,
            surfaces = links.Surfaces,
            pointings = links.Pointings;
        int* signature = Signatures + lane * slots;
        for (int s = 0; s < slots; s++)
            signature[s] = s < users ? paths[s] - 1 : surfaces + s - users;

        fixed (
            double* overlaps = links.Overlap,
                responses = links.UserResponse
        )
        fixed (Complex* cascades = links.UserCascade)
        {
            double* to = (double*)overlap + lane;
            for (int s = 0; s < slots; s++)
            {
                double* row = overlaps + Math.Max(0, signature[s]) * (surfaces + users);
                for (int t = 0; t < slots; t++, to += 2 * Width)
                    *to = row[Math.Max(0, signature[t])];
            }

            for (int k = 0; k < users; k++)
            {
                double* response = responses + (k * pointings + (paths[k] == 0 ? surfaces : paths[k] - 1)) * pointings;
                to = (double*)(a + k * slots) + lane;
                for (int s = 0; s < users; s++, to += 2 * Width)
                {
                    int n = Math.Max(0, signature[s]);
                    double weight = signature[s] < 0 ? 0 : response[n];
                    double* gain = (double*)(cascades + (k * surfaces + n) * users + s);
                    to[0] = gain[0] * weight;
                    to[Width] = gain[1] * weight;
                }
                if (slots > users)
                {
                    to += 2 * Width * k;
                    to[0] = links.UserDirect[k].Real * response[surfaces];
                    to[Width] = links.UserDirect[k].Imaginary * response[surfaces];
                }
            }
        }
    }

    private WideComplex<T>* Matrix(int rows, int columns) => memory.Take<WideComplex<T>>(rows * columns);
}

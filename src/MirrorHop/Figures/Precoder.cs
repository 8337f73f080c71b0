using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>
/// How the base station weights its antennas, for one configuration a lane. Both engines and the hardware export get
/// their precoder here.
/// </summary>
/// <remarks>
/// The users receive y = H·Γ·x + noise, where x holds one stream of unit power for each. A user who waits has no row
/// of H, so "user" below means one who has a stream in the <see cref="Lineup"/>. Gains are scaled so that the transmit
/// power and the noise are both 1, which makes a received power a signal-to-noise ratio.
/// <code>
/// H[user, antenna]       the channel as the base station believes it, with each user's own combiner
/// G = H·Hᴴ               for the S users that are served, and M antennas
/// W = Hᴴ·B               B = G⁻¹ for zero-forcing, (G + S·I)⁻¹ for regularised, and I for matched
/// n[k] = (B·G·B)[k,k]    the squared length of column k of W
/// w[k]                   user k's share π[k], or π[k] / n[k] if each stream is normalised
/// Γ[antenna, stream]     = Hᴴ·D, with the mixing D = B·diag(a) and a[k]² = (1 − ν)·w[k] / Σ w[i]·n[i]
/// </code>
/// A kernel therefore only supplies G, in whatever way is fastest for it, and applies D. The users receive G·D. Under
/// zero-forcing that is diag(a), and n[k] = G⁻¹[k,k], so the SINR needs no product at all.
/// <para>
/// The share ν of the power is noise with the covariance q·(I − U·Uᴴ), where q = ν / (M − S). The columns of
/// U = Hᴴ·L⁻ᴴ, with G = L·Lᴴ, are an orthonormal basis of what the users hear. So a row h hears q·(‖h‖² − ‖h·U‖²) of
/// it, and the null space is never formed.
/// </para>
/// <para>
/// Zero-forcing: Wiesel, Eldar and Shamai, IEEE Transactions on Signal Processing 56(9), 2008. Regularised: Peel,
/// Hochwald and Swindlehurst, IEEE Transactions on Communications 53(1), 2005. Artificial noise: Goel and Negi, IEEE
/// Transactions on Wireless Communications 7(6), 2008.
/// </para>
/// </remarks>
internal sealed unsafe class Precoder<T>
    where T : unmanaged, ILanes<T>
{
    private const double LeastCost = 1e-290;

    private readonly Workspace memory = new();
    private readonly Transmitter transmitter;
    private readonly double[] shareOfUser;
    private readonly int users;
    private readonly T* served; // [user]: 1, or 0 where its row of H is zero
    private readonly T* shares; // [user]: π, or 0 likewise
    private readonly WideComplex<T>* root; // L⁻ᴴ[user, user], where G = L·Lᴴ
    private readonly T* lengths; // n[user]
    private readonly T* powers; // [user]: w, and then a²
    private readonly WideComplex<T>* wholeGram; // G, where Gram has been overwritten
    private readonly WideComplex<T>* regularRoot; // as root, for G + S·I
    private readonly WideComplex<T>* received; // (G·D)[user, stream]. Zero-forcing leaves it unset.

    public Precoder(Transmitter transmitter)
    {
        this.transmitter = transmitter;
        shareOfUser = transmitter.Shares;
        users = transmitter.Streams;
        lengths = memory.Take<T>(users);
        powers = memory.Take<T>(users);
        wholeGram = memory.Take<WideComplex<T>>(users * users);
        regularRoot = memory.Take<WideComplex<T>>(users * users);
        received = memory.Take<WideComplex<T>>(users * users);
        Basis = memory.Take<WideComplex<T>>(users * users);
        NoisePower = memory.Take<T>(1);
        root = memory.Take<WideComplex<T>>(users * users);
        Gram = memory.Take<WideComplex<T>>(users * users);
        Mixing = memory.Take<WideComplex<T>>(users * users);
        served = memory.Take<T>(users);
        shares = memory.Take<T>(users);
        Sinr = memory.Take<T>(users);
    }

    /// <summary>G[user, user], for the caller to fill. It is overwritten.</summary>
    public WideComplex<T>* Gram { get; }

    /// <summary>Dᴴ[stream, user]. Under zero-forcing it is zero where H is rank-deficient.</summary>
    public WideComplex<T>* Mixing { get; }

    /// <summary>
    /// L⁻¹[direction, user], which gives U as the mixing gives Γ. It is set with that, if there is noise.
    /// </summary>
    public WideComplex<T>* Basis { get; }

    /// <summary>q. It is 0 where H is rank-deficient, or leaves no direction free.</summary>
    public T* NoisePower { get; }

    private bool IsZeroForcing => transmitter.Precoding.Kind == PrecoderKind.ZeroForcing;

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
    /// <param name="needsMixing">The SINR alone is quicker.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Solve(bool needsMixing = true)
    {
        if (!IsZeroForcing)
            new Span<WideComplex<T>>(Gram, users * users).CopyTo(new(wholeGram, users * users));
        T fullRank = IsZeroForcing || transmitter.SendsNoise ? FindRoot() : default;
        T signalShare = transmitter.SendsNoise ? T.Broadcast(1) - FindNoise(fullRank) : T.Broadcast(1);
        if (needsMixing && transmitter.SendsNoise)
            WideMatrix<T>.Adjoint(Basis, root, users, users);
        if (IsZeroForcing)
            ForceZeros(fullRank, signalShare, needsMixing);
        else
            AllowInterference(signalShare);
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

    /// <summary>Writes out Uᴴ[direction, antenna] for the H that was solved. The scratch is as large as H.</summary>
    public void WriteBasis(WideComplex<T>* basis, WideComplex<T>* channel, int antennas, WideComplex<T>* scratch)
    {
        WideMatrix<T>.Adjoint(scratch, channel, users, antennas);
        WideMatrix<T>.MultiplyAdjoint(basis, Basis, scratch, users, antennas, users, hermitian: false);
    }

    /// <summary>What a user would receive of a stream, if the base station's H were the true one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideComplex<T> Intended(int user, int stream) =>
        IsZeroForcing
            ? new() { Re = user == stream ? T.Sqrt(powers[user]) : default }
            : received[user * users + stream];

    /// <summary>SINR[k] = |R[k,k]|² / (1 + noise[k] + Σ over i ≠ k of |R[k,i]|²).</summary>
    /// <param name="heard">R[user, stream]: the true channel times Γ.</param>
    /// <param name="noise">[user]: the artificial noise that it hears. Null for none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void FindTrueSinr(WideComplex<T>* heard, T* noise)
    {
        for (int k = 0; k < users; k++)
        {
            T unwanted = noise is null ? T.Broadcast(1) : T.Broadcast(1) + noise[k];
            for (int stream = 0; stream < users; stream++)
            {
                if (stream != k)
                    unwanted += WideRows<T>.SquaredMagnitude(heard + k * users + stream);
            }
            Sinr[k] = WideRows<T>.SquaredMagnitude(heard + k * users + k) / unwanted;
        }
    }

    /// <summary>Multiplies each entry of a run by a real number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scale(WideComplex<T>* first, int count, int stride, T factor)
    {
        for (int i = 0; i < count; i++, first += stride)
        {
            first->Re *= factor;
            first->Im *= factor;
        }
    }

    /// <summary>Sets <see cref="root"/>, and returns 1 in the lanes of full rank and 0 in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T FindRoot()
    {
        // A 1 on the diagonal of a user who is not served leaves the others' inverse as it is.
        for (int k = 0; k < users; k++)
            Gram[k * users + k].Re += T.Broadcast(1) - served[k];
        T fullRank = WideMatrix<T>.Factor(Gram, users);
        WideMatrix<T>.InvertFactor(root, Gram, users);
        return fullRank;
    }

    /// <summary>S.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T CountServed()
    {
        T count = default;
        for (int k = 0; k < users; k++)
            count += served[k];
        return count;
    }

    /// <summary>Sets q, and returns ν as it counts in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T FindNoise(T fullRank)
    {
        T freeDirections = T.Broadcast(transmitter.Antennas) - CountServed();
        T share = T.WhereGreater(freeDirections, default, fullRank * T.Broadcast(transmitter.Precoding.NoiseShare));
        *NoisePower = share / T.Max(freeDirections, T.Broadcast(1));
        return share;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ForceZeros(T fullRank, T signalShare, bool needsMixing)
    {
        for (int k = 0; k < users; k++)
        {
            T diagonal = default;
            for (int i = k; i < users; i++)
                diagonal += WideRows<T>.SquaredMagnitude(root + k * users + i);
            lengths[k] = diagonal;
        }
        FindPowers(isOn: fullRank, signalShare);
        for (int k = 0; k < users; k++)
            Sinr[k] = powers[k];
        if (!needsMixing)
            return;
        WideMatrix<T>.MultiplyAdjoint(Mixing, root, root, users, users, users, hermitian: true);
        for (int k = 0; k < users; k++)
            Scale(Mixing + k * users, users, stride: 1, T.Sqrt(powers[k]));
    }

    /// <summary>B and G are Hermitian and commute, so G·B is Hermitian too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AllowInterference(T signalShare)
    {
        FindB();
        WideMatrix<T>.MultiplyAdjoint(received, wholeGram, Mixing, users, users, users, hermitian: true);
        for (int k = 0; k < users; k++)
        {
            T length = default;
            for (int i = k * users; i < (k + 1) * users; i++)
                length = T.AddProduct(T.AddProduct(length, Mixing[i].Re, received[i].Re), Mixing[i].Im, received[i].Im);
            lengths[k] = T.Max(length, default);
        }
        FindPowers(isOn: T.Broadcast(1), signalShare);
        for (int k = 0; k < users; k++)
        {
            T amplitude = T.Sqrt(powers[k]);
            Scale(Mixing + k * users, users, stride: 1, amplitude);
            Scale(received + k, users, stride: users, amplitude);
        }
        FindTrueSinr(received, noise: null);
    }

    /// <summary>Writes B to <see cref="Mixing"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindB()
    {
        if (transmitter.Precoding.Kind == PrecoderKind.Matched)
        {
            WideRows<T>.Clear(Mixing, users * users);
            for (int k = 0; k < users; k++)
                Mixing[k * users + k].Re = T.Broadcast(1);
            return;
        }
        new Span<WideComplex<T>>(wholeGram, users * users).CopyTo(new(Gram, users * users));
        T loading = T.Max(CountServed(), T.Broadcast(1));
        for (int k = 0; k < users; k++)
            Gram[k * users + k].Re += loading;
        WideMatrix<T>.Factor(Gram, users);
        WideMatrix<T>.InvertFactor(regularRoot, Gram, users);
        WideMatrix<T>.MultiplyAdjoint(Mixing, regularRoot, regularRoot, users, users, users, hermitian: true);
    }

    /// <summary>Turns the lengths n into the powers a².</summary>
    /// <param name="isOn">0 in the lanes that carry nothing, and 1 in the others.</param>
    /// <param name="signalShare">1 − ν.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindPowers(T isOn, T signalShare)
    {
        // A lane that carries nothing or serves no one must not divide its 0 by 0.
        T least = T.Broadcast(LeastCost);
        T cost = T.Broadcast(1) - isOn + least;
        bool scalesEach = transmitter.Precoding.Normalise == Normalisation.EachStream;
        for (int k = 0; k < users; k++)
        {
            powers[k] = scalesEach
                ? T.WhereGreater(lengths[k], least, shares[k] / T.Max(lengths[k], least))
                : shares[k];
            cost = T.AddProduct(cost, powers[k], lengths[k]);
        }
        T perShare = signalShare * isOn / cost;
        for (int k = 0; k < users; k++)
            powers[k] *= perShare;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Vectorised;

/// <summary>The <see cref="Precoder{T}"/> for one configuration a lane, without forming H or Γ.</summary>
/// <remarks>
/// A <em>slot</em> is a signature of the base station that a configuration uses. The first slots are those of the
/// streams' surfaces. Each further group of signatures (see <see cref="LinkShape"/>) adds one slot for each stream. A
/// matrix's "user" is the one who has that stream in the <see cref="Lineup"/>. With S[antenna, slot] holding the slots:
/// <code>
/// H = A·Sᵀ                         A[user, slot]: the gain from each slot, through the user's own combiner
/// O = Sᵀ·conj(S)                   O[slot, slot]: their overlaps
/// G = H·Hᴴ = A·O·Aᴴ                G[user, user]
/// D                                from G, by Precoder
/// Γ = Hᴴ·D = conj(S)·W             W[slot, stream] = Aᴴ·D
/// Sᵀ·Γ = O·Aᴴ·D                    the feed: what each slot carries of each stream
/// </code>
/// A channel error is one more term of the same form: user k gains ‖h_k‖ from its own error slot. The precoder believes
/// that term, and so each user receives what was meant for it less what that slot carries.
/// </remarks>
internal sealed unsafe class VectorPrecoder<T>
    where T : unmanaged, ILanes<T>
{
    private readonly LinkShape shape;
    private readonly Workspace memory = new();
    private readonly Precoder<T> precoder;
    private readonly int streams;
    private readonly int slots;

    private readonly WideComplex<T>* gains; // A[user, slot]
    private readonly WideComplex<T>* overlaps; // O[slot, slot]
    private readonly WideComplex<T>* spread; // (O·Aᴴ)[slot, user]
    private readonly WideComplex<T>* adjoint; // A·O, then Aᴴ
    private readonly WideComplex<T>* mixing; // Dᴴ[stream, user]
    private readonly WideComplex<T>* received; // [user, stream], through the true channel
    private readonly T* sinr; // [user]
    private readonly T* usersNoise; // [user]

    public VectorPrecoder(LinkShape shape)
    {
        this.shape = shape;
        streams = shape.Streams;
        slots = shape.Slots;
        Seating = new(shape);
        gains = NewMatrix(streams, slots);
        overlaps = NewMatrix(slots, slots);
        spread = NewMatrix(slots, streams);
        adjoint = NewMatrix(slots, streams);
        precoder = new(Transmitter.Of(shape.Scenario));
        Noise = shape.HearsNoise ? new(shape, precoder) : null;
        usersNoise = shape.HearsNoise ? memory.Take<T>(streams) : null;
        mixing = precoder.Mixing;
        received = NewMatrix(streams, streams);
        Feed = NewMatrix(slots, streams);
        Covariance = NewMatrix(streams, streams);
        Weights = NewMatrix(slots, streams);
        sinr = precoder.Sinr;
    }

    public static int Width => sizeof(T) / sizeof(double);

    public int Slots => slots;

    public Seating Seating { get; }

    public Lineup Lineup => Seating.Lineup;

    /// <summary>[slot, stream]: Sᵀ·Γ. Without a channel error, only the surfaces' rows are set.</summary>
    public WideComplex<T>* Feed { get; }

    /// <summary>
    /// [surface slot, surface slot]: Feed·Feedᴴ, plus the noise. It is set only if the direct path is off.
    /// </summary>
    public WideComplex<T>* Covariance { get; }

    /// <summary>[slot, stream]: W. It is set only if the direct path is on.</summary>
    public WideComplex<T>* Weights { get; }

    /// <summary>Null unless anyone can hear artificial noise.</summary>
    public VectorNoise<T>? Noise { get; }

    /// <summary>A user's SINR in one lane's configuration; 0 if it waits, or H is rank-deficient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sinr(int user, int lane) =>
        Lineup.StreamOf(user, lane) is >= 0 and var stream ? ((double*)(sinr + stream))[lane] : 0;

    /// <summary>A stream's SINR in all lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T SinrOfStream(int stream) => sinr[stream];

    /// <summary>Solves up to <see cref="Width"/> configurations. Spare lanes repeat the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(LinkTables links, ReadOnlySpan<short> paths)
    {
        FindSinr(links, paths, needsMixing: true);
        if (!shape.HasChannelError)
            FindFeed(rows: streams);
        if (shape.HasDirect)
        {
            WideMatrix<T>.Adjoint(adjoint, gains, streams, slots);
            WideMatrix<T>.MultiplyAdjoint(Weights, adjoint, mixing, slots, streams, streams, hermitian: false);
            Noise?.FindWeights(adjoint);
        }
        else
        {
            WideMatrix<T>.MultiplyAdjoint(Covariance, Feed, Feed, streams, streams, streams, hermitian: true);
            Noise?.AddToSurfaces(Covariance);
        }
    }

    /// <summary>The part of <see cref="Solve"/> that gives the users' SINR.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindSinr(LinkTables links, ReadOnlySpan<short> paths, bool needsMixing = false)
    {
        int users = shape.Users;
        for (int lane = 0; lane < Width; lane++)
            Gather(links, paths.Slice(Math.Min(lane * users, paths.Length - users), users), lane);
        Precode(needsMixing);
    }

    /// <summary>The same for one configuration, with one draw a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindSinr(RatePack<T> pack, ReadOnlySpan<short> paths)
    {
        int* signature = Seating.Set(paths, lane: 0);
        RowLayout layout = shape.Layout;
        for (int slot = 0; slot < slots; slot++)
        {
            WideComplex<T>* from = pack.Overlap + Math.Max(0, signature[slot]) * shape.Signatures;
            for (int other = 0; other < slots; other++)
                overlaps[slot * slots + other] = from[Math.Max(0, signature[other])];
        }
        int* place = Seating.PlacesIn(lane: 0);
        for (int stream = 0; stream < streams; stream++)
        {
            // An idle stream reads the tables of user 0, and gives them no weight.
            int user = Lineup.UsersIn(lane: 0)[stream];
            int k = Math.Max(0, user);
            T isServed = user == Lineup.None ? default : pack.Serves[k * (layout.Surfaces + 1) + paths[k]];
            precoder.Seat(stream, user, isServed);
            T* response = pack.Response + (k * layout.Pointings + layout.PointingOf(paths[k])) * layout.Pointings;
            WideComplex<T>* cascades = pack.Cascade + k * layout.Surfaces * layout.Users;
            WideComplex<T>* row = gains + stream * slots;
            for (int slot = 0; slot < streams; slot++)
            {
                row[slot] = default;
                if (signature[slot] < 0)
                    continue;
                T weight = isServed * response[signature[slot]];
                row[slot].Re = cascades[place[slot]].Re * weight;
                row[slot].Im = cascades[place[slot]].Im * weight;
            }
            if (layout.HasDirect)
            {
                T weight = isServed * response[layout.PointingOf(path: 0)];
                row[streams + stream].Re = pack.Direct[k].Re * weight;
                row[streams + stream].Im = pack.Direct[k].Im * weight;
            }
        }
        Precode(needsMixing: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Precode(bool needsMixing)
    {
        // O is Hermitian, and real unless it has the channel error's signatures.
        if (shape.HasChannelError)
        {
            AddChannelError();
            WideMatrix<T>.MultiplyAdjoint(adjoint, gains, overlaps, streams, slots, slots, hermitian: false);
        }
        else
        {
            WideMatrix<T>.MultiplyBySymmetric(adjoint, gains, overlaps, streams, slots);
        }
        WideMatrix<T>.MultiplyAdjoint(precoder.Gram, gains, adjoint, streams, streams, slots, hermitian: true);
        precoder.Solve(needsMixing || shape.HasChannelError);
        if (shape.HasChannelError)
            FindTrueSinr();
    }

    private void FindFeed(int rows)
    {
        WideMatrix<T>.Adjoint(spread, adjoint, streams, slots);
        WideMatrix<T>.MultiplyAdjoint(Feed, spread, mixing, rows, streams, streams, hermitian: false);
        Noise?.FindCovariance(overlaps, spread);
    }

    /// <summary>Sets each user's gain from its error slot to ‖h_k‖, where ‖h_k‖² = (A·O·Aᴴ)[k,k].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddChannelError()
    {
        for (int k = 0; k < streams; k++)
            gains[k * slots + ErrorSlot(k)].Re = default;
        WideMatrix<T>.MultiplyAdjoint(spread, overlaps, gains, slots, streams, slots, hermitian: false);
        for (int k = 0; k < streams; k++)
        {
            T squaredNorm = default;
            for (int slot = 0; slot < slots; slot++)
            {
                WideComplex<T> gain = gains[k * slots + slot];
                squaredNorm += gain.Re * spread[slot * streams + k].Re - gain.Im * spread[slot * streams + k].Im;
            }
            gains[k * slots + ErrorSlot(k)].Re = T.Sqrt(T.Max(squaredNorm, default));
        }
    }

    /// <summary>
    /// User k gets stream i as it was intended, less ‖h_k‖·Feed[its error slot, i]. It hears that slot's noise too.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindTrueSinr()
    {
        FindFeed(rows: slots);
        for (int k = 0; k < streams; k++)
        {
            T norm = gains[k * slots + ErrorSlot(k)].Re;
            WideComplex<T>* missed = Feed + ErrorSlot(k) * streams;
            WideComplex<T>* row = received + k * streams;
            for (int i = 0; i < streams; i++)
            {
                WideComplex<T> intended = precoder.Intended(k, i);
                row[i].Re = intended.Re - norm * missed[i].Re;
                row[i].Im = intended.Im - norm * missed[i].Im;
            }
            if (Noise is not null)
                usersNoise[k] = norm * norm * T.Max(Noise.Covariance[ErrorSlot(k) * (slots + 1)].Re, default);
        }
        precoder.FindTrueSinr(received, usersNoise);
    }

    private int ErrorSlot(int user) => slots - streams + user;

    /// <summary>Copies one configuration's O and A from the link tables into a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Gather(LinkTables links, ReadOnlySpan<short> paths, int lane)
    {
        int* signature = Seating.Set(paths, lane);
        GatherOverlaps(links, signature, lane);
        GatherGains(links, paths, signature, lane);
    }

    /// <summary>An idle slot takes signature 0. Any would do, since its gains are 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GatherOverlaps(LinkTables links, int* signature, int lane)
    {
        int slots = this.slots;
        fixed (Complex* all = links.Overlap)
        {
            for (int slot = 0; slot < slots; slot++)
            {
                Complex* from = all + Math.Max(0, signature[slot]) * shape.Signatures;
                var row = new LaneView<T>(overlaps + slot * slots, lane);
                for (int other = 0; other < slots; other++)
                    row.Re(other) = from[Math.Max(0, signature[other])].Real;
                for (int other = 0; other < slots && shape.HasChannelError; other++)
                    row.Im(other) = from[Math.Max(0, signature[other])].Imaginary;
            }
        }
    }

    /// <summary>
    /// A[k, slot] = (the cascade to user k of that slot's surface) · (user k's response to that surface).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GatherGains(LinkTables links, ReadOnlySpan<short> paths, int* signature, int lane)
    {
        RowLayout layout = shape.Layout;
        int streams = this.streams;
        int* user = Lineup.UsersIn(lane);
        int* place = Seating.PlacesIn(lane);
        fixed (double* allResponses = links.UserResponse)
        fixed (Complex* allCascades = links.UserCascade)
        {
            for (int stream = 0; stream < streams; stream++)
            {
                // An idle stream reads the tables of user 0, and gives them no weight.
                int k = Math.Max(0, user[stream]);
                bool isServed = user[stream] != Lineup.None && links.Serves[k * (layout.Surfaces + 1) + paths[k]];
                precoder.Seat(stream, lane, k, isServed);
                double* response =
                    allResponses + (k * layout.Pointings + layout.PointingOf(paths[k])) * layout.Pointings;
                Complex* cascades = allCascades + k * layout.Surfaces * layout.Users;
                var row = new LaneView<T>(gains + stream * slots, lane);
                for (int slot = 0; slot < streams; slot++)
                {
                    bool isHeard = isServed && signature[slot] >= 0;
                    row.Re(slot) = isHeard ? cascades[place[slot]].Real * response[signature[slot]] : 0;
                    row.Im(slot) = isHeard ? cascades[place[slot]].Imaginary * response[signature[slot]] : 0;
                }
                if (layout.HasDirect)
                {
                    double weight = isServed ? response[layout.PointingOf(path: 0)] : 0;
                    row.Re(streams + stream) = links.UserDirect[k].Real * weight;
                    row.Im(streams + stream) = links.UserDirect[k].Imaginary * weight;
                }
            }
        }
    }

    private WideComplex<T>* NewMatrix(int rows, int columns) => memory.Take<WideComplex<T>>(rows * columns);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Channel;

/// <summary>
/// All of a room's physics, reduced to the tables that the kernels read. Gains are scaled by √(Pt/σ²), so the
/// transmit power and the noise are both 1.
/// </summary>
/// <remarks>
/// The base station's signatures are numbered: the N surfaces, then the K users' own direct paths.
/// Eavesdropper tables are cut into blocks of <see cref="Width"/> positions, with the position as the last index.
/// </remarks>
internal sealed unsafe class LinkTables
{
    /// <summary>Above this signal-to-noise ratio, eight lanes of 1 + SINR no longer multiply within a double's range.</summary>
    private const double HighestSnr = 1e30;
    private const int PositionsATask = 64;

    private readonly AlignedBuffer eveCascade,
        eveResponse,
        eveDirect;
    private readonly bool fetchesAhead;

    private LinkTables(Scenario scenario, int width)
    {
        (Scenario, Width) = (scenario, width);
        (Users, Surfaces, Pointings, Positions) = (
            scenario.Users.Count,
            scenario.Surfaces.Count,
            scenario.Pointings,
            scenario.Eavesdropper.Positions
        );
        Blocks = (Positions + width - 1) / width;
        Shares = [.. scenario.Users.Select(user => user.PowerShare)];
        UserCascade = new Complex[Users * Surfaces * Users];
        UserDirect = new Complex[Users];
        UserResponse = new double[Users * Pointings * Pointings];
        Overlap = new double[(Surfaces + Users) * (Surfaces + Users)];

        // With many more surfaces than lanes, a batch reads too little of a block for that to pay.
        fetchesAhead = Bytes(scenario) > 1.5e6 && Surfaces <= 2 * width;
        long lanes = (long)Users * Blocks * width;
        eveCascade = new(lanes * Surfaces * Users * 2);
        eveResponse = new(lanes * Pointings * Pointings + ResponsePadding * width);
        eveDirect = new(HasDirect ? lanes * (Surfaces + Users) * 2 : 0);
    }

    /// <summary>A kernel may read this many pointings past the last; it ignores what it finds.</summary>
    public static int ResponsePadding => 8;

    public Scenario Scenario { get; }
    public int Width { get; }
    public int Users { get; }
    public int Surfaces { get; }
    public int Pointings { get; }
    public int Positions { get; }
    public int Blocks { get; }
    public bool HasDirect => Pointings > Surfaces;
    public double[] Shares { get; }

    /// <summary>No receiver's signal-to-noise ratio exceeds this, whatever the configuration.</summary>
    public double SnrBound { get; private set; }

    /// <summary>[user, surface, aimed user].</summary>
    public Complex[] UserCascade { get; }

    /// <summary>[user].</summary>
    public Complex[] UserDirect { get; }

    /// <summary>[user, pointing, pointing]: the response of a user that points at one to a wave from the other.</summary>
    public double[] UserResponse { get; }

    /// <summary>[signature, signature].</summary>
    public double[] Overlap { get; }

    /// <summary>[surface, aimed user, re or im, lane].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* EveCascade(int victim, int block) => eveCascade.Start + Block(victim, block) * Surfaces * Users * 2;

    /// <summary>[pointing, pointing, lane], symmetric.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* EveResponse(int victim, int block) =>
        eveResponse.Start + Block(victim, block) * Pointings * Pointings;

    /// <summary>[signature, re or im, lane]: the direct gain times the overlap of the position's signature with each other one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* EveDirect(int victim, int block) => eveDirect.Start + Block(victim, block) * (Surfaces + Users) * 2;

    /// <summary>
    /// Asks the processor for one of <see cref="Width"/> parts of the block after this one. Tables that outgrow the cache
    /// would otherwise make each position dearer the more there are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FetchAhead(int victim, int block, int part)
    {
        if (!Sse.IsSupported || !fetchesAhead)
            return;
        const int Line = 8;
        int cascades = Surfaces * Users * 2,
            responses = Pointings * Pointings;
        for (double* at = EveCascade(victim, block + 1) + part * cascades, end = at + cascades; at < end; at += Line)
            Sse.Prefetch1(at);
        for (double* at = EveResponse(victim, block + 1) + part * responses, end = at + responses; at < end; at += Line)
            Sse.Prefetch1(at);
    }

    public static double Bytes(Scenario s)
    {
        double k = s.Users.Count,
            n = s.Surfaces.Count,
            j = s.Pointings;
        return 8
            * k
            * (s.Eavesdropper.Positions + 8)
            * (2 * n * k + j * j + (s.Propagation.DirectPath ? 2 * (n + k) : 0));
    }

    public static LinkTables Build(Scenario scenario, Work work, int? width = null)
    {
        const string Remedy = "reduce eavesdropper.grid or its offsets, or the number of surfaces or users";
        double bytes = Bytes(scenario);
        Limits.RequireMemory(bytes, "the link tables", Remedy);
        if (bytes > 8.0 * Array.MaxLength)
            throw new InvalidInputException(
                $"the link tables would need about {NumberText.Bytes(bytes)} of memory, more than one table can hold; {Remedy}"
            );

        var tables = new LinkTables(scenario, width ?? Lanes.Widest);
        tables.Fill(work);
        return tables.SnrBound <= HighestSnr
            ? tables
            : throw new InvalidInputException(
                $"the signal-to-noise ratio reaches {NumberText.Fixed(10 * Math.Log10(tables.SnrBound), 0)} dB, and at most 300 dB can be computed; check the units of the power, noise, frequency and positions",
                "radio"
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Block(int victim, int block) => ((long)victim * Blocks + block) * Width;

    private void Fill(Work work)
    {
        Scenario s = Scenario;
        double[] axes =
        [
            .. s
                .Surfaces.Select(x => x.Position)
                .Concat(s.Users.Select(x => x.Position))
                .Select(p => Bearing.From(s.BaseStation, p).Axis),
        ];
        for (int a = 0; a < axes.Length; a++)
        for (int b = 0; b < axes.Length; b++)
            Overlap[a * axes.Length + b] = Arrays.Dirichlet(axes[a] - axes[b], s.BaseStation.Antennas);

        // Receiver r is user r if r < K, and after that each victim's positions in turn.
        int receivers = Users * (1 + Positions),
            chunks = (receivers + PositionsATask - 1) / PositionsATask;
        double[] reach = new double[chunks * (Surfaces + 1)];
        work.For(reach.Length, "Tracing links", (task, _) =>
        {
            int first = task % chunks * PositionsATask,
                n = task / chunks;
            var batch = new Receiver[Math.Min(PositionsATask, receivers - first)];
            for (int i = 0, r = first; i < batch.Length; i++, r++)
                batch[i] =
                    r < Users
                        ? Receiver.OfUser(s, r)
                        : Receiver.OfEavesdropper(s, (r - Users) / Positions, (r - Users) % Positions);
            reach[task] =
                n < Surfaces ? FillCascades(n, first, batch, work.Cancellation) : FillReceivers(first, batch, axes);
        });
        SnrBound = Math.Pow(reach.Chunk(chunks).Select(path => path.Max()).OrderDescending().Take(Users + 1).Sum(), 2);
    }

    private double Scale => Links.Amplitude(Scenario.Radio.TransmitPowerDbm - Scenario.Radio.NoiseDbm);

    private (int Block, int Lane) Place(int receiver) => Math.DivRem((receiver - Users) % Positions, Width);

    /// <summary>Returns the largest gain that it stored.</summary>
    private double FillCascades(int n, int first, Receiver[] batch, CancellationToken cancellation)
    {
        Surface surface = Scenario.Surfaces[n];
        Complex firstHop = Links.FirstHop(Scenario, n) * Scale;
        if (firstHop == 0)
            return 0;
        Complex[,] beams = new SurfaceBeams(Scenario, n).Towards(
            Array.ConvertAll(batch, r => Bearing.From(surface, r.Position)),
            [.. Scenario.Users.Select(u => Bearing.From(surface, u.Position))],
            cancellation
        );

        double largest = 0;
        for (int i = 0; i < batch.Length; i++)
        {
            Complex gain = Links.Cascade(Scenario, n, firstHop, batch[i]);
            largest = Math.Max(largest, gain.Magnitude);
            var (block, lane) = Place(first + i);
            for (int aim = 0; aim < Users; aim++)
            {
                if (first + i < Users)
                    UserCascade[(batch[i].User * Surfaces + n) * Users + aim] = gain * beams[i, aim];
                else
                    Store(EveCascade(batch[i].User, block), n * Users + aim, lane, gain * beams[i, aim]);
            }
        }
        return largest;
    }

    /// <summary>Fills the array responses and the direct paths, and returns the largest direct gain.</summary>
    private double FillReceivers(int first, Receiver[] batch, double[] stationAxes)
    {
        double largest = 0;
        double[] axes = new double[Pointings];
        fixed (double* userResponse = UserResponse)
        {
            for (int i = 0; i < batch.Length; i++)
            {
                Receiver r = batch[i];
                bool isUser = first + i < Users;
                var (block, lane) = Place(first + i);
                double* response = isUser
                    ? userResponse + r.User * Pointings * Pointings
                    : EveResponse(r.User, block) + lane;
                int stride = isUser ? 1 : Width;
                for (int a = 0; a < Pointings; a++)
                {
                    axes[a] = r.Towards(Scenario, a).Axis;
                    for (int b = 0; b <= a; b++)
                        response[(a * Pointings + b) * stride] = response[(b * Pointings + a) * stride] =
                            Arrays.Dirichlet(axes[a] - axes[b], r.Antennas);
                }
                if (!HasDirect)
                    continue;

                Complex gain = Links.Direct(Scenario, r) * Scale;
                largest = Math.Max(largest, gain.Magnitude);
                double axis = Bearing.From(Scenario.BaseStation, r.Position).Axis;
                if (isUser)
                    UserDirect[r.User] = gain;
                for (int b = 0; !isUser && b < stationAxes.Length; b++)
                    Store(
                        EveDirect(r.User, block),
                        b,
                        lane,
                        gain * Arrays.Dirichlet(axis - stationAxes[b], Scenario.BaseStation.Antennas)
                    );
            }
        }
        return largest;
    }

    private void Store(double* table, int entry, int lane, Complex value) =>
        (table[2 * entry * Width + lane], table[(2 * entry + 1) * Width + lane]) = (value.Real, value.Imaginary);
}

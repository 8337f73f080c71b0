using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Hardware;
using MirrorHop.Numerics;

namespace MirrorHop;

/// <summary>A surface, and a user that it serves in some configuration. Both count from 1.</summary>
/// <param name="Surface">The surface.</param>
/// <param name="User">The user that it aims at.</param>
public sealed record SurfaceAim(int Surface, int User)
{
    internal static IEnumerable<SurfaceAim> AllIn(Configuration configuration) =>
        configuration.Surfaces.Select((path, k) => new SurfaceAim(path, k + 1)).Where(aim => aim.Surface > 0);
}

/// <summary>
/// What the hardware needs to run a plan: each surface's element phases, and each configuration's channel and precoder.
/// </summary>
/// <remarks>
/// A path of length d carries the factor exp(+j2πd/λ). If your tools use the opposite sign, negate the phases and
/// conjugate the matrices. Every call computes a new array, and may be made from any thread.
/// </remarks>
public sealed class HardwareSettings
{
    private readonly RoomChannel room;
    private readonly Downlink carrier;
    private readonly Downlink[] band;

    private HardwareSettings(Plan plan, Work work)
    {
        Plan = plan;
        room = plan.OpenRoom("phases").Channel;
        carrier = new(room, Subcarrier.Carrier);
        band = [.. room.Band.Select(subcarrier => subcarrier.IsCarrier ? carrier : new(room, subcarrier))];
        SubcarriersGhz = ValueList.Of(room.Band.Select(subcarrier => subcarrier.Ratio * Scenario.Radio.FrequencyGhz));
        IEnumerable<SurfaceAim> aims = plan.Configurations.SelectMany(entry => SurfaceAim.AllIn(entry.Configuration));
        Aims = [.. aims.Distinct().OrderBy(aim => aim.Surface).ThenBy(aim => aim.User)];
        work.For(band.Length * Aims.Count, "Forming beams", (i, _) =>
            band[i / Aims.Count].BeamsOf(Aims[i % Aims.Count], work.Cancellation)
        );
        work.For(room.Beams.Count, "Choosing idle patterns", (n, _) => room.Beams[n].IdlePattern(work.Cancellation));
        IEnumerable<SurfacePattern> aimed = Aims.Select(PatternOf);
        IEnumerable<SurfacePattern> idle = Enumerable.Range(1, room.Surfaces.Count).Select(IdlePatternOf);
        Patterns = [.. aimed.Concat(idle).OrderBy(pattern => pattern.Surface)];
    }

    /// <summary>The plan.</summary>
    public Plan Plan { get; }

    /// <summary>The aims that the plan uses, by surface and then by user.</summary>
    public IReadOnlyList<SurfaceAim> Aims { get; }

    /// <summary>The frequency of each subcarrier, rising. A room without subcarriers has the carrier alone.</summary>
    public IReadOnlyList<double> SubcarriersGhz { get; }

    /// <summary>The surfaces, from 1, whose phases are not states. They have no <see cref="BoardStates"/>.</summary>
    public IReadOnlyList<int> SurfacesWithoutStates =>
        [.. Enumerable.Range(1, room.Beams.Count).Where(surface => room.Beams[surface - 1].StateBits is null)];

    internal Scenario Scenario => room.Scenario;

    /// <summary>Surface by surface: those of its aims, and then its idle pattern.</summary>
    internal IReadOnlyList<SurfacePattern> Patterns { get; }

    /// <summary>Traces the links of a plan that holds its room.</summary>
    /// <exception cref="InvalidInputException">The plan was made from a table of figures.</exception>
    public static HardwareSettings Of(
        Plan plan,
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        return new(plan, Work.With(threads, progress, cancellationToken));
    }

    /// <summary>
    /// [row, column]: the phase in [0, 2π) that each element adds. Row 0 is the lowest, and columns run along the
    /// surface's axis. With b phase bits, each is a whole multiple of 2π/2^b.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The room has no such surface or user.</exception>
    public double[,] PhasesRad(SurfaceAim aim) => PhasesOf(PatternOf(aim));

    /// <summary>The same for the pattern that scatters, which a surface shows while it serves no one.</summary>
    /// <param name="surface">From 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">The room has no such surface.</exception>
    public double[,] IdlePhasesRad(int surface) => PhasesOf(IdlePatternOf(surface));

    /// <summary>
    /// [line, column]: each element's state from 0, as a board takes them. [0, 0] is the top left element, as seen from
    /// the front. Null if the surface's phases are not states.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The room has no such surface or user.</exception>
    public int[,]? BoardStates(SurfaceAim aim) => StatesOf(PatternOf(aim));

    /// <summary>The same for a surface's idle pattern.</summary>
    /// <param name="surface">From 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">The room has no such surface.</exception>
    public int[,]? IdleBoardStates(int surface) => StatesOf(IdlePatternOf(surface));

    /// <summary>The word of its codebook that a surface takes, from 1. Null if it has no codebook.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The room has no such surface or user.</exception>
    public int? Word(SurfaceAim aim) => PatternOf(aim).Word;

    /// <summary>The same for the word that scatters best.</summary>
    /// <param name="surface">From 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">The room has no such surface.</exception>
    public int? IdleWord(int surface) => IdlePatternOf(surface).Word;

    /// <summary>
    /// H[user, antenna] at the carrier, as amplitude gains. Row k includes user k's own combining, pointed at its path.
    /// </summary>
    /// <param name="configuration">An index from 0 into the plan's configurations.</param>
    public Complex[,] Channel(int configuration) => ChannelOn(carrier, configuration);

    /// <summary>The same on one subcarrier.</summary>
    /// <param name="configuration">An index from 0 into the plan's configurations.</param>
    /// <param name="subcarrier">An index from 0 into <see cref="SubcarriersGhz"/>.</param>
    public Complex[,] Channel(int configuration, int subcarrier) => ChannelOn(DownlinkOf(subcarrier), configuration);

    /// <summary>
    /// Γ[antenna, stream] at the carrier, in square roots of milliwatts: its squared magnitudes sum to the transmit
    /// power, less any artificial noise. Under zero-forcing it is zero if the channel is rank-deficient.
    /// </summary>
    /// <param name="configuration">An index from 0 into the plan's configurations.</param>
    public Complex[,] Precoder(int configuration) => PrecoderOn(carrier, configuration);

    /// <summary>The same on one subcarrier, scaled as if that had the whole band and all of the power.</summary>
    /// <param name="configuration">An index from 0 into the plan's configurations.</param>
    /// <param name="subcarrier">An index from 0 into <see cref="SubcarriersGhz"/>.</param>
    public Complex[,] Precoder(int configuration, int subcarrier) => PrecoderOn(DownlinkOf(subcarrier), configuration);

    private static double[,] PhasesOf(SurfacePattern pattern) =>
        ToMatrix(pattern, pattern.Rows(CancellationToken.None).Select(row => row.PhasesRad));

    private static int[,]? StatesOf(SurfacePattern pattern) =>
        pattern.StateBits is null ? null : ToMatrix(pattern, pattern.BoardLines(CancellationToken.None));

    private static T[,] ToMatrix<T>(SurfacePattern pattern, IEnumerable<T[]> rows)
    {
        var matrix = new T[pattern.Layout.Rows, pattern.Layout.Columns];
        foreach (var (row, values) in rows.Index())
        {
            for (int column = 0; column < values.Length; column++)
                matrix[row, column] = values[column];
        }
        return matrix;
    }

    private SurfacePattern PatternOf(SurfaceAim aim)
    {
        ArgumentNullException.ThrowIfNull(aim);
        if (aim.Surface < 1 || aim.Surface > room.Surfaces.Count || aim.User < 1 || aim.User > room.Users.Count)
            throw new ArgumentOutOfRangeException(nameof(aim), aim, "The room has no such surface or user.");
        return new(room, aim.Surface, aim.User, CancellationToken.None);
    }

    private SurfacePattern IdlePatternOf(int surface)
    {
        if (surface < 1 || surface > room.Surfaces.Count)
            throw new ArgumentOutOfRangeException(nameof(surface), surface, "The room has no such surface.");
        return new(room, surface, user: null, CancellationToken.None);
    }

    private Downlink DownlinkOf(int subcarrier)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(subcarrier);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(subcarrier, band.Length);
        return band[subcarrier];
    }

    private Complex[,] ChannelOn(Downlink downlink, int configuration) =>
        TransmissionOf(downlink, configuration).Channel.ToArray(1 / room.NoiseScale);

    private Complex[,] PrecoderOn(Downlink downlink, int configuration) =>
        TransmissionOf(downlink, configuration).Precoder.ToArray(Decibels.ToAmplitude(Scenario.Radio.TransmitPowerDbm));

    private Transmission TransmissionOf(Downlink downlink, int configuration)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(configuration);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(configuration, Plan.Configurations.Count);
        return downlink.Of(Plan.Configurations[configuration].Configuration);
    }
}

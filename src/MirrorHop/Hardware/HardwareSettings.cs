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
    }

    /// <summary>The plan.</summary>
    public Plan Plan { get; }

    /// <summary>The aims that the plan uses, by surface and then by user.</summary>
    public IReadOnlyList<SurfaceAim> Aims { get; }

    /// <summary>The frequency of each subcarrier, rising. A room without subcarriers has the carrier alone.</summary>
    public IReadOnlyList<double> SubcarriersGhz { get; }

    internal Scenario Scenario => room.Scenario;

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
    public double[,] PhasesRad(SurfaceAim aim)
    {
        ArgumentNullException.ThrowIfNull(aim);
        if (aim.Surface < 1 || aim.Surface > room.Surfaces.Count || aim.User < 1 || aim.User > room.Users.Count)
            throw new ArgumentOutOfRangeException(nameof(aim), aim, "The room has no such surface or user.");
        ElementGrid elements = ElementsOf(aim);
        double[,] phases = new double[elements.Rows, elements.Columns];
        foreach (var (row, each) in PhaseRows(aim).Index())
        {
            for (int column = 0; column < elements.Columns; column++)
                phases[row, column] = each.PhasesRad[column];
        }
        return phases;
    }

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

    internal ElementGrid ElementsOf(SurfaceAim aim) => room.Surfaces[aim.Surface - 1].Elements;

    /// <summary>One row at a time, so that a large surface is never held whole.</summary>
    internal IEnumerable<PhaseRow> PhaseRows(SurfaceAim aim)
    {
        ElementGrid elements = ElementsOf(aim);
        Bearing target = room.ToUser(aim.User - 1, aim.Surface).Main.AtSite;
        double[] theta = new double[elements.Columns];
        for (int row = 0; row < elements.Rows; row++)
        {
            room.Beams[aim.Surface - 1].Phases(target, row, theta);
            yield return PhaseRow.Wrap(theta, Scenario.Surfaces[aim.Surface - 1].PhaseBits);
        }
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

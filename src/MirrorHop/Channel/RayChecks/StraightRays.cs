using MirrorHop.Channel.Tracing;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Channel.RayChecks;

/// <summary>
/// The one check of a tracer's rays against geometry, for an import and for a scenario's table alike. A ray that met
/// nothing is known without any tracer: it runs along the line between its ends, with the amplitude 1/(4πfτ) and the
/// phase −360·f·τ. So such rays show a wrong frame, level, sign or carrier, whatever the format was.
/// </summary>
internal sealed class StraightRays
{
    /// <summary>Gains that are rounded, or follow a rounded formula, may be this far off.</summary>
    public const double NoticeableDb = 1;

    public StraightRays(IEnumerable<StraightCandidate> found)
    {
        StraightCandidate[] candidates = [.. found];
        Count = candidates.Count(each => each.IsStraight);
        Directions = new(candidates);
        Gains = new(candidates);
        Phases = new(Gains);
    }

    /// <summary>The number of links that have a straight ray.</summary>
    public int Count { get; }

    public RayDirections Directions { get; }

    public RayGains Gains { get; }

    public RayPhases Phases { get; }

    /// <summary>From rows of a table, in any order.</summary>
    public static StraightRays Of(IEnumerable<RayRow> rows) =>
        new(
            rows.Where(row => row.Ray is not null)
                .GroupBy(row => new SightLine(row.From, row.To), row => row.Ray!.Value)
                .Select(link => StraightCandidate.Of(link.Key, [.. link]))
                .OfType<StraightCandidate>()
        );

    /// <summary>At most one finding for each of the directions, the phases and the gains.</summary>
    /// <param name="carrierGhz">The frequency at which the rays should have been traced.</param>
    /// <param name="carrier">The same in words, such as "the scenario's 28 GHz".</param>
    public RayFinding[] Check(double carrierGhz, string carrier)
    {
        PhaseReading phases = Phases.At(carrierGhz);
        double tracedGhz = phases.OtherGhz ?? carrierGhz;
        string traced = phases.OtherGhz is null ? carrier : $"{NumberText.Exact(tracedGhz)} GHz";
        RayFinding?[] findings =
        [
            Directions.Check(Gains.CommonGhz ?? tracedGhz),
            CheckFrequency(phases, carrier),
            CheckGains(tracedGhz, traced, phases.ShowsFrequency),
            CheckPhases(phases.Kind, traced),
        ];
        return [.. findings.OfType<RayFinding>()];
    }

    private static RayFinding? CheckFrequency(PhaseReading phases, string carrier)
    {
        if (phases.OtherGhz is not { } other)
            return null;
        string shown = NumberText.Exact(other);
        string message = $"the straight rays' phases say that the file was traced at {shown} GHz, not at {carrier}";
        return new(RayProblem.Frequency, message, shown);
    }

    private static RayFinding? CheckPhases(PhaseKind kind, string carrier)
    {
        string fact = $"the straight rays do not have the phase of their delay at {carrier}";
        string? message = kind switch
        {
            PhaseKind.Opposite =>
                "the straight rays' phases have the opposite sign, as MATLAB's tracer writes them, so rays add up "
                    + "wrongly; change the sign of every phase in the table",
            PhaseKind.WithoutCarrier =>
                $"{fact}: they lack the carrier's phase, so rays add up wrongly; subtract 360 degrees times the "
                    + "frequency in GHz times the delay in ns from every phase in the table",
            PhaseKind.Unexplained =>
                $"{fact}, so rays may add up wrongly; check the phases' unit, and that they hold the carrier's phase "
                    + "once and no antenna's",
            _ => null,
        };
        return message is null ? null : new(RayProblem.Phase, message);
    }

    private RayFinding? CheckGains(double carrierGhz, string carrier, bool isFrequencySure)
    {
        // A ray cannot be stronger than free space. It can be weaker for many reasons, so that takes more evidence.
        bool areTooStrong = Decibels.OfAmplitude(carrierGhz / Gains.HighestGhz ?? 1) > NoticeableDb;
        bool areTooWeak = Decibels.OfAmplitude(Gains.SharedGhz / carrierGhz ?? 1) > NoticeableDb;
        if (!areTooStrong && !areTooWeak)
            return null;

        double impliedGhz = (areTooStrong ? Gains.HighestGhz : Gains.SharedGhz)!.Value;
        string gap = NumberText.Fixed(Math.Abs(Decibels.OfAmplitude(impliedGhz / carrierGhz)), 1);
        string fact =
            $"straight rays are {gap} dB {(areTooStrong ? "stronger" : "weaker")} than free space at {carrier}";
        if (isFrequencySure)
            return new(RayProblem.Gain, areTooStrong ? fact : $"{fact}, which is right only if they all cross a wall");
        string shown = NumberText.Exact(RayPhases.InFewestDigits(impliedGhz, share: 0.02));
        return new(RayProblem.GainOrFrequency, $"{fact}, as if the file was traced at about {shown} GHz", shown);
    }
}

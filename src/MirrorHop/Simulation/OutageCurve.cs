using MirrorHop.Common;

namespace MirrorHop;

/// <summary>The secrecy outage probability against the target rate; see <see cref="AuditResult.Outage"/>.</summary>
public sealed record OutageCurve
{
    internal OutageCurve(IEnumerable<double> targets, Func<double, double> outage)
    {
        TargetMbps = ValueList.Of(targets);
        Outage = ValueList.Of(TargetMbps.Select(outage));
    }

    /// <summary>Round figures at even steps, pauses included. They run from 0 until the outage is 1.</summary>
    public IReadOnlyList<double> TargetMbps { get; }

    /// <summary>The outage at each of them.</summary>
    public IReadOnlyList<double> Outage { get; }
}

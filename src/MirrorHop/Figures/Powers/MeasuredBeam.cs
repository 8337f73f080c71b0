using MirrorHop.Common;

namespace MirrorHop;

/// <summary>One beam of one surface, as it was measured.</summary>
public sealed record MeasuredBeam
{
    internal MeasuredBeam(string label, IEnumerable<double> powerDbm)
    {
        Label = label;
        PowerDbm = ValueList.Of(powerDbm);
    }

    /// <summary>What the table calls it.</summary>
    public string Label { get; }

    /// <summary>The power at each of <see cref="PowerOrigin.Positions"/>.</summary>
    public IReadOnlyList<double> PowerDbm { get; }
}

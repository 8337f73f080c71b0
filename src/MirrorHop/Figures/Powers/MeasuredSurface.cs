namespace MirrorHop.Figures.Powers;

/// <summary>All that was measured of one surface.</summary>
/// <param name="Label">What the table calls it.</param>
/// <param name="File">The first file that has it, for messages.</param>
/// <param name="Beams">In the table's order. A power that is missing is NaN.</param>
internal sealed record MeasuredSurface(string Label, string File, IReadOnlyList<MeasuredBeam> Beams);

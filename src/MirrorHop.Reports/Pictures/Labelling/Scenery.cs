namespace MirrorHop.Reports.Pictures.Labelling;

/// <summary>What is in a drawing before its labels are.</summary>
/// <param name="Area">Labels stay within this.</param>
/// <param name="Marks">Symbols, which no label may cover.</param>
/// <param name="Walls">The middles of thick lines, which no label may cover either.</param>
/// <param name="Beams">Thin lines, which a label covers only if it has no better place.</param>
internal sealed record Scenery(Box Area, Box[] Marks, Stroke[] Walls, Stroke[] Beams);

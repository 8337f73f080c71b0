using MirrorHop.Common;

namespace MirrorHop.Samples;

/// <summary>One draw of samples that are given as a list, such as channels or measured powers.</summary>
/// <param name="Number">From 0.</param>
/// <param name="SpotCounts">[victim].</param>
/// <param name="FirstSpot">The one from which those are counted.</param>
internal sealed record ListedDraw(int Number, int[] SpotCounts, int FirstSpot = 0) : IDivisibleDraw
{
    public IDivisibleDraw Only(Batch positions) =>
        new ListedDraw(
            Number,
            Array.ConvertAll(SpotCounts, count => Math.Clamp(count - positions.First, 0, positions.Count)),
            FirstSpot + positions.First
        );
}

using MirrorHop.Attackers;
using MirrorHop.Figures;
using MirrorHop.Planning.Scoring;

namespace MirrorHop.Planning.Located;

/// <summary>The rules of a search against attackers that know their position, on one set of samples.</summary>
/// <param name="Room">The samples.</param>
/// <param name="Scorer">The floor and the timing.</param>
/// <param name="WorstShare">q: the share of the samples that the eavesdropper picks from.</param>
internal sealed record LocatedGame(RoomSource Room, Scorer Scorer, double WorstShare)
{
    public PlannableAttacker[] Attackers { get; } = Scorer.Settings.PlannedAttackers;

    public int Users => Room.Layout.Users;

    public double FloorMbps => Scorer.Settings.MinRateMbps;

    /// <summary>[victim]: zeros for its features in each sample.</summary>
    public VictimSamples[] NewSamples() =>
        [.. Enumerable.Range(0, Users).Select(k => new VictimSamples(Room.Layout, Room.Samples.CountOf(k)))];
}

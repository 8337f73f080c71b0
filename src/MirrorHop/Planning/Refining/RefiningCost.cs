using MirrorHop.Figures;

namespace MirrorHop.Planning.Refining;

/// <summary>A rough guess at what a <see cref="RefiningSearch"/> and the judging of its plan take.</summary>
/// <param name="Operations">Multiply-adds.</param>
/// <param name="Bytes">The peak memory.</param>
internal readonly record struct RefiningCost(double Operations, double Bytes)
{
    public static RefiningCost Of(RoomSource room)
    {
        double? share = room.Scenario.Eavesdropper.ShareItPicks;
        Rung[] ladder = new SampleLadder(room, seed: 0, share).Rungs();
        return new(ladder.Sum(rung => rung.Allowance), ladder.Sum(rung => rung.Room.Bytes));
    }
}

using MirrorHop.Figures;
using MirrorHop.Planning.Located;

namespace MirrorHop.Planning.Refining;

/// <summary>A rough guess at what a <see cref="RefiningSearch"/> and the judging of its plan take.</summary>
/// <param name="Operations">Multiply-adds.</param>
/// <param name="Bytes">The peak memory.</param>
internal readonly record struct RefiningCost(double Operations, double Bytes)
{
    /// <summary>
    /// The samples that judging a plan and finding its bad day typically take, at the default precision.
    /// </summary>
    private const double JudgingSamples = 40_000;

    /// <summary>The times that a search of a small room, or a proof, goes through all of its configurations.</summary>
    private const double Passes = 6;

    /// <summary>What reading one byte of the pool costs over all the cutting planes of a rung.</summary>
    private const double CostAPoolByte = 200;

    public static RefiningCost Of(RoomSource room)
    {
        double? share = room.Scenario.Eavesdropper.ShareItPicks;
        double pairs = room.Layout.Users * room.Layout.Pointings;
        double planSize = Math.Min(room.Count.Value, share is null ? pairs / 2 : 2.5 * pairs);
        double operations = 0;
        double bytes = 0;
        foreach (Rung rung in new SampleLadder(room, seed: 0, share).Rungs())
        {
            RoomSource samples = rung.Room;
            double allOnce = room.Count.Value * samples.CostOfOne;
            double pooled = share is null ? 0 : Math.Min(room.Count.Value, SampleLadder.PoolCapacity(samples));
            double poolBytes = pooled * Candidate.Bytes(room.Layout, samples.Samples.Count);
            operations +=
                samples.CostOfTracing + Math.Min(rung.Allowance + rung.Shortlist * samples.CostOfOne, Passes * allOnce);
            operations += CostAPoolByte * poolBytes;
            bytes += samples.Bytes + poolBytes;
            if (!room.Scenario.IsSampled && room.Space.ExhaustiveCount is not null)
                operations += Passes * allOnce;
        }

        var sizes = new SampleSizes(room);
        double judging = room.Scenario.IsSampled ? JudgingSamples * Math.Pow(sizes.Fineness, 2) : 0;
        return new(operations + judging / sizes.PositionsADraw * sizes.CostOfDraw(planSize), bytes);
    }
}

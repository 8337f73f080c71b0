using MirrorHop.Numerics;

namespace MirrorHop.Tests;

/// <summary>A small table, from a room or from nowhere, with settings drawn at random.</summary>
internal sealed record RandomProblem(FigureTable Table, PlanOptions Options, ReferenceGame Reference)
{
    public static RandomProblem Draw(int seed)
    {
        const int AllAttackers = 0b111;

        var random = new SeededRandom(seed, 5);
        FigureTable table = seed % 2 == 0 ? RandomRooms.Table(seed) : FiguresOf(RandomRooms.Any(seed, mostSurfaces: 3));
        int attackerBits = random.Next(2) == 0 ? AllAttackers : 1 + random.Next(AllAttackers);

        // One problem in five fixes the dwell, and another the cycle time.
        int timing = random.Next(5);
        Objective objective = random.Next(5) == 0 ? Objective.Simplified : Objective.WorstCase;

        // Half have a floor. It is near the highest rate, so that the pauses put some floors out of reach.
        bool hasFloor = random.Next(2) == 1;
        double floorShare = 0.6 + 0.4 * random.NextDouble();
        double highestRate = Enumerable.Range(0, table.Count).Max(table.WorstRateMbps);

        var options = new PlanOptions
        {
            Objective = objective,
            Attackers = [.. Enum.GetValues<Attacker>().Where(attacker => (attackerBits & (1 << (int)attacker)) != 0)],
            MinRateMbps = hasFloor ? floorShare * highestRate : 0,
            ScanTime = random.Next(2) == 0 ? null : 8 * random.NextDouble(),
            MaxDwell = 10,
            Dwell = timing == 0 ? 1 + 6 * random.NextDouble() : null,
            CycleTime = timing == 1 ? 25 : null,
            Seed = seed,
        };
        return new(table, options, new ReferenceGame(table, RunOn(table, options).Settings));
    }
}

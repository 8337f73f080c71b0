using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Samples;

/// <summary>What samples are for. Each purpose has its own, so a plan is never judged by those that chose it.</summary>
internal enum SamplePurpose
{
    Choosing,
    Judging,
    BadDay,
    Evaluating,
    Mapping,
    MeasuringTheGap,
    FindingSpots,
    ChoosingAHeight,
    Colluding,
}

/// <summary>An endless run of draws. Each depends only on the run's keys and its own number.</summary>
internal interface ISampler
{
    /// <summary>Consecutive draws, with this many of the eavesdropper's positions in each.</summary>
    SampleSet Take(Batch draws, int positions);

    /// <summary>
    /// One draw, with positions that are the same for every draw. Draws can then be compared without the noise of
    /// their positions, which is the method of common random numbers.
    /// </summary>
    SampleSet TakeAtCommonPositions(int draw, int positions);
}

/// <summary>
/// A room's draws. Runs with different keys are independent. The eavesdropper's positions are scrambled Sobol points
/// (Owen, "Randomly permuted (t,m,s)-nets and (t,s)-sequences", 1995). They cover a region more evenly than random
/// points do, and unlike a regular grid they have no axes for a beam to run along.
/// </summary>
internal sealed class Sampler : ISampler
{
    /// <summary>
    /// A user who is hemmed in so tightly that this many steps all cross a wall, or leave the traced points, stays
    /// where it is.
    /// </summary>
    private const int MostSteps = 1000;

    /// <summary>The standard deviation of a shake, along each axis.</summary>
    private const double ShakeM = 0.01;

    private readonly RoomChannel room;
    private readonly Region region;
    private readonly long key;

    /// <summary>
    /// [victim]. One sequence runs through all draws, so the positions are even over all of them too.
    /// </summary>
    private readonly ScrambledSobol[] sequences;

    public Sampler(RoomChannel room, Region region, long seed, SamplePurpose purpose, int run = 0)
    {
        this.room = room;
        this.region = region;
        var random = new SeededRandom(seed, (long)purpose, run);
        key = NextKey(random);

        // Heights have streams of their own, so a room without them has the samples that it would have anyway.
        SeededRandom? heights = room.Scenario.Eavesdropper.HeightsM is null
            ? null
            : RandomFor(Stream.Heights, number: 0);
        sequences = [.. room.Users.Select(_ => new ScrambledSobol(random, heights))];
    }

    private enum Stream
    {
        Displacement,
        Aim,
        ChannelError,
        Proposals,
        Heights,
        SpareHeights,
        Shake,
        Bystanders,
        Fading,
    }

    private RoomFloor Floor => field ??= new(room.Scenario);

    /// <summary>Consecutive draws. A power of two of positions spreads them best.</summary>
    public SampleSet Take(Batch draws, int positions) =>
        new(draws.Count, [.. room.Users.Select(_ => positions)], draw => DrawAt(draws.First + draw, positions));

    public SampleSet TakeAtCommonPositions(int draw, int positions) =>
        Take(new(draw, 1), positions) with
        {
            DrawAt = _ => WithSpots(StateAt(draw), number: 0, positions),
        };

    /// <summary>The draw of this number. Its state is the same for any number of positions.</summary>
    public Draw DrawAt(int number, int positions) => WithSpots(StateAt(number), number, positions);

    /// <summary>Each kind of error has its own stream, so turning one on leaves the others as they were.</summary>
    public RoomChannel StateAt(int number)
    {
        Uncertainty uncertainty = room.Scenario.Uncertainty;
        if (!uncertainty.HasDraws)
            return room;

        SeededRandom steps = RandomFor(Stream.Displacement, number);
        Point[] users = [.. room.Users.Select(user => Displaced(user.Position, uncertainty.PositionM, steps))];

        SeededRandom misses = RandomFor(Stream.Aim, number);
        Point Missed(Point user) => user.Plus(NormalOffset(uncertainty.AimM, misses));
        Point[]? aims = uncertainty.AimM > 0 ? Array.ConvertAll(users, Missed) : null;

        ComplexMatrix? error = uncertainty.ChannelErrorDb is { } db ? ChannelError(db, number) : null;
        Fading? fading = uncertainty.Fades ? new(room.Scenario, NextKey(RandomFor(Stream.Fading, number))) : null;
        return room.InState(new(users, aims, error) { Bystanders = BystandersAmong(users, number), Fading = fading });
    }

    /// <summary>How far an eavesdropper that tries to hold still is displaced in one draw.</summary>
    public Point ShakeAt(int number)
    {
        SeededRandom random = RandomFor(Stream.Shake, number);
        return NormalOffset(ShakeM, random) with { Z = ShakeM * random.NextNormal() };
    }

    private static long NextKey(SeededRandom random) => ((long)random.NextWord() << 32) | random.NextWord();

    private static Point NormalOffset(double sigma, SeededRandom random) =>
        new(sigma * random.NextNormal(), sigma * random.NextNormal());

    private SeededRandom RandomFor(Stream stream, long number, int victim = 0) =>
        new(key, (long)stream, number, victim);

    private Point Displaced(Point user, double sigma, SeededRandom random)
    {
        for (int step = 0; step < MostSteps && sigma > 0; step++)
        {
            Point moved = user.Plus(NormalOffset(sigma, random));
            if (room.Walls.CanStep(user, moved) && room.Reaches(moved))
                return moved;
        }
        return user;
    }

    /// <summary>Each is uniform on the floor that is clear of the users, wherever the others stand.</summary>
    private Point[] BystandersAmong(Point[] users, int number)
    {
        int count = room.Scenario.Uncertainty.People;
        if (count == 0)
            return [];
        SeededRandom random = RandomFor(Stream.Bystanders, number);
        var spots = new Point[count];
        for (int i = 0; i < count; i++)
        {
            // Users who have moved may leave a tiny room no free floor. Their written positions always leave some.
            Point[] avoided = users;
            for (int tries = 1; ; tries++)
            {
                spots[i] = Floor.At(random.NextDouble(), random.NextDouble());
                if (Bystanders.MayStandAt(spots[i], avoided))
                    break;
                if (tries == MostSteps)
                    avoided = [.. room.Users.Select(user => user.Position)];
            }
        }
        return spots;
    }

    /// <summary>[user, antenna]: independent CN(0, ε/M). Row k times ‖h_k‖ is that user's error.</summary>
    private ComplexMatrix ChannelError(double errorDb, int number)
    {
        SeededRandom random = RandomFor(Stream.ChannelError, number);
        var error = new ComplexMatrix(room.Users.Count, room.BaseStation.Elements.Count);
        double sigmaAPart = Decibels.ToAmplitude(errorDb) / Math.Sqrt(2 * error.Columns);
        for (int k = 0; k < error.Rows; k++)
        {
            foreach (ref Complex entry in error.Row(k))
                entry = new(sigmaAPart * random.NextNormal(), sigmaAPart * random.NextNormal());
        }
        return error;
    }

    private Draw WithSpots(RoomChannel state, int number, int positions) =>
        new(state, [.. state.Users.Select((user, k) => Spots(number, k, user.Position, positions))]);

    private Point[] Spots(int number, int victim, Point around, int positions)
    {
        // A user who has moved may have every allowed spot within its keep-out radius. The eavesdropper then stands
        // where it could have before, which errs on the safe side.
        if (!region.HasRoomAround(around))
            around = room.Users[victim].Position;

        SeededRandom spares = RandomFor(Stream.Proposals, number, victim);
        SeededRandom spareHeights = RandomFor(Stream.SpareHeights, number, victim);
        var spots = new Point[positions];
        for (int p = 0; p < positions; p++)
        {
            UnitPoint point = sequences[victim][(long)number * positions + p];
            spots[p] = region.Propose(around, point) ?? FirstAccepted(around, spares, spareHeights);
        }
        return spots;
    }

    /// <summary>A rejected point is replaced by independent ones, which keeps the spot uniform.</summary>
    private Point FirstAccepted(Point victim, SeededRandom random, SeededRandom heights)
    {
        while (true)
        {
            if (region.Propose(victim, new(random.NextDouble(), random.NextDouble(), heights.NextDouble())) is { } spot)
                return spot;
        }
    }
}

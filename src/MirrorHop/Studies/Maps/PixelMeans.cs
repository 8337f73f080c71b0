using System.Numerics;
using MirrorHop.Attackers;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Samples;
using MirrorHop.Scenarios;

namespace MirrorHop.Studies.Maps;

/// <summary>The mean of one of a plan's figures within each pixel of a grid, and over the room's draws.</summary>
/// <remarks>
/// Fringes are far finer than a pixel, so one point at each centre would give moiré. Each pixel has its own evenly
/// spread points instead. They are taken in passes of one point a pixel, and each pass deals the pixels out at random
/// among draws of its own. So a pixel's points lie in different draws, and an odd draw leaves no streak.
/// </remarks>
/// <param name="room">With an engine that gives what the figure needs.</param>
/// <param name="plan">Its configurations and its seed.</param>
/// <param name="grid">The pixels.</param>
/// <param name="pointsAPixel">The number of passes.</param>
internal sealed class PixelMeans(RoomSource room, Plan plan, PixelGrid grid, int pointsAPixel)
{
    private const int MostPositionsADraw = 128;
    private const int FewestPositionsADraw = 8;
    private const int MostDrawsAStep = 64;

    /// <summary>What one traced draw may take, and what the samples of one step may.</summary>
    private const double MostBytes = 8e6;

    private readonly int pixels = grid.Count;
    private readonly int users = room.Layout.Users;
    private readonly int positions = Math.Min(PositionsADraw(room.Engine), grid.Count);

    /// <summary>Where the eavesdropper stands for a point of the grid, given its victim's place in that draw.</summary>
    public delegate Point Placement(Point onGrid, Point victim);

    public required Placement Place { get; init; }

    /// <summary>[victim][pixel]: heights that replace those of <see cref="Place"/>.</summary>
    public double[][]? Heights { get; init; }

    /// <summary>If set, points outside this are no part of the map.</summary>
    public Outline? Within { get; init; }

    /// <summary>Picks the points and the draws.</summary>
    public SamplePurpose Purpose { get; init; } = SamplePurpose.Mapping;

    /// <summary>[sample]: the figure on air, from one victim's features.</summary>
    public required Func<VictimSamples, double[]> Figure { get; init; }

    private Sampler States => field ??= new(room.Channel, room.Region, plan.Settings.Seed, Purpose);

    private int DrawsAPass => Batch.CountFor(pixels, positions);

    /// <summary>Enough to make light of each draw's precoders, unless the room is too large for that.</summary>
    public static int PositionsADraw(FigureEngine engine)
    {
        int count = MostPositionsADraw;
        while (count > FewestPositionsADraw && engine.BytesOf(count) > MostBytes)
            count /= 2;
        return count;
    }

    /// <summary>
    /// [victim][pixel], with the pauses included. Points outside the map, or that imported rays do not reach, are left
    /// out, and a pixel with no others is NaN.
    /// </summary>
    public double[][] Compute(string stage, Work work)
    {
        double bytes = (sizeof(double) + sizeof(int)) * (double)users * pixels;
        Limits.RequireMemory(bytes, "the map", "ask for fewer pixels");
        Sums[] sums = [.. Enumerable.Range(0, users).Select(_ => new Sums(new double[pixels], new int[pixels]))];

        var random = new SeededRandom(plan.Settings.Seed, (long)Purpose);
        var sequence = new ScrambledSobol(random);

        // Each pixel takes one aligned run of the sequence. Runs in order would repeat a pattern across the map.
        int[] runs = Shuffled(random);
        long runLength = BitOperations.RoundUpToPowerOf2((uint)pointsAPixel);

        double bytesADraw = positions * VictimSamples.BytesASample(room.Layout);
        int drawsAStep = (int)Math.Clamp(MostBytes / bytesADraw, 1, MostDrawsAStep);
        for (int number = 0; number < pointsAPixel; number++)
        {
            int point = number;
            var pass = new Pass(number, Shuffled(random), pixel => sequence[runs[pixel] * runLength + point]);
            foreach (Batch draws in Batch.Covering(DrawsAPass, drawsAStep))
            {
                Add(pass, draws, sums, work.Quiet());
                work.Report(stage, (number + (double)draws.End / DrawsAPass) / pointsAPixel);
            }
        }
        return Array.ConvertAll(sums, MeansOf);
    }

    private double[] MeansOf(Sums sums)
    {
        for (int pixel = 0; pixel < pixels; pixel++)
            sums.Figures[pixel] *= sums.Points[pixel] == 0 ? double.NaN : (double)pointsAPixel / sums.Points[pixel];
        return sums.Figures;
    }

    /// <summary>The pixels in a random order, by Fisher and Yates.</summary>
    private int[] Shuffled(SeededRandom random)
    {
        int[] order = new int[pixels];
        for (int pixel = 0; pixel < pixels; pixel++)
        {
            int place = random.Next(pixel + 1);
            order[pixel] = order[place];
            order[place] = pixel;
        }
        return order;
    }

    private void Add(Pass pass, Batch draws, Sums[] sums, Work work)
    {
        int[] positionsByVictim = [.. Enumerable.Repeat(positions, users)];
        var drawn = new Draw[draws.Count];
        work.For(draws.Count, stage: null, (draw, _) => drawn[draw] = DrawOf(pass, draws.First + draw));
        var samples = new SampleSet(draws.Count, positionsByVictim, draw => drawn[draw]);
        var sampled = new SampledPlan(room.On(samples), plan.Set, work);

        int first = draws.First * positions;
        int count = Math.Min(samples.Count, pixels - first);
        double weight = plan.Duty / pointsAPixel;
        work.For(users, stage: null, AddVictim);

        void AddVictim(int victim, int worker)
        {
            double[] figures = Figure(sampled[victim]);
            for (int sample = 0; sample < count; sample++)
            {
                // A spot with no known links, or behind the outline, overhears nothing, and would pass for safe.
                var (draw, position) = Math.DivRem(sample, positions);
                Point spot = drawn[draw].Spots[victim][position];
                if (!room.Channel.Reaches(spot) || Within?.Holds(spot) == false)
                    continue;
                int pixel = pass.Order[first + sample];
                sums[victim].Figures[pixel] += weight * figures[sample];
                sums[victim].Points[pixel]++;
            }
        }
    }

    private Draw DrawOf(Pass pass, int draw)
    {
        // All draws have one size, so the last is filled up with pixels that are not counted again.
        int[] own = [.. Enumerable.Range(draw * positions, positions).Select(place => pass.Order[place % pixels])];
        Point[] onGrid = Array.ConvertAll(own, pixel => grid.At(pixel, pass.PointIn(pixel)));

        RoomChannel state = States.StateAt(pass.Number * DrawsAPass + draw);
        Point SpotOf(int victim, int p)
        {
            Point spot = Place(onGrid[p], state.Users[victim].Position);
            return Heights is null ? spot : spot with { Z = Heights[victim][own[p]] };
        }
        Point[] SpotsOf(int victim) => [.. Enumerable.Range(0, positions).Select(p => SpotOf(victim, p))];
        return new(state, [.. Enumerable.Range(0, users).Select(SpotsOf)]);
    }

    /// <summary>
    /// [pixel], for one victim: its figures, each weighed as one of all its points, and their number.
    /// </summary>
    private sealed record Sums(double[] Figures, int[] Points);

    /// <summary>One point in each pixel.</summary>
    /// <param name="Number">From 0.</param>
    /// <param name="Order">The pixels, as they are dealt to its draws.</param>
    /// <param name="PointIn">Where in a pixel that point lies.</param>
    private sealed record Pass(int Number, int[] Order, Func<int, UnitPoint> PointIn);
}

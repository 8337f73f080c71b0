using System.Numerics;
using MirrorHop.Attackers;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Studies.Maps;

/// <summary>The mean of plans' figures within each pixel of a grid, and over the room's draws.</summary>
/// <remarks>
/// Fringes are far finer than a pixel, so one point at each centre would give moiré. Each pixel has its own evenly
/// spread points instead. They are taken in passes of one point a pixel, and each pass deals the pixels out at random
/// among draws of its own. So a pixel's points lie in different draws, and an odd draw leaves no streak.
/// </remarks>
/// <param name="room">With an engine that gives what the figure needs.</param>
/// <param name="seed">Picks the points and the draws.</param>
/// <param name="grid">The pixels.</param>
/// <param name="pointsAPixel">The number of passes.</param>
internal sealed class PixelMeans(RoomSource room, long seed, PixelGrid grid, int pointsAPixel)
{
    private const int MostPositionsADraw = 128;
    private const int FewestPositionsADraw = 8;
    private const int DrawsAThreadAStep = 4;

    /// <summary>What one traced draw may take, and what the samples of one step may.</summary>
    private const double MostBytes = 8e6;

    /// <summary>What the surfaces' sums of one step may take.</summary>
    private const double MemoBytes = 256e6;

    private readonly int pixels = grid.Count;
    private readonly int users = room.Layout.Users;
    private readonly int positions = Math.Min(PositionsADraw(room.Engine), grid.Count);

    /// <summary>Where the eavesdropper stands for a point of the grid, given its victim's place in that draw.</summary>
    public delegate Point Placement(Point onGrid, Point victim);

    public required Placement Place { get; init; }

    /// <summary>
    /// For a map of the floor: the part of it that is shown. Without it the grid is taken to follow each victim.
    /// </summary>
    public MappedFloor? Floor { get; init; }

    /// <summary>Picks the points and the draws.</summary>
    public SamplePurpose Purpose { get; init; } = SamplePurpose.Mapping;

    private Sampler States => field ??= new(room.Channel, room.Region, seed, Purpose);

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
    /// [layer][victim][pixel], with the pauses included. Points outside the map, or that imported rays do not reach,
    /// are left out, and a pixel with no others is NaN.
    /// </summary>
    public double[][][] Compute(MapLayer[] layers, string stage, Work work)
    {
        double bytes = (sizeof(double) + sizeof(int)) * (double)layers.Length * users * pixels;
        Limits.RequireMemory(bytes, "the map", "ask for fewer pixels");
        Sums[] NewSums() => [.. Enumerable.Range(0, users).Select(_ => new Sums(new double[pixels], new int[pixels]))];
        Tally[] tallies = Array.ConvertAll(layers, layer => new Tally(layer, NewSums()));

        // Layers with the same heights are traced together.
        Tally[][] groups = [.. tallies.GroupBy(tally => tally.Layer.Heights).Select(group => group.ToArray())];

        var random = new SeededRandom(seed, (long)Purpose);
        var sequence = new ScrambledSobol(random);

        // Each pixel takes one aligned run of the sequence. Runs in order would repeat a pattern across the map.
        int[] runs = Shuffled(random);
        long runLength = BitOperations.RoundUpToPowerOf2((uint)pointsAPixel);

        double bytesADraw = positions * VictimSamples.BytesASample(room.Layout);
        int drawsAStep = (int)Math.Clamp(MostBytes / bytesADraw, 1, DrawsAThreadAStep * work.Threads);
        for (int number = 0; number < pointsAPixel; number++)
        {
            int point = number;
            var pass = new Pass(number, Shuffled(random), pixel => sequence[runs[pixel] * runLength + point]);
            foreach (Batch draws in Batch.Covering(DrawsAPass, drawsAStep))
            {
                var dealt = new Deal[draws.Count];
                work.For(draws.Count, stage: null, (draw, _) => dealt[draw] = DealOf(pass, draws.First + draw));

                // On a map of the floor, the eavesdroppers of all victims and layers stand at the same points, and so
                // share the surfaces' sums. Those points never come again after this step.
                using IDisposable remembering = room.Channel.Remember(Floor is null ? null : new(MemoBytes));
                foreach (Tally[] group in groups)
                    Add(dealt, group, work.Quiet());
                work.Report(stage, (number + (double)draws.End / DrawsAPass) / pointsAPixel);
            }
        }
        return Array.ConvertAll(tallies, tally => Array.ConvertAll(tally.ByVictim, MeansOf));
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

    /// <summary>For layers with the same heights.</summary>
    private void Add(Deal[] dealt, Tally[] group, Work work)
    {
        var drawn = new Draw[dealt.Length];
        work.For(drawn.Length, stage: null, (draw, _) => drawn[draw] = DrawOf(dealt[draw], group[0].Layer.Heights));
        var samples = new SampleSet(drawn.Length, [.. Enumerable.Repeat(positions, users)], draw => drawn[draw]);
        WeightedSet[] sets = Array.ConvertAll(group, tally => tally.Layer.Plan.Set);
        SampledPlan[] sampled = SampledPlan.Together(room.On(samples), sets, work);
        work.For(group.Length * users, stage: null, (task, _) => AddVictim(task / users, task % users));

        void AddVictim(int index, int victim)
        {
            MapLayer layer = group[index].Layer;
            Sums sums = group[index].ByVictim[victim];
            double[] figures = layer.Figure(sampled[index][victim]);
            double weight = layer.Plan.Duty / pointsAPixel;
            for (int sample = 0; sample < figures.Length; sample++)
            {
                // A spot with no known links overhears nothing, and would pass for safe.
                var (draw, position) = Math.DivRem(sample, positions);
                if (!dealt[draw].Counts[position] || !room.Channel.Reaches(drawn[draw].Spots[victim][position]))
                    continue;
                int pixel = dealt[draw].Pixels[position];
                sums.Figures[pixel] += weight * figures[sample];
                sums.Points[pixel]++;
            }
        }
    }

    private Deal DealOf(Pass pass, int draw)
    {
        // All draws have one size, so the last is filled up with pixels that are not counted again.
        int first = draw * positions;
        int[] own = [.. Enumerable.Range(first, positions).Select(place => pass.Order[place % pixels])];
        Point[] onGrid = Array.ConvertAll(own, pixel => grid.At(pixel, pass.PointIn(pixel)));
        bool[] counts = [.. onGrid.Select((point, p) => first + p < pixels && Floor?.Holds(point) != false)];
        return new(States.StateAt(pass.Number * DrawsAPass + draw), own, onGrid, counts);
    }

    private Draw DrawOf(Deal deal, double[][]? heights)
    {
        Point SpotOf(int victim, int p)
        {
            Point spot = Place(deal.OnGrid[p], deal.State.Users[victim].Position);
            return heights is null ? spot : spot with { Z = heights[victim][deal.Pixels[p]] };
        }
        Point[] SpotsOf(int victim) => [.. Enumerable.Range(0, positions).Select(p => SpotOf(victim, p))];
        return new(deal.State, [.. Enumerable.Range(0, users).Select(SpotsOf)]);
    }

    /// <summary>The points that are dealt to one draw.</summary>
    /// <param name="State">The room in that draw.</param>
    /// <param name="Pixels">[position]: its pixel.</param>
    /// <param name="OnGrid">[position]: its point in that pixel.</param>
    /// <param name="Counts">[position]: whether that point is part of the map.</param>
    private sealed record Deal(RoomChannel State, int[] Pixels, Point[] OnGrid, bool[] Counts);

    private sealed record Tally(MapLayer Layer, Sums[] ByVictim);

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

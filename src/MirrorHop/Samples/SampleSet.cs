using MirrorHop.Channel;
using MirrorHop.Common;

namespace MirrorHop.Samples;

/// <summary>One state of the channel, with its eavesdroppers. Only its own engine can read it.</summary>
internal interface IDraw;

/// <summary>A draw whose spots can be taken a few at a time.</summary>
internal interface IDivisibleDraw : IDraw
{
    /// <summary>[victim].</summary>
    int[] SpotCounts { get; }

    /// <summary>The same with only these of each victim's spots, as far as it has them.</summary>
    IDivisibleDraw Only(Batch positions);
}

/// <summary>
/// One state of the room, and where each victim's eavesdropper stands in it. Each spot is one sample.
/// </summary>
/// <param name="Channel">The room in that state.</param>
/// <param name="Spots">[victim][position].</param>
internal sealed record Draw(RoomChannel Channel, Point[][] Spots) : IDivisibleDraw
{
    public int[] SpotCounts => Array.ConvertAll(Spots, spots => spots.Length);

    public IDivisibleDraw Only(Batch positions) =>
        this with
        {
            Spots = [.. Spots.Select(spots => spots.Skip(positions.First).Take(positions.Count).ToArray())],
        };

    public int MostPositions => Spots.Max(spots => spots.Length);
}

/// <summary>
/// Samples of equal weight, numbered draw by draw. A draw is made when it is asked for, from any thread, and is the
/// same each time. In a room that never changes, draws are merely groups of positions.
/// </summary>
/// <param name="Draws">Their number.</param>
/// <param name="PositionsADraw">[victim]: its samples in each.</param>
/// <param name="DrawAt">Makes one, from 0.</param>
internal sealed record SampleSet(int Draws, int[] PositionsADraw, Func<int, IDraw> DrawAt)
{
    /// <summary>
    /// If set, each run of this many draws has the same spots in it. A sample is then one of those spots, and its
    /// figures are means over the run.
    /// </summary>
    public int? DrawsASpot { get; init; }

    /// <summary>The runs of draws that share their spots. Unless spots are fixed, each draw is one.</summary>
    public int Groups => Draws / (DrawsASpot ?? 1);

    public int MostPositionsADraw => PositionsADraw.Max();

    /// <summary>The most samples of any victim.</summary>
    public int Count => Groups * MostPositionsADraw;

    /// <summary>
    /// The number of random samples that a plan's figure is a mean of. At a fixed spot they are draws.
    /// </summary>
    public int Size => DrawsASpot ?? Count;

    public int CountOf(int victim) => Groups * PositionsADraw[victim];

    public static SampleSet Of(Draw only) => new(1, Array.ConvertAll(only.Spots, spots => spots.Length), _ => only);

    /// <summary>All the samples of a room that is not sampled: each of its listed positions once.</summary>
    public static SampleSet Exact(RoomChannel room)
    {
        var region = Region.Of(room);
        return Of(new(room, [.. room.Users.Select(user => region.AllSpots(user.Position))]));
    }

    /// <summary>Several sets of one shape, one after another.</summary>
    public static SampleSet Join(IReadOnlyList<SampleSet> sets)
    {
        int each = sets[0].Draws;
        return sets[0] with { Draws = sets.Count * each, DrawAt = draw => sets[draw / each].DrawAt(draw % each) };
    }

    /// <summary>As <see cref="Join"/>, for sets from one source. Each fixed spot stays one sample.</summary>
    public static SampleSet Merge(IReadOnlyList<SampleSet> sets) =>
        Join(sets) with
        {
            DrawsASpot = sets.Count * sets[0].DrawsASpot,
        };
}

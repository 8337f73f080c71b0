using System.Numerics;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Figures.Arrays;
using MirrorHop.Formats;
using MirrorHop.Formats.Channels;
using MirrorHop.Numerics;
using MirrorHop.Parsing.Arrays;
using MirrorHop.Samples;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>Which of a sampled room's channels to write. An exact room has just one draw, and its own spots.</summary>
public sealed record ChannelExport
{
    /// <summary>The number of random states of the room. By default it is 16, or 1 if the room never changes.</summary>
    public int? Draws { get; init; }

    /// <summary>The eavesdropper's spots for each victim in each draw; 16 by default.</summary>
    public int? Spots { get; init; }

    /// <summary>Picks the draws and the spots.</summary>
    public long Seed { get; init; }

    /// <summary>All cores by default. It does not change the result.</summary>
    public int? Threads { get; init; }
}

/// <summary>Reads and writes channels as NumPy's .npz or MATLAB's .mat. docs/channels.md gives the arrays.</summary>
public static class ChannelFile
{
    private const int UsualCount = 16;

    /// <summary>Reads channels, to plan from with a <see cref="PlanningSession"/>.</summary>
    /// <param name="path">An .npz or a .mat.</param>
    /// <param name="warn">Told of arrays that are passed over, and if all of the channels are real.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, is not valid, or would not fit in memory.
    /// </exception>
    public static ChannelSet Load(
        string path,
        Action<string>? warn = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        return ChannelReader.Read(LinkedFile.In("", path), warn, Work.With(threads: null, progress, cancellationToken));
    }

    /// <summary>Writes a room's channels atomically.</summary>
    /// <param name="scenario">The room.</param>
    /// <param name="path">Its name ends in .npz or .mat.</param>
    /// <param name="options">Which samples to write.</param>
    /// <param name="warn">Told of whatever shapes the room's own plan, and cannot go with its channels.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The room or the options are not valid, or the arrays would be too large.
    /// </exception>
    public static void Save(
        Scenario scenario,
        string path,
        ChannelExport? options = null,
        Action<string>? warn = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        var work = Work.With(options.Threads, progress, cancellationToken);
        RoomSource room = FigureSources.For(scenario);
        SampleSet samples = SamplesOf(room, options);
        RequireFit(RoomTerms.SizesOf(room, samples), path, scenario.IsSampled);
        if (scenario.Uncertainty.ChannelErrorDb is not null)
            warn?.Invoke("these are the true channels, so a plan from them leaves out uncertainty.channel_error_db");
        if (scenario.Users.Any(user => !user.Protected || user.MinRateMbps is not null))
            warn?.Invoke("a plan from channels protects every user, and gives them all the same rate floor");
        ArrayWriter.Save(path, arrays =>
            Write(arrays, scenario, new(room, samples, work), samples.PositionsADraw, work)
        );
    }

    /// <summary>An eavesdropper that takes its best spot needs the same spots in every draw.</summary>
    private static SampleSet SamplesOf(RoomSource room, ChannelExport options)
    {
        var check = new RangeChecks();
        check.Whole("draws", options.Draws, 1, Limits.Samples);
        check.Whole("spots", options.Spots, 1, Limits.Positions);
        if (!room.IsSampled && (options.Draws ?? options.Spots) is not null)
            check.Fail(
                options.Draws is null ? "spots" : "draws",
                "the room is exact, so it has one draw and its own spots"
            );
        InvalidInputException.ThrowIfAny(check.Problems);
        if (!room.IsSampled)
            return room.Samples;

        int spots = options.Spots ?? UsualCount;
        var draws = new Batch(0, options.Draws ?? (room.HasDraws ? UsualCount : 1));
        Eavesdropper eavesdropper = room.Scenario.Eavesdropper;
        Point[] EvenlyAround(User user) => [.. room.Region.EvenSpots(user.Position).Take(spots)];
        if (eavesdropper.BestSpot || (!eavesdropper.HasArea && options.Spots is null))
            room = room.At(eavesdropper.HasArea ? [.. room.Scenario.Users.Select(EvenlyAround)] : room.AllSpots());
        return room.Sampler(options.Seed, SamplePurpose.Evaluating).Take(draws, spots);
    }

    private static void RequireFit(ChannelSizes sizes, string path, bool isSampled)
    {
        string remedy = isSampled ? "ask for fewer draws or spots" : "give the eavesdropper fewer positions";
        double CountOf(int[] shape) => shape.Aggregate(1.0, (product, size) => product * size);
        double count = Math.Max(CountOf(sizes.OfEavesdropperChannel), CountOf(sizes.OfEavesdropperDirect));
        if (count > ArrayShape.MostValues)
        {
            string limit = NumberText.Count(ArrayShape.MostValues);
            throw new InvalidInputException(
                $"the eavesdropper's channels would be {NumberText.Count(count)} numbers, "
                    + $"and the limit is {limit}; {remedy}"
            );
        }

        // A MAT-file has the axes in the other order, so each array is held whole.
        if (ArrayWriter.IsMat(path))
            Limits.RequireMemory(2 * sizeof(double) * count, "the channels", $"write an .npz, or {remedy}");
    }

    private static void Write(ArrayWriter arrays, Scenario room, RoomTerms terms, int[] spotCounts, Work work)
    {
        ChannelSizes sizes = terms.Sizes;
        Add(ChannelNames.UserChannel, sizes.OfUserChannel, terms.Pieces(ofUsers: true, isDirect: false));
        Add(
            ChannelNames.EavesdropperChannel,
            sizes.OfEavesdropperChannel,
            terms.Pieces(ofUsers: false, isDirect: false)
        );
        if (sizes.HasDirect)
        {
            Add(ChannelNames.UserDirect, sizes.OfUserDirect, terms.Pieces(ofUsers: true, isDirect: true));
            Add(
                ChannelNames.EavesdropperDirect,
                sizes.OfEavesdropperDirect,
                terms.Pieces(ofUsers: false, isDirect: true)
            );
        }
        arrays.AddScalar(ChannelNames.Bandwidth, room.Radio.BandwidthGhz * 1e9);
        arrays.AddScalar(ChannelNames.Noise, Decibels.ToPower(room.Radio.NoiseDbm));
        arrays.AddScalar(ChannelNames.Power, Decibels.ToPower(room.Radio.TransmitPowerDbm));
        if (room.Users.Any(user => user.PowerShare != 1))
            arrays.AddVector<double>(ChannelNames.PowerShare, [.. room.Users.Select(user => user.PowerShare)]);
        if (spotCounts.Any(count => count != sizes.Spots))
            arrays.AddVector(ChannelNames.SpotCount, spotCounts);

        void Add(string name, int[] shape, IEnumerable<Complex[]> pieces)
        {
            double total = Math.Max(1, shape.Aggregate(1.0, (product, size) => product * size));
            long written = 0;
            Complex[] Counted(Complex[] piece)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                work.Report($"Writing {name}", written / total);
                written += piece.Length;
                return piece;
            }
            arrays.Add(name, shape, pieces.Select(Counted));
        }
    }
}

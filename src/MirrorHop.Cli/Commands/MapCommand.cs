using System.Text.Json.Serialization;
using MirrorHop.Cli.Shell;
using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Formats;
using MirrorHop.Parsing.Tables;
using MirrorHop.Reports.Prose;

namespace MirrorHop.Cli.Commands;

internal sealed class MapCommand()
    : Subcommand(
        "map",
        "The room, coloured by the secrecy left with an eavesdropper at each place.",
        Flags.Plan,
        Flags.Set,
        Out,
        Plot,
        ScaleMax,
        User,
        NotHopping,
        Height,
        Pixels,
        Points
    )
{
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "FILE",
        "Write the map; the name ends in .svg, .csv, .json, .npz or .mat."
    );
    private static readonly Option<string> Plot = Flags.Value(
        "--plot",
        "FILE.svg",
        "Draw the map as well, when --out holds its numbers."
    );
    private static readonly Option<string> ScaleMax = Flags.Value(
        "--scale-max",
        "MBPS",
        "The top of the picture's colour scale (its highest pixel). Give two maps the same to compare them."
    );
    private static readonly Option<string> User = Flags.Value(
        "--user",
        "K",
        "The victim, from 1 (the worst in each pixel)."
    );
    private static readonly Option<bool> NotHopping = Flags.Switch(
        "--not-hopping",
        "Map not hopping instead: the plan's best fixed configuration, or its plain turns."
    );
    private static readonly Option<string> Height = Flags.Value(
        "--height",
        "METRES",
        "The eavesdropper's height (the worst of its heights_m, or else its victim's)."
    );
    private static readonly Option<string> Pixels = Flags.Value(
        "--pixels",
        "N",
        "Pixels along the longer side (160, or fewer in a costly room)."
    );
    private static readonly Option<string> Points = Flags.Value(
        "--points",
        "N",
        "Points that each pixel is the mean of (4 to 256, as the room's cost allows)."
    );

    public override void Run(Invocation call)
    {
        string? file = call.OutputFile(Out);
        string? format = ChosenFormat.Of(file, Out, takesArrays: true);
        string? plot = PlotFile(call, file);
        double? scaleMax = call.Given.Number(ScaleMax, Drawings.LowestScaleMbps, Limits.RateMbps);
        if (scaleMax is not null && plot is null && format != ChosenFormat.Svg)
            throw new InvalidInputException(
                "it needs a picture; give --out or --plot a name that ends in .svg",
                ScaleMax.Name
            );
        var options = new MapOptions
        {
            NotHopping = call.Given.Has(NotHopping),
            HeightM = call.Given.Number(Height, -Limits.HeightM, Limits.HeightM),
            Pixels = (int?)call.Given.Whole(Pixels, 1, Limits.MapPixels),
            PointsAPixel = (int?)call.Given.Whole(Points, 1, Limits.PointsAPixel),
            Threads = call.Threads,
        };
        Plan plan = call.InChangedRoom(call.LoadPlanToTry());
        int? user = (int?)call.Given.Whole(User, 1, plan.Configurations[0].Configuration.Surfaces.Count);

        var map = SecrecyMap.Of(plan, options, call.Progress, call.Cancellation);
        call.Warn(plan.Warnings);
        if (format == ChosenFormat.Svg)
            AtomicFile.WriteText(file!, Picture());
        if (format == ChosenFormat.Csv)
            AtomicFile.WriteText(file!, csv => WriteCsv(csv, map, user));
        if (ChosenFormat.IsArrays(file))
            MapFile.SaveArrays(map, file!, user);
        if (plot is not null)
            AtomicFile.WriteText(plot, Picture());

        // Pixels that go to arrays are not printed as well.
        MapJson document = JsonOf(map, user);
        if (ChosenFormat.IsArrays(file))
            document = document with { SecrecyMbps = null, WorstHeightM = null };
        call.Show(document, WriteSummary, format == ChosenFormat.Json ? file : null);

        string Picture() => scaleMax is { } top ? Drawings.MapOnScale(map, top, user) : Drawings.Map(map, user);

        void WriteSummary(TextWriter output) =>
            output.WriteLines(
                MapProse.Subject(map, user),
                MapProse.Eavesdropper(map),
                map.FixedConfiguration is { } kept ? $"The surfaces stay in configuration {kept}." : null,
                MapProse.Pixels(map),
                MapProse.Findings(map, user),
                MapProse.Blanks(map, user),
                file is null ? null : $"Wrote {map.XM.Count} × {map.YM.Count} pixels to {file}."
            );
    }

    private static string? PlotFile(Invocation call, string? file)
    {
        string? plot = call.SvgFile(Plot);
        if (plot is not null && file is not null && AtomicFile.WouldReplace(plot, file))
            throw new InvalidInputException($"it is the same file as {Out.Name}; choose another", Plot.Name);
        return plot;
    }

    private static void WriteCsv(TextWriter csv, SecrecyMap map, int? user)
    {
        IReadOnlyList<double>? heights = map.WorstHeightM(user);
        int columns = heights is null ? 3 : 4;
        string[] headings = ["x_m", "y_m", "secrecy_mbps", "worst_height_m"];
        csv.WriteRow(headings.Take(columns));
        foreach (var (pixel, secrecy) in map.SecrecyOf(user).Index())
        {
            var (row, column) = Math.DivRem(pixel, map.XM.Count);
            bool isBlank = double.IsNaN(secrecy);
            object?[] cells = [map.XM[column], map.YM[row], isBlank ? null : secrecy, isBlank ? null : heights?[pixel]];
            csv.WriteRow(cells[..columns]);
        }
    }

    private static MapJson JsonOf(SecrecyMap map, int? user) =>
        new(
            user,
            map.FixedConfiguration?.Surfaces,
            map.ShowsPlainTurns,
            map.HeightM,
            map.PixelWidthM,
            map.PixelDepthM,
            map.PointsAPixel,
            map.XM,
            map.YM,
            map.SecrecyOf(user).Chunk(map.XM.Count),
            map.HeightsM is var (low, high) ? [low, high] : null,
            map.WorstHeightM(user)?.Chunk(map.XM.Count),
            SpotsJson.Positions(map.BestSpots),
            map.Plan.Warnings
        );

    private sealed record MapJson(
        int? User,
        IReadOnlyList<int>? FixedSurfaces,
        bool PlainTurns,
        double? HeightM,
        double PixelWidthM,
        double PixelDepthM,
        int PointsAPixel,
        IReadOnlyList<double> XM,
        IReadOnlyList<double> YM,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IEnumerable<double[]>? SecrecyMbps,
        double[]? HeightsM,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IEnumerable<double[]>? WorstHeightM,
        IEnumerable<double[]?>? BestSpots,
        IReadOnlyList<ModelWarning> Warnings
    ) : VersionedJson;
}

using MirrorHop.Cli.Shell;
using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Formats;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal sealed class InitCommand()
    : Subcommand(
        "init",
        "Write a commented scenario to start from, with your own positions if you have them.",
        Target,
        Users,
        Surfaces,
        Walls,
        Rows,
        SurfaceRows,
        Station,
        Rays,
        Frequency,
        Flags.Encoding,
        Flags.Sheet,
        SurfaceSheet,
        StationSheet,
        WallSheet,
        Force,
        Out
    )
{
    private static readonly Argument<string> Target = Flags.OptionalArgument(
        "FILE",
        "The scenario to create. Without it, the text is printed."
    );
    private static readonly Option<string> Out = Flags.Value("--out", "FILE", "The same as FILE.");
    private static readonly Option<string> Users = Flags.Value(
        "--users",
        "TABLE",
        "The users' positions: x, y, and perhaps z, name, facing_deg, tilt_deg, antennas, gain_dbi, pattern, "
            + "power_share. With --rays it may be a number."
    );
    private static readonly Option<string> Surfaces = Flags.Value(
        "--surfaces",
        "TABLE",
        "The surfaces' positions: x, y, and perhaps z, name, facing_deg, tilt_deg, elements_per_side or elements, "
            + "phase_bits, loss_db. With --rays it may be a number."
    );
    private static readonly Option<string> Walls = Flags.Value(
        "--walls",
        "TABLE",
        "The walls: x1, y1, x2, y2, and perhaps name, material, thickness, loss, height. "
            + "The outermost give the outline."
    );
    private static readonly Option<string> Rows = Flags.Value(
        "--rows",
        "1-6,10",
        "The rows of data to take, from 1: of the users' table, or of the surfaces' if it is the only one."
    );
    private static readonly Option<string> SurfaceRows = Flags.Value(
        "--surface-rows",
        "1-6,10",
        "The rows of the surfaces' table to take."
    );
    private static readonly Option<string> Station = Flags.Value(
        "--base-station",
        "X,Y[,Z]",
        "The base station's position in metres, or a table with that one row."
    );
    private static readonly Option<string> Rays = Flags.Value(
        "--rays",
        "RAYS.csv",
        "A table of rays. The base station, surfaces and users are chosen among its points."
    );
    private static readonly Option<string> Frequency = Flags.Value(
        "--frequency-ghz",
        "GHZ",
        "The carrier (60, or what the straight rays of --rays imply)."
    );
    private static readonly Option<string> SurfaceSheet = Flags.Value(
        "--surface-sheet",
        "NAME",
        "The sheet that holds the surfaces."
    );
    private static readonly Option<string> StationSheet = Flags.Value(
        "--base-station-sheet",
        "NAME",
        "The sheet that holds the base station."
    );
    private static readonly Option<string> WallSheet = Flags.Value(
        "--wall-sheet",
        "NAME",
        "The sheet that holds the walls."
    );
    private static readonly Option<bool> Force = Flags.Switch("--force", "Replace FILE if it exists.");

    public override void Run(Invocation call)
    {
        CommandLineValues given = call.Given;
        string? file = TargetFile(given);
        RequireTablesForFlags(given);

        var options = new StarterOptions
        {
            FrequencyGhz = given.Number(Frequency, Limits.LeastGhz, Limits.MostGhz),
            UserCount = CountIn(given, Users, Limits.Users),
            SurfaceCount = CountIn(given, Surfaces, Limits.Surfaces),
            Folder = FolderOf(file),
        };

        // The tables are all read before any is refused, so that one run shows all their problems.
        var tables = new InitTables(call);
        Option surfacePicker = given.Has(Users) || given.Has(SurfaceRows) ? SurfaceRows : Rows;
        Option surfaceSheet = given.Has(Users) || given.Has(SurfaceSheet) ? SurfaceSheet : Flags.Sheet;
        IReadOnlyList<PositionRow>? users = options.UserCount is not null
            ? null
            : tables.TryRead(new(PositionRole.Users, Users, Flags.Sheet), Rows, Limits.Users);
        IReadOnlyList<PositionRow>? surfaces = options.SurfaceCount is not null
            ? null
            : tables.TryRead(new(PositionRole.Surfaces, Surfaces, surfaceSheet), surfacePicker, Limits.Surfaces);
        bool wallsAreAlone = !given.Has(Users) && !given.Has(Surfaces) && !given.Has(Station) && !given.Has(WallSheet);
        options = options with { Walls = tables.TryReadWalls(Walls, wallsAreAlone ? Flags.Sheet : WallSheet) };
        tables.ThrowIfAny();
        bool stationIsFirst = !given.Has(Users) && !given.Has(Surfaces) && !given.Has(StationSheet);
        Option stationSheet = stationIsFirst ? Flags.Sheet : StationSheet;
        PositionRow? station = tables.ReadStation(new(PositionRole.BaseStation, Station, stationSheet));

        Action<string> warn = call.Terminal.Warn;
        StarterScenario starter = given.Text(Rays) is { } rays
            ? StarterScenario.FromRays(
                RayFile.Open(rays, warn),
                users,
                surfaces,
                station,
                warn,
                options,
                call.Progress,
                call.Cancellation
            )
            : StarterScenario.Create(users, surfaces, station, warn, options);
        if (given.Has(Rays) && options.FrequencyGhz is null)
            call.Terminal.Note(
                $"the straight rays' gains imply {NumberText.Exact(starter.Scenario.Radio.FrequencyGhz)} "
                    + $"GHz; if that is wrong, give {Frequency.Name}"
            );
        if (starter.Origin is { } origin)
            call.Terminal.Note($"x is metres east and y is metres north of {origin}");
        string toml = tables.Comments + starter.Toml;
        if (file is null)
            call.Show(new ScenarioJson(starter.Scenario), output => output.Write(toml));
        else
            Save(call, starter.Scenario, toml, file);
    }

    /// <summary>
    /// Text that goes to a pipe or a device names its files from the working folder, as printed text does.
    /// </summary>
    private static string FolderOf(string? file)
    {
        string folder = "";
        if (file is not null)
            AtomicFile.Use(file, destination => folder = destination.IsStream ? "" : Path.GetDirectoryName(file) ?? "");
        return folder;
    }

    private static string? TargetFile(CommandLineValues given)
    {
        if (given.Text(Target) is not null && given.Has(Out))
            throw new InvalidInputException("give FILE or --out, not both");
        string? file = given.Text(Target) ?? given.Text(Out);
        if (file is null || !AtomicFile.IsReplaceable(file))
            return file;
        if (!given.Has(Force))
            throw new InvalidInputException("it exists; choose another name, or add --force to replace it", file: file);
        Option[] tables = [Users, Surfaces, Station, Walls, Rays];
        if (tables.Any(table => AtomicFile.WouldReplace(file, given.Text(table))))
            throw new InvalidInputException("it is one of this command's inputs, and would be lost", file: file);
        return file;
    }

    /// <summary>
    /// With rays, a number in place of a table says how many to choose. A file of that name comes first.
    /// </summary>
    private static int? CountIn(CommandLineValues given, Option table, int most)
    {
        bool isCount =
            given.Has(Rays)
            && given.Text(table) is { } text
            && NumberText.Parse(text) is not null
            && !RealPath.Exists(text);
        if (!isCount)
            return null;
        Option picker = table == Surfaces && (given.Has(Users) || given.Has(SurfaceRows)) ? SurfaceRows : Rows;
        if (given.Has(picker))
            throw new InvalidInputException($"{table.Name} is a number, so it has no rows to take", picker.Name);
        return (int?)given.Whole(table, 1, most);
    }

    private static void RequireTablesForFlags(CommandLineValues given)
    {
        const string Message = "there is no table to take rows from; add --users or --surfaces";
        if (given.Has(Rows) && !given.Has(Users) && !given.Has(Surfaces))
            throw new InvalidInputException(Message, Rows.Name);
        if (given.Has(SurfaceRows) && !given.Has(Surfaces))
            throw new InvalidInputException(Message, SurfaceRows.Name);
        TableFlags.RequireTable(given, Flags.Encoding, Users, Surfaces, Station, Walls);
        TableFlags.RequireTable(given, Flags.Sheet, Users, Surfaces, Station, Walls);
        TableFlags.RequireTable(given, WallSheet, Walls);
        TableFlags.RequireTable(given, SurfaceSheet, Surfaces);
        TableFlags.RequireTable(given, StationSheet, Station);
    }

    /// <summary>
    /// The schema goes beside the scenario, where editors look for it, unless a file of its name is there.
    /// </summary>
    private static void Save(Invocation call, Scenario scenario, string toml, string file)
    {
        AtomicFile.WriteText(file, $"#:schema ./{SchemaCommand.FileName}\n{toml}");
        string schema = Path.Combine(Path.GetDirectoryName(file) ?? "", SchemaCommand.FileName);
        if (!RealPath.Exists(schema) && AtomicFile.IsReplaceable(file))
            AtomicFile.WriteText(schema, SchemaCommand.Text());

        string users = Phrase.Count(scenario.Users.Count, "user");
        string surfaces = Phrase.Count(scenario.Surfaces.Count, "surface");
        call.Wrote(file, $"a room with {users} and {surfaces}, its guesses marked,");
    }
}

using MirrorHop.Parsing.Arrays;
using MirrorHop.Scenarios;

namespace MirrorHop.Tests;

public sealed class BoardFileTests : IDisposable
{
    private static readonly string[] PatternsOfFirstSurface = ["user-1", "user-2", "idle"];

    private readonly Scratch scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(0, 0)]
    [InlineData(-90, 0)]
    [InlineData(135, 30)]
    public void TheFirstStateIsTheTopLeftElementForSomeoneWhoFacesTheBoard(double facingDeg, double tiltDeg)
    {
        // Someone in front of the board looks against its facing. Their left is a quarter turn anticlockwise from that.
        double lookingRad = double.DegreesToRadians(facingDeg + 180);
        var left = new Point(Math.Cos(lookingRad + Math.PI / 2), Math.Sin(lookingRad + Math.PI / 2));
        var (down, level) = Math.SinCos(double.DegreesToRadians(tiltDeg));
        var ahead = new Point(-level * Math.Cos(lookingRad), -level * Math.Sin(lookingRad), -down);
        var top = new Point(-down * Math.Cos(lookingRad), -down * Math.Sin(lookingRad), level);
        var centre = new Point(0, 0, 5);
        Point user = centre.Plus(ahead.Times(2)).Plus(left.Times(0.3)).Plus(top.Times(0.1));
        Point station = centre.Plus(ahead.Times(3));
        var room = Boards.Room() with
        {
            BaseStation = new(station, facingDeg + 180, 1),
            Surfaces =
            [
                new(centre, facingDeg, 3)
                {
                    ElementRows = 2,
                    TiltDeg = tiltDeg,
                    PhaseBits = 12,
                    Steering = Steering.Focus,
                },
            ],
            Users = [new(user, facingDeg + 180, 1)],
        };
        Save(Planner.Score(room, [new(new([1]), 1)], null, null, Token));

        // Each element delays the wave by as much as its path is shorter than the centre's.
        double pitchM = room.Radio.WavelengthM / 2;
        double PathM(Point element) => element.Minus(station).Length + element.Minus(user).Length;
        int StateAt(double leftwards, double upwards)
        {
            Point element = centre.Plus(left.Times(leftwards * pitchM)).Plus(top.Times(upwards * pitchM));
            return (int)Math.Round(4096 * (PathM(centre) - PathM(element)) / room.Radio.WavelengthM) & 4095;
        }
        int[] states =
        [
            StateAt(1, 0.5),
            StateAt(0, 0.5),
            StateAt(-1, 0.5),
            StateAt(1, -0.5),
            StateAt(0, -0.5),
            StateAt(-1, -0.5),
        ];
        Assert.Equal(states, states.Distinct());
        Assert.Equal(states.Chunk(3).Select(line => string.Join(',', line)), File.ReadLines(Written("csv")));
        Assert.Equal(string.Concat(states.Select(state => $"{state:b12}")) + "\n", File.ReadAllText(Written("bits")));
        Assert.Equal($"0x{string.Concat(states.Select(state => $"{state:X3}"))}\n", File.ReadAllText(Written("hex")));

        string Written(string ending) => scratch[$"out/board/surface-1-user-1.{ending}"];
    }

    [Theory]
    [InlineData(1, 6, 3)]
    [InlineData(2, 16, 4)]
    [InlineData(3, 5, 5)]
    [InlineData(2, 1, 4)]
    [InlineData(1, 8, 1)]
    public void PatternsThatAreWrittenAndReadBackAreTheSameInEveryFormat(int bits, int columns, int rows)
    {
        Scenario room = Boards.Room(bits, columns, rows);
        HardwareSettings hardware = Save(Boards.Hopping(room));
        double[] expected =
        [
            .. hardware.PhasesRad(new(1, 1)).RowByRow(),
            .. hardware.PhasesRad(new(1, 2)).RowByRow(),
            .. hardware.IdlePhasesRad(1).RowByRow(),
        ];

        string[] codebooks =
        [
            Joined("out/board", "csv"),
            Joined("out/board", "bits"),
            Joined("out/board", "hex"),
            Joined("out", "csv"),
            InFolder("out/board"),
            InFolder("out"),
            Stacked("phase_rad", "npz"),
            Stacked("phase_rad", "mat"),
            Stacked("state", "npz"),
            Stacked("board_state", "mat"),
        ];
        Each(codebooks, path =>
            Close(expected, TurnsIn(path, room.Surfaces[0]).Select(x => Math.Tau * x), 1e-12, 1e-12)
        );
        Assert.Empty(warnings);

        string Joined(string folder, string ending)
        {
            string Text(string pattern) => File.ReadAllText(scratch[$"{folder}/surface-1-{pattern}.{ending}"]);
            return scratch.Write($"{folder}/all.{ending}", string.Concat(PatternsOfFirstSurface.Select(Text)));
        }

        string InFolder(string folder)
        {
            Directory.CreateDirectory(scratch[$"{folder}/words"]);
            foreach (var (index, pattern) in PatternsOfFirstSurface.Index())
                File.Copy(scratch[$"{folder}/surface-1-{pattern}.csv"], scratch[$"{folder}/words/w{index + 9}.csv"]);
            return scratch[$"{folder}/words"];
        }

        string Stacked(string name, string ending)
        {
            using var phases = ArrayFile.Open(scratch[$"out/phases.{ending}"], "");
            using var boards = ArrayFile.Open(scratch[$"out/boards.{ending}"], "");
            double[] Values(string array) =>
                (phases.Names.Contains(array) ? phases : boards).Numbers(array).Read().Values;
            double[] words = [.. Values($"{name}_s1_u1"), .. Values($"{name}_s1_u2"), .. Values($"{name}_s1_idle")];
            return Boards.SaveArray(scratch[$"{name}.{ending}"], name, [3, rows, columns], words);
        }
    }

    [Theory]
    [InlineData("!0x83\r\n!0x5a\r\n")]
    [InlineData("# two words\n83\n5A // the second\n")]
    [InlineData("{0x8, 0x3},\n{0X5, 0XA}")]
    [InlineData("1000 0011\n0101 1010\n")]
    [InlineData("1000\n0011\n\n0101\n1010\n")]
    [InlineData("1;0;0;0\n0;0;1;1\n0;1;0;1\n1,0;0,0;1,0;0,0\n")]
    [InlineData("[[1, 0, 0, 0, 0, 0, 1, 1],\n [0, 1, 0, 1, 1, 0, 1.0e+00, 0]]")]
    public void WordsAreReadAsToolsWriteThem(string text)
    {
        double[] turns = TurnsIn(scratch.Write("words.txt", text), Board(columns: 4, rows: 2));
        Assert.Equal([0, 0, 1, 1, 1, 0, 0, 0, 1, 0, 1, 0, 0, 1, 0, 1], turns.Select(phase => 2 * phase));
        Assert.Empty(warnings);
    }

    [Fact]
    public void AStackOfStatesFromOneIsReadWithWarningsOfWhatWasAssumed()
    {
        // [row, column, word], as MATLAB stacks them.
        string path = Boards.SaveArray(scratch["stack.mat"], "configs", [2, 1, 3], [1, 2, 3, 4, 4, 1]);
        Assert.Equal([0.75, 0, 0.75, 0.25, 0, 0.5], TurnsIn(path, Board(columns: 1, rows: 2) with { PhaseBits = 2 }));
        Assert.Collection(
            warnings,
            first => Assert.Contains("from 1 to 4", first),
            next => Assert.Contains("top row first", next)
        );
        Assert.Contains("set phase_bits", Refusal(() => TurnsIn(path, Board(columns: 1, rows: 2))));
    }

    [Theory]
    [InlineData("", "at least one word")]
    [InlineData("0x83\n0x833\n", "words.txt:2: expected 2 hex digits in a line, found 3")]
    [InlineData("0x8G\n", "expected a hex digit as digit 2, found \"G\"")]
    [InlineData("10000021\n", "expected 0 or 1 as digit 7, found \"2\"")]
    [InlineData("01\n", "expected 8 bits in a line, found 2")]
    [InlineData("1,0\n0,0\n0,1\n1,1\n", "rows and columns are exchanged")]
    [InlineData("1,0,0,0\n", "expected 2 lines for each word, found 1")]
    [InlineData("1000\n0011\n1111\n\n0101\n1010\n1111\n", "expected 2 lines for each word, found 3")]
    [InlineData("NaN,NaN,NaN,NaN\n0,0,1,1\n", "words.txt:1: expected a state, found \"NaN\"")]
    [InlineData("1,0,0,0\n0,0,2,1\n", "words.txt:2: expected a state from 0 to 1, found 2")]
    [InlineData("#N/A,0,0,0,0,0,1,1\n1,0,0,0,0,0,1,1\n", "words.txt:1: expected a state")]
    [InlineData("about 1,0,0,0,0,0,1,1\n1,0,0,0,0,0,1,1\n", "words.txt:1: expected a state")]
    [InlineData("1,0,0,-1\n0,0,1,1\n", "expected a state from 0 to 1, found -1")]
    [InlineData("3.14,0,0,0\n0,0,0,0\n", "phase_rad")]
    [InlineData("row,column,phase_rad\n0,0,1\n", "expected the surface's 8 elements in this word, found 1")]
    public void AFaultyTextIsRefusedWithItsCause(string text, string cause) =>
        Assert.Contains(cause, RefusalOf(scratch.Write("words.txt", text)));

    [Theory]
    [InlineData("phase_rad", new[] { 3, 4, 2 }, 0, "rows and columns are exchanged")]
    [InlineData("phase_rad", new[] { 3, 5, 5 }, 0, "expected words × 2 × 4")]
    [InlineData("phase_rad", new[] { 0, 2, 4 }, 0, "at least one word")]
    [InlineData("phase_rad", new[] { 3, 2, 4 }, double.NaN, "in word 1, expected a finite phase, found NaN")]
    [InlineData("state", new[] { 3, 2, 4 }, 5, "in word 1, expected a state from 0 to 1, found 5")]
    public void AFaultyArrayIsRefusedWithItsCause(string name, int[] shape, double value, string cause)
    {
        IEnumerable<double> values = Enumerable.Repeat(value, shape[0] * shape[1] * shape[2]);
        Assert.Contains(cause, RefusalOf(Boards.SaveArray(scratch["words.npz"], name, shape, values)));
    }

    [Fact]
    public void AMissingFileAndAnEmptyFolderAreRefused()
    {
        Assert.Contains("no such file", RefusalOf(scratch["none.hex"]));
        Assert.Contains("the folder has none", RefusalOf(Directory.CreateDirectory(scratch["empty"]).FullName));
    }

    [Theory]
    [InlineData("words/1.csv")]
    [InlineData("words")]
    public void APlanRecordsItsCodebookAndNeedsItOnlyForFigures(string name)
    {
        Directory.CreateDirectory(scratch["words"]);
        scratch.Write("words/1.csv", "1,0,0,0\n0,0,1,1\n");
        Scenario room = Boards.Room(bits: null, columns: 4, rows: 2).WithCodebook(scratch[name]);
        Directory.CreateDirectory(scratch["away"]);
        string plan = scratch.Write("away/plan.json", PlanFile.ToJson(Boards.Hopping(room)));
        Outcome Phases() => Tool("phases", plan, "--out", scratch["out"]);

        Directory.Move(scratch["words"], scratch["elsewhere"]);
        Assert.Equal(room, PlanFile.Load(plan).Scenario);
        Phases().Refused("put it beside the plan");

        string beside = name == "words" ? "away/words/1.csv" : "away/1.csv";
        Directory.CreateDirectory(scratch["away/words"]);
        File.Move(scratch["elsewhere/1.csv"], scratch[beside]);
        Phases().Succeeded();
        Assert.Equal("0x83\n", File.ReadAllText(scratch["out/board/surface-3-idle.hex"]));

        scratch.Write(beside, "1,1,0,0\n0,0,1,1\n");
        Phases().Refused("it has changed since the plan was made");
    }

    [Fact]
    public void TheIndexNamesEachPatternsWordAndGoesWithThePlan()
    {
        Scenario room = Boards.Room(bits: 2);
        Save(Boards.Hopping(room));
        string Hex(string pattern) => File.ReadAllText(scratch[$"out/board/surface-1-{pattern}.hex"]);
        Codebook codebook = CodebookFile.Open(scratch.Write("words.hex", Hex("idle") + Hex("user-2") + Hex("user-1")));

        Save(Boards.Hopping(room.WithEachSurface((each, n) => n == 0 ? each with { Codebook = codebook } : each)));
        Assert.Equal(
            [
                "file,surface,user,word",
                "surface-1-user-1.csv,1,1,3",
                "surface-1-user-2.csv,1,2,2",
                "surface-1-idle.csv,1,,1",
            ],
            File.ReadLines(scratch["out/codebook-words.csv"])
        );

        // A plan with continuous phases and fewer surfaces must leave none of that for a board to be given.
        scratch.Write("out/board/surface-9-idle.hex", "mine");
        HardwareSettings continuous = Save(
            Boards.Hopping(room with { Surfaces = [.. Boards.Room(bits: null).Surfaces.Take(2)] })
        );
        Assert.Equal([1, 2], continuous.SurfacesWithoutStates);
        Assert.Equal(["surface-9-idle.hex"], Directory.GetFiles(scratch["out/board"]).Select(Path.GetFileName));
        Assert.False(File.Exists(scratch["out/codebook-words.csv"]));
        Assert.False(File.Exists(scratch["out/surface-3-idle.csv"]));
        Assert.True(File.Exists(scratch["out/surface-2-idle.csv"]));
    }

    [Fact]
    public void TheManualsExampleGivesItsPatternAndItsPicture()
    {
        string manual = File.ReadAllText(Repository.File("docs/boards.md")).ReplaceLineEndings("\n");
        Save(PlanOf(ScenarioFile.Parse(manual.Split("```toml\n")[1].Split("```")[0])));
        Assert.Contains(File.ReadAllText(scratch["out/board/surface-1-user-1.hex"]), manual);
        string picture = File.ReadAllText(Repository.File("docs/images/reading-order.svg"));
        Assert.Equal(picture.ReplaceLineEndings("\n"), File.ReadAllText(scratch["out/reading-order.svg"]));
    }

    private static Surface Board(int columns, int rows) => Boards.Room(bits: null, columns, rows).Surfaces[0];

    /// <summary>What a scenario with boards of 4 columns and 2 rows says of this codebook.</summary>
    private static string RefusalOf(string path)
    {
        string[] settings = [$"surfaces.codebook='{path}'"];
        string message = Refusal(() => ScenarioFile.Change(Boards.Room(bits: null, columns: 4, rows: 2), settings));
        Assert.Contains("codebook", message);
        return message;
    }

    private double[] TurnsIn(string path, Surface surface)
    {
        CodebookWords words = CodebookFile.Open(path, warnings.Add).WordsFor(surface);
        return [.. Enumerable.Range(0, words.Count).SelectMany(word => words.TurnsOf(word).ToArray())];
    }

    private HardwareSettings Save(Plan plan)
    {
        HardwareSettings hardware = Boards.HardwareOf(plan);
        PhaseFiles.Save(hardware, scratch["out"], cancellationToken: Token);
        return hardware;
    }
}

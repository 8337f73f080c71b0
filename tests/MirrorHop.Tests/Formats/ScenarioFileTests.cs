using System.Text;
using System.Text.Json;
using MirrorHop.Cli.Commands;
using MirrorHop.Common;
using MirrorHop.Formats;
using MirrorHop.Parsing.Documents;

namespace MirrorHop.Tests;

public class ScenarioFileTests
{
    public static TheoryData<int> Rooms => Seeds(20);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void AScenarioSurvivesBeingWrittenAndRead(int seed)
    {
        Scenario room = RandomRooms.Any(seed) with { Name = "a \"b\" \\ \n\u001b # − “c” 👩‍🔧" };
        Scenario read = ScenarioFile.Parse(ScenarioFile.ToToml(room));
        Assert.Equal(
            (room.Name, room.Radio, room.BaseStation, room.Eavesdropper, room.Propagation, room.Timing),
            (read.Name, read.Radio, read.BaseStation, read.Eavesdropper, read.Propagation, read.Timing)
        );
        Assert.Equal(
            [.. room.Users, .. room.Surfaces, .. room.Obstacles],
            (object[])[.. read.Users, .. read.Surfaces, .. read.Obstacles]
        );
    }

    [Theory]
    [InlineData("utf-8", "\n", "\n")]
    [InlineData("utf-16", "\n", "\r\n")]
    [InlineData("utf-16BE", "\n", "\r")]
    [InlineData("utf-32", "antennas = 32", "antennas = 32.0")]
    [InlineData("utf-32BE", "\n", "\n")]
    [InlineData("utf-8", "-90", "−90")]
    [InlineData("utf-8", " = ", "\u00A0=\u00A0")]
    [InlineData("iso-8859-1", "[room]", "[room] # Büro, 20 °C")]
    public void FilesAsPeopleSaveThemGiveTheCleanResult(string encoding, string plain, string saved)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["room.toml"], CaseText("tiny").Edited(plain, saved), Encoding.GetEncoding(encoding));
        List<string> warnings = [];
        Assert.Equal(
            ScenarioFile.ToToml(Case("tiny")),
            ScenarioFile.ToToml(ScenarioFile.Load(scratch["room.toml"], warnings.Add))
        );
        if (encoding == "iso-8859-1")
            Assert.Contains(warnings, warning => warning.Contains("Windows-1252"));
        else
            Assert.DoesNotContain(warnings, warning => warning.Contains("Windows-1252"));
    }

    [Theory]
    [InlineData(
        "frequency_ghz = 100",
        "frequncy_ghz = 100",
        "line 8: radio.frequncy_ghz: unknown key; did you mean frequency_ghz?"
    )]
    [InlineData("[radio]", "[radoi]", "line 7: radoi: unknown key; did you mean radio?")]
    [InlineData(
        "frequency_ghz = 100",
        "frequency_ghz = nan",
        "line 8: radio.frequency_ghz: expected a finite number, found NaN"
    )]
    [InlineData(
        "frequency_ghz = 100",
        "frequency_ghz = \"100\"",
        "line 8: radio.frequency_ghz: expected a number, found the text \"100\"; remove the quotes"
    )]
    [InlineData(
        "frequency_ghz = 100",
        "frequency_ghz = 99,5",
        "line 8: frequency_ghz: write a decimal point, not a comma: 99.5"
    )]
    [InlineData("frequency_ghz = 100", "", "line 7: radio.frequency_ghz: it is missing; expected a number")]
    [InlineData(
        "frequency_ghz = 100",
        "frequency_ghz = 100\nfrequency_ghz = 60",
        "line 9: frequency_ghz: it is given twice, first on line 8"
    )]
    [InlineData(
        "antennas = 32",
        "antennas = 32.5",
        "line 16: base_station.antennas: expected a whole number, found 32.5"
    )]
    [InlineData(
        "antennas = 32",
        "antennas = 2",
        "line 16: base_station.antennas: 3 users need at least 3 antennas to be told apart, found 2; "
            + "add antennas, or set goal.take_turns = true to serve them in turns"
    )]
    [InlineData(
        "[26.77, 9.6]",
        "[26,77, 9,6]",
        "line 48: users[1].position: expected [x, y] or [x, y, z] in metres, found a list of 4; "
            + "decimals take a point, not a comma"
    )]
    [InlineData("[26.77, 9.6]", "[8, 20]", "line 48: users[1].position: the user is at the same spot as surface 1")]
    [InlineData(
        "format = 1",
        "format = 2\nnew_key = 1",
        "line 1: format: format 2 is newer than this release reads (1); update MirrorHop"
    )]
    public void OneMistakeGetsOneMessage(string right, string wrong, string message) =>
        Assert.Equal(message, Refusal(() => ScenarioFile.Parse(CaseText("tiny").Edited(right, wrong))));

    [Fact]
    public void AllMistakesAreReportedAtOnceInOrder()
    {
        string text = CaseText("tiny")
            .Edited("width_m = 40", "width_m = 40 m")
            .Edited("bandwidth_ghz = 1", "bandwidth_ghz = 0,4")
            .Edited("grid = 2", "grid = 0")
            .Edited("[22.17, 5.39]", "[22.17, 5.39]\nnme = \"x\"");
        Assert.Equal(
            [4, 9, 21, 59],
            Assert
                .Throws<InvalidInputException>(() => ScenarioFile.Parse(text))
                .Problems.Select(problem => problem.Line)
        );
    }

    [Fact]
    public void TablesMayBeInterleavedInlineOrDotted()
    {
        const string Text = """
            radio = { frequency_ghz = 60, bandwidth_ghz = 1, transmit_power_dbm = 0 }
            eavesdropper.antennas = 2
            base_station = { position = [0, 0], facing_deg = 0, antennas = 4 }
            eavesdropper.grid = 3
            [[users]]
            position = [1, 1]
            facing_deg = 0
            antennas = 1
            [[surfaces]]
            position = [1, 5]
            facing_deg = 270
            elements_per_side = 8
            [[users]]
            position = [2, 1]
            facing_deg = 0
            antennas = 5
            """;
        Scenario room = ScenarioFile.Parse(Text);
        Assert.Equal((3, 2, 5), (room.Eavesdropper.Grid, room.Users.Count, room.Users[1].Antennas));
    }

    [Fact]
    public void InputPastEachLimitIsRefused()
    {
        using var scratch = new Scratch();
        string tiny = CaseText("tiny");
        void Refused(string text, string cause) =>
            Assert.Contains(cause, Refusal(() => ScenarioFile.Load(scratch.Write("room.toml", text))));
        static string Times(int count, string text) => string.Concat(Enumerable.Repeat(text, count));

        Refused(tiny + new string('#', Limits.FileBytes), "16 MB");
        Refused($"name = {Times(100_000, "[")}\n", "nested more than 32");
        Refused($"{Times(100_000, "a.")}a = 1\n", "nested more than 32");
        Refused(
            tiny + Times(62, "[[users]]\nposition = [20, 5]\nfacing_deg = 0\nantennas = 1\n"),
            "limit is 64 users, found 65"
        );
        Refused(
            tiny + Times(253, "[[surfaces]]\nposition = [20, 20]\nfacing_deg = 0\nelements_per_side = 1\n"),
            "limit is 256 surfaces, found 257"
        );
        Refused(tiny.Edited("grid = 2", $"offsets = [{Times(16_385, "[0,1],")}]"), "1 to 16384 entries");
        Refused(tiny.Edited("grid = 2", $"offsets = [{Times(500_000, "[0,1],")}]"), "16384 offsets");
        Refused(tiny.Edited("grid = 2", "grid = 129"), "16384 positions");
    }

    [Fact]
    public void TheSchemaHasTheReadersKeysRangesAndDefaults()
    {
        JsonElement schema = JsonDocument.Parse(SchemaCommand.Text()).RootElement;
        Scenario room = Case("tiny") with
        {
            Users = [Case("tiny").Users[0]],
            Obstacles = [.. Case("tiny").Obstacles.Select(wall => wall with { Material = Material.Named("glass") })],
            People = [new(new(1, 1))],
            Uncertainty = new() { PositionM = 1, AimM = 1 },
            Precoder = new() { Kind = PrecoderKind.Matched, NoiseShare = 0.5 },
            Placement = new(),
        };
        string manual = File.ReadAllText(Repository.File("docs/scenario.md"));

        int defaults = 0;
        int ranges = 0;
        IEnumerable<JsonProperty> properties = schema.GetProperty("properties").EnumerateObject();
        foreach (JsonProperty section in properties.Where(property => property.Name is not ("format" or "name")))
        {
            JsonElement table = section.Value.TryGetProperty("items", out JsonElement item) ? item : section.Value;
            string[] keys = [.. table.GetProperty("properties").EnumerateObject().Select(key => key.Name)];
            Reading With(string key, Node? value)
            {
                static Node First(Node node) => node.Kind == ValueKind.List ? node.Items[0] : node;
                Node document = ScenarioDocument.From(room);
                First(document[section.Name]!).Entries.Remove(key);
                if (value is not null)
                    First(document[section.Name]!).Entries[key] = value;
                var binder = new Binder(null);
                Scenario read = ScenarioDocument.Read(binder, "", document, new("", warn: null));
                return new(First(ScenarioDocument.From(read)[section.Name]!), string.Concat(binder.Problems));
            }

            Assert.Equal(
                keys.Order(),
                With("zzzzzzzzzzzz", 1).Problems.Split("one of ")[1].Replace(" or ", ", ").Split(", ").Order()
            );
            foreach (JsonProperty key in table.GetProperty("properties").EnumerateObject())
            {
                Assert.Contains($"`{key.Name}`", manual);
                bool isRequired =
                    table.TryGetProperty("required", out _)
                    && table.Items("required").Any(name => name.GetString() == key.Name);

                // This room and its surfaces give their sizes in the first of two ways, one of which is required.
                isRequired |=
                    table.TryGetProperty("oneOf", out JsonElement either)
                    && either[0].Items("required").Any(name => name.GetString() == key.Name);
                Reading without = With(key.Name, null);
                Assert.Equal(isRequired, without.Problems.Contains("missing"));
                if (key.Value.TryGetProperty("default", out JsonElement fallback))
                {
                    // A key that is not written at its default must read as if it were.
                    Node value = JsonReader.Parse($"{{\"value\": {fallback.GetRawText()}}}", file: null)["value"]!;
                    Assert.Equal(JsonText.Inline(With(key.Name, value).Written), JsonText.Inline(without.Written));
                    Assert.Equal(fallback.GetRawText(), JsonText.Inline(without.Written[key.Name] ?? value));
                    defaults++;
                }
                if (!key.Value.TryGetProperty("minimum", out _))
                    continue;
                ranges++;
                double least = key.Value.Number("minimum");
                double most = key.Value.TryGetProperty("exclusiveMaximum", out JsonElement beyond)
                    ? Math.BitDecrement(beyond.GetDouble())
                    : key.Value.Number("maximum");
                bool whole = key.Value.GetProperty("type").GetRawText().Contains("\"integer\"");

                // The largest keep-out radius covers any square, so it needs an eavesdropper that stands further away.
                Scenario usual = room;
                if (key.Name == "keep_out_m")
                    room = room with { Eavesdropper = room.Eavesdropper with { Offsets = [new(2 * most, 0)] } };
                if (key.Name == "max_streams")
                    room = room with { BaseStation = room.BaseStation with { Antennas = (int)most } };
                Assert.All([least, most], value => Assert.Equal("", With(key.Name, value).Problems));
                room = usual;
                Assert.All(
                    [
                        whole ? least - 1 : Math.BitDecrement(least),
                        whole ? most + 1 : Math.BitIncrement(most),
                        double.NaN,
                    ],
                    value => Assert.Contains(key.Name, With(key.Name, value).Problems)
                );
            }
        }
        AtLeast(15, defaults);
        AtLeast(30, ranges);
    }

    [Fact]
    public void MaterialsAndPatternsMayBeInAnyCaseLikeOtherChoices() =>
        Assert.Equal(
            Case("studio"),
            CaseWith("studio", "room.floor_material=Concrete", "base_station.pattern=TR38901")
        );

    [Fact]
    public void TheSchemaAndTheManualNameEveryMaterial()
    {
        JsonElement definitions = JsonDocument.Parse(SchemaCommand.Text()).RootElement.GetProperty("definitions");
        JsonElement[] named = definitions.GetProperty("material").Items("oneOf")[0].Items("enum");
        Assert.Equal(Material.Names, named.Select(name => name.GetString()));
        string manual = File.ReadAllText(Repository.File("docs/scenario.md"));
        Each(Material.Names, name => Assert.Contains($"`\"{name}\"`", manual));
    }

    [Theory]
    [InlineData("studio")]
    [InlineData(
        "studio",
        "room.floor_material=[5.2,1e-7]",
        "obstacles.1.material=[1,0]",
        "propagation.ray_range_db=25"
    )]
    [InlineData("studio", "eavesdropper.tilt_deg=0", "eavesdropper.pattern=tr38901", "users.gain_dbi=-2.5")]
    [InlineData("studio", "base_station.antennas=[1,8]", "base_station.gain_dbi=4", "surfaces.elements=[1,7]")]
    [InlineData("studio-rays", "propagation.reach_m=0.25")]
    public void HardwareAndRaysSurviveBeingWrittenAndRead(string name, params string[] settings)
    {
        Scenario room = CaseWith(name, settings);
        Assert.Equal(room, ScenarioFile.Parse(ScenarioFile.ToToml(room)));
        Assert.Equal(room, ScenarioFile.Parse(JsonOf(room)));
    }

    /// <summary>A section as it is written back after being read, and what the reader said of it.</summary>
    private sealed record Reading(Node Written, string Problems);
}

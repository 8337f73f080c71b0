using System.Text;
using MirrorHop.Files;

namespace MirrorHop.Tests;

/// <summary>What is said of a file that is no scenario, or that its parser cannot explain.</summary>
public class ForeignFileTests
{
    private static readonly string Toml = CaseText("tiny");
    private static readonly string Json = JsonOf(Case("tiny"));

    [Theory]
    [InlineData("  0\r\nSECTION\r\n  2\r\nHEADER\r\n", "a DXF drawing", "init --users")]
    [InlineData("999\nmade by hand\n0\nSECTION\n", "a DXF drawing", "[[obstacles]]")]
    [InlineData("AC1032\0\0\0", "a DWG drawing", "init --users")]
    [InlineData("ISO-10303-21;\nHEADER;\n#1=IFCWALL();\n", "an IFC or STEP model", "init --users")]
    [InlineData("<?xml version=\"1.0\"?>\n<scene version=\"2.1.0\"/>", "a Mitsuba scene", "init --rays")]
    [InlineData("ply\nformat ascii 1.0\n", "a 3D model", "init --rays")]
    [InlineData("# Blender\no Wall\nv 1.0 2.0 3.0\n", "a 3D model", "init --rays")]
    [InlineData("\u0089PNG\r\n\u001A\n\0", "a picture", "init --users")]
    [InlineData("{\"type\": \"FeatureCollection\", \"name\": \"a\", \"features\": []}", "GeoJSON", "init --users")]
    [InlineData("{\"cells\": [], \"nbformat\": 4}", "a document with no radio, surfaces or users", "mirrorhop init")]
    [InlineData("sep=;\nx;y\n6;3\n", "a table", "plan --figures")]
    [InlineData("GAIN 8\nHORIZONTAL 360\n0 0\n", "an antenna's pattern", "`pattern`")]
    [InlineData("radio:\n  frequency_ghz: 28\n", "YAML", "TOML or JSON")]
    [InlineData("scenario = \"room.toml\"\ndrops = 3\n", "a study", "mirrorhop sweep")]
    [InlineData("SQLite format 3\0", "a binary file or text in an unknown encoding", "mirrorhop init")]
    public void AForeignFileIsNamedWithWhatToDo(string bytes, string kind, string remedy)
    {
        string message = RefusalOf(Encoding.Latin1.GetBytes(bytes));
        Assert.StartsWith($"f: this is {kind}, not a scenario; ", message);
        Assert.Contains(remedy, message);
    }

    [Theory]
    [InlineData("figures.npz")]
    [InlineData("figures.mat")]
    public void ArraysAreSentToTheFlagThatReadsThem(string name)
    {
        using var scratch = new Scratch();
        FigureTableFile.Save(FiguresOf(Case("tiny")), scratch[name]);
        Tool("plan", scratch[name]).Refused("this is a file of arrays", "--figures");
    }

    [Theory]
    [InlineData("{\n\"a\": 1, // GHz\n\"b\": 2}", "f:2: not valid JSON: it allows no comments")]
    [InlineData("{\"a\": /* GHz */ 1}", "it allows no comments")]
    [InlineData("{\"é\": [1, 2,\n]}", "no comma before a closing bracket")]
    [InlineData("{'a': 1}", "need double quotes")]
    [InlineData("{\"a\": True}", "in lower case")]
    [InlineData("{\"a\": 0,4}", "decimals take a point")]
    [InlineData("{\"a\": 1}\n{\"a\": 2}", "f:2: not valid JSON: a second document starts here")]
    public void ASlipInJsonIsNamed(string text, string cause) =>
        Assert.Contains(cause, RefusalOf(Encoding.UTF8.GetBytes(text)));

    [Theory]
    [InlineData("frequency_ghz = 100", "frequency_ghz = \"1e2\"", true)]
    [InlineData("frequency_ghz = 100", "frequency_ghz = \"1,5\"", false)]
    [InlineData("frequency_ghz = 100", "frequency_ghz = \"100 GHz\"", false)]
    [InlineData("frequency_ghz = 100", "frequency_ghz = \"true\"", false)]
    [InlineData("antennas = 32", "antennas = \"2.5\"", false)]
    [InlineData("[eavesdropper]", "[eavesdropper]\nbest_spot = \"true\"", true)]
    [InlineData("[eavesdropper]", "[eavesdropper]\nbest_spot = \"yes\"", false)]
    public void RemovingTheQuotesIsAdvisedOnlyIfItWorks(string sound, string quoted, bool works) =>
        Assert.Equal(
            works,
            Refusal(() => ScenarioFile.Parse(Toml.Edited(sound, quoted))).Contains("remove the quotes")
        );

    [Theory]
    [InlineData("not-a-number.json", ":10: radio.bandwidth_ghz: expected a number, found the text \"n/a\"\n")]
    [InlineData("shift-jis.json", ":3: the file is not UTF-8, and this line seems to be in an encoding such as Shift")]
    public void TheToolGivesTheTrueCause(string name, string cause) =>
        Tool("check", Repository.Fault(name)).Refused(cause);

    /// <summary>Each name has a character with a backslash or a quotation mark among its bytes.</summary>
    [Theory]
    [InlineData("shift_jis", "表示")]
    [InlineData("shift_jis", "予定表")]
    [InlineData("big5", "成功")]
    [InlineData("gbk", "乗客")]
    [InlineData("iso-2022-jp", "あ")]
    public void AnEncodingThatBreaksTheSyntaxIsTheCause(string encoding, string name) =>
        Each([$"name = \"{name}\"\n[radio]\n", $"{{\"name\": \"{name}\",\n\"radio\": {{}}}}"], text =>
            Assert.EndsWith("as UTF-8", RefusalOf(CodePages.Named(encoding).GetBytes(text)))
        );

    [Fact]
    public void ALegacyCommentIsNotBlamedForAnotherLine()
    {
        byte[] Saved(string toml) => CodePages.Named("shift_jis").GetBytes("# 予定表\n" + toml);
        Assert.Equal(Json, JsonOf(ScenarioFile.Read(new MemoryStream(Saved(Toml)), "f")));
        Assert.Contains("did you mean", RefusalOf(Saved(Toml.Edited("frequency_ghz", "frequncy_ghz"))));
    }

    private static string RefusalOf(byte[] bytes) => Refusal(() => ScenarioFile.Read(new MemoryStream(bytes), "f"));
}

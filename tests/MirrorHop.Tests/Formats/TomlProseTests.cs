using MirrorHop.Formats.Sweeps;

namespace MirrorHop.Tests;

/// <summary>Strings and comments are never syntax, and a repeated table is never merged unsaid.</summary>
public class TomlProseTests
{
    private static readonly string Room = File.ReadAllText(Repository.Case("tiny.toml"));

    [Fact]
    public void ATableGivenTwiceOpensWithBothLines()
    {
        List<string> warnings = [];
        Assert.Equal(30, ScenarioFile.Load(Fault("table-twice.toml"), warnings.Add).Radio.NoiseFigureDb);
        Assert.Contains("\"radio\" is given twice, on lines 7 and 62", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("goal.min_rate_mbps = 1\n[goal]\n", "lines 1 and 2")]
    [InlineData("[ 'goal' ] # a\n\n[goal]\n", "lines 1 and 3")]
    public void OtherWaysToRepeatATableAreWarnedOf(string start, string lines)
    {
        List<string> warnings = [];
        ScenarioFile.Parse(start + Room[Room.IndexOf("\n[", StringComparison.Ordinal)..], "t", warnings.Add);
        Assert.Contains(lines, Assert.Single(warnings));
    }

    [Fact]
    public void AMultilineNameAndADottedCommentAreLeftAlone()
    {
        Assert.Equal("Hall – “east” wing", ScenarioFile.Load(Fault("multiline-name.toml"), Assert.Fail).Name);
        Assert.Equal(3, ScenarioFile.Load(Fault("dotted-comment.toml"), Assert.Fail).Users.Count);
    }

    [Theory]
    [InlineData("'''\nAnn's – “hall”'''", "Ann's – “hall”")]
    [InlineData("\"\"\"a \" − \\\"\"\" –\"\"\"\"", "a \" − \"\"\" –\"")]
    [InlineData("\"\"\"\\\n[radio] \\\nx = [1,5, 2]\"\"\"", "[radio] x = [1,5, 2]")]
    [InlineData("'a\\' # it's – [1,5, 2]", "a\\")]
    [InlineData("'x = [1,5, 2]\u2028–'", "x = [1,5, 2]\u2028–")]
    [InlineData("“a – # b”", "a – # b")]
    public void ANameIsAsWritten(string written, string name)
    {
        string toml = $"name = {written}\n{Room[Room.IndexOf("\n[", StringComparison.Ordinal)..]}";
        Assert.Equal(name, ScenarioFile.Parse(toml).Name);
        Assert.Equal(name, ScenarioFile.Parse(toml, "t", Assert.Fail).Name);
    }

    [Fact]
    public void AKnownKeyIsListedOnce()
    {
        const string Study = "[area]\nx_m = [2, 1]\ny_m = [0, 1]\ncolour = 1";
        Assert.Contains("expected one of x_m, y_m or z_m", Refusal(() => StudyFile.Parse(Study, "s", null)));
    }

    private static string Fault(string name) => Repository.File("tests/MirrorHop.Tests/Faults/" + name);
}

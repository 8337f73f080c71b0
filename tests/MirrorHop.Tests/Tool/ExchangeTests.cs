using System.Text.Json;

namespace MirrorHop.Tests;

public sealed class ExchangeTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ArgumentsAndStreamsAreFiles()
    {
        string[] args = ["evaluate", "-", "--json", "--set", "radio.transmit_power_dbm=100", "--set", "name=$(a) & 房"];
        scratch.Write("arguments.json", JsonSerializer.Serialize(args));
        Outcome direct = ToolReading(File.ReadAllBytes(scratch.Write("input.txt", CaseText("tiny"))), args).Succeeded();

        Assert.Equal("", Tool("--exchange", scratch.Root).Succeeded().Out);
        Assert.Equal(direct.Out, File.ReadAllText(scratch["output.txt"]));
        Assert.StartsWith("warning: ", File.ReadAllText(scratch["messages.txt"]));
    }

    [Fact]
    public void TheExitCodeIsTheCommands()
    {
        scratch.Write("arguments.json", """["plan", "absent.toml"]""");
        Assert.Equal(new(2, "", ""), Tool("--exchange", scratch.Root));
        Assert.StartsWith("error: absent.toml: ", File.ReadAllText(scratch["messages.txt"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("{}")]
    [InlineData("[1]")]
    [InlineData("[null]")]
    [InlineData("""["\ud800"]""")]
    [InlineData("""["a\u0000"]""")]
    public void AnythingButAListOfStringsIsRefused(string json)
    {
        scratch.Write("arguments.json", json);
        Tool("--exchange", scratch.Root).Refused("arguments.json", "a JSON list of strings");
    }
}

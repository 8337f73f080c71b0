using System.Text.Json.Nodes;

namespace MirrorHop.SystemTests;

/// <summary>Searches that take too long for the quick tests.</summary>
public sealed class LargeRoomTests(Installation tool)
{
    /// <summary>The first guess takes neighbouring surfaces, which the base station cannot tell apart.</summary>
    [Fact]
    public void AWallOfSurfacesIsNotJudgedByItsFirstGuess()
    {
        string output = tool.Shell(Repository.Root, $"mirrorhop plan '{Repository.Fault("wall-of-80.toml")}' --json")
            .Succeeded();
        JsonNode plan = JsonNode.Parse(output)!;
        Assert.InRange((double)plan["secrecy_mbps"]!, 1230, (double)plan["rate_mbps"]!);
    }
}

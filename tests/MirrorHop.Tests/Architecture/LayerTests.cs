using System.Text.RegularExpressions;

namespace MirrorHop.Tests;

/// <summary>Holds the code to docs/development.md, whose tables of layers and shared internals are read here.</summary>
public partial class LayerTests
{
    private const string Library = "MirrorHop";
    private const int LongestLine = 120;

    private static readonly string Manual = File.ReadAllText(Repository.File("docs/development.md"));

    public static TheoryData<string> Projects => [Library, "MirrorHop.Reports", "MirrorHop.Cli"];

    private static List<string> Layers => [.. LayerRow().Matches(Manual).Select(row => row.Groups[1].Value)];

    [Fact]
    public void NoLayerUsesOneThatComesAfterIt()
    {
        Assert.Empty(UsesOfLaterLayers(Layers));
    }

    [Fact]
    public void TheCheckSeesUsesBetweenPublicTypesToo()
    {
        List<string> upsideDown = [.. Enumerable.Reverse(Layers)];
        Assert.Contains("PlanFile uses Plan", UsesOfLaterLayers(upsideDown));
    }

    [Fact]
    public void TheManualListsEveryLayer()
    {
        IEnumerable<string> folders = CompiledCode.TypesIn(Library).Select(type => type.Folders[0]);
        Assert.Equal(folders.Distinct().Order(), Layers.Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void PublicTypesShareOneNamespaceAndInternalOnesHaveTheirFolders(string project)
    {
        SourceType[] types = [.. CompiledCode.TypesIn(project)];
        Assert.NotEmpty(types);
        foreach (SourceType type in types)
        {
            string expected = type.IsPublic ? Library : string.Join('.', [project, .. type.Folders]);
            Assert.Equal($"{expected}.{type.Name}", $"{type.Namespace}.{type.Name}");
        }
    }

    [Fact]
    public void TheToolAndTheReportsUseExactlyTheInternalsThatTheManualNames()
    {
        string section = Manual.Split("### Shared internals")[1].Split("\n#")[0];
        string firstColumn = string.Concat(
            section
                .Split('\n')
                .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
                .Select(row => row.Split('|')[1])
        );
        IEnumerable<string> named = CodeSpan().Matches(firstColumn).Select(span => span.Groups[1].Value);

        Use[] uses = [.. CompiledCode.UsesIn("MirrorHop.Reports"), .. CompiledCode.UsesIn("MirrorHop.Cli")];
        IEnumerable<Use> ofInternals = uses.Where(use =>
            use.Owner.Module.Name != use.User.Module.Name && !CompiledCode.IsPublic(use.Used)
        );

        // Constants are compiled in place, so their use leaves no trace.
        IEnumerable<string> used = ofInternals.Select(use => use.Owner.SourceName()).Append("Limits");
        Assert.Equal(named.Order(), used.Distinct().Order());
    }

    /// <summary>The formatter wraps code, but not comments or strings.</summary>
    [Theory]
    [InlineData("src")]
    [InlineData("tests")]
    [InlineData("benchmarks")]
    public void NoLineIsTooLong(string folder)
    {
        string built = $"{Path.DirectorySeparatorChar}obj{Path.DirectorySeparatorChar}";
        string[] files = Directory.GetFiles(Repository.File(folder), "*.cs", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        List<string> tooLong = [];
        foreach (string file in files.Where(file => !file.Contains(built)))
            tooLong.AddRange(
                File.ReadLines(file).Where(line => line.Length > LongestLine).Select(line => $"{file}: {line}")
            );
        Assert.Empty(tooLong);
    }

    private static List<string> UsesOfLaterLayers(List<string> layers)
    {
        var layerOf = CompiledCode
            .TypesIn(Library)
            .DistinctBy(type => type.Name)
            .ToDictionary(type => type.Name, type => layers.IndexOf(type.Folders[0]));

        // The compiler's own helper types have no source, and so no layer.
        bool ReachesUpwards(Use use) =>
            layerOf.TryGetValue(use.User.SourceName(), out int user) && layerOf[use.Owner.SourceName()] > user;
        return [.. CompiledCode.UsesIn(Library).Where(ReachesUpwards).Select(use => use.ToString())];
    }

    [GeneratedRegex(@"^\| `(\w+)/` \|", RegexOptions.Multiline)]
    private static partial Regex LayerRow();

    [GeneratedRegex(@"`(\w+)`")]
    private static partial Regex CodeSpan();
}

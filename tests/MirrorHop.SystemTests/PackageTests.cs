using System.IO.Compression;
using System.Reflection.Metadata;
using System.Text.RegularExpressions;

namespace MirrorHop.SystemTests;

public sealed class PackageTests(Installation tool) : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheInstalledToolPlansARoom() =>
        Assert.Contains(
            "1899.474 Mbit/s",
            tool.Shell(scratch.Root, "mirrorhop plan \"$EXAMPLES/paper-base.toml\"").Succeeded()
        );

    [Fact]
    public void TheSionnaScriptExportsAMocksPaths()
    {
        const string Check = "$EXAMPLES/../tests/MirrorHop.SystemTests/check_sionna_export.py";
        const string Script = $"PYTHONPATH=\"$EXAMPLES\" /usr/bin/python3 -B -W error \"{Check}\"";
        Assert.Equal("checked\n", tool.Shell(scratch.Root, Script).Succeeded());
    }

    [Fact]
    public void TheReadmesFirstRoomPlansWithoutAWarning()
    {
        string room = Installation.Blocks("README.md", "sh")[0].Trim().Split("examples/")[^1];
        string output = tool.Shell(scratch.Root, $"mirrorhop plan \"$EXAMPLES/{room}\" 2>&1").Succeeded();
        Assert.Contains("95% interval", output);
        Assert.DoesNotContain("warning:", output);
    }

    [Fact]
    public void TheTutorialsCommandsRun()
    {
        string output = tool.Shell(
                scratch.Root,
                "cp -r \"$EXAMPLES\" examples\n" + string.Concat(Installation.Blocks("docs/tutorial.md", "sh"))
            )
            .Succeeded();
        string[] explained = ["95% interval", "On a bad day", "What if", "Proven optimal"];
        Assert.All(explained, text => Assert.Contains(text, output));
        Assert.Contains("Reception", File.ReadAllText(scratch["report.html"]));
    }

    [Fact]
    public void TheWayFromRaysToAReportRuns()
    {
        // The page's other commands need a tracer's folder.
        string[] steps = Installation.Blocks("docs/ray-tracers.md", "sh")[..3];
        string output = tool.Shell(scratch.Root, "cp -r \"$EXAMPLES\" examples\n" + string.Concat(steps)).Succeeded();
        Assert.Contains("95% interval", output);
        Assert.Contains("<svg", File.ReadAllText(scratch["traced.html"]));
    }

    [Fact]
    public void ANewProjectRunsTheManualsExamplesOnThePackedLibrary()
    {
        string readme = Installation.Blocks("README.md", "csharp").Single();
        ILookup<bool, string> isAType = Installation
            .Blocks("docs/library.md", "csharp")
            .ToLookup(block => block.StartsWith("sealed class", StringComparison.Ordinal));

        // Each page's statements get a scope of their own, and types must come last.
        string program = $"{{\n{readme}}}\n{{\n{string.Concat(isAType[false])}}}\n{string.Concat(isAType[true])}";
        scratch.Write("Program.cs", "using MirrorHop;\n" + program.Replace("using MirrorHop;", ""));
        scratch.Write(
            "app.csproj",
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="MirrorHop.Reports" Version="*" /></ItemGroup>
            </Project>
            """
        );

        // A private package folder keeps this build of the library out of the machine's cache, which serves the
        // dependencies.
        string output = tool.Shell(
                scratch.Root,
                $"""
                cp -r "$EXAMPLES" examples
                cache=$(dotnet nuget locals global-packages --list --force-english-output | cut -d' ' -f2-)
                dotnet restore --source '{tool.Packages}' --source "$cache" --packages .packages \
                    -p:NuGetAudit=false --disable-build-servers
                dotnet run --no-restore --disable-build-servers
                """
            )
            .Succeeded();
        Assert.All(["1899.474", "most-secret"], text => Assert.Contains(text, output));
        Assert.Contains("Proven optimal", File.ReadAllText(scratch["report.html"]));
    }

    [Fact]
    public void TheReportsPackageNeedsExactlyItsOwnVersionOfTheLibrary()
    {
        string package = Directory.GetFiles(tool.Packages, "MirrorHop.Reports.*.nupkg").Single();
        using ZipArchive archive = ZipFile.OpenRead(package);
        using var manifest = new StreamReader(archive.GetEntry("MirrorHop.Reports.nuspec")!.Open());
        Assert.Matches(@"<dependency id=""MirrorHop"" version=""\[[\d.]+\]""", manifest.ReadToEnd());
    }

    [Theory]
    [InlineData("MirrorHop")]
    [InlineData("MirrorHop.Reports")]
    [InlineData("MirrorHop.Cli")]
    public void APackageHasSymbolsThatNameNoFolderOfThisMachine(string name)
    {
        string package = Directory
            .GetFiles(tool.Packages, "*.snupkg")
            .Single(path => Regex.IsMatch(Path.GetFileName(path), $@"^{Regex.Escape(name)}\.\d"));
        ZipFile.ExtractToDirectory(package, scratch.Root);
        string file = Directory.GetFiles(scratch.Root, $"{name}.pdb", SearchOption.AllDirectories).Single();

        using var symbols = MetadataReaderProvider.FromPortablePdbStream(File.OpenRead(file));
        MetadataReader reader = symbols.GetMetadataReader();
        string[] sources = [.. reader.Documents.Select(source => reader.GetString(reader.GetDocument(source).Name))];
        Assert.NotEmpty(sources);
        Assert.All(sources, source => Assert.StartsWith("/_", source));
    }

    [Fact]
    public void NumPyLoadsThePhasesAndFindsThePlansRates()
    {
        scratch.Write(
            "check.py",
            """
            import json, numpy as np
            plan, data = json.load(open("plan.json")), np.load("out/phases.npz")
            power = abs(data["channel"] @ data["precoder"]) ** 2
            wanted = np.einsum("ckk->ck", power)
            rate = data["bandwidth_hz"] * np.log2(1 + wanted / (power.sum(2) - wanted + data["noise_mw"])) / 1e6
            mean_rate = data["duty"] * data["tickets"] / 2**32 @ rate
            np.testing.assert_allclose(mean_rate, plan["rate_by_user_mbps"], rtol=1e-9)
            assert data["surfaces"].tolist() == [c["surfaces"] for c in plan["configurations"]]
            name = f"s{data['surfaces'][0, 0]}_u1"
            table = np.loadtxt(f"out/surface-{data['surfaces'][0, 0]}-user-1.csv", delimiter=",", skiprows=1)
            assert (table[:, 2].reshape(64, 64) == data["phase_rad_" + name]).all()
            assert (table[:, 3].reshape(64, 64) == data["state_" + name]).all()
            print("checked")
            """
        );
        const string Script = """
            mirrorhop plan "$EXAMPLES/office.toml" --out plan.json
            mirrorhop phases plan.json --out out
            /usr/bin/python3 check.py
            """;
        Assert.EndsWith("checked\n", tool.Shell(scratch.Root, Script).Succeeded());
    }
}

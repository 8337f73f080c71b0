using System.Globalization;
using System.Text.RegularExpressions;

namespace MirrorHop.Tests;

/// <summary>
/// Holds the files that cannot read Directory.Build.props to the version in it, and to forms that last.
/// </summary>
public class ReleaseTests
{
    [Fact]
    public void TheCitationNamesThisVersion()
    {
        string version = Tool("--version").Succeeded().Out.Trim();
        Assert.Contains($"version: {version}", File.ReadAllLines(Repository.File("CITATION.cff")));
    }

    /// <summary>No value of pyproject.toml's key suits both old and new releases of setuptools.</summary>
    [Fact]
    public void TheWheelTakesItsLicenceFromSetupPy()
    {
        string[] project = File.ReadAllLines(Repository.File("python/pyproject.toml"));
        Assert.DoesNotContain(project, line => line.StartsWith("license", StringComparison.Ordinal));
        Assert.Contains("dynamic = [\"version\", \"license\"]", project);
        Assert.Contains("license=\"MIT\"", File.ReadAllText(Repository.File("python/setup.py")));
    }

    /// <summary>Version 5 of both actions is the first that does not need Node 20.</summary>
    [Fact]
    public void TheWorkflowsActionsRunOnNode24()
    {
        string workflow = File.ReadAllText(Repository.File(".github/workflows/ci.yml"));
        Each(Regex.Matches(workflow, "actions/(?:checkout|setup-dotnet)@v([0-9]+)"), action =>
            AtLeast(5, int.Parse(action.Groups[1].Value, CultureInfo.InvariantCulture))
        );
    }
}

namespace MirrorHop.Tests;

/// <summary>Holds the files that cannot read Directory.Build.props to the version in it.</summary>
public class ReleaseTests
{
    [Fact]
    public void TheCitationNamesThisVersion()
    {
        string version = Tool("--version").Succeeded().Out.Trim();
        Assert.Contains($"version: {version}", File.ReadAllLines(Repository.File("CITATION.cff")));
    }
}

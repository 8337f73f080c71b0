namespace MirrorHop.Tests;

/// <summary>Finds the repository's files from wherever the program was built to.</summary>
internal static class Repository
{
    public static string Root { get; } = Find(new(AppContext.BaseDirectory));

    public static string File(string path) => Path.Combine(Root, path);

    public static string Example(string name) => File("examples/" + name);

    public static string Case(string name) => File("tests/MirrorHop.Tests/Cases/" + name);

    public static string Fixture(string name) => File("tests/MirrorHop.Tests/Fixtures/" + name);

    /// <summary>An input on which the tool must not mislead or lose anything.</summary>
    public static string Fault(string name) => File("tests/MirrorHop.Tests/Faults/" + name);

    private static string Find(DirectoryInfo folder) =>
        Path.Exists(Path.Combine(folder.FullName, "MirrorHop.slnx")) ? folder.FullName : Find(folder.Parent!);
}

/// <summary>A temporary folder.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("mirrorhop-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void CopyFolder(string source, string name)
    {
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(this[name], Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

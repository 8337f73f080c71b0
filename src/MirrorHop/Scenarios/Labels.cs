using MirrorHop.Wording;

namespace MirrorHop.Scenarios;

/// <summary>What to call users and paths in text: their number, and their name if they have one.</summary>
internal sealed class Labels(Scenario? scenario)
{
    /// <summary>For a column's heading: "S3", "direct" for path 0, or "waits".</summary>
    public static string ShortPath(int path) =>
        path switch
        {
            < 0 => "waits",
            0 => "direct",
            _ => $"S{path}",
        };

    /// <summary>For user k, from 0.</summary>
    public string User(int k) => Named($"user {k + 1}", scenario?.Users[k].Name);

    /// <summary>For a path as a configuration holds it: 0 is the direct path.</summary>
    public string Path(int path) =>
        path == 0 ? "the direct path" : Named($"surface {path}", scenario?.Surfaces[path - 1].Name);

    private static string Named(string label, string? name) =>
        string.IsNullOrEmpty(name) ? label : $"{label} ({UserText.Printable(name)})";
}

using MirrorHop.Wording;

namespace MirrorHop.Scenarios;

/// <summary>
/// What to call users, paths, walls and people in text: their number, and their name if they have one.
/// </summary>
internal sealed class Labels(Scenario? scenario)
{
    /// <summary>Null if the figures come from no room.</summary>
    public Scenario? Scenario => scenario;

    /// <summary>For a column's heading: "S3", or "direct" for path 0.</summary>
    public static string ShortPath(int path) => path == 0 ? "direct" : $"S{path}";

    /// <summary>For user k, from 0.</summary>
    public string User(int k) => Named($"user {k + 1}", scenario?.Users[k].Name);

    /// <summary>For a path as a configuration holds it: 0 is the direct path.</summary>
    public string Path(int path) =>
        path == 0 ? "the direct path" : Named($"surface {path}", scenario?.Surfaces[path - 1].Name);

    /// <summary>For a wall with this place among all of a room's walls, from 0.</summary>
    public static string Wall(int place, string? name) => Named($"wall {place + 1}", name);

    /// <summary>For someone with this place among those who stand still, from 0.</summary>
    public static string Person(int place, Person person) => Named($"person {place + 1}", person.Name);

    private static string Named(string label, string? name) =>
        string.IsNullOrEmpty(name) ? label : $"{label} ({UserText.Printable(name)})";
}

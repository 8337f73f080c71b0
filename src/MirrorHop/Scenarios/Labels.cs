using MirrorHop.Wording;

namespace MirrorHop.Scenarios;

/// <summary>
/// What to call users, paths, walls and people in text: their number, and their name if they have one.
/// </summary>
internal sealed class Labels(Scenario? scenario)
{
    private readonly IReadOnlyList<string>? users;
    private readonly IReadOnlyList<string>? surfaces;

    /// <summary>For users and surfaces that have names, but no room.</summary>
    public Labels(IReadOnlyList<string> users, IReadOnlyList<string> surfaces)
        : this(scenario: null)
    {
        this.users = users;
        this.surfaces = surfaces;
    }

    /// <summary>Null if the figures come from no room.</summary>
    public Scenario? Scenario => scenario;

    /// <summary>For a column's heading: "S3", or "direct" for path 0.</summary>
    public static string ShortPath(int path) => path == 0 ? "direct" : $"S{path}";

    /// <summary>For user k, from 0.</summary>
    public string User(int k) => Named($"user {k + 1}", scenario?.Users[k].Name ?? users?[k]);

    /// <summary>For a path as a configuration holds it: 0 is the direct path.</summary>
    public string Path(int path) => path == 0 ? "the direct path" : Named($"surface {path}", NameOfSurface(path));

    /// <summary>For a surface from 1. It is null or empty if the surface has no name.</summary>
    public string? NameOfSurface(int path) => scenario?.Surfaces[path - 1].Name ?? surfaces?[path - 1];

    /// <summary>For a wall with this place among all of a room's walls, from 0.</summary>
    public static string Wall(int place, string? name) => Named($"wall {place + 1}", name);

    /// <summary>For someone with this place among those who stand still, from 0.</summary>
    public static string Person(int place, Person person) => Named($"person {place + 1}", person.Name);

    private static string Named(string label, string? name) =>
        string.IsNullOrEmpty(name) ? label : $"{label} ({UserText.Printable(name)})";
}

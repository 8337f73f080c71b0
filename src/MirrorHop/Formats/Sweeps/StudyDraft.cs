using MirrorHop.Parsing.Documents;
using MirrorHop.Studies;

namespace MirrorHop.Formats.Sweeps;

/// <summary>A varied key and its values.</summary>
internal sealed record StudyAxis(string Key, List<Node> Values);

internal sealed record Shadowing(double SigmaDb);

/// <summary>The line along which a study spaces its surfaces.</summary>
internal sealed record SurfaceLine(Point From, Point To)
{
    /// <summary>The point that is this share of the way along.</summary>
    public Point At(double share) =>
        new(double.Lerp(From.X, To.X, share), double.Lerp(From.Y, To.Y, share), double.Lerp(From.Z, To.Z, share));
}

/// <summary>A study as its file gives it, before its scenario is loaded and its lists are expanded.</summary>
internal sealed record StudyDraft(
    string? Name,
    string ScenarioPath,
    int Drops,
    List<IPlanningMethod> Methods,
    PlanOptions Options,
    DropArea? Area,
    Shadowing Shadowing,
    SurfaceLine? SurfaceLine,
    List<StudyAxis> Axes
)
{
    /// <summary>The most drops in all, over every point.</summary>
    public const int MostTasks = 1_000_000;

    public const int MostPoints = 10_000;

    public ColumnsTable? Columns { get; init; }

    public SweepPlots Plots { get; init; } = new();

    /// <summary>Only a folder's own copy has it. See <see cref="SweepParts"/>.</summary>
    public int? FirstDrops { get; init; }

    /// <summary>The number of combinations of the varied values, which may be more than any integer holds.</summary>
    public double PointCount => Axes.Aggregate(1.0, (count, axis) => count * axis.Values.Count);
}

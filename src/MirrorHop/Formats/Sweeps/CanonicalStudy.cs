using MirrorHop.Parsing.Documents;

namespace MirrorHop.Formats.Sweeps;

/// <summary>A study as a sweep's folder stores it: in one spelling, with every default written out.</summary>
[OmitNulls]
internal sealed class CanonicalStudy(StudyDraft draft)
{
    public int Format { get; } = DocumentFormat.Current;
    public string? Name => draft.Name;
    public string Scenario { get; } = StudyFile.ScenarioName;
    public long Seed => draft.Options.Seed;
    public int Drops => draft.Drops;
    public int? FirstDrops => draft.FirstDrops;
    public IEnumerable<string> Methods => draft.Methods.Distinct().Select(method => method.Name);
    public PlanTable Plan =>
        new(draft.Options.Objective, draft.Options.Size, draft.Options.Search, draft.Options.TimeLimitSeconds);
    public AreaTable? Area =>
        draft.Area is { } area ? new([area.MinX, area.MaxX], [area.MinY, area.MaxY], area.Z) : null;
    public Shadowing Shadowing => draft.Shadowing;
    public SurfaceLine? SurfaceLine => draft.SurfaceLine;
    public ColumnsTable? Columns => draft.Columns?.ToColumns() is [_, ..] ? draft.Columns : null;
    public PlotsTable? Plots =>
        draft.Plots == new SweepPlots()
            ? null
            : new(draft.Plots.LogX, draft.Plots.LogY, draft.Plots.PerHertz, draft.Plots.XLabel);
    public OrderedDictionary<string, List<Node>> Vary =>
        new(draft.Axes.Select(axis => KeyValuePair.Create(axis.Key, axis.Values)));

    internal sealed record PlanTable(Objective Objective, int? Size, Search Search, double? TimeLimitSeconds);

    internal sealed record PlotsTable(bool LogX, bool LogY, bool PerHertz, string? XLabel);

    internal sealed record AreaTable(double[] XM, double[] YM, double? ZM);
}

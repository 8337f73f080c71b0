using MirrorHop.Formats.Sweeps;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Sweeping;

/// <summary>A sweep's drops that an older version planned, in rooms that a correction may touch.</summary>
internal sealed class OutdatedDrops
{
    private const int MostRangesShown = 8;

    private readonly Study study;
    private readonly SweepParts parts;
    private readonly List<int> tasks = [];
    private readonly SortedSet<string> subjects = new(StringComparer.Ordinal);
    private readonly SortedSet<Version> versions = [];

    public OutdatedDrops(Study study, SweepParts parts)
    {
        this.study = study;
        this.parts = parts;
        if (parts.BegunBy >= SweepVersion.Current)
            return;
        foreach (var (index, point) in study.Points.Index())
        {
            IEnumerable<int> finished = Enumerable
                .Range(index * study.Drops, study.Drops)
                .Where(task => parts.Read(task) is not null);
            foreach (IGrouping<Version, int> alike in finished.GroupBy(parts.VersionOf))
                Consider(point, alike);
        }
        tasks.Sort();
    }

    public IReadOnlyList<int> Tasks => tasks;

    /// <summary>Null if there are none.</summary>
    public ModelWarning? Warning
    {
        get
        {
            if (tasks.Count == 0)
                return null;
            string newest = versions.Max == SweepVersion.Unrecorded ? $"{versions.Max} or earlier" : $"{versions.Max}";
            string where =
                study.Keys.Length == 0 ? "" : $" at {study.Describe([.. tasks.Select(study.PointOf).Distinct()])}";
            return new(
                "outdated-drops",
                $"MirrorHop {newest} planned {Phrase.Count(tasks.Count, "drop")}{where}, "
                    + $"whose figures may be wrong, since later versions correct {Phrase.List(subjects)}; "
                    + "run the sweep with --redo to plan them again "
                    + $"(their results are numbers {Ranges()} in the folder parts)"
            );
        }
    }

    private void Consider(StudyPoint point, IGrouping<Version, int> planned)
    {
        string[] corrected = [.. Corrections.Since(planned.Key, point.Scenario)];
        if (corrected is [])
            return;
        tasks.AddRange(planned);
        subjects.UnionWith(corrected);
        versions.Add(planned.Key);
    }

    private string Ranges()
    {
        string[] ranges = [.. Phrase.Ranges(tasks.Select(parts.NumberOf).Order())];
        return string.Join(", ", ranges.Take(MostRangesShown)) + (ranges.Length > MostRangesShown ? " and more" : "");
    }
}

using MirrorHop.Common;
using MirrorHop.Formats.Sweeps;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Sweeping;

/// <summary>
/// Knows what each task of a sweep still lacks, from the built-in methods and the user's own, and does it.
/// </summary>
internal sealed class DropQueue(Study study, SweepParts parts, IReadOnlyList<SweepMethod> ownMethods)
{
    public bool IsMissing(int task) =>
        parts.Read(task) is null || ownMethods.Any(method => parts.Read(task, method) is null);

    public bool IsByOtherRevision(int task) => ownMethods.Any(method => IsByOtherRevision(task, method));

    public bool WasNotPlanned(int task) => !IsMissing(task) && ResultsOf(task).Any(result => result.Cause is not null);

    /// <summary>Null if every stored result of the user's own methods is by the present revision.</summary>
    public ModelWarning? RevisionWarning()
    {
        IEnumerable<int> tasks = Enumerable.Range(0, study.Tasks);
        SweepMethod[] changed = [.. ownMethods.Where(method => tasks.Any(task => IsByOtherRevision(task, method)))];
        if (changed is [])
            return null;
        string names = Phrase.List(changed.Select(method => UserText.Quote(method.Name)));
        string drops = Phrase.Count(tasks.Count(IsByOtherRevision), "drop");
        return new(
            "changed-method",
            $"the folder's results for {drops} are from another version of {names}; "
                + "run the sweep with --redo (redo=True in Python) to plan them again"
        );
    }

    /// <summary>The built-in methods' results, and then those of the user's own.</summary>
    public List<DropResult> ResultsOf(int task)
    {
        static InvalidInputException Missing(string path) =>
            new("this result is missing; run the sweep again", file: path);

        List<DropResult> results = parts.Read(task) ?? throw Missing(parts.PathOf(task));
        foreach (SweepMethod method in ownMethods)
            results.Add(parts.Read(task, method)?.Result ?? throw Missing(parts.PathOf(task, method)));
        return results;
    }

    /// <summary>
    /// Plans what a task lacks, or else plans it again. If only a method of the user's own has changed, the others keep
    /// their results. Each result is stored at once, so that a method which fails costs no other's work.
    /// </summary>
    /// <param name="task">The task.</param>
    /// <param name="isOutdated">Whether an older version planned it, in a room that a correction may touch.</param>
    /// <param name="work">The threads for this one task.</param>
    public void Run(int task, bool isOutdated, Work work)
    {
        SweepMethod[] due = [.. ownMethods.Where(method => parts.Read(task, method)?.Revision != method.Revision)];
        bool isRedone = !IsMissing(task) && (due is [] || isOutdated || WasNotPlanned(task));
        var planner = new DropPlanner(study, study.Drop(task), work);
        if (isRedone || parts.Read(task) is null)
            parts.Write(task, planner.RunBuiltIn());
        foreach (SweepMethod method in isRedone ? ownMethods : due)
            parts.Write(task, method, planner.RunOwn(method));
    }

    private bool IsByOtherRevision(int task, SweepMethod method) =>
        parts.Read(task, method) is { } stored && stored.Revision != method.Revision;
}

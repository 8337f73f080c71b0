using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>A format that can be imported.</summary>
/// <param name="Format">Its public name.</param>
/// <param name="Marks">The files that show it, for messages.</param>
/// <param name="IsIn">Whether such files are there.</param>
/// <param name="Open">
/// Finds its files and reads their settings at once. The rows are read as they are asked for, a link at a time, and
/// only once.
/// </param>
internal sealed record TracerKind(
    TracerFormat Format,
    string Marks,
    Func<TracerFiles, bool> IsIn,
    Func<TracerFiles, ImportJob, IEnumerable<RayRow>> Open
)
{
    private static readonly TracerKind[] All =
    [
        NistReader.Kind,
        InSiteReader.Kind,
        DeepMimo3Reader.Kind,
        DeepMimo4Reader.Kind,
    ];

    /// <summary>For a format that keeps each step of a moving scene in a subfolder: whether a folder is one.</summary>
    public Func<TracerFiles, RayImportOptions, bool>? IsTimeStep { get; init; }

    private string Name => EnumNames.Of(Format);

    /// <summary>The one format that the files have, or the one asked for if they have several.</summary>
    public static TracerKind Of(TracerFiles files, RayImportOptions options)
    {
        TracerFormat? asked = options.Format;
        TracerKind[] found = [.. All.Where(kind => kind.IsIn(files))];
        if (found is [] && !files.IsOneFile)
            found =
            [
                .. All.Where(kind => files.Subfolders().Any(below => kind.IsTimeStep?.Invoke(below, options) == true)),
            ];
        TracerKind[] fitting = [.. found.Where(kind => asked is null || kind.Format == asked)];
        if (fitting is [var only])
            return only;

        string names = Phrase.List(found.Select(kind => kind.Name));
        string cause = (found, asked) switch
        {
            ([], _) => NothingFound(files, asked),
            (_, { } format) => $"--format says {EnumNames.Of(format)}, but the files are {names}",
            _ => $"it holds the files of {names}; choose with --format",
        };
        throw new InvalidInputException(cause, file: files.Given);
    }

    private static string NothingFound(TracerFiles files, TracerFormat? asked)
    {
        if (files.HasNameEnding(".pkl") || files.HasNameEnding(".pickle"))
            return "a pickle is never read, because it can run code; for Sionna RT, use examples/sionna_export.py";
        if (files.IsOneFile && files.HasNameEnding(".zip"))
            return "this is an archive; unpack it, and give the folder";

        const int MostShown = 5;
        TracerKind[] wanted = [.. All.Where(kind => asked is null || kind.Format == asked)];
        IEnumerable<TracerFiles> below = files.IsOneFile ? [] : files.Subfolders();
        IEnumerable<TracerFiles> holding = below.Where(folder => wanted.Any(kind => kind.IsIn(folder)));
        string[] nearby = [.. holding.Take(MostShown).Select(folder => folder.Given)];
        if (nearby.Length > 0)
        {
            bool mayBeSteps = wanted.Any(kind => kind.IsTimeStep is not null && holding.Any(kind.IsIn));
            string steps = mayBeSteps ? ", or pick one with --time-step if they are the steps of a moving scene" : "";
            return $"the tracer's output is one folder down; give one such as {Phrase.List(nearby, "or")}{steps}";
        }
        IEnumerable<string> marks = wanted.Select(kind => $"{kind.Marks} ({kind.Name})");
        return $"found no ray tracer's output; expected {Phrase.List(marks, "or")}";
    }
}

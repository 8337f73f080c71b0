using MirrorHop.Files;
using MirrorHop.Parsing.Documents;

namespace MirrorHop.Formats;

/// <summary>A scenario's text, and what it says.</summary>
internal sealed record OpenedScenario(string Text, Node Document);

/// <summary>
/// Serves a program that edits a scenario as a document, with just the keys that its user wrote. A document need not be
/// valid to be opened or saved, so a room can be drawn a step at a time.
/// </summary>
/// <remarks>
/// A document may name only files that lie within the scenario's folder, or that the scenario's own file has named.
/// Whoever sends documents can then reach no other file.
/// </remarks>
internal sealed class ScenarioEditor(string folder)
{
    private readonly Lock gate = new();
    private readonly HashSet<string> namedOnDisk = [];

    /// <summary>It is kept, so that a large table of rays is not read again for each change.</summary>
    private LinkedFiles linkedFiles = new(folder, warn: null);

    /// <summary>What a text says. A date, which no key takes and JSON cannot hold, becomes null.</summary>
    /// <exception cref="InvalidInputException">It is not TOML or JSON, or is some other kind of file.</exception>
    public static Node DocumentOf(string text, string file) =>
        AsJson(new ScenarioText(text, file, warn: null).Document);

    /// <summary>Parses the scenario's own file. The files that it names may be read from now on.</summary>
    /// <exception cref="InvalidInputException">It is not TOML or JSON, or is some other kind of file.</exception>
    public OpenedScenario Open(ReadOnlySpan<byte> bytes, string file, Action<string> warn)
    {
        ForeignFile.RefuseBinary(bytes, file);
        return DocumentText.Parse(bytes, file, warn, text =>
        {
            Node document = DocumentOf(text, file);
            lock (gate)
            {
                namedOnDisk.UnionWith(FileMention.AllIn(document).Select(mention => mention.Name));
                linkedFiles = new(folder, warn: null);
            }
            return new OpenedScenario(text, document);
        });
    }

    /// <summary>The room that a document describes, as it would be read from the scenario's file.</summary>
    /// <exception cref="InvalidInputException">It is not valid. All of its problems are listed.</exception>
    public Scenario Read(Node document)
    {
        lock (gate)
        {
            RequireFilesInReach(document);
            var binder = new Binder(file: null);
            Scenario scenario = ScenarioDocument.Read(binder, "", document, linkedFiles);
            binder.ThrowIfAny();
            return scenario;
        }
    }

    /// <summary>A valid document, with whatever differs in this scenario.</summary>
    public Node Changed(Node document, Scenario changed) => DocumentMerge.Of(document, Read(document), changed);

    /// <summary>The text, changed to say what the document says. Its comments and its order stay.</summary>
    /// <param name="text">What the document was made from.</param>
    /// <param name="document">What it is to say.</param>
    /// <param name="file">Where it will go. It becomes JSON if that name ends in .json, and otherwise TOML.</param>
    /// <exception cref="InvalidInputException">The document names a file out of reach, or has no spelling.</exception>
    public string Rewritten(string text, Node document, string file)
    {
        lock (gate)
            RequireFilesInReach(document);
        var source = new ScenarioText(text, file, warn: null);
        string rewritten = source.Saying(document, before: AsJson(source.Document), file);
        return Says(rewritten, document, file)
            ? rewritten
            : throw new InvalidInputException(
                "one of its wrong values cannot be written; mend its errors first",
                file: file
            );
    }

    /// <summary>Whether a name, with any links followed, leads to something within the scenario's folder.</summary>
    public bool IsInFolder(string name)
    {
        try
        {
            string root = RealPath.Of(Path.Combine(folder, "."));
            string relative = Path.GetRelativePath(root, RealPath.Of(Path.Combine(root, name)));
            return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
        }
        catch (Exception fault) when (FileFault.Is(fault))
        {
            return false;
        }
    }

    private static bool Says(string text, Node document, string file)
    {
        try
        {
            return DocumentOf(text, file).HasSameValueAs(document);
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    private static Node AsJson(Node node)
    {
        if (node.Kind == ValueKind.Other || !double.IsFinite(node.Number))
            return Node.Null;
        if (node.Kind == ValueKind.List)
            return Node.ListOf(node.Items.Select(AsJson));
        if (node.Kind != ValueKind.Table)
            return node;
        Node table = Node.EmptyTable();
        foreach (var (key, value) in node.Entries)
            table.Entries[key] = AsJson(value);
        return table;
    }

    private void RequireFilesInReach(Node document)
    {
        const string Cause =
            "the page reads only files within the scenario's folder; move this one there, or name it with a "
            + "text editor";
        IEnumerable<FileMention> strangers = FileMention
            .AllIn(document)
            .Where(mention => !namedOnDisk.Contains(mention.Name) && !IsInFolder(mention.Name));
        InvalidInputException.ThrowIfAny(strangers.Select(mention => new InputProblem(Cause, mention.Path)));
    }
}

using MirrorHop.Formats;
using MirrorHop.Formats.Boards;
using MirrorHop.Parsing.Arrays;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// Opens a surface's codebook: an .npz, .npy or .mat file of phases or states, a text file of states as hex, bits or
/// CSV, or a folder with a CSV file for each word. docs/boards.md gives the rules.
/// </summary>
public static class CodebookFile
{
    /// <summary>
    /// Finds the file. Its words are read when a scenario with it is first used, because their shape and the bits of
    /// their states are those of the surface. Any fault in them is reported then.
    /// </summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="warn">Told, when the words are read, about anything that had to be assumed.</param>
    /// <exception cref="InvalidInputException">The file cannot be read.</exception>
    public static Codebook Open(string path, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new LinkedFiles(folder: "", warn).Codebook(path);
    }

    internal static Codebook Of(LinkedFile file, Action<string>? warn) =>
        new(file, layout => Read(file.Locate(), layout, warn));

    /// <summary>For a stored plan, whose schedule needs no codebook.</summary>
    internal static Codebook Later(LinkedFile file) =>
        new(file, layout => Read(file.Locate(), layout, warn: null)) { IsReadLater = true };

    private static CodebookWords Read(string path, BoardLayout layout, Action<string>? warn)
    {
        if (LinkedFolder.Exists(path))
            return ReadFolder(path, layout, warn);
        using ArrayFile? arrays = ArrayContent.Open(path, CodebookArrays.Unnamed, options: null);
        if (arrays is not null)
            return new CodebookArrays(arrays, layout, warn).Read();

        var text = WordText.Read(path, warn);
        if (PhaseTable.IsIn(text))
            return new(PhaseTable.TurnsIn(text, layout), layout.Count, layout.PhaseBits);
        var states = new StateList(layout);
        StateText.Read(text, states);
        return states.ToWords(path, warn);
    }

    private static CodebookWords ReadFolder(string folder, BoardLayout layout, Action<string>? warn)
    {
        WordText[] texts = Array.ConvertAll(LinkedFolder.FilesIn(folder), file => WordText.Read(file, warn));
        if (texts is [])
            throw new InvalidInputException(
                "expected a .csv file for each word, and the folder has none",
                file: folder
            );
        if (PhaseTable.IsIn(texts[0]))
            return new([.. texts.SelectMany(text => PhaseTable.TurnsIn(text, layout))], layout.Count, layout.PhaseBits);

        var states = new StateList(layout);
        foreach (var (earlier, text) in texts.Index())
        {
            StateText.Read(text, states);
            if (states.Words > earlier + 1)
            {
                string size = $"{layout.Columns} columns and {layout.Rows} rows";
                throw text.Fault($"expected one word of {size} in each file, found {states.Words - earlier}");
            }
        }
        return states.ToWords(folder, warn);
    }
}

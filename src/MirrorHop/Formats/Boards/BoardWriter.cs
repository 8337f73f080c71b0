using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Hardware;
using MirrorHop.Parsing.Arrays;
using MirrorHop.Parsing.Tables;

namespace MirrorHop.Formats.Boards;

/// <summary>Writes the files for real boards that <see cref="Conventions"/> describes.</summary>
internal sealed class BoardWriter(IReadOnlyList<SurfacePattern> patterns, string folder, Work work)
{
    public const string Conventions = """

        board/surface-N-user-K and board/surface-N-idle, ending in .csv, .bits and .hex
          The same patterns as a board takes them, for each surface that has states. A surface has states if it has
          a codebook of states, or phase_bits and no phase that lies between two states.
          The states are in reading order, as seen by someone who faces the reflecting side: the top left element
          first, then along its row, then the next row down. That is row R-1 first, from column 0.
          reading-order.svg shows it. The top is the edge that v points to, also on a ceiling.
          States count from 0. State s delays the wave by s / 2^b of a period.
          .csv   One line for each row of the board, with no header.
          .bits  One line of 0 and 1. Each state has b digits, with its top bit first.
          .hex   One line: 0x, and then those bits in fours. Zeros fill the last digit.
          Each of these files can be read back as a codebook.

        codebook-words.csv, only if a surface has a codebook
          The word that each such surface shows for each user, beside the name of the file with its phases.
          Words count from 1, in the codebook's order. The row of the idle pattern has no user.

        boards.npz, and boards.mat with the same arrays
          phase_rad_sN_idle[row, column] and state_sN_idle: the idle pattern, laid out as in phases.npz.
          board_state_sN_uK and board_state_sN_idle: the states of the board's .csv file, with the top row first.
          word_sN_uK and word_sN_idle: the words of codebook-words.csv.

        """;

    private const string NpzName = "boards.npz";
    private const string MatName = "boards.mat";
    private const string PictureName = "reading-order.svg";

    private readonly SurfacePattern[] withStates = [.. patterns.Where(pattern => pattern.StateBits is not null)];
    private readonly SurfacePattern[] withWords = [.. patterns.Where(pattern => pattern.Word is not null)];

    /// <summary>Those of all the files that it writes, from the folder.</summary>
    public IEnumerable<string> Names
    {
        get
        {
            foreach (SurfacePattern pattern in withStates)
            {
                foreach (BoardFormat format in BoardFormat.All)
                    yield return PhaseFolder.NameOf(pattern, format);
            }
            if (withWords is not [])
                yield return PhaseFolder.WordsName;
            yield return NpzName;
            yield return MatName;
            yield return PictureName;
        }
    }

    /// <summary>Adds a pattern's phases, and its states if it has any, with the lowest row first.</summary>
    public static void AddPhases(ArrayWriter arrays, SurfacePattern pattern, CancellationToken cancellation)
    {
        int[] shape = [pattern.Layout.Rows, pattern.Layout.Columns];
        IEnumerable<PhaseRow> rows = pattern.Rows(cancellation);
        arrays.Add($"{CodebookArrays.Phases}_{SuffixOf(pattern)}", shape, rows.Select(row => row.PhasesRad));
        if (pattern.StateBits is not null)
            arrays.Add($"{CodebookArrays.States}_{SuffixOf(pattern)}", shape, rows.Select(row => row.States!));
    }

    /// <summary>Refuses a file that cannot be written, before any is.</summary>
    public void Prepare()
    {
        if (withStates is not [])
            AtomicFile.CreateFolder(In(PhaseFolder.BoardFolder));
        AtomicFile.PrepareFolder(folder, Names);
    }

    public void AddTo(FileBatch files)
    {
        work.For(withStates.Length, "Writing states", (i, _) => AddStates(files, withStates[i]));
        if (withWords is not [])
            files.AddText(In(PhaseFolder.WordsName), WriteWords);
        files.Add(In(NpzName), stream => ArrayWriter.WriteTo(stream, In(NpzName), WriteArrays, compressNpz: true));
        files.Add(In(MatName), stream => ArrayWriter.WriteTo(stream, In(MatName), WriteArrays));
        files.AddText(In(PictureName), svg => svg.Write(ReadingOrderPicture.ToSvg()));
    }

    /// <summary>What follows an array's name, such as s1_u2 or s1_idle.</summary>
    private static string SuffixOf(SurfacePattern pattern) =>
        pattern.User is { } user ? $"s{pattern.Surface}_u{user}" : $"s{pattern.Surface}_idle";

    private string In(string name) => Path.Combine(folder, name);

    private void AddStates(FileBatch files, SurfacePattern pattern)
    {
        foreach (BoardFormat format in BoardFormat.All)
        {
            string path = In(PhaseFolder.NameOf(pattern, format));
            files.AddText(path, text =>
                format.Write(text, pattern.BoardLines(work.Cancellation), pattern.StateBits!.Value)
            );
        }
    }

    private void WriteWords(TextWriter csv)
    {
        csv.WriteLine(PhaseFolder.WordsHeading);
        foreach (SurfacePattern pattern in withWords)
            csv.WriteRow([PhaseFolder.NameOf(pattern), pattern.Surface, pattern.User, pattern.Word]);
    }

    private void WriteArrays(ArrayWriter arrays)
    {
        foreach (SurfacePattern idle in patterns.Where(pattern => pattern.User is null))
            AddPhases(arrays, idle, work.Cancellation);
        foreach (SurfacePattern pattern in withStates)
        {
            int[] shape = [pattern.Layout.Rows, pattern.Layout.Columns];
            arrays.Add(
                $"{CodebookArrays.BoardStates}_{SuffixOf(pattern)}",
                shape,
                pattern.BoardLines(work.Cancellation)
            );
        }
        foreach (SurfacePattern pattern in withWords)
            arrays.AddScalar($"word_{SuffixOf(pattern)}", pattern.Word!.Value);
    }
}

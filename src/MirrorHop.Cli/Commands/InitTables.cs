using System.Globalization;
using MirrorHop.Cli.Shell;
using MirrorHop.Files;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

/// <summary>Reads the tables that <c>init</c> is given, and says which column it took for what.</summary>
internal sealed class InitTables(Invocation call)
{
    /// <summary>Unless rows are picked, reading stops here: the table is far too long either way.</summary>
    private const int MostRowsCounted = 10_000;

    private readonly List<InputProblem> problems = [];

    /// <summary>How each table was read, as TOML comments.</summary>
    public string Comments { get; private set; } = "";

    /// <summary>Null if the table was not given, or has problems.</summary>
    public IReadOnlyList<PositionRow>? TryRead(Source source, Option picker, int most) =>
        TryRead(source.Table, path => Read(source, path, picker, most));

    /// <summary>Null if the table was not given, or has problems.</summary>
    public WallList? TryReadWalls(Option table, Option sheet) => TryRead(table, path =>
        {
            WallList walls = WallFile.Load(path, call.Terminal.Warn, TableFlags.Read(call.Given, sheet));
            NoteReading(path, "walls", walls.Reading);
            return walls;
        });

    public void ThrowIfAny()
    {
        if (problems.Count > 0)
            throw new InvalidInputException([.. problems.Distinct()]);
    }

    public PositionRow? ReadStation(Source source)
    {
        if (call.Given.Text(source.Table) is not { } text)
            return null;
        double?[] numbers = [.. text.Split(',').Select(NumberText.Parse)];
        if (numbers.Length is 2 or 3 && numbers.All(number => number is not null))
            return new(new Point(numbers[0]!.Value, numbers[1]!.Value, numbers.ElementAtOrDefault(2) ?? 0));
        if (RealPath.Exists(text) && Load(source, text, maxRows: 2) is [var only])
            return only;
        throw new InvalidInputException(
            $"expected x,y or x,y,z, or a table with one row, found {UserText.Quote(text)}",
            source.Table.Name
        );
    }

    private T? TryRead<T>(Option table, Func<string, T> read)
        where T : class
    {
        if (call.Given.Text(table) is not { } path)
            return null;
        try
        {
            return read(path);
        }
        catch (InvalidInputException refusal)
        {
            problems.AddRange(refusal.Problems);
            return null;
        }
    }

    private IReadOnlyList<PositionRow> Read(Source source, string path, Option picker, int most)
    {
        string? picks = call.Given.Text(picker);
        IReadOnlyList<PositionRow> all = Load(source, path, picks is null ? MostRowsCounted : int.MaxValue);
        IReadOnlyList<PositionRow> rows = picks is null ? all : Pick(all, picks, picker);
        if (rows.Count <= most)
            return rows;

        string found = (rows.Count < MostRowsCounted ? "" : "at least ") + Phrase.Count(rows.Count, "row");
        string remedy = $"pick some with {picker.Name}, such as {picker.Name} 1-6";
        throw new InvalidInputException($"found {found}, and the limit is {most} {source.Noun}; {remedy}", file: path);
    }

    private PositionList Load(Source source, string path, int maxRows)
    {
        TableOptions options = TableFlags.Read(call.Given, source.Sheet);
        PositionList rows = PositionFile.Load(path, call.Terminal.Warn, maxRows, source.Role, options);
        NoteReading(path, source.Noun, rows.Reading);
        return rows;
    }

    private void NoteReading(string path, string noun, string reading)
    {
        call.Terminal.Note($"{path}: {noun}: {reading}");

        // A line end in a heading would end the comment.
        Comments += $"# Read for the {noun}: {UserText.Printable(reading)}\n";
    }

    private static PositionRow[] Pick(IReadOnlyList<PositionRow> rows, string picks, Option picker)
    {
        IEnumerable<int> numbers = picks.Split(',').SelectMany(range => RowNumbers(range, rows.Count, picker));
        return [.. numbers.Distinct().Select(number => rows[number - 1])];
    }

    /// <summary>"4", or "2-6" with a hyphen or the dash that a word processor makes of it.</summary>
    private static IEnumerable<int> RowNumbers(string range, int rows, Option picker)
    {
        static int NumberOrZero(string text) =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number) ? number : 0;

        int[] ends = Array.ConvertAll(range.Split('-', '–'), NumberOrZero);
        int first = ends[0];
        int last = ends[^1];
        if (ends.Length <= 2 && first >= 1 && first <= last && last <= rows)
            return Enumerable.Range(first, last - first + 1);
        throw new InvalidInputException(
            $"expected rows from 1 to {rows}, such as 1-6 or 2,5,9, found {UserText.Quote(range)}",
            picker.Name
        );
    }

    /// <summary>What a table lists, the flag that names it, and the flag that names its sheet.</summary>
    public sealed record Source(PositionRole Role, Option Table, Option Sheet)
    {
        public string Noun => EnumNames.Of(Role).Replace('-', ' ');
    }
}

using MirrorHop.Parsing.Arrays;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Boards;

/// <summary>Reads a codebook from an array, whose name says what it holds and which row is first.</summary>
internal sealed class CodebookArrays(ArrayFile file, BoardLayout layout, Action<string>? warn)
{
    /// <summary>Radians, with row 0 the lowest.</summary>
    public const string Phases = "phase_rad";

    /// <summary>States, with row 0 the lowest.</summary>
    public const string States = "state";

    /// <summary>States, with the top row first.</summary>
    public const string BoardStates = "board_state";

    /// <summary>What messages call the one array of an .npy file.</summary>
    public const string Unnamed = "the array";

    public CodebookWords Read()
    {
        if (file.Names.Contains(Phases))
            return ReadPhases(file.Numbers(Phases));
        if (Array.Find([BoardStates, States], file.Names.Contains) is { } known)
            return ReadStates(file.Numbers(known));
        if (file.Names is not [var only])
            throw file.Missing($"{Phases}, {States} or {BoardStates}");

        CodebookWords words = ReadStates(file.Numbers(only));
        warn?.Invoke(
            $"{file.Path}: its one array was taken for states with the top row first, as seen from the front; "
                + $"to say so, save it as {BoardStates} in an .npz or .mat file"
        );
        return words;
    }

    /// <summary>MATLAB drops the last axes of an array if their size is 1.</summary>
    private static int[] SizesOf(StoredArray array) =>
        [.. array.Shape.Sizes, .. Enumerable.Repeat(1, Math.Max(0, 3 - array.Shape.Sizes.Count))];

    private bool HasWordsFirst(StoredArray array) =>
        SizesOf(array).AsSpan(1).SequenceEqual([layout.Rows, layout.Columns]);

    /// <summary>As MATLAB stacks matrices. A single matrix counts too.</summary>
    private bool HasWordsLast(StoredArray array) =>
        SizesOf(array).AsSpan(..^1).SequenceEqual([layout.Rows, layout.Columns]);

    private CodebookWords ReadPhases(StoredArray array)
    {
        double[] phases = ValuesOf(array);
        int bad = Array.FindIndex(phases, phase => !double.IsFinite(phase));
        if (bad >= 0)
            throw Fault(array, bad, $"expected a finite phase, found {NumberText.Exact(phases[bad])}");
        if (Array.TrueForAll(phases, double.IsInteger) && Array.Exists(phases, phase => phase != 0))
        {
            warn?.Invoke(
                $"{file.Path}: {Phases} holds only whole numbers, which were taken for radians; "
                    + $"convert degrees, and save states as {States} or {BoardStates}"
            );
        }
        return new(Array.ConvertAll(phases, phase => phase % Math.Tau / Math.Tau), layout.Count, layout.PhaseBits);
    }

    private CodebookWords ReadStates(StoredArray array)
    {
        double[] values = ValuesOf(array);
        var states = new StateList(layout);
        int place = 0;
        Func<string, InvalidInputException> faultHere = message => Fault(array, place, message);
        for (; place < values.Length; place++)
            states.Add(values[place], faultHere);
        return states.ToWords(file.Path, warn, isInReadingOrder: array.Name != States);
    }

    /// <summary>[word, row, column].</summary>
    private double[] ValuesOf(StoredArray array)
    {
        if (array.Shape.Count == 0)
            throw array.WrongShape("at least one word");
        if (!HasWordsFirst(array) && !HasWordsLast(array))
            throw WrongSize(array);
        double[] values = array.Read().Values;
        int words = values.Length / layout.Count;
        if (!HasWordsFirst(array))
            return
            [
                .. Enumerable.Range(0, values.Length).Select(i => values[i % layout.Count * words + i / layout.Count]),
            ];

        // Phases come from our own layout, but a vendor's cube of states could be stacked either way.
        if (HasWordsLast(array) && words > 1 && array.Name != Phases)
        {
            warn?.Invoke(
                $"{file.Path}: an array of {array.Shape} was taken for [word, row, column]; "
                    + "if the words are along its last axis, move that to the front"
            );
        }
        return values;
    }

    private InvalidInputException WrongSize(StoredArray array)
    {
        int[] exchanged = [layout.Columns, layout.Rows];
        bool seemsTransposed = SizesOf(array).AsSpan().IndexOf(exchanged) >= 0 && layout.Columns != layout.Rows;
        string hint = seemsTransposed
            ? "; perhaps the rows and columns are exchanged: elements is [columns, rows]"
            : "";
        string expected = $"words × {layout.Rows} × {layout.Columns}, for the surface's rows and columns";
        return new($"expected {expected}, found {array.Shape}{hint}", array.Name, file.Path);
    }

    private InvalidInputException Fault(StoredArray array, int place, string message) =>
        new($"in word {place / layout.Count + 1}, {message}", array.Name, file.Path);
}

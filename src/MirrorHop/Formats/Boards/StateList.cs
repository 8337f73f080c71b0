using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Boards;

/// <summary>Gathers a codebook's states, and turns them into phases: with b bits, state s is s/2^b of a turn.</summary>
internal sealed class StateList(BoardLayout layout)
{
    /// <summary>A value is held as a state, as a phase, and as that phase's cosine and sine.</summary>
    private const int BytesAValue = 20;

    private readonly List<int> states = [];
    private readonly int levels = 1 << layout.StateBits;
    private bool hasZero;

    /// <summary>Why the first state of 2^b is wrong, unless the states turn out to count from 1.</summary>
    private InvalidInputException? pastTheLast;

    public BoardLayout Layout => layout;

    /// <summary>Those that are complete.</summary>
    public int Words => states.Count / layout.Count;

    /// <summary>Adds one that cannot be out of range.</summary>
    public void Add(int state)
    {
        hasZero |= state == 0;
        states.Add(state);
    }

    /// <param name="value">Any number.</param>
    /// <param name="faultHere">Makes the error for a message, at this value's place in its file.</param>
    public void Add(double value, Func<string, InvalidInputException> faultHere)
    {
        if (!double.IsInteger(value) || value < 0 || value > levels)
            throw faultHere(WhyNoState(value));
        if (value == levels)
            pastTheLast ??= faultHere(WhyNoState(value));
        Add((int)value);
    }

    /// <param name="file">For a warning.</param>
    /// <param name="warn">Told if the states count from 1.</param>
    /// <param name="isInReadingOrder">If not, each word starts with its lowest row.</param>
    public CodebookWords ToWords(string file, Action<string>? warn, bool isInReadingOrder = true)
    {
        if (pastTheLast is not null && hasZero)
            throw pastTheLast;
        int first = pastTheLast is null ? 0 : 1;
        if (first == 1)
        {
            string step = NumberText.Exact(360.0 / levels);
            warn?.Invoke(
                $"{file}: the states were taken to run from 1 to {levels}, so that 1 is the phase 0 and each further "
                    + $"one adds {step}°; the patterns that MirrorHop writes count their states from 0"
            );
        }

        Limits.RequireMemory((double)BytesAValue * states.Count, $"the codebook {file}", "give it fewer words");
        double[] turns = new double[states.Count];
        for (int i = 0; i < turns.Length; i++)
        {
            int place = i % layout.Count;
            int element = isInReadingOrder ? layout.ElementAt(place) : place;
            turns[i - place + element] = (double)(states[i] - first) / levels;
        }
        return new(turns, layout.Count, layout.StateBits);
    }

    private string WhyNoState(double value)
    {
        string expected = $"expected a state from 0 to {levels - 1}, found {NumberText.Exact(value)}";
        string bits = Phrase.Count(layout.StateBits, "bit");
        if (double.IsInteger(value) && value > 0)
            return $"{expected}; each state has {bits}, so set phase_bits if it has more";
        return double.IsFinite(value) && !double.IsInteger(value)
            ? $"{expected}; give phases in radians as an array named phase_rad, in an .npz or .mat file"
            : expected;
    }
}

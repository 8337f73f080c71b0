using MirrorHop.Common;
using MirrorHop.Figures.Powers;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Powers;

/// <summary>Where a row of a table is.</summary>
internal readonly record struct RowPlace(string File, int Line);

/// <summary>One beam of one surface, as a row of a table names it.</summary>
internal readonly record struct BeamName(string Surface, string Beam);

/// <summary>
/// Gathers the powers of several tables, and refuses any that is given twice. Letter case does not tell labels apart,
/// and the first spelling is kept.
/// </summary>
internal sealed class Measurements(CancellationToken cancellation)
{
    private const int MostProblems = 20;
    private const int LongestLabel = 200;

    /// <summary>A sparse table of many beams and many positions must not fill the memory with gaps.</summary>
    private const double MostCells = 50e6;

    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private readonly OrderedDictionary<string, int> positions = new(AnyCase);
    private readonly OrderedDictionary<string, Surface> surfaces = new(AnyCase);
    private readonly List<InputProblem> problems = [];
    private int beams;
    private string lastFile = "";

    /// <summary>A position's number, from 0. It counts as measured from now on, even if no power follows.</summary>
    public int Position(string label, RowPlace place)
    {
        if (positions.TryGetValue(label, out int known))
            return known;
        RequireLabel("position", label, place);
        if (positions.Count == Limits.Positions)
            throw Refusal($"the limit is {NumberText.Count(Limits.Positions)} positions", place);
        positions.Add(label, positions.Count);
        RequireFit(place);
        return positions.Count - 1;
    }

    /// <summary>Adds a beam's powers at consecutive entries of <paramref name="at"/>. NaN is a gap.</summary>
    public void Add(BeamName name, ReadOnlySpan<int> at, ReadOnlySpan<double> powersDbm, RowPlace place)
    {
        cancellation.ThrowIfCancellationRequested();
        lastFile = place.File;
        List<Reading> readings = ReadingsOf(name, place);
        for (int i = 0; i < at.Length; i++)
        {
            if (double.IsNaN(powersDbm[i]))
                continue;
            while (readings.Count <= at[i])
                readings.Add(new(double.NaN, default));
            if (!double.IsNaN(readings[at[i]].PowerDbm))
            {
                Fail(WhyRepeated(name, at[i], readings[at[i]].Place, place), place);
                return;
            }
            readings[at[i]] = new(powersDbm[i], place);
        }
    }

    public void Fail(string message, RowPlace place, string? column = null)
    {
        problems.Add(new(message, column, place.File, place.Line));
        if (problems.Count >= MostProblems)
            ThrowIfAny();
    }

    public void ThrowIfAny() => InvalidInputException.ThrowIfAny(problems);

    public PowerTable ToTable()
    {
        ThrowIfAny();
        if (positions.Count < 2)
        {
            const string Cause = "expected at least two positions: one for a user, and one for its eavesdropper";
            throw new InvalidInputException(Cause, file: lastFile);
        }
        return new([.. positions.Keys], [.. surfaces.Select(entry => Finished(entry.Key, entry.Value))]);
    }

    private static InvalidInputException Refusal(string cause, RowPlace place) =>
        new(cause, file: place.File, line: place.Line);

    private MeasuredSurface Finished(string label, Surface surface)
    {
        IEnumerable<double> Padded(List<Reading> readings) =>
            readings
                .Select(each => each.PowerDbm)
                .Concat(Enumerable.Repeat(double.NaN, positions.Count - readings.Count));
        return new(
            label,
            surface.File,
            [.. surface.Beams.Select(beam => new MeasuredBeam(beam.Key, Padded(beam.Value)))]
        );
    }

    private List<Reading> ReadingsOf(BeamName name, RowPlace place)
    {
        if (!surfaces.TryGetValue(name.Surface, out Surface? surface))
        {
            RequireLabel("surface", name.Surface, place);
            if (surfaces.Count == Limits.Surfaces)
                throw Refusal($"the limit is {Limits.Surfaces} surfaces", place);
            surfaces.Add(name.Surface, surface = new(place.File, new(AnyCase)));
        }
        if (!surface.Beams.TryGetValue(name.Beam, out List<Reading>? readings))
        {
            RequireLabel("beam", name.Beam, place);
            beams++;
            RequireFit(place);
            surface.Beams.Add(name.Beam, readings = new(positions.Count));
        }
        return readings;
    }

    private void RequireLabel(string kind, string label, RowPlace place)
    {
        if (label.Length == 0)
            Fail($"expected the label of a {kind}, found an empty cell", place);
        else if (label.Length > LongestLabel)
            Fail($"the label of a {kind} may have {LongestLabel} characters, found {label.Length}", place);
    }

    private void RequireFit(RowPlace place)
    {
        if ((double)beams * positions.Count > MostCells)
            throw Refusal($"beams × positions passes the limit of {NumberText.Count(MostCells)}", place);
    }

    private string WhyRepeated(BeamName name, int position, RowPlace first, RowPlace again)
    {
        string where = first.File == again.File ? $"line {first.Line}" : $"{first.File}:{first.Line}";
        string remedy = first == again ? "this table is given twice" : "keep one, or their mean in milliwatts";
        return $"surface {UserText.Quote(name.Surface)}, beam {UserText.Quote(name.Beam)} is measured twice "
            + $"at position {UserText.Quote(positions.GetAt(position).Key)}, here and at {where}; {remedy}";
    }

    private readonly record struct Reading(double PowerDbm, RowPlace Place);

    /// <summary>Each beam has a reading for each position, up to the last that it was measured at.</summary>
    private sealed record Surface(string File, OrderedDictionary<string, List<Reading>> Beams);
}

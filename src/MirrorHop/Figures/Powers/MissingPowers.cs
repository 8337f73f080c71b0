using MirrorHop.Wording;

namespace MirrorHop.Figures.Powers;

/// <summary>
/// The measurements that a table lacks. None is ever taken as silence: one that a figure could depend on is an error,
/// and any other is named in a warning.
/// </summary>
internal sealed class MissingPowers(PowerTable table)
{
    public const string Code = "missing-powers";

    private const int MostErrors = 10;
    private const int MostInWarning = 3;

    /// <summary>A beam that was not measured at a user might be that user's best.</summary>
    public void RequireAllBeamsAt(int[] users)
    {
        IEnumerable<Gap> gaps = table.Measured.SelectMany(surface => GapsIn(surface, surface.Beams, users));
        Refuse(gaps, "a user is there, so every beam is needed to choose its best");
    }

    /// <param name="chosen">[surface][user].</param>
    public void RequireWhole(MeasuredBeam[][] chosen)
    {
        IEnumerable<Gap> gaps = table.Measured.SelectMany(
            (surface, n) => GapsIn(surface, chosen[n].DistinctBy(beam => beam.Label), AllPositions)
        );
        Refuse(gaps, "that beam serves a user, so measure it, or remove the position if no one can stand there");
    }

    /// <summary>For the gaps that are left once both requirements are met. Null if there is none.</summary>
    public ModelWarning? Warning()
    {
        IEnumerable<Gap> gaps = table.Measured.SelectMany(surface => GapsIn(surface, surface.Beams, AllPositions));
        int count = gaps.Count();
        if (count == 0)
            return null;
        IEnumerable<string> named = gaps.Take(MostInWarning).Select(Name);
        string rest = count > MostInWarning ? $"; and {NumberText.Count(count - MostInWarning)} more" : "";
        return new(
            Code,
            $"{Phrase.Count(count, "measurement")} {(count == 1 ? "is" : "are")} missing "
                + $"({string.Join("; ", named)}{rest}); no figure changes, since no user is served by such a beam"
        );
    }

    private int[] AllPositions => [.. Enumerable.Range(0, table.Positions.Count)];

    private static IEnumerable<Gap> GapsIn(MeasuredSurface surface, IEnumerable<MeasuredBeam> beams, int[] positions)
    {
        foreach (MeasuredBeam beam in beams)
        {
            foreach (int position in positions)
            {
                if (double.IsNaN(beam.PowerDbm[position]))
                    yield return new(surface, beam, position);
            }
        }
    }

    private void Refuse(IEnumerable<Gap> gaps, string whyNeeded)
    {
        InputProblem ProblemOf(Gap gap) =>
            new($"the measurement of {Name(gap)} is missing; {whyNeeded}", File: gap.Surface.File);
        List<InputProblem> problems = [.. gaps.Take(MostErrors).Select(ProblemOf)];
        if (problems.Count == MostErrors && gaps.Count() - MostErrors is > 0 and var more)
            problems.Add(new($"and {NumberText.Count(more)} more like these; measure them, or leave out their beams"));
        InvalidInputException.ThrowIfAny(problems);
    }

    private string Name(Gap gap) =>
        $"surface {UserText.Quote(gap.Surface.Label)}, beam {UserText.Quote(gap.Beam.Label)} "
        + $"at position {UserText.Quote(table.Positions[gap.Position])}";

    private sealed record Gap(MeasuredSurface Surface, MeasuredBeam Beam, int Position);
}

using MirrorHop.Wording;

namespace MirrorHop.Placing;

/// <summary>The sentences of <see cref="PlacementResult.Notes"/> that follow from the result.</summary>
internal static class PlacementNotes
{
    /// <param name="written">The room as it is written.</param>
    /// <param name="placed">The plan of the placement.</param>
    /// <param name="given">The plan of the room as written, if it has one.</param>
    /// <param name="mayStay">Whether the rules would let every surface stay where it is written.</param>
    /// <param name="reason">Why the work ended.</param>
    public static IEnumerable<string> For(Scenario written, Plan placed, Plan? given, bool mayStay, StopReason reason)
    {
        IReadOnlyList<Surface> surfaces = placed.Scenario!.Surfaces;
        Surface[] replaced = [.. written.Surfaces.Except(surfaces)];
        if (!mayStay && surfaces.Count >= written.Surfaces.Count && given?.SecrecyMbps > placed.SecrecyMbps)
            yield return "The room as written keeps more, but one of its surfaces hangs where [placement] allows none.";
        if (
            written.Placement?.Surface is null
            && replaced.Any(surface => Hardware(surface) != Hardware(written.Surfaces[0]))
        )
            yield return "The room's surfaces differ, and every new one is like the first. "
                + "[placement.surface] chooses another kind.";

        string[] lost =
        [
            .. replaced
                .Select(surface => surface.Name)
                .Except(surfaces.Select(surface => surface.Name))
                .OfType<string>(),
        ];
        if (lost is not [])
            yield return $"A name may describe a place, so the new surfaces do not take over "
                + $"{Phrase.List(lost.Select(UserText.Quote))}.";
        if (reason == StopReason.TimeLimit)
            yield return "The time limit shortened the work, so the result depends on the machine.";
        if (given is { StopReason: StopReason.TimeLimit or StopReason.Interrupted } && given != placed)
            yield return "The plan of the room as written was cut short too, so the true gain may be smaller.";
        if (reason == StopReason.Interrupted)
            yield return "The search was interrupted, and this is the best placement that it had found.";
    }

    private static Surface Hardware(Surface surface) =>
        surface with
        {
            Name = null,
            Position = default,
            FacingDeg = 0,
            TiltDeg = 0,
            Pinned = false,
        };
}

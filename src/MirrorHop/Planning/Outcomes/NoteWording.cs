using System.Diagnostics;
using MirrorHop.Attackers;
using MirrorHop.Wording;

namespace MirrorHop.Planning.Outcomes;

/// <summary>
/// The sentences of <see cref="Plan.Notes"/>. They are stored in plan files, so the library words them.
/// </summary>
internal static class NoteWording
{
    private const string RaiseTheCap = "Raise timing.max_dwell, or --max-dwell in the tool.";

    public static string Of(PlanNote note) =>
        note switch
        {
            PlanNote.FromTable(var rows) => $"The plan is made from a table of {Phrase.Count(rows, "configuration")}; "
                + "its status and bound speak of those alone.",
            PlanNote.WithoutPointedFigures => "The table has no per-pointing columns, so the plan defends against "
                + $"{Attackers(needingPointed: false)} alone; "
                + $"{Attackers(needingPointed: true)} need them and may do better.",
            PlanNote.FromSample(var size, var room) =>
                $"The plan is chosen from a seeded sample of {NumberText.Count(size)}; the room has {room}.",
            PlanNote.MixtureFromLocalSearch(var room) =>
                $"The plan comes from a local search, so no bound is proven; the room has {room}.",
            PlanNote.FixedFromLocalSearch => "The plan comes from a local search, so a better configuration may exist.",
            PlanNote.SlotsInCycle(var slots) =>
                $"A cycle has {Phrase.Count(slots, "slot")}, each drawn by these probabilities.",
            PlanNote.SizeIgnored =>
                "The optimal method chooses its own number of configurations; optimal-set takes a size.",
            PlanNote.TimingIgnored => "The fixed method never hops, so a size, dwell or cycle time does not apply.",
            PlanNote.DwellCapBinds(var cap, LongerIsBetter: true) =>
                $"The cap of {cap} on the dwell binds: a longer dwell does better. {RaiseTheCap}",
            PlanNote.DwellCapBinds(var cap, _) =>
                $"The dwell is at its cap of {cap}, and a longer one may do better. {RaiseTheCap}",
            PlanNote.SolverFailed => "The solver failed on part of the search, so a better plan may exist.",
            PlanNote.EndedByTimeLimit => "The time limit ended the search.",
            PlanNote.Interrupted => "The search was interrupted, and this is the best plan that it had found.",
            _ => throw new UnreachableException($"No wording for {note}."),
        };

    /// <summary>The attackers that do, or do not, need each pointing's figures.</summary>
    public static string Attackers(bool needingPointed)
    {
        var chosen = AttackerCatalogue.Plannable.Where(attacker => attacker.NeedsPointed == needingPointed);
        return Phrase.List(chosen.Select(attacker => attacker.Name));
    }
}

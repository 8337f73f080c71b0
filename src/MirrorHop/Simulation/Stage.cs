using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.BySample;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Scoring;
using MirrorHop.Samples;

namespace MirrorHop.Simulation;

/// <summary>What a simulation is played on.</summary>
/// <param name="Plan">The plan, with its closed-form figures recomputed.</param>
/// <param name="Figures">Its configurations' mean figures.</param>
/// <param name="Attackers">Those that are played.</param>
/// <param name="Located">Null if the eavesdropper does not know its position.</param>
internal sealed record Stage(Plan Plan, FigureTable Figures, ISimulatedAttacker[] Attackers, LocatedListeners? Located)
{
    /// <summary>
    /// The most slots that all the listeners who know their position may rehearse: some ten seconds' worth.
    /// </summary>
    private const double MostRehearsals = 1.5e9;

    public static Stage For(Plan plan, Work work)
    {
        if (plan.OwnFigures is { } table)
            return new(PlanScoring.Scored(plan, table), table, Played(plan, table), Located: null);

        SampleSource room = plan.OpenSamples("simulate", work).WithDigitalArray(plan.Settings.NeedsDigitalArray);
        var effort = Effort.Full(room.Precision);
        Assessor assessor = new Assessor(plan, room).Opposed(effort.Spots, work);
        Plan scored = assessor.Assess(effort, work);
        FigureTable figures = new Assessor(plan, scored.AtItsBestSpots(room)).MeanFigures(scored.Samples, work);
        ISimulatedAttacker[] attackers = Played(plan, figures);
        if (PayoffModel.For(plan.Settings, room.Eavesdropper) is not SampleModel model)
            return new(scored, figures, attackers, Located: null);

        ISimulatedAttacker[] knowing = Array.FindAll(attackers, attacker => attacker is PlannableAttacker);
        double rehearsalsASample = (double)knowing.Length * figures.Count * figures.Users * figures.Pointings;
        int samples = (int)Math.Min(scored.Samples ?? 0, MostRehearsals / rehearsalsASample);
        SampleSet spots = assessor.OnSamples(samples).Samples;
        return new(scored, figures, attackers, new(plan, room.Engine, spots, knowing, model, work));
    }

    private static ISimulatedAttacker[] Played(Plan plan, FigureTable figures)
    {
        bool IsPlayed(ISimulatedAttacker attacker) =>
            attacker.IsPlayedUnasked || plan.Settings.ListedAttackers.Contains<IAttacker>(attacker);
        return [.. AttackerCatalogue.Simulated.SupportedBy(figures).Where(IsPlayed)];
    }
}

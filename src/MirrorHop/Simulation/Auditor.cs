using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Configurations;
using MirrorHop.Figures;
using MirrorHop.Planning.Assessing;
using MirrorHop.Planning.BySample;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Spots;
using MirrorHop.Scenarios;
using MirrorHop.Simulation;
using MirrorHop.Simulation.Colluding;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>Tries a plan against attackers stronger than it assumes, and in rooms less kind than its own.</summary>
public static class Auditor
{
    /// <summary>The most memory that the attackers' common samples may take in a sampled room.</summary>
    private const double MostBytes = 150e6;

    /// <summary>Audits a plan that holds its room, or that was made from channels.</summary>
    /// <exception cref="InvalidInputException">The plan was made from a table of figures.</exception>
    public static AuditResult Run(
        Plan plan,
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => AuditInOwnRoom(plan, colluders: 0, Work.With(threads, progress, cancellationToken));

    /// <summary>
    /// As <see cref="Run"/>, and also against teams of 1 to
    /// <paramref name="colluders"/> eavesdroppers.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// The plan was made from a table of figures, or the colluders are not 1 to 16.
    /// </exception>
    public static AuditResult RunWithColluders(
        Plan plan,
        int colluders,
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Collusion.RequireCount(colluders);
        return AuditInOwnRoom(plan, colluders, Work.With(threads, progress, cancellationToken));
    }

    /// <summary>What an attacker does, in a few words that can follow its name.</summary>
    public static string Describe(Attacker attacker) => AttackerCatalogue.For(attacker).Description;

    internal static AuditResult Audit(Plan plan, SampleSource room, Work work, int colluders = 0)
    {
        SampleSource opposed = Opposing(plan, room, SpotEffort.Thorough, work);
        Plan rescored = new Assessor(plan, opposed).Assess(Effort.Full(room.Precision), work);
        var job = new AuditJob(rescored, opposed, colluders)
        {
            RivalSpots = SpotEffort.Quick,
            WhatIfEffort = Effort.CurvePoint(room.Precision),
            Samples = AffordableSamples(rescored, room),
        };
        return Audit(plan, room, job, work);
    }

    /// <summary>
    /// The room with each attacker at its best spots against a plan, if its eavesdropper looks for any.
    /// </summary>
    internal static SampleSource Opposing(Plan plan, SampleSource room, SpotEffort effort, Work work)
    {
        var opposition = new Opposition(plan, effort) { Others = AttackerCatalogue.Plannable };
        return PayoffModel.For(plan.Settings, room.Eavesdropper).Against(opposition, room.WithDigitalArray(), work);
    }

    internal static AuditResult Audit(Plan plan, SampleSource room, AuditJob job, Work work)
    {
        var model = PayoffModel.For(plan.Settings, room.Eavesdropper);
        var (rescored, opposed, colluders) = job;

        // All attackers meet the same samples, so one that knows more never seems to do worse.
        SampleSource samples = new Assessor(plan, room).OnSamples(job.Samples).WithDigitalArray();
        Plan? rival = FixedRival(plan, room);
        SampledPlan[] onSamples = SampledPlan.Together(
            samples,
            rival is null ? [plan.Set] : [plan.Set, rival.Set],
            work
        );
        SampledPlan hopping = Facing(opposed, plan, onSamples[0]);
        SampledPlan? still = rival is null
            ? null
            : Facing(Opposing(rival, room, job.RivalSpots, work), rival, onSamples[1]);
        PlannableAttacker[] planned = plan.Settings.PlannedAttackers;
        int[] victims = room.Layout.Victims;
        IEnumerable<int> users = Enumerable.Range(0, plan.Users);
        var spread = new SecrecySpread(plan, hopping, victims);
        IEnumerable<IAuditedAttacker> possible = AttackerCatalogue.Audited.Where(attacker =>
            attacker.IsSupportedBy(samples.Layout, hasPointed: true)
        );
        return new(rescored, [.. possible.Select(FindingFor)], spread, work)
        {
            WhatIf = plan.Scenario is { } scenario ? WhatIfs.For(rescored, scenario, job, work) : [],
            Colluders = colluders == 0 ? [] : Collusion.Against(plan, hopping, opposed, colluders, work),
            ChangedFigure = ChangedFigureWarning.Find(plan, rescored),
        };

        SampledPlan Facing(SampleSource against, Plan which, SampledPlan sampled)
        {
            SampleSource DrawsAtSpots() =>
                new Assessor(which, against).OnSamples(rescored.Samples!.Value).WithDigitalArray();
            return sampled with
            {
                Timing = which.Timing,
                Weigh = model is SampleModel bySample ? secrecies => bySample.Weigh(secrecies) : null,
                AtBestSpots = against.FixedSpots is null ? null : new(DrawsAtSpots(), which.Set, work),
            };
        }

        // The order of plain turns is public, so any attacker can follow it.
        double WithoutHopping(IAuditedAttacker attacker, SampledPlan on, int k) =>
            plan.NotHoppingTakesTurns
                ? Math.Min(attacker.Secrecy(on, k), AttackerCatalogue.For(Attacker.KnowsSchedule).Secrecy(on, k))
                : attacker.Secrecy(on, k);

        AuditFinding FindingFor(IAuditedAttacker attacker)
        {
            IReadOnlyList<double> byUser = ValueList.Of(users.Select(k => plan.Duty * attacker.Secrecy(hopping, k)));
            return new(attacker.Name, attacker.Description, planned.Contains(attacker), byUser)
            {
                Unprotected = room.Layout.Unprotected,
                FixedSecrecyMbps = still is null ? null : victims.Min(k => WithoutHopping(attacker, still, k)),
            };
        }
    }

    private static AuditResult AuditInOwnRoom(Plan plan, int colluders, Work work)
    {
        ArgumentNullException.ThrowIfNull(plan);

        // A corrected model may block a path that the plan's room once allowed. That user then gets nothing from it.
        Plan tolerant = plan with { MayHaveBlockedPaths = true };
        return Audit(tolerant, OpenRoomOf(tolerant, work), work, colluders);
    }

    private static SampleSource OpenRoomOf(Plan plan, Work work)
    {
        try
        {
            return plan.OpenSamples("audit", work);
        }
        catch (InvalidInputException refusal)
            when (plan.Scenario is { } room
                && ScenarioValidator.Problems(room) is []
                && !ConfigurationSpace.Exists(room)
            )
        {
            string change =
                $"the plan was stored with {NumberText.Mbps(plan.SecrecyMbps)} Mbit/s of secrecy, "
                + "but its room now gives it no figure";
            throw new InvalidInputException([
                .. refusal.Problems.Select(problem => problem with { Message = $"{change}: {problem.Message}" }),
            ]);
        }
    }

    /// <summary>Null if the plan names no way not to hop that its room allows.</summary>
    private static Plan? FixedRival(Plan plan, SampleSource room) =>
        plan.NotHopping is { } rival && rival.ConfigurationsAlone.All(each => room.WhyNot(each) is null) ? rival : null;

    /// <summary>The samples on which attackers are compared, in a sampled room.</summary>
    internal static int AffordableSamples(Plan rescored, SampleSource room)
    {
        CostModel sizes = room.Costs;
        double costASample = sizes.CostOfDraw(rescored.Configurations.Count) / sizes.PositionsADraw;
        double affordable = Math.Min(MostBytes / VictimSamples.BytesASample(room.Layout), Budget.Audit / costASample);

        // The draws that judge a few spots would be too few samples for a whole room.
        const int ForAWholeRoom = 8192;
        return (int)Math.Min(rescored.BestSpots is null ? rescored.Samples ?? 0 : ForAWholeRoom, affordable);
    }
}

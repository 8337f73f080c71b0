using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Planning.Algorithms;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Wording;

namespace MirrorHop.Planning;

/// <summary>Runs methods on one workbench under one set of settings, and sets their plans beside the optimum and the best fixed choice.</summary>
internal sealed class PlanningRun(Workbench bench, PlanSettings settings, Work work)
{
    public const double LocalSeconds = 60,
        SetSeconds = 20;

    private Plan? optimum;
    private bool optimumTried;
    private PlanningRun? withoutLimit;

    public PlanningRun(Workbench bench, Work work)
        : this(bench, bench.Settings, work) { }

    public Workbench Bench => bench;

    /// <summary>The optimal method's plan, or null if no plan keeps the floor.</summary>
    public Plan? Optimum
    {
        get => optimumTried ? optimum : Attempt(Methods.Optimal);
        init => (optimum, optimumTried) = (value, true);
    }

    /// <summary>The method's plan and nothing beside it, or null if it finds none that keeps the floor.</summary>
    public Plan? Attempt(IPlanningMethod method, double? defaultSeconds = null)
    {
        var problem = new PlanningProblem(
            bench,
            settings,
            work,
            defaultSeconds
                ?? (
                    method == Methods.OptimalSet ? SetSeconds
                    : bench.Exhaustive ? null
                    : LocalSeconds
                )
        );
        Proposal? proposal = method.Propose(problem);
        if (problem.ShouldStop && proposal is not { Proven: true })
            problem.Note(
                work.Cancellation.IsCancellationRequested
                    ? "The search was interrupted, and this is the best plan that it had found."
                    : "The time limit ended the search."
            );
        Plan? plan = proposal is null ? null : PlanBuilder.Build(problem, method.Name, proposal);
        plan = plan?.Status == PlanStatus.Infeasible ? null : plan;
        if (work.Cancellation.IsCancellationRequested)
            throw plan is null
                ? new OperationCanceledException(work.Cancellation)
                : new PlanInterruptedException(plan, work.Cancellation);
        if (method == Methods.Optimal)
            (optimum, optimumTried) = (plan, true);
        return plan;
    }

    /// <summary>The method's plan with its bound and the best fixed choice.</summary>
    public Plan Plan(IPlanningMethod method)
    {
        Plan plan = Attempt(method) ?? throw Infeasible(method);
        try
        {
            return Completed(plan);
        }
        catch (OperationCanceledException)
        {
            throw new PlanInterruptedException(plan, work.Cancellation);
        }
    }

    /// <summary>Someone's own configurations and weights, in their order, whether or not they keep the floor.</summary>
    public Plan Score(IReadOnlyList<WeightedConfiguration> set)
    {
        if (
            set.Count == 0
            || set.Any(entry => !(entry.Weight is >= 0 and <= 1e100))
            || set.All(entry => entry.Weight == 0)
        )
            throw new InvalidInputException(
                "expected at least one configuration, with weights that are finite, not negative and not all zero"
            );
        if (settings.DwellFor(set.Count) < 1)
            throw new InvalidInputException(
                $"a cycle time of {NumberText.Exact(settings.CycleTime!.Value)} has room for at most {Phrase.Count(settings.LargestSet, "configuration")}, and the set has {set.Count}"
            );

        Configuration[] distinct = [.. set.Select(entry => entry.Configuration).Distinct()];
        bench.Room?.Space.Require(distinct);
        FigureTable table = bench.Room?.Of(distinct) ?? bench.Table;
        var rowOf = Enumerable.Range(0, table.Count).ToDictionary(row => Configuration.Of(table.Paths(row)));
        InvalidInputException.ThrowIfAny(
            distinct
                .Where(c => !rowOf.ContainsKey(c))
                .Select(c => new InputProblem("it is not in the table of figures", $"configuration {c}"))
        );

        var proposal = new Proposal([.. set.Select(entry => rowOf[entry.Configuration])])
        {
            Weights = [.. set.Select(entry => entry.Weight)],
            Table = table,
        };
        Plan plan = PlanBuilder.Build(new(bench, settings, work), "own-set", proposal, keepOrder: true);
        return plan.Status == PlanStatus.Infeasible ? plan : Completed(plan);
    }

    /// <summary>Computes the whole table now if any of the methods will need it, so that all of them use it. Returns its size, or 0.</summary>
    public int PrepareFor(IEnumerable<IPlanningMethod> methods) =>
        methods.All(method => method == Methods.Optimal || method == Methods.Fixed) ? 0 : bench.Table.Count;

    /// <summary>Adds the optimum's bound to a hopping plan that has none of its own, where one can be proven.</summary>
    public Plan Bounded(Plan plan)
    {
        if (plan is not { UpperBoundMbps: null, Dwell: not null } || !bench.Exhaustive)
            return plan;

        // On a table that is already held the optimum takes a moment, so a short time limit need not cost the bound.
        bool unlimited = bench.HoldsTable && settings.TimeLimitSeconds is not null;
        return plan.BoundedBy(
            (unlimited ? withoutLimit ??= new(bench, settings with { TimeLimitSeconds = null }, work) : this)
                .Optimum
                ?.UpperBoundMbps
        );
    }

    /// <summary>Adds the bound and the best fixed choice.</summary>
    public Plan Completed(Plan plan)
    {
        plan = Bounded(plan);

        // A comparison is not worth much of a limited run's time.
        Work brief = work.Quiet.LimitedTo(
            settings.TimeLimitSeconds is { } limit ? Math.Max(0.1, limit / 40)
            : bench.Exhaustive ? null
            : LocalSeconds / 6
        );
        Candidates candidates = bench.Candidates;
        if (plan.Dwell is null)
            return plan with { BestFixed = new(plan.Configurations[0].Configuration, plan.RateMbps, plan.SecrecyMbps) };
        return FixedMethod.MostSecret(candidates, new(bench.Features, settings), brief) is { } row
            ? plan with
            {
                BestFixed = new(
                    Configuration.Of(candidates.Pool.Paths(row)),
                    candidates.Pool.WorstRateMbps(row),
                    candidates.Pool.WorstTrackedMbps(row)
                ),
            }
            : plan;
    }

    /// <summary>The highest floor that a hopping plan is known to keep, and whether it is proven that none keeps the one asked for.</summary>
    public (double Rate, bool FloorIsOutOfReach) Reach()
    {
        using ColumnGeneration search = OptimalMethod.Start(
            new(bench, settings, work.Quiet, bench.Exhaustive ? null : LocalSeconds),
            bench.Candidates
        );
        double duty = Pace.DutyOf(settings.Dwells(settings.Size)[^1]);
        return (duty * search.Rate, bench.Exhaustive && search.Best is null && double.IsFinite(search.RateBound));
    }

    /// <summary>Says which rate can be reached, and whether no plan exists or only this method found none.</summary>
    public NoFeasiblePlanException Infeasible(IPlanningMethod method)
    {
        static string Down(double rate) =>
            NumberText.Mbps(rate < 0.01 ? rate * 0.99 : Math.Floor(rate * 1000) / 1000) + " Mbit/s";
        var (hopping, proven) = Reach();
        double floor = settings.MinRateMbps,
            standing = FixedMethod.Fastest(
                bench.Candidates,
                bench.Features,
                work.Quiet.LimitedTo(bench.Exhaustive ? null : LocalSeconds / 10)
            );
        string wanted = $"every user {NumberText.Exact(floor)} Mbit/s";

        if (method == Methods.Fixed && hopping < floor)
            return new(
                $"{(proven ? "No plan exists that gives" : "The search found no plan that gives")} {wanted}. Without hopping, {Down(standing)} can be reached.",
                Math.Max(standing, hopping),
                proven
            );
        if (hopping >= floor)
            return new(
                $"The {method.Name} method found no plan that gives {wanted}, but one exists: the optimal method can reach {Down(hopping)}.",
                hopping,
                false
            );
        string opening = proven
            ? $"No hopping plan exists that gives {wanted}: at most"
            : $"The search found no hopping plan that gives {wanted}, though one may exist:";
        string unpaused =
            standing >= floor
                ? $" The fixed method never pauses and reaches {Down(standing)}; a longer dwell comes closer to that."
                : "";
        return new($"{opening} {Down(hopping)} can be reached at the dwells allowed.{unpaused}", hopping, proven);
    }
}

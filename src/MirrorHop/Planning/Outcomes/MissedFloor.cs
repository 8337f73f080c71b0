using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Planning.Outcomes;

/// <summary>What is known when a method finds no plan that keeps the rate floor.</summary>
internal sealed class MissedFloor(PlanningRun run, IPlanningMethod method, StopReason stopReason)
{
    private readonly PlanSettings settings = run.Settings;
    private readonly double floor = run.Settings.Floor.LowestAllowedMbps;
    private readonly bool isFromTable = run.Space.Samples is null;
    private readonly bool isSampled = run.Space.Samples is { IsSampled: true };
    private readonly Reach hopping = run.Space.ReachOfHopping(run);
    private readonly Reach still = run.Space.WithoutTurns(run.Settings)?.ReachOfFixed(run) ?? new(0, 0);

    private bool MethodHops => method.Traits.Hops;

    private string Wanted =>
        settings.Floor.IsEven
            ? $"every user {NumberText.Exact(settings.Floor.Mbps)} Mbit/s"
            : $"each user its floor ({Floors})";

    /// <summary>Such as "300 Mbit/s for user 3, and 40 Mbit/s for users 1, 2 and 4".</summary>
    private string Floors
    {
        get
        {
            Labels labels = run.Space.Source.Roster.Labels;
            string Named(int[] users) =>
                users is [var only] ? labels.User(only) : $"users {Phrase.List(users.Select(k => k + 1))}";
            IEnumerable<string> byFloor = Enumerable
                .Range(0, run.Space.Features.Users)
                .GroupBy(settings.Floor.Of)
                .Where(users => users.Key > 0)
                .OrderByDescending(users => users.Key)
                .Select(users => $"{NumberText.Exact(users.Key)} Mbit/s for {Named([.. users])}");
            return string.Join(", and ", byFloor);
        }
    }

    /// <summary>The conditions of a proof that hopping cannot keep the floor.</summary>
    private string Conditions => settings.DwellsInWords() + (isFromTable ? ", with the table's configurations" : "");

    /// <summary>Why a method has no plan.</summary>
    public static NoFeasiblePlanException By(IPlanningMethod method, PlanningRun run, StopReason stopReason) =>
        CannotServeEveryone(method, run)
            ? SomeoneWaits($"The {method.Name} method")
            : new MissedFloor(run, method, stopReason).ToException();

    /// <summary>For something that rests on R̂ and Ŝ, in a room where no configuration serves everyone.</summary>
    public static bool CannotServeEveryone(IPlanningMethod method, PlanningRun run) =>
        method.Traits.ServesEveryone && run.Space.WithoutTurns(run.Settings) is null;

    public static NoFeasiblePlanException SomeoneWaits(string subject) =>
        new(
            $"{subject} chooses among the configurations that serve everyone at once, and there is none. "
                + "The optimal method, under the worst-case objective, lets users take turns.",
            reachableRateMbps: 0,
            noPlanExists: false
        );

    /// <summary>Says which rate can be reached, and claims that no plan exists only where that is proven.</summary>
    private NoFeasiblePlanException ToException()
    {
        bool noneExists = hopping.RulesOut(floor) && (MethodHops || still.RulesOut(floor));
        double reachable = MethodHops ? hopping.RateMbps : Math.Max(hopping.RateMbps, still.RateMbps);
        string remedy = settings.Floor.IsEven ? "" : " Lower the users' min_rate_mbps, or the goal's.";
        return new((noneExists ? NoneExists() : NoneFound()) + remedy, reachable, noneExists);
    }

    /// <summary>Rounded down, so that a user who asks for the rate shown gets a plan.</summary>
    private string Reachable(Reach reach)
    {
        double rate = reach.RateMbps;
        if (!settings.Floor.IsEven)
            return $"{NumberText.Percent(Math.Floor(1000 * rate / settings.Floor.Mbps) / 1000, 1)} of each floor";
        if (isSampled && rate > 0)
        {
            // An estimate is good for three digits.
            double unit = Math.Pow(10, Math.Floor(Math.Log10(rate)) - 2);
            return $"{NumberText.Estimate(Math.Floor(rate / unit) * unit, halfWidth: 3 * unit)} Mbit/s";
        }
        double shown = rate < 0.01 ? rate * 0.99 : Math.Floor(rate * 1000) / 1000;
        return $"{NumberText.Mbps(shown)} Mbit/s";
    }

    private string NoneExists()
    {
        if (!MethodHops)
            return $"No plan exists that gives {Wanted}, without hopping or {Conditions}. {FixedReach()}";
        string reached = hopping.IsTight ? $"at most {Reachable(hopping)}" : Reachable(hopping);
        return $"No hopping plan exists that gives {Wanted}: {reached} can be reached {Conditions}.{FixedInstead()}";
    }

    private string NoneFound()
    {
        if (stopReason == StopReason.TimeLimit)
        {
            return $"The {method.Name} method ran out of time before it found a plan that gives {Wanted}. "
                + "One may exist: raise the time limit.";
        }
        if (stopReason == StopReason.SolverFailure)
        {
            return $"The solver failed before the {method.Name} method found a plan that gives {Wanted}. "
                + "One may exist.";
        }
        if (hopping.Keeps(floor))
        {
            return $"The {method.Name} method found no plan that gives {Wanted}, but one exists: "
                + $"the optimal method can reach {Reachable(hopping)}.";
        }
        if (!MethodHops)
            return $"The search found no plan that gives {Wanted}, though one may exist. {FixedReach()}";
        return $"The search found no hopping plan that gives {Wanted}, though one may exist: "
            + $"{Reachable(hopping)} can be reached {Conditions}.{FixedInstead()}";
    }

    private string FixedReach() => $"Without hopping, {Reachable(still)} can be reached.";

    private string FixedInstead() =>
        still.Keeps(floor)
            ? $" The fixed method never pauses and reaches {Reachable(still)}; a longer dwell comes closer to that."
            : "";
}

using MirrorHop.Figures;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>
/// A plan in sentences, for someone who has not read the model. The terminal and the page share them.
/// </summary>
internal static class PlanProse
{
    /// <summary>The heading of <see cref="Plan.CombinedSecrecyByUserMbps"/>.</summary>
    public const string CombinedName = "combined";

    public const string CombinedDescription = "picks, at each spot, the best of those planned for";

    /// <summary>The words that a page cannot do without.</summary>
    public const string Terms =
        "A configuration says which surface serves which user, and hopping is changing it in a secret order. "
        + "The secrecy rate is the part of a user's rate that an eavesdropper cannot decode. "
        + "It is a property of the model and no substitute for encryption.";

    /// <summary>A secrecy below this share of the rate is nothing but rounding.</summary>
    private const double NoSecrecy = 1e-9;

    /// <summary>An attacker that leaves less than this share of the promise is worth a word.</summary>
    private const double NoticeableShare = 0.99;

    public static string Rate(double mbps) => $"{NumberText.Mbps(mbps)} Mbit/s";

    public static string Rate(double mbps, Interval? interval) => $"{Digits.Of(mbps, interval)} Mbit/s";

    /// <summary>A time, with no more than three decimals.</summary>
    public static string Time(double value) => NumberText.Exact(Math.Round(value, 3));

    public static string Answer(Plan plan)
    {
        string secrecy = Rate(plan.SecrecyMbps, plan.SecrecyIntervalMbps);
        bool isSimplified = plan is { Settings.Objective: Objective.Simplified, Dwell: not null };
        string user = Victim(plan);
        string achieves = isSimplified
            ? $"scores {secrecy} on the paper's simplified objective, and gives"
            : $"gives the worst {user} a secrecy rate of {secrecy}, and";
        string rate = Rate(plan.RateMbps, plan.RateIntervalMbps);
        return $"{Subject(plan)} {achieves} everyone a data rate of at least {rate}.";
    }

    /// <summary>What a reader must not miss.</summary>
    public static IEnumerable<string> Cautions(Plan plan)
    {
        string?[] cautions =
        [
            MissedFloor(plan),
            SpotProse.Caution(plan),
            NotHoppingProse.Caution(plan),
            NextToNothing(plan),
            UnplannedAttacker(plan),
        ];
        return cautions.OfType<string>();
    }

    /// <summary>
    /// For a plan that hops: the dwell, the distance from the optimum, and the comparison with not hopping.
    /// </summary>
    public static IEnumerable<string> Context(Plan plan)
    {
        if (plan.Dwell is not { } dwell)
            yield break;
        yield return Dwell(plan, dwell);
        yield return Optimality(plan);
        if (plan.UpperBoundMbps is not null)
            yield return Conditions(plan);
        foreach (string comparison in NotHoppingProse.Comparisons(plan))
            yield return comparison;
    }

    /// <summary>Such as "Channels hold no room". Null for a plan of a room, or of a table of figures.</summary>
    public static string? WithoutRoom(Plan plan) =>
        plan switch
        {
            { Channels: not null } => "Channels hold no room",
            { Powers: not null } => "Measured powers hold no room",
            _ => null,
        };

    public static Roster Roster(this Plan plan) => new(plan.Scenario, plan.Powers);

    /// <summary>Whether the plan gives secrecy to user k, from 0.</summary>
    public static bool Protects(this Plan plan, int k) => plan.Roster().Protects(k);

    /// <summary>The least of the protected users' figures.</summary>
    public static double OfWorstVictim(this Plan plan, IEnumerable<double> byUser) =>
        byUser.Where((_, k) => plan.Protects(k)).Min();

    /// <summary>What user k, from 0, keeps against the attackers that were planned for.</summary>
    public static double PlannedSecrecyOf(this Plan plan, int k) =>
        plan.CombinedSecrecyByUserMbps?[k]
        ?? plan.Settings.Attackers.Min(attacker => plan.SecrecyByUserMbps[attacker][k]);

    /// <summary>What to call a user whose secrecy counts.</summary>
    public static string Victim(Plan plan) => plan.Roster().ProtectsEveryone ? "user" : "protected user";

    /// <summary>A user's label in a table of secrecies.</summary>
    public static string UserInTable(Plan plan, int k) =>
        plan.Roster().Labels.User(k) + (plan.Protects(k) ? "" : ", not protected");

    /// <summary>"a rate floor of 500 Mbit/s", or the users' own floors. Null if there is none.</summary>
    public static string? Floors(Plan plan)
    {
        if (plan.Roster().OwnFloorsMbps.Any(floor => floor is not null))
            return "the users' rate floors";
        return plan.Settings.MinRateMbps > 0 ? $"a rate floor of {Rate(plan.Settings.MinRateMbps)}" : null;
    }

    /// <summary>
    /// For a plan that misses its floor: "the rate floor of 500 Mbit/s", with the user if that has its own.
    /// </summary>
    public static string FloorMissed(Plan plan)
    {
        double?[] own = plan.Roster().OwnFloorsMbps;
        double FloorOf(int k) => own.ElementAtOrDefault(k) ?? plan.Settings.MinRateMbps;
        IEnumerable<int> floored = Enumerable.Range(0, plan.RateByUserMbps.Count).Where(k => FloorOf(k) > 0);
        int worst = floored.DefaultIfEmpty().MinBy(k => plan.RateByUserMbps[k] / FloorOf(k));
        string floor = $"the rate floor of {Rate(FloorOf(worst))}";
        return own.ElementAtOrDefault(worst) is null ? floor : $"{floor} for {plan.Roster().Labels.User(worst)}";
    }

    /// <summary>
    /// Which users and attackers set the limit; null for the simplified objective, which has no single victim.
    /// </summary>
    public static string? Limit(Plan plan)
    {
        // Where attackers combine, no single one of them need reach the limit.
        string NameOf(PlanLimit limit) =>
            plan.CombinedSecrecyByUserMbps is null ? EnumNames.Of(limit.Attacker) : CombinedName;

        List<string> parts = [];
        foreach (var victims in plan.LimitedBy.GroupBy(NameOf, limit => limit.User))
            parts.Add($"{Users(plan, [.. victims.Distinct().Order()])} against the {victims.Key} attacker");
        return parts.Count == 0 ? null : $"The limit is set by {string.Join(", and by ", parts)}.";
    }

    private static string Subject(Plan plan)
    {
        if (plan is { Dwell: null, Configurations.Count: > 1 and var count })
            return $"Using {NumberText.Count(count)} configurations in a public order, with no pauses,";
        if (plan.Dwell is null)
            return "Staying in one configuration";
        if (plan.Configurations.Count == 1)
            return "One configuration, with a pause after each dwell,";
        return $"Hopping between {NumberText.Count(plan.Configurations.Count)} configurations";
    }

    private static string? MissedFloor(Plan plan) =>
        plan.Status == PlanStatus.Infeasible ? $"This set misses {FloorMissed(plan)}." : null;

    private static string? NextToNothing(Plan plan)
    {
        if (plan.TurnsByUser?.Index().FirstOrDefault(user => user.Item.AirShare == 0) is { Item: not null } left)
            return $"The rate is zero, because {plan.Roster().Labels.User(left.Index)} never gets a turn.";
        if (plan.RateMbps == 0 && plan.Powers is null)
        {
            return "The rate is zero: the base station cannot separate these users' paths. "
                + "`mirrorhop check` shows which it cannot tell apart.";
        }

        // One Mbit/s for each GHz is a thousandth of a bit a second a hertz.
        // An unprotected user may have asked for that little.
        double rate = plan.RateByUserMbps.Where((_, k) => plan.Protects(k)).DefaultIfEmpty().Min();
        if (Math.Max(rate, plan.RateMbps) < plan.Scenario?.Radio.BandwidthGhz)
        {
            return "The rate is almost zero: one weak path, or two that look alike, drains everyone's power. "
                + "`mirrorhop check` shows each link's budget.";
        }
        if (plan.SecrecyMbps <= NoSecrecy * plan.RateMbps)
            return "Nothing stays secret: an eavesdropper hears the worst user at least as well as that user does.";
        return null;
    }

    private static string? UnplannedAttacker(Plan plan)
    {
        double LeftBy(Attacker attacker) => plan.OfWorstVictim(plan.SecrecyByUserMbps[attacker]);
        Attacker strongest = plan.SecrecyByUserMbps.Keys.Order().MinBy(LeftBy);
        if (LeftBy(strongest) >= NoticeableShare * plan.SecrecyMbps)
            return null;
        return $"The {EnumNames.Of(strongest)} attacker was not planned for, "
            + $"and would leave only {Rate(LeftBy(strongest), plan.SecrecyIntervalMbps)}.";
    }

    private static string Dwell(Plan plan, double dwell)
    {
        string stay = $"{Time(dwell)} {Phrase.Plural(dwell, "time unit")}";
        string realTimes = plan.Scenario?.Timing.TimeUnitUs is { } unit
            ? $" ({Time(dwell * unit)} µs, then {Time(unit)} µs)"
            : "";
        return $"Dwell {Time(dwell)}: stay {stay} in a configuration, then pause for 1 to switch{realTimes}. "
            + $"On air {NumberText.Percent(plan.Duty)} of the time.";
    }

    private static string Optimality(Plan plan)
    {
        if (plan.SecrecyIntervalMbps is not null)
            return $"Method {plan.Method}: on samples, no bound on the optimum is proven.";
        if (plan.UpperBoundMbps is not { } bound)
            return $"Method {plan.Method}: how far this is from the optimum is not known.";
        bool boundsOneSize = plan.Method == Methods.OptimalSet.Name && plan.Settings.Size is not null;
        string rivals = boundsOneSize ? $"set of {plan.Settings.Size}" : "hopping plan";
        string claim = $"no {rivals} does better than {Rate(bound)}";
        if (plan.Status == PlanStatus.Optimal)
            return $"Proven optimal (method {plan.Method}): {claim}.";
        string gap = NumberText.Percent(bound > 0 ? 1 - plan.SecrecyMbps / bound : 0, 2);
        return $"Method {plan.Method}: {claim}, so this is at most {gap} below the optimum.";
    }

    /// <summary>What a bound rests on. A proof says nothing of other attackers, dwells or positions.</summary>
    public static string Conditions(Plan plan)
    {
        PlanSettings settings = plan.Settings;
        string attackers = Phrase.List(settings.Attackers.Select(attacker => EnumNames.Of(attacker)));
        List<string> conditions =
        [
            settings.Objective == Objective.Simplified
                ? "on the simplified objective"
                : $"against the {attackers} {Phrase.Plural(settings.Attackers.Count, "attacker")}",
            settings.DwellsInWords(),
        ];
        if (Floors(plan) is { } floors)
            conditions.Add($"with {floors}");
        string knowing = plan switch
        {
            { BestSpots: not null } or { WorstPositions: not null } => ", at the best of those spots",
            { CombinedSecrecyByUserMbps: not null } => ", with that knowledge",
            _ => "",
        };
        conditions.Add(Positions(plan) + knowing);
        return $"That bound holds {string.Join(", ", conditions[..^1])}, and {conditions[^1]}.";
    }

    private static string Positions(Plan plan)
    {
        if (plan.Channels is not null)
            return "for these channels and their precoding";
        if (plan.Powers is { Positions.Count: var measured })
        {
            string others = Phrase.Count(measured - 1, "other position");
            return $"with each surface's strongest beams and an eavesdropper at the {others}";
        }
        if (plan.Scenario?.Eavesdropper is not { } eavesdropper)
            return "for the table's figures";
        string where = eavesdropper switch
        {
            { Positions: { } positions } => $"at the {Phrase.Count(positions.Count, "position")} listed",
            { Offsets: { } offsets } => $"at the {Phrase.Count(offsets.Count, "offset")} listed",
            _ => $"on the {eavesdropper.Grid} × {eavesdropper.Grid} grid",
        };
        string keepOut =
            eavesdropper.KeepOutM > 0 ? $", at least {NumberText.Exact(eavesdropper.KeepOutM)} m from its victim" : "";
        return $"for an eavesdropper {where}{keepOut}";
    }

    /// <summary>For users numbered from 1.</summary>
    private static string Users(Plan plan, int[] users)
    {
        if (users is [var only])
            return plan.Roster().Labels.User(only - 1);
        return users.Length == plan.RateByUserMbps.Count ? "all users" : $"users {Phrase.List(users)}";
    }
}

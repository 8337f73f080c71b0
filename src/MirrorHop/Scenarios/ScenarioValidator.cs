using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Scenarios;

/// <summary>
/// Every rule that a scenario's values must keep, whether it came from a file or from code. Keys are the file's.
/// </summary>
internal static class ScenarioValidator
{
    public const double MostLossDb = 1000;
    private const double MostErrorM = 100;

    public static void Require(Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        InvalidInputException.ThrowIfAny(Problems(scenario));
    }

    public static List<InputProblem> Problems(Scenario scenario)
    {
        var check = new RangeChecks();
        check.Name("name", scenario.Name);
        FloorPlanValidator.CheckRoom(check, scenario.Room);
        CheckRadio(check, scenario.Radio);
        CheckPropagation(check, scenario.Propagation);
        BaseStation station = scenario.BaseStation;
        check.Name("base_station.name", station.Name);
        check.Position("base_station.position", station.Position);
        HardwareValidator.CheckFacing(check, "base_station", station.FacingDeg, station.TiltDeg);
        HardwareValidator.CheckArray(check, "base_station", station);

        check.Count("surfaces", scenario.Surfaces.Count, 0, Limits.Surfaces);
        check.Count("users", scenario.Users.Count, 1, Limits.Users);
        check.Count("obstacles", scenario.Obstacles.Count, 0, Limits.Obstacles);
        CheckEach(check, "surfaces", scenario.Surfaces, Limits.Surfaces, CheckSurface);
        CheckEach(check, "users", scenario.Users, Limits.Users, CheckUser);
        CheckEach(check, "obstacles", scenario.Obstacles, Limits.Obstacles, FloorPlanValidator.CheckObstacle);
        check.Count("people", scenario.People.Count, 0, Limits.People);
        CheckEach(check, "people", scenario.People, Limits.People, PeopleValidator.CheckPerson);
        CheckEavesdropper(check, scenario.Eavesdropper, scenario.Room);
        CheckUncertainty(check, scenario.Uncertainty);
        CheckTiming(check, "timing.", scenario.Timing);
        CheckGoal(check, "goal.", scenario.Goal);
        scenario.Precoder.Check(check, "precoder.");
        if (scenario.Placement is { } rules)
            PlacementValidator.Check(check, rules);

        // An outline can be measured only if its corners, and all that stands in it, have passed.
        if (check.Problems.Count == 0)
        {
            FloorPlanValidator.CheckAllAreInside(check, scenario);
            PeopleValidator.Check(check, scenario);
        }

        // The layout's checks go through all pairs, which an oversized room could make endless.
        if (IsWithinSizeLimits(scenario))
            CheckLayout(check, scenario);
        return check.Problems;
    }

    /// <summary>The prefix goes before each key: a plan's settings have the same keys in no table.</summary>
    public static void CheckTiming(RangeChecks check, string prefix, Timing timing)
    {
        check.Number(prefix + "scan_time", timing.ScanTime, 0, Limits.TimeUnits);
        check.Number(prefix + "dwell", timing.Dwell, 1, Limits.TimeUnits);
        check.Whole(prefix + "max_dwell", timing.MaxDwell, 1, Limits.MaxDwell);
        check.Number(prefix + "cycle_time", timing.CycleTime, 2, Limits.TimeUnits);
        check.Number(prefix + "time_unit_us", timing.TimeUnitUs, Limits.LeastTimeUnitUs, Limits.MostTimeUnitUs);
        const string NotBoth = "a cycle time sets the dwell, so give a dwell or a cycle time but not both";
        if (timing is { Dwell: not null, CycleTime: not null })
            check.Fail(prefix + "cycle_time", NotBoth);
    }

    public static void CheckGoal(RangeChecks check, string prefix, Goal goal)
    {
        check.Number(prefix + "min_rate_mbps", goal.MinRateMbps, 0, Limits.RateMbps);
        check.Number(prefix + "precision", goal.Precision, 1e-12, 0.5);
        if (goal.Attackers.Count == 0)
            check.Fail(prefix + "attackers", $"expected at least one of {Phrase.List(EnumNames.All<Attacker>())}");
        foreach (Attacker attacker in goal.Attackers)
            check.Defined(prefix + "attackers", attacker);
    }

    private static void CheckEach<T>(
        RangeChecks check,
        string key,
        IReadOnlyList<T> items,
        int most,
        Action<RangeChecks, string, T> checkItem
    )
    {
        for (int i = 0; i < Math.Min(items.Count, most); i++)
            checkItem(check, $"{key}[{i + 1}]", items[i]);
    }

    private static void CheckRadio(RangeChecks check, Radio radio)
    {
        check.Number("radio.frequency_ghz", radio.FrequencyGhz, Limits.LeastGhz, Limits.MostGhz);
        check.Number("radio.bandwidth_ghz", radio.BandwidthGhz, 1e-9, 10_000);
        check.Number("radio.transmit_power_dbm", radio.TransmitPowerDbm, -200, 200);
        check.Number("radio.noise_density_dbm_hz", radio.NoiseDensityDbmHz, -300, 0);
        check.Number("radio.noise_figure_db", radio.NoiseFigureDb, 0, 100);
        check.Whole("radio.subcarriers", radio.Subcarriers, 1, Limits.Subcarriers);
    }

    private static void CheckPropagation(RangeChecks check, Propagation model)
    {
        check.Defined("propagation.wavefront", model.Wavefront);
        check.Number("propagation.absorption_db_per_km", model.AbsorptionDbPerKm, 0, 1e6);
        check.Number("propagation.reach_m", model.ReachM, 0, 10_000);
        check.Number("propagation.ray_range_db", model.RayRangeDb, 0, MostLossDb);
    }

    public static void CheckSurface(RangeChecks check, string key, Surface surface)
    {
        check.Name(key + ".name", surface.Name);
        check.Position(key + ".position", surface.Position);
        HardwareValidator.CheckFacing(check, key, surface.FacingDeg, surface.TiltDeg);
        int earlierProblems = check.Problems.Count;
        HardwareValidator.CheckElements(check, key, surface);
        check.Whole(key + ".phase_bits", surface.PhaseBits, 1, 16);

        // A codebook can be read only for a sound size and number of bits.
        if (check.Problems.Count == earlierProblems)
            HardwareValidator.CheckCodebook(check, key, surface);
        check.Number(key + ".spacing_wavelengths", surface.SpacingWavelengths, 0.001, 100);
        check.Number(key + ".spacing_wavelengths", surface.SpacingUpWavelengths, 0.001, 100);
        check.Number(key + ".loss_db", surface.LossDb, 0, MostLossDb);
        check.Defined(key + ".steering", surface.Steering);
    }

    private static void CheckUser(RangeChecks check, string key, User user)
    {
        check.Name(key + ".name", user.Name);
        check.Position(key + ".position", user.Position);
        HardwareValidator.CheckFacing(check, key, user.FacingDeg, user.TiltDeg);
        HardwareValidator.CheckArray(check, key, user);
        check.Number(key + ".power_share", user.PowerShare, 1e-6, 1e6);
        check.Number(key + ".min_rate_mbps", user.MinRateMbps, 0, Limits.RateMbps);
    }

    private static void CheckEavesdropper(RangeChecks check, Eavesdropper eavesdropper, Room? room)
    {
        HardwareValidator.CheckArray(check, "eavesdropper", eavesdropper);
        HardwareValidator.CheckFacing(check, "eavesdropper", eavesdropper.FacingDeg, eavesdropper.TiltDeg);
        EavesdropperValidator.Check(check, eavesdropper, room);
    }

    private static void CheckUncertainty(RangeChecks check, Uncertainty uncertainty)
    {
        check.Number("uncertainty.position_m", uncertainty.PositionM, 0, MostErrorM);
        check.Number("uncertainty.aim_m", uncertainty.AimM, 0, MostErrorM);
        check.Number("uncertainty.channel_error_db", uncertainty.ChannelErrorDb, -200, 30);
        check.Whole("uncertainty.people", uncertainty.People, 0, Limits.People);
        check.Number("uncertainty.rician_k_db", uncertainty.RicianKDb, -100, 200);
        check.Whole("uncertainty.scattered_rays", uncertainty.ScatteredRays, 1, Limits.ScatteredRays);
    }

    private static bool IsWithinSizeLimits(Scenario scenario)
    {
        return EavesdropperValidator.IsWithinSizeLimits(scenario.Eavesdropper)
            && scenario.Surfaces.Count <= Limits.Surfaces
            && scenario.Users.Count is >= 1 and <= Limits.Users
            && scenario.Obstacles.Count <= Limits.Obstacles;
    }

    private static void CheckLayout(RangeChecks check, Scenario scenario)
    {
        int users = scenario.Users.Count;
        ServiceValidator.Check(check, scenario);
        for (int n = 0; n < scenario.Surfaces.Count; n++)
        {
            if (scenario.Surfaces[n].Position.IsAt(scenario.BaseStation.Position))
                check.Fail($"surfaces[{n + 1}].position", "the surface is at the same spot as the base station");
        }
        // Only the direct path links the eavesdropper to the base station, and needs a direction between them.
        Eavesdropper eavesdropper = scenario.Eavesdropper;
        bool isLinked = scenario.Propagation.DirectPath;
        bool hasOffsets = eavesdropper.Whereabouts is Whereabouts.Grid or Whereabouts.Offsets;
        Point[] offsets = isLinked && hasOffsets ? eavesdropper.OffsetsInUse() : [];
        for (int k = 0; k < users; k++)
            CheckUserStandsAlone(check, $"users[{k + 1}].position", scenario.Users[k].Position, offsets, scenario);
        if (isLinked && eavesdropper.Positions?.Any(scenario.BaseStation.Position.IsAt) == true)
            check.Fail("eavesdropper.positions", "one of them is on the base station");
    }

    private static void CheckUserStandsAlone(
        RangeChecks check,
        string key,
        Point user,
        Point[] offsets,
        Scenario scenario
    )
    {
        Point station = scenario.BaseStation.Position;

        if (user.IsAt(station))
            check.Fail(key, "the user is at the same spot as the base station");
        else if (offsets.Any(offset => user.Plus(offset).IsAt(station)))
            check.Fail(key, "one of the eavesdropper's positions around this user is on the base station");

        for (int n = 0; n < scenario.Surfaces.Count; n++)
        {
            if (user.IsAt(scenario.Surfaces[n].Position))
                check.Fail(key, $"the user is at the same spot as surface {n + 1}");
        }
    }
}

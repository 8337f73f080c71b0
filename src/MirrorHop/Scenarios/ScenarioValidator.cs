using MirrorHop.Common;

namespace MirrorHop.Scenarios;

/// <summary>Every rule that a scenario's values must keep, whether it came from a file or from code. Keys are the file's.</summary>
internal static class ScenarioValidator
{
    /// <summary>Nodes closer than this are at one spot, where no direction exists.</summary>
    public const double SameSpotM = 1e-6;

    public static void Require(Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        InvalidInputException.ThrowIfAny(Problems(scenario));
    }

    public static List<InputProblem> Problems(Scenario s)
    {
        var check = new RangeChecks();
        check.Name("name", s.Name);
        check.Number("room.width_m", s.Room?.WidthM, 0.001, RangeChecks.FarthestM);
        check.Number("room.depth_m", s.Room?.DepthM, 0.001, RangeChecks.FarthestM);
        check.Number("radio.frequency_ghz", s.Radio.FrequencyGhz, 0.001, 100_000);
        check.Number("radio.bandwidth_ghz", s.Radio.BandwidthGhz, 1e-9, 10_000);
        check.Number("radio.transmit_power_dbm", s.Radio.TransmitPowerDbm, -200, 200);
        check.Number("radio.noise_density_dbm_hz", s.Radio.NoiseDensityDbmHz, -300, 0);
        check.Number("radio.noise_figure_db", s.Radio.NoiseFigureDb, 0, 100);
        check.Defined("propagation.wavefront", s.Propagation.Wavefront);
        check.Number("propagation.absorption_db_per_km", s.Propagation.AbsorptionDbPerKm, 0, 1e6);
        CheckArray(check, "base_station", s.BaseStation.Position, s.BaseStation.FacingDeg, s.BaseStation.Antennas);

        bool sized =
            check.Count("surfaces", s.Surfaces.Count, 1, Limits.Surfaces)
            & check.Count("users", s.Users.Count, 1, Limits.Users)
            & check.Count("obstacles", s.Obstacles.Count, 0, Limits.Obstacles);
        for (int n = 0; n < Math.Min(s.Surfaces.Count, Limits.Surfaces); n++)
            CheckSurface(check, $"surfaces[{n + 1}]", s.Surfaces[n]);
        for (int k = 0; k < Math.Min(s.Users.Count, Limits.Users); k++)
            CheckUser(check, $"users[{k + 1}]", s.Users[k]);
        for (int i = 0; i < Math.Min(s.Obstacles.Count, Limits.Obstacles); i++)
            CheckObstacle(check, $"obstacles[{i + 1}]", s.Obstacles[i]);
        sized &= CheckEavesdropper(check, s.Eavesdropper);
        CheckTimingAndGoal(check, s.Timing, s.Goal);
        if (sized)
            CheckLayout(check, s);
        return check.Problems;
    }

    public static void CheckTimingAndGoal(RangeChecks check, Timing timing, Goal goal)
    {
        check.Number("timing.scan_time", timing.ScanTime, 0, 1e6);
        check.Number("timing.dwell", timing.Dwell, 1, 1e6);
        check.Whole("timing.max_dwell", timing.MaxDwell, 1, Limits.MaxDwell);
        check.Number("timing.cycle_time", timing.CycleTime, 2, 1e6);
        check.Number("timing.time_unit_us", timing.TimeUnitUs, 1e-6, 1e9);
        if (timing is { Dwell: not null, CycleTime: not null })
            check.Fail(
                "timing.cycle_time",
                "a cycle time sets the dwell, so give a dwell or a cycle time but not both"
            );
        check.Number("goal.min_rate_mbps", goal.MinRateMbps, 0, 1e12);
        if (goal.Attackers.Count == 0)
            check.Fail("goal.attackers", "expected at least one of static, full-scan and early-stop");
        foreach (var attacker in goal.Attackers)
            check.Defined("goal.attackers", attacker);
    }

    private static void CheckArray(RangeChecks check, string key, Point position, double facingDeg, int antennas)
    {
        check.Position(key + ".position", position);
        check.Number(key + ".facing_deg", facingDeg, -3600, 3600);
        check.Whole(key + ".antennas", antennas, 1, Limits.Antennas);
    }

    private static void CheckSurface(RangeChecks check, string key, Surface surface)
    {
        check.Name(key + ".name", surface.Name);
        check.Position(key + ".position", surface.Position);
        check.Number(key + ".facing_deg", surface.FacingDeg, -3600, 3600);
        check.Whole(key + ".elements_per_side", surface.ElementsPerSide, 1, Limits.ElementsPerSide);
        check.Number(key + ".spacing_wavelengths", surface.SpacingWavelengths, 0.001, 100);
        check.Whole(key + ".phase_bits", surface.PhaseBits, 1, 16);
        check.Number(key + ".loss_db", surface.LossDb, 0, 1000);
        check.Defined(key + ".steering", surface.Steering);
    }

    private static void CheckUser(RangeChecks check, string key, User user)
    {
        check.Name(key + ".name", user.Name);
        CheckArray(check, key, user.Position, user.FacingDeg, user.Antennas);
        check.Number(key + ".power_share", user.PowerShare, 1e-6, 1e6);
    }

    private static void CheckObstacle(RangeChecks check, string key, Obstacle wall)
    {
        check.Position(key + ".from", wall.From);
        check.Position(key + ".to", wall.To);
        check.Number(key + ".loss_db", wall.LossDb, 0, 1000);
        check.Number(key + ".height_m", wall.HeightM, -RangeChecks.FarthestM, RangeChecks.FarthestM);
        if ((wall.To.Minus(wall.From) with { Z = 0 }).Length < SameSpotM)
            check.Fail(key + ".to", "the wall has no length: from and to are the same point seen from above");
    }

    private static bool CheckEavesdropper(RangeChecks check, Eavesdropper eve)
    {
        check.Whole("eavesdropper.antennas", eve.Antennas, 1, Limits.Antennas);
        check.Number("eavesdropper.facing_deg", eve.FacingDeg, -3600, 3600);
        check.Number("eavesdropper.square_side_m", eve.SquareSideM, 0, 10_000);
        if (eve.Grid > Limits.Grid)
            check.Fail(
                "eavesdropper.grid",
                $"expected at most {Limits.Grid}, which gives the limit of {Limits.Positions} positions a victim, found {eve.Grid}"
            );
        else
            check.Whole("eavesdropper.grid", eve.Grid, 1, Limits.Grid);
        if (eve.Offsets is null)
            return eve.Grid is >= 1 and <= Limits.Grid;
        if (!check.Count("eavesdropper.offsets", eve.Offsets.Count, 1, Limits.Positions))
            return false;
        for (int p = 0; p < eve.Offsets.Count; p++)
            check.Position($"eavesdropper.offsets[{p + 1}]", eve.Offsets[p]);
        return true;
    }

    private static void CheckLayout(RangeChecks check, Scenario s)
    {
        Point station = s.BaseStation.Position;
        if (s.BaseStation.Antennas >= 1 && s.Users.Count > s.BaseStation.Antennas)
            check.Fail(
                "base_station.antennas",
                $"{s.Users.Count} users need at least {s.Users.Count} antennas to be told apart, found {s.BaseStation.Antennas}"
            );
        for (int n = 0; n < s.Surfaces.Count; n++)
            if (SameSpot(s.Surfaces[n].Position, station))
                check.Fail($"surfaces[{n + 1}].position", "the surface is at the same spot as the base station");

        for (int k = 0; k < s.Users.Count; k++)
        {
            Point user = s.Users[k].Position;
            string key = $"users[{k + 1}].position";
            if (SameSpot(user, station))
                check.Fail(key, "the user is at the same spot as the base station");
            else if (
                s.Propagation.DirectPath
                && Enumerable
                    .Range(0, s.Eavesdropper.Positions)
                    .Any(p => SameSpot(user.Plus(s.Eavesdropper.Offset(p)), station))
            )
                check.Fail(key, "one of the eavesdropper's positions around this user is on the base station");
            for (int n = 0; n < s.Surfaces.Count; n++)
                if (SameSpot(user, s.Surfaces[n].Position))
                    check.Fail(key, $"the user is at the same spot as surface {n + 1}");
        }
    }

    private static bool SameSpot(Point a, Point b) => a.Minus(b).Length < SameSpotM;
}

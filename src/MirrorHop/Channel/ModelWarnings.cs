using System.Numerics;
using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Channel;

/// <summary>Where the chosen channel model would mislead in this room: one line a kind, with its size and the key that fixes it.</summary>
internal static class ModelWarnings
{
    private const double SteepDb = 3;

    public static List<string> For(Scenario s)
    {
        double[,] gains = Links.PathGains(s);
        List<Reflection> links = [];
        for (int n = 0; n < s.Surfaces.Count; n++)
        for (int k = 0; k < s.Users.Count; k++)
            if (gains[k, n + 1] > 0)
                links.Add(
                    new(
                        n,
                        k,
                        s.Surfaces[n],
                        Bearing.From(s.Surfaces[n], s.BaseStation.Position),
                        Bearing.From(s.Surfaces[n], s.Users[k].Position)
                    )
                );
        string?[] warnings = [NearField(s, links), SteepAngles(s, links), LineOfSight(s, gains), CoarseGrid(s, links)];
        return [.. warnings.OfType<string>()];
    }

    /// <summary>2·side²/λ.</summary>
    public static double FarFieldM(Scenario s, Surface surface) =>
        2 * Math.Pow(Links.SideM(s, surface), 2) / s.Radio.WavelengthM;

    private static string? NearField(Scenario s, List<Reflection> links)
    {
        if (s.Propagation.Wavefront == Wavefront.Spherical)
            return null;
        Reflection? worst = null;
        double worstDb = -1;
        foreach (Reflection link in links)
            if (link.Nearest < FarFieldM(s, link.Surface) && DefocusDb(s, link) is var db && db > worstDb)
                (worst, worstDb) = (link, db);
        return worst is null
            ? null
            : $"plane waves are used {NumberText.Fixed(worst.Nearest, 1)} m from surface {worst.Index + 1}, inside its far-field distance of "
                + $"{NumberText.Fixed(FarFieldM(s, worst.Surface), 1)} m (about {NumberText.Fixed(worstDb, 1)} dB off); set propagation.wavefront = \"spherical\"";
    }

    /// <summary>The gain lost to the wavefront's curvature, from its quadratic phase along each side.</summary>
    private static double DefocusDb(Scenario s, Reflection link)
    {
        const int Samples = 64;
        double Side(double incoming, double outgoing)
        {
            double curvature =
                (1 - incoming * incoming) / link.In.Distance + (1 - outgoing * outgoing) / link.Out.Distance;
            double edge = Math.PI / s.Radio.WavelengthM * curvature * Math.Pow(Links.SideM(s, link.Surface) / 2, 2);
            if (edge > 50)
                return Math.Sqrt(Math.PI / (4 * edge));
            Complex sum = 0;
            for (int i = 0; i < Samples; i++)
                sum += Complex.FromPolarCoordinates(1.0 / Samples, edge * Math.Pow((i + 0.5) / Samples, 2));
            return sum.Magnitude;
        }
        return -20 * Math.Log10(Side(link.In.Axis, link.Out.Axis) * Side(link.In.Up, link.Out.Up));
    }

    private static string? SteepAngles(Scenario s, List<Reflection> links)
    {
        static double LossDb(Reflection link) => -10 * Math.Log10(link.In.Normal * link.Out.Normal);
        return s.Propagation.ProjectedArea || links.MaxBy(LossDb) is not { } worst || LossDb(worst) < SteepDb
            ? null
            : $"surface {worst.Index + 1} is used at {NumberText.Fixed(Math.Max(worst.In.OffNormalDeg, worst.Out.OffNormalDeg), 0)}° from its normal as if seen head-on "
                + $"(up to {NumberText.Fixed(LossDb(worst), 1)} dB too strong); set propagation.projected_area = true";
    }

    private static string? LineOfSight(Scenario s, double[,] gains)
    {
        List<int> clear =
        [
            .. Enumerable
                .Range(0, s.Users.Count)
                .Where(k => Walls.LossDb(s.Obstacles, s.BaseStation.Position, s.Users[k].Position) == 0),
        ];
        if (s.Propagation.DirectPath || clear.Count == 0)
            return null;
        double[] margins =
        [
            .. clear
                .Select(k =>
                    20 * Math.Log10(Links.Direct(s, Receiver.OfUser(s, k)).Magnitude)
                    - 10 * Math.Log10(Enumerable.Range(1, s.Surfaces.Count).Max(path => gains[k, path]))
                )
                .Where(double.IsFinite),
        ];
        string size =
            margins.Length == 0
                ? ""
                : $" ({NumberText.Fixed(Math.Abs(margins.Max()), 1)} dB {(margins.Max() < 0 ? "below" : "above")} the best surface)";
        return $"{(clear.Count == 1 ? $"user {clear[0] + 1} has" : $"{clear.Count} users have")} a clear line of sight to the base station, which is ignored{size}; set propagation.direct_path = true";
    }

    private static string? CoarseGrid(Scenario s, List<Reflection> links)
    {
        // The half-power width of a uniform aperture.
        double WidthM(Reflection link) =>
            0.886
            * s.Radio.WavelengthM
            * link.Out.Distance
            / (Links.SideM(s, link.Surface) * Math.Sqrt(1 - link.Out.Axis * link.Out.Axis));
        double step = s.Eavesdropper.SquareSideM / s.Eavesdropper.Grid;
        if (s.Eavesdropper.Offsets is not null || links.MinBy(WidthM) is not { } worst || !(step > WidthM(worst)))
            return null;
        double needed = Math.Ceiling(s.Eavesdropper.SquareSideM / WidthM(worst));
        return $"the eavesdropper's positions are {NumberText.Fixed(100 * step, 1)} cm apart and can miss surface {worst.Index + 1}'s beam, {NumberText.Fixed(100 * WidthM(worst), 1)} cm wide at user {worst.User + 1}; "
            + (
                needed <= Limits.Grid
                    ? $"set eavesdropper.grid = {needed} or more"
                    : "raise eavesdropper.grid and shrink square_side_m"
            );
    }

    private sealed record Reflection(int Index, int User, Surface Surface, Bearing In, Bearing Out)
    {
        public double Nearest => Math.Min(In.Distance, Out.Distance);
    }
}

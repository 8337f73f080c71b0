using System.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>A user, or an eavesdropper near that user.</summary>
internal readonly record struct Receiver(Point Position, double FacingDeg, int Antennas, int User)
{
    public static Receiver OfUser(Scenario s, int k) =>
        new(s.Users[k].Position, s.Users[k].FacingDeg, s.Users[k].Antennas, k);

    public static Receiver OfEavesdropper(Scenario s, int victim, int p) =>
        new(
            s.Users[victim].Position.Plus(s.Eavesdropper.Offset(p)),
            s.Eavesdropper.FacingDeg ?? s.Users[victim].FacingDeg,
            s.Eavesdropper.Antennas,
            victim
        );

    /// <summary>How it sees pointing j: a surface, or the base station after the last surface.</summary>
    public Bearing Towards(Scenario s, int j) =>
        Bearing.From(Position, FacingDeg, j < s.Surfaces.Count ? s.Surfaces[j].Position : s.BaseStation.Position);
}

/// <summary>The complex gain of each single link, before any beam is formed.</summary>
internal static class Links
{
    /// <summary>g(surface n, base station).</summary>
    public static Complex FirstHop(Scenario s, int n) =>
        Hop(s, n, s.BaseStation.Position, s.BaseStation.Antennas, new(NodeKind.BaseStation));

    /// <summary>g(surface n, receiver).</summary>
    public static Complex SecondHop(Scenario s, int n, Receiver r) =>
        Hop(s, n, r.Position, r.Antennas, new(NodeKind.User, r.User));

    /// <summary>g(surface, base station) · g(surface, receiver) · 10^(−loss/20): everything but the beam F.</summary>
    public static Complex Cascade(Scenario s, int n, Complex firstHop, Receiver r) =>
        firstHop * SecondHop(s, n, r) * Amplitude(-s.Surfaces[n].LossDb);

    /// <summary>λ √(M_base M_receiver) / (4πd) · w, whether or not the direct path is on.</summary>
    public static Complex Direct(Scenario s, Receiver r)
    {
        Point station = s.BaseStation.Position;
        double d = r.Position.Minus(station).Length;
        return s.Radio.WavelengthM
            * Math.Sqrt((double)s.BaseStation.Antennas * r.Antennas)
            / (4 * Math.PI * d)
            * Factor(s, station, r.Position, d, new(NodeKind.BaseStation), new(NodeKind.User, r.User));
    }

    /// <summary>Power gains [user, path], with path 0 the direct one, for a perfect beam. Zero means that the path cannot serve the user.</summary>
    public static double[,] PathGains(Scenario s)
    {
        double[,] gains = new double[s.Users.Count, s.Surfaces.Count + 1];
        for (int path = s.Propagation.DirectPath ? 0 : 1; path <= s.Surfaces.Count; path++)
        {
            Complex firstHop = path == 0 ? 0 : FirstHop(s, path - 1);
            for (int k = 0; k < s.Users.Count; k++)
            {
                var user = Receiver.OfUser(s, k);
                gains[k, path] = Math.Pow(
                    (path == 0 ? Direct(s, user) : Cascade(s, path - 1, firstHop, user)).Magnitude,
                    2
                );
            }
        }
        return gains;
    }

    public static double Amplitude(double db) => db == 0 ? 1 : Math.Pow(10, db / 20);

    public static double SideM(Scenario s, Surface surface) =>
        surface.ElementsPerSide * surface.SpacingWavelengths * s.Radio.WavelengthM;

    /// <summary>g = √(M A κ / 4π) / d · w, and 0 behind the surface.</summary>
    private static Complex Hop(Scenario s, int n, Point node, int antennas, NodeId id)
    {
        Surface surface = s.Surfaces[n];
        var u = Bearing.From(surface, node);
        if (!u.InFront)
            return 0;
        double kappa = s.Propagation.ProjectedArea ? u.Normal : 1;
        return SideM(s, surface)
            * Math.Sqrt(antennas * kappa / (4 * Math.PI))
            / u.Distance
            * Factor(s, surface.Position, node, u.Distance, new(NodeKind.Surface, n), id);
    }

    /// <summary>w = 10^(−loss/20) · exp(j2πd/λ).</summary>
    private static Complex Factor(Scenario s, Point a, Point b, double d, NodeId from, NodeId to)
    {
        double loss =
            s.Propagation.AbsorptionDbPerKm * d / 1000
            + Walls.LossDb(s.Obstacles, a, b)
            + (s.ShadowingDb?.Invoke(from, to) ?? 0);
        return Complex.FromPolarCoordinates(Amplitude(-loss), 2 * Math.PI * d / s.Radio.WavelengthM);
    }
}

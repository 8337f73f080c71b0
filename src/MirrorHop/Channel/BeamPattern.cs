using MirrorHop.Common;

namespace MirrorHop.Channel;

/// <summary>A surface's beam in its horizontal plane, at the distance of the user that it is aimed at.</summary>
/// <param name="Aim">That user, as the surface sees it.</param>
/// <param name="AngleDeg">From the normal, positive towards the axis t.</param>
/// <param name="GainDb">20·log10 |F|, which is 0 for a perfect beam, and no lower than <see cref="FloorDb"/>.</param>
internal sealed record BeamPattern(Bearing Aim, double[] AngleDeg, double[] GainDb)
{
    public const double FloorDb = -300;

    private static readonly int[] StepsADegree = [4, 10, 20, 50];

    /// <summary>For surface n and user k, from 0. By default the step is 0.25° or finer, to put four samples in the beam.</summary>
    public static BeamPattern Of(Scenario s, int n, int k, double? stepDeg, Work work)
    {
        const int Batch = 64;
        Surface surface = s.Surfaces[n];
        double widthDeg = double.RadiansToDegrees(0.886 / (surface.ElementsPerSide * surface.SpacingWavelengths));
        int half = (int)
            Math.Ceiling(
                90 / stepDeg - 1e-9
                    ?? 90 * StepsADegree.FirstOrDefault(steps => steps * widthDeg >= 4, StepsADegree[^1])
            );
        double[] angles = [.. Enumerable.Range(-half, 2 * half + 1).Select(i => 90.0 * i / half)],
            gains = new double[angles.Length];

        var aim = Bearing.From(surface, s.Users[k].Position);
        var beams = new SurfaceBeams(s, n);
        work.For((angles.Length + Batch - 1) / Batch, "Tracing the beam", (batch, _) =>
        {
            Bearing[] receivers =
            [
                .. angles
                    .Skip(batch * Batch)
                    .Take(Batch)
                    .Select(a => new Bearing(aim.Distance, double.CosPi(a / 180), double.SinPi(a / 180), 0)),
            ];
            var f = beams.Towards(receivers, [aim], work.Cancellation);
            for (int i = 0; i < receivers.Length; i++)
                gains[batch * Batch + i] = Math.Max(FloorDb, 20 * Math.Log10(f[i, 0].Magnitude));
        });
        return new(aim, angles, gains);
    }
}

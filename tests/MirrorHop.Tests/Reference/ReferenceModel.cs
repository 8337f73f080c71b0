using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using ComplexVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace MirrorHop.Tests;

/// <summary>
/// The model as docs/model.md writes it: explicit matrices, and a loop over each surface's elements. It shares no code
/// with the kernels.
/// </summary>
internal sealed class ReferenceModel(Scenario s)
{
    private readonly double lambda = 299_792_458 / (s.Radio.FrequencyGhz * 1e9);
    private readonly Dictionary<(Point, int, int), Complex> beams = [];

    public double PowerMw => Math.Pow(10, s.Radio.TransmitPowerDbm / 10);

    public double NoiseMw =>
        Math.Pow(10, (s.Radio.NoiseDensityDbmHz + s.Radio.NoiseFigureDb) / 10) * s.Radio.BandwidthGhz * 1e9;

    /// <summary>
    /// The phases of a surface's elements, aimed at a user, row by row. Replace it to try phases from elsewhere.
    /// </summary>
    public Func<int, int, double[]>? Phases { get; init; }

    private int N => s.Surfaces.Count;

    private int K => s.Users.Count;

    /// <summary>Every list of paths with no surface twice, in lexicographic order.</summary>
    public static IEnumerable<int[]> Assignments(int users, int surfaces) =>
        users == 0
            ?
            [
                [],
            ]
            : Assignments(users - 1, surfaces)
                .SelectMany(
                    head => Enumerable.Range(0, surfaces + 1).Where(path => path == 0 || !head.Contains(path)),
                    (head, path) => (int[])[.. head, path]
                );

    public IEnumerable<int[]> Configurations() =>
        Assignments(K, N)
            .Where(paths =>
                paths
                    .Index()
                    .All(x =>
                        x.Item == 0
                            ? s.Propagation.DirectPath && Link(s.BaseStation.Position, s.Users[x.Index].Position) != 0
                            : Hop(x.Item - 1, s.BaseStation.Position, 1) * Hop(x.Item - 1, s.Users[x.Index].Position, 1)
                                != 0
                    )
            );

    public Matrix<Complex> Channel(IReadOnlyList<int> paths) =>
        Matrix<Complex>.Build.DenseOfRowVectors(
            s.Users.Select(
                (user, k) =>
                    Signature(user, Target(paths[k] == 0 ? N : paths[k] - 1)).Conjugate() * MatrixTo(user, paths)
            )
        );

    public Matrix<Complex> Precoder(Matrix<Complex> h)
    {
        Matrix<Complex> shaped =
            h.PseudoInverse() * Matrix<Complex>.Build.DenseDiagonal(K, K, k => Math.Sqrt(s.Users[k].PowerShare));
        return shaped * (Math.Sqrt(PowerMw) / shaped.FrobeniusNorm());
    }

    public double[] Rates(Matrix<Complex> h, Matrix<Complex> gamma) =>
        [.. Enumerable.Range(0, K).Select(k => Rate(h.Row(k) * gamma, k))];

    /// <summary>[victim][position][pointing], and last for a digital array if asked.</summary>
    public (double[] Rate, double[][][] Secrecy) Secrecy(IReadOnlyList<int> paths, bool digital = false)
    {
        Matrix<Complex> h = Channel(paths),
            gamma = Precoder(h);
        double[] rate = Rates(h, gamma);
        return (
            rate,
            [
                .. s.Users.Select(
                    (user, k) =>
                        Offsets()
                            .Select(offset =>
                            {
                                var eve = new User(
                                    new(
                                        user.Position.X + offset.X,
                                        user.Position.Y + offset.Y,
                                        user.Position.Z + offset.Z
                                    ),
                                    s.Eavesdropper.FacingDeg ?? user.FacingDeg,
                                    s.Eavesdropper.Antennas
                                );
                                Matrix<Complex> y = MatrixTo(eve, paths) * gamma;
                                IEnumerable<double> heard = Enumerable
                                    .Range(0, s.Propagation.DirectPath ? N + 1 : N)
                                    .Select(j => Rate(Signature(eve, Target(j)).Conjugate() * y, k));
                                return (digital ? heard.Append(DigitalRate(y, k)) : heard)
                                    .Select(leak => Math.Max(0, rate[k] - leak))
                                    .ToArray();
                            })
                            .ToArray()
                ),
            ]
        );
    }

    public ConfigurationFigures Figures(IReadOnlyList<int> paths)
    {
        var (rate, secrecy) = Secrecy(paths);
        return new(
            new(paths),
            rate,
            [.. secrecy.Select(k => k.Average(p => p.Min()))],
            [.. secrecy.Select(k => k[0].Select((_, j) => k.Average(p => p[j])).ToArray())]
        );
    }

    /// <summary>F towards a point, for surface n aimed at user k.</summary>
    public Complex Beam(Point x, int n, int k)
    {
        if (beams.TryGetValue((x, n, k), out Complex known))
            return known;
        bool spherical = s.Propagation.Wavefront == Wavefront.Spherical;
        double[] theta = Phases?.Invoke(n, k) ?? OwnPhases(n, k),
            arriving = Excess(n, s.BaseStation.Position, spherical),
            leaving = Excess(n, x, spherical);
        return beams[(x, n, k)] =
            theta.Select((t, i) => Complex.FromPolarCoordinates(1, t + arriving[i] + leaving[i])).Aggregate(Complex.Add)
            / theta.Length;
    }

    private static double[] Towards(Point from, Point to) => [to.X - from.X, to.Y - from.Y, to.Z - from.Z];

    private static double Length(double[] v) => Math.Sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);

    private static double Along(double[] v, double deg) =>
        v[0] * Math.Cos(deg * Math.PI / 180) + v[1] * Math.Sin(deg * Math.PI / 180);

    private static ComplexVector Signature(User node, Point to)
    {
        double[] v = Towards(node.Position, to);
        double sine = Along(v, node.FacingDeg + 90) / Length(v);
        return ComplexVector.Build.Dense(node.Antennas, m =>
            Complex.FromPolarCoordinates(
                1 / Math.Sqrt(node.Antennas),
                -Math.PI * (m - (node.Antennas - 1) / 2.0) * sine
            )
        );
    }

    private Point Target(int pointing) => pointing < N ? s.Surfaces[pointing].Position : s.BaseStation.Position;

    private IEnumerable<Point> Offsets()
    {
        double[] steps =
        [
            .. Enumerable
                .Range(0, s.Eavesdropper.Grid)
                .Select(i => s.Eavesdropper.SquareSideM * ((i + 0.5) / s.Eavesdropper.Grid - 0.5)),
        ];
        return s.Eavesdropper.Offsets ?? steps.SelectMany(_ => steps, (y, x) => new Point(x, y));
    }

    private double Rate(ComplexVector heard, int k) =>
        s.Radio.BandwidthGhz
        * 1e3
        * Math.Log2(
            1
                + Math.Pow(heard[k].Magnitude, 2)
                    / (heard.Where((_, i) => i != k).Sum(x => Math.Pow(x.Magnitude, 2)) + NoiseMw)
        );

    private double DigitalRate(Matrix<Complex> y, int k)
    {
        Matrix<Complex> others = y.Clone();
        others.ClearColumn(k);
        Matrix<Complex> noise =
            others * others.ConjugateTranspose() + Matrix<Complex>.Build.DenseIdentity(y.RowCount) * NoiseMw;
        return s.Radio.BandwidthGhz
            * 1e3
            * Math.Log2(1 + y.Column(k).ConjugateDotProduct(noise.Solve(y.Column(k))).Real);
    }

    private Matrix<Complex> MatrixTo(User receiver, IReadOnlyList<int> paths)
    {
        var station = new User(s.BaseStation.Position, s.BaseStation.FacingDeg, s.BaseStation.Antennas);
        Matrix<Complex> sum = Matrix<Complex>.Build.Dense(receiver.Antennas, station.Antennas);
        foreach (var (k, n) in paths.Select((path, k) => (k, n: path - 1)).Where(x => x.n >= 0))
        {
            Complex gain =
                Hop(n, station.Position, station.Antennas)
                * Hop(n, receiver.Position, receiver.Antennas)
                * Math.Pow(10, -s.Surfaces[n].LossDb / 20)
                * Beam(receiver.Position, n, k);
            sum += (Signature(receiver, Target(n)) * gain).OuterProduct(Signature(station, Target(n)));
        }
        if (!s.Propagation.DirectPath)
            return sum;
        Complex direct =
            lambda
            * Math.Sqrt(station.Antennas * receiver.Antennas)
            / (4 * Math.PI * Length(Towards(station.Position, receiver.Position)))
            * Link(station.Position, receiver.Position);
        return sum
            + (Signature(receiver, station.Position) * direct).OuterProduct(Signature(station, receiver.Position));
    }

    private Complex Hop(int n, Point node, int antennas)
    {
        Surface surface = s.Surfaces[n];
        double[] v = Towards(surface.Position, node);
        double d = Length(v),
            cosine = Along(v, surface.FacingDeg) / d,
            area = Math.Pow(surface.ElementsPerSide * surface.SpacingWavelengths * lambda, 2);
        return cosine <= 1e-9
            ? 0
            : Math.Sqrt(antennas * area * (s.Propagation.ProjectedArea ? cosine : 1) / (4 * Math.PI))
                / d
                * Link(surface.Position, node);
    }

    private Complex Link(Point a, Point b)
    {
        double[] v = Towards(a, b);
        double d = Length(v),
            loss = s.Propagation.AbsorptionDbPerKm * d / 1000;
        foreach (Obstacle wall in s.Obstacles)
        {
            double[] w = Towards(wall.From, wall.To),
                gap = Towards(a, wall.From);
            double cross = v[0] * w[1] - v[1] * w[0],
                onLink = (gap[0] * w[1] - gap[1] * w[0]) / cross,
                onWall = (gap[0] * v[1] - gap[1] * v[0]) / cross;
            if (onLink is > 0 and < 1 && onWall is >= 0 and <= 1 && !(a.Z + onLink * v[2] > wall.HeightM))
                loss += wall.LossDb ?? double.PositiveInfinity;
        }
        return Complex.FromPolarCoordinates(Math.Pow(10, -loss / 20), 2 * Math.PI * d / lambda);
    }

    private double[] OwnPhases(int n, int k)
    {
        bool focus = s.Surfaces[n].Steering == Steering.Focus;
        double step = 2 * Math.PI / Math.Pow(2, s.Surfaces[n].PhaseBits ?? 0);
        return
        [
            .. Excess(n, s.BaseStation.Position, focus)
                .Zip(Excess(n, s.Users[k].Position, focus), (a, b) =>
                    s.Surfaces[n].PhaseBits is null ? -a - b : step * Math.Floor((-a - b) / step + 0.5 + 1e-9)
                ),
        ];
    }

    private double[] Excess(int n, Point x, bool spherical)
    {
        Surface surface = s.Surfaces[n];
        int side = surface.ElementsPerSide;
        double[] v = Towards(surface.Position, x),
            excess = new double[side * side];
        double d = Length(v),
            pitch = surface.SpacingWavelengths * lambda,
            axis = (surface.FacingDeg + 90) * Math.PI / 180;
        for (int e = 0; e < excess.Length; e++)
        {
            double i = (e % side - (side - 1) / 2.0) * pitch,
                j = (e / side - (side - 1) / 2.0) * pitch;
            double[] r = [i * Math.Cos(axis), i * Math.Sin(axis), j];
            excess[e] =
                2
                * Math.PI
                / lambda
                * (
                    spherical
                        ? Length([v[0] - r[0], v[1] - r[1], v[2] - r[2]]) - d
                        : -(r[0] * v[0] + r[1] * v[1] + r[2] * v[2]) / d
                );
        }
        return excess;
    }
}

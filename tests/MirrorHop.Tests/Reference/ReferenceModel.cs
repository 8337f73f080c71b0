using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using ComplexVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace MirrorHop.Tests;

/// <summary>One configuration's figures in Mbit/s, before any mean over the eavesdropper's positions.</summary>
/// <param name="Rate">[user].</param>
/// <param name="Secrecy">[victim][position][pointing].</param>
internal sealed record ReferenceSecrecy(double[] Rate, double[][][] Secrecy);

/// <summary>
/// The model as docs/model.md writes it: explicit matrices, and a loop over each surface's elements. It shares no code
/// with the kernels, not even their vector arithmetic.
/// </summary>
/// <remarks>
/// Surfaces n and users k count from 0. A path is a surface counted from 1, or 0 for the direct path.
/// </remarks>
internal sealed class ReferenceModel(Scenario room)
{
    private const double SpeedOfLight = 299_792_458;
    private const int DirectPath = 0;

    private readonly double wavelength = SpeedOfLight / (room.Radio.FrequencyGhz * 1e9);
    private readonly Dictionary<BeamKey, Complex> beams = [];

    public double PowerMw => PowerRatio(room.Radio.TransmitPowerDbm);

    public double NoiseMw =>
        PowerRatio(room.Radio.NoiseDensityDbmHz + room.Radio.NoiseFigureDb) * room.Radio.BandwidthGhz * 1e9;

    /// <summary>
    /// The phases of a surface's elements, aimed at a user, row by row. Replace it to try phases from elsewhere.
    /// </summary>
    public Func<int, int, double[]>? Phases { get; init; }

    private int UserCount => room.Users.Count;

    private LinearArray Station =>
        new(room.BaseStation.Position, room.BaseStation.FacingDeg, room.BaseStation.Antennas);

    /// <summary>Every list of paths with no surface twice, in lexicographic order.</summary>
    public static IEnumerable<int[]> Assignments(int users, int surfaces)
    {
        if (users == 0)
        {
            yield return [];
            yield break;
        }
        foreach (int[] earlier in Assignments(users - 1, surfaces))
        {
            for (int path = 0; path <= surfaces; path++)
            {
                if (path == DirectPath || !earlier.Contains(path))
                    yield return [.. earlier, path];
            }
        }
    }

    /// <summary>The assignments in which every user's path has some gain.</summary>
    public IEnumerable<int[]> Configurations() => Assignments(UserCount, room.Surfaces.Count).Where(ReachesEveryUser);

    /// <summary>H, as [user, base station's antenna]. Row k is user k, pointing along its own path.</summary>
    public Matrix<Complex> Channel(IReadOnlyList<int> paths)
    {
        var rows = new ComplexVector[UserCount];
        for (int k = 0; k < UserCount; k++)
        {
            LinearArray user = ArrayOf(room.Users[k]);
            Point source = paths[k] == DirectPath ? Station.Position : room.Surfaces[paths[k] - 1].Position;
            rows[k] = user.Signature(source).Conjugate() * ChannelTo(user, paths);
        }
        return Matrix<Complex>.Build.DenseOfRowVectors(rows);
    }

    /// <summary>Zero-forcing: Γ = √Pt · H⁺Π^½ / ‖H⁺Π^½‖, where Π holds the power shares.</summary>
    public Matrix<Complex> Precoder(Matrix<Complex> h)
    {
        var rootShares = Matrix<Complex>.Build.DenseDiagonal(UserCount, UserCount, k =>
            Math.Sqrt(room.Users[k].PowerShare)
        );
        Matrix<Complex> unscaled = h.PseudoInverse() * rootShares;
        return unscaled * (Math.Sqrt(PowerMw) / unscaled.FrobeniusNorm());
    }

    /// <summary>Each user's rate in Mbit/s.</summary>
    public double[] Rates(Matrix<Complex> h, Matrix<Complex> gamma) =>
        [.. Enumerable.Range(0, UserCount).Select(k => StreamRate(h.Row(k) * gamma, k))];

    /// <summary>
    /// The rates and every secrecy. With <paramref name="digital"/>, a digital array is a last pointing.
    /// </summary>
    public ReferenceSecrecy Secrecy(IReadOnlyList<int> paths, bool digital = false)
    {
        Matrix<Complex> h = Channel(paths);
        Matrix<Complex> gamma = Precoder(h);
        double[] rate = Rates(h, gamma);

        double[][][] secrecy = new double[UserCount][][];
        for (int k = 0; k < UserCount; k++)
            secrecy[k] = [.. EavesdroppersAround(room.Users[k]).Select(eavesdropper => ByPointing(eavesdropper, k))];
        return new(rate, secrecy);

        double[] ByPointing(LinearArray eavesdropper, int victim)
        {
            Matrix<Complex> received = ChannelTo(eavesdropper, paths) * gamma;
            List<double> leaks = [];
            foreach (Point pointing in Pointings())
            {
                ComplexVector combined = eavesdropper.Signature(pointing).Conjugate() * received;
                leaks.Add(StreamRate(combined, victim));
            }
            if (digital)
                leaks.Add(DigitalArrayRate(received, victim));
            return [.. leaks.Select(leak => Math.Max(0, rate[victim] - leak))];
        }
    }

    /// <summary>The means over positions: tracked takes the best pointing at each, and pointed keeps to one.</summary>
    public ConfigurationFigures Figures(IReadOnlyList<int> paths)
    {
        ReferenceSecrecy samples = Secrecy(paths);
        double[] tracked = Array.ConvertAll(samples.Secrecy, Tracked);
        double[][] pointed = Array.ConvertAll(samples.Secrecy, Pointed);
        return new(new(paths), samples.Rate, tracked, pointed);

        static double Tracked(double[][] positions) => positions.Average(byPointing => byPointing.Min());

        static double[] Pointed(double[][] positions) =>
            [.. Enumerable.Range(0, positions[0].Length).Select(j => positions.Average(byPointing => byPointing[j]))];
    }

    /// <summary>
    /// F towards x, for surface n aimed at user k: the mean over elements of exp(j(θ + e(base station) + e(x))).
    /// </summary>
    public Complex Beam(Point x, int n, int k)
    {
        var key = new BeamKey(x, n, k);
        if (beams.TryGetValue(key, out Complex known))
            return known;

        Surface surface = room.Surfaces[n];
        bool spherical = room.Propagation.Wavefront == Wavefront.Spherical;
        double[] theta = Phases?.Invoke(n, k) ?? SteeringPhases(surface, room.Users[k]);
        double[] arriving = ExcessPhases(surface, Station.Position, spherical);
        double[] leaving = ExcessPhases(surface, x, spherical);

        Complex sum = 0;
        for (int element = 0; element < theta.Length; element++)
            sum += Complex.FromPolarCoordinates(1, theta[element] + arriving[element] + leaving[element]);
        beams[key] = sum / theta.Length;
        return beams[key];
    }

    private static double PowerRatio(double decibels) => Math.Pow(10, decibels / 10);

    private static double AmplitudeAfter(double lossDb) => Math.Pow(10, -lossDb / 20);

    private static LinearArray ArrayOf(User user) => new(user.Position, user.FacingDeg, user.Antennas);

    /// <summary>Whether the wall meets the link seen from above, at or below its top.</summary>
    private static bool Crosses(Obstacle wall, Point from, Point to)
    {
        var link = Displacement.Between(from, to);
        var alongWall = Displacement.Between(wall.From, wall.To);
        var toWall = Displacement.Between(from, wall.From);

        // Parallel lines divide by zero here, and neither an infinity nor a NaN is in range below.
        double shareOfLink = toWall.FloorCross(alongWall) / link.FloorCross(alongWall);
        double shareOfWall = toWall.FloorCross(link) / link.FloorCross(alongWall);

        // The wall's ends count and the link's do not, so that a surface may hang on a wall.
        bool meets = shareOfLink is > 0 and < 1 && shareOfWall is >= 0 and <= 1;
        double linkHeight = from.Z + shareOfLink * link.Z;
        return meets && linkHeight <= (wall.HeightM ?? double.PositiveInfinity);
    }

    private bool ReachesEveryUser(int[] paths) =>
        Enumerable.Range(0, UserCount).All(k => Reaches(paths[k], room.Users[k]));

    private bool Reaches(int path, User user)
    {
        if (path == DirectPath)
            return room.Propagation.DirectPath && LinkFactor(Station.Position, user.Position) != 0;
        Surface surface = room.Surfaces[path - 1];
        return HopGain(surface, Station) * HopGain(surface, ArrayOf(user)) != 0;
    }

    /// <summary>What a receiver can point at: each surface, then the base station if the direct path is on.</summary>
    private IEnumerable<Point> Pointings()
    {
        foreach (Surface surface in room.Surfaces)
            yield return surface.Position;
        if (room.Propagation.DirectPath)
            yield return Station.Position;
    }

    private IEnumerable<LinearArray> EavesdroppersAround(User victim)
    {
        Point centre = victim.Position;
        double facingDeg = room.Eavesdropper.FacingDeg ?? victim.FacingDeg;
        foreach (Point offset in room.Eavesdropper.Offsets ?? GridOffsets())
        {
            var position = new Point(centre.X + offset.X, centre.Y + offset.Y, centre.Z + offset.Z);
            yield return new(position, facingDeg, room.Eavesdropper.Antennas);
        }
    }

    /// <summary>The centres of the square's cells, row by row.</summary>
    private IEnumerable<Point> GridOffsets()
    {
        int cells = room.Eavesdropper.Grid;
        for (int row = 0; row < cells; row++)
        {
            for (int column = 0; column < cells; column++)
                yield return new(CentreOf(column), CentreOf(row));
        }

        double CentreOf(int cell) => room.Eavesdropper.SquareSideM * ((cell + 0.5) / cells - 0.5);
    }

    private double ShannonMbps(double sinr) => room.Radio.BandwidthGhz * 1e3 * Math.Log2(1 + sinr);

    /// <summary>The rate of stream k, given each stream's amplitude after combining. The others interfere.</summary>
    private double StreamRate(ComplexVector amplitudes, int k)
    {
        double signal = Math.Pow(amplitudes[k].Magnitude, 2);
        double interference = amplitudes.Where((_, stream) => stream != k).Sum(other => Math.Pow(other.Magnitude, 2));
        return ShannonMbps(signal / (interference + NoiseMw));
    }

    /// <summary>The MMSE receiver: SINR = yₖᴴ (Σ_{i≠k} yᵢyᵢᴴ + σ²I)⁻¹ yₖ, where yᵢ is column i.</summary>
    private double DigitalArrayRate(Matrix<Complex> received, int k)
    {
        ComplexVector wanted = received.Column(k);
        Matrix<Complex> others = received.Clone();
        others.ClearColumn(k);
        Matrix<Complex> noise = Matrix<Complex>.Build.DenseIdentity(received.RowCount) * NoiseMw;
        Matrix<Complex> covariance = others * others.ConjugateTranspose() + noise;
        return ShannonMbps(wanted.ConjugateDotProduct(covariance.Solve(wanted)).Real);
    }

    /// <summary>[receiver's antenna, base station's antenna]. Only surfaces that serve someone reflect.</summary>
    private Matrix<Complex> ChannelTo(LinearArray receiver, IReadOnlyList<int> paths)
    {
        Matrix<Complex> channel = Matrix<Complex>.Build.Dense(receiver.Antennas, Station.Antennas);
        for (int k = 0; k < paths.Count; k++)
        {
            if (paths[k] != DirectPath)
                channel += ReflectedTerm(receiver, paths[k] - 1, k);
        }
        return room.Propagation.DirectPath ? channel + DirectTerm(receiver) : channel;
    }

    /// <summary>By way of surface n, aimed at user k. Each hop has rank one, and so has their product.</summary>
    private Matrix<Complex> ReflectedTerm(LinearArray receiver, int n, int k)
    {
        Surface surface = room.Surfaces[n];
        Complex hops = HopGain(surface, Station) * HopGain(surface, receiver);
        Complex gain = hops * AmplitudeAfter(surface.LossDb) * Beam(receiver.Position, n, k);
        return (receiver.Signature(surface.Position) * gain).OuterProduct(Station.Signature(surface.Position));
    }

    private Matrix<Complex> DirectTerm(LinearArray receiver)
    {
        double distance = Displacement.Between(Station.Position, receiver.Position).Length;
        double friis = wavelength * Math.Sqrt(Station.Antennas * receiver.Antennas) / (4 * Math.PI * distance);
        Complex gain = friis * LinkFactor(Station.Position, receiver.Position);
        return (receiver.Signature(Station.Position) * gain).OuterProduct(Station.Signature(receiver.Position));
    }

    /// <summary>g = √(M·A·κ / 4π) / d · w, and 0 for a node that is not in front of the surface.</summary>
    private Complex HopGain(Surface surface, LinearArray node)
    {
        var toNode = Displacement.Between(surface.Position, node.Position);
        double cosine = toNode.Dot(Displacement.Azimuth(surface.FacingDeg)) / toNode.Length;
        if (cosine <= 1e-9)
            return 0;

        double area = Math.Pow(surface.ElementsPerSide * surface.SpacingWavelengths * wavelength, 2);
        double projection = room.Propagation.ProjectedArea ? cosine : 1;
        double amplitude = Math.Sqrt(node.Antennas * area * projection / (4 * Math.PI)) / toNode.Length;
        return amplitude * LinkFactor(surface.Position, node.Position);
    }

    /// <summary>w = 10^(−loss/20) · exp(j2πd/λ), where the loss is absorption plus walls.</summary>
    private Complex LinkFactor(Point from, Point to)
    {
        double distance = Displacement.Between(from, to).Length;
        double lossDb = room.Propagation.AbsorptionDbPerKm * distance / 1000;
        foreach (Obstacle wall in room.Obstacles)
        {
            if (Crosses(wall, from, to))
                lossDb += wall.LossDb ?? double.PositiveInfinity;
        }
        return Complex.FromPolarCoordinates(AmplitudeAfter(lossDb), 2 * Math.PI * distance / wavelength);
    }

    /// <summary>θ = −e(base station) − e(user), rounded to the surface's phase bits if it has any.</summary>
    private double[] SteeringPhases(Surface surface, User user)
    {
        bool focuses = surface.Steering == Steering.Focus;
        double[] arriving = ExcessPhases(surface, Station.Position, spherical: focuses);
        double[] leaving = ExcessPhases(surface, user.Position, spherical: focuses);
        double[] ideal = [.. arriving.Zip(leaving, (inward, outward) => -inward - outward)];
        if (surface.PhaseBits is not { } bits)
            return ideal;

        // The 1e-9 sends a phase that lies halfway between two levels upwards, whatever its rounding error.
        double step = 2 * Math.PI / Math.Pow(2, bits);
        return Array.ConvertAll(ideal, phase => step * Math.Floor(phase / step + 0.5 + 1e-9));
    }

    /// <summary>
    /// e, row by row: how much further the target is from each element than from the centre, as a phase.
    /// </summary>
    private double[] ExcessPhases(Surface surface, Point target, bool spherical)
    {
        int side = surface.ElementsPerSide;
        double middle = (side - 1) / 2.0;
        double pitch = surface.SpacingWavelengths * wavelength;
        var axis = Displacement.Azimuth(surface.FacingDeg + 90);
        var toTarget = Displacement.Between(surface.Position, target);
        double distance = toTarget.Length;

        double[] phases = new double[side * side];
        for (int element = 0; element < phases.Length; element++)
        {
            double across = (element % side - middle) * pitch;
            double up = (element / side - middle) * pitch;
            var offset = new Displacement(across * axis.X, across * axis.Y, up);
            double metres = spherical ? toTarget.Minus(offset).Length - distance : -offset.Dot(toTarget) / distance;
            phases[element] = 2 * Math.PI / wavelength * metres;
        }
        return phases;
    }

    private readonly record struct BeamKey(Point Towards, int Surface, int User);

    /// <summary>
    /// Antennas half a wavelength apart, on the level line at right angles to the way that they face.
    /// </summary>
    private readonly record struct LinearArray(Point Position, double FacingDeg, int Antennas)
    {
        /// <summary>s[m] = exp(−jπ (m − (M−1)/2) u·t) / √M.</summary>
        public ComplexVector Signature(Point towards)
        {
            var link = Displacement.Between(Position, towards);
            double sine = link.Dot(Displacement.Azimuth(FacingDeg + 90)) / link.Length;
            double middle = (Antennas - 1) / 2.0;
            double amplitude = 1 / Math.Sqrt(Antennas);
            return ComplexVector.Build.Dense(Antennas, Entry);

            Complex Entry(int m) => Complex.FromPolarCoordinates(amplitude, -Math.PI * (m - middle) * sine);
        }
    }

    private readonly record struct Displacement(double X, double Y, double Z)
    {
        public double Length => Math.Sqrt(Dot(this));

        public static Displacement Between(Point from, Point to) => new(to.X - from.X, to.Y - from.Y, to.Z - from.Z);

        /// <summary>The level unit vector at this angle from +x.</summary>
        public static Displacement Azimuth(double degrees) =>
            new(Math.Cos(degrees * Math.PI / 180), Math.Sin(degrees * Math.PI / 180), 0);

        public Displacement Minus(Displacement other) => new(X - other.X, Y - other.Y, Z - other.Z);

        public double Dot(Displacement other) => X * other.X + Y * other.Y + Z * other.Z;

        /// <summary>The cross product of the two as seen from above.</summary>
        public double FloorCross(Displacement other) => X * other.Y - Y * other.X;
    }
}

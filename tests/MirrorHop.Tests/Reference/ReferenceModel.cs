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
    /// <summary>The user of a surface that is idle.</summary>
    public const int NoOne = -1;

    private const int DirectPath = 0;

    private readonly ReferenceTracer tracer = new(room);
    private readonly Dictionary<BeamKey, Complex> beams = [];

    public double PowerMw => PowerRatio(room.Radio.TransmitPowerDbm);

    public double NoiseMw =>
        PowerRatio(room.Radio.NoiseDensityDbmHz + room.Radio.NoiseFigureDb) * room.Radio.BandwidthGhz * 1e9;

    /// <summary>
    /// The phases of a surface's elements, aimed at a user, row by row. Replace it to try phases from elsewhere.
    /// </summary>
    public Func<int, int, double[]>? Phases { get; init; }

    /// <summary>The phases of a surface that serves no one. Without them it reflects nothing.</summary>
    public Func<int, double[]>? IdlePhases { get; init; }

    private int UserCount => room.Users.Count;

    private ReferenceArray Station => ReferenceArray.Of(room.BaseStation);

    /// <summary>ρ of each subcarrier.</summary>
    public double[] Band
    {
        get
        {
            Radio radio = room.Radio;
            double Ratio(int q) => 1 + radio.BandwidthGhz / radio.FrequencyGhz * ((q + 0.5) / radio.Subcarriers - 0.5);
            return [.. Enumerable.Range(0, radio.Subcarriers).Select(Ratio)];
        }
    }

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
    public Matrix<Complex> Channel(IReadOnlyList<int> paths, double ratio = 1)
    {
        var rows = new ComplexVector[UserCount];
        for (int k = 0; k < UserCount; k++)
        {
            var user = ReferenceArray.Of(room.Users[k]);
            rows[k] = Combiner(user, paths[k]) * ChannelTo(user, paths, ratio);
        }
        return Matrix<Complex>.Build.DenseOfRowVectors(rows);
    }

    /// <summary>
    /// Γ = √((1 − ν)·Pt) · W·Π^½ / ‖W·Π^½‖, where Π holds the power shares. Artificial noise follows as further
    /// streams, one for each direction of the null space.
    /// </summary>
    public Matrix<Complex> Precoder(Matrix<Complex> h)
    {
        Matrix<Complex> adjoint = h.ConjugateTranspose();
        Matrix<Complex> loading = Matrix<Complex>.Build.DenseIdentity(UserCount) * (UserCount * NoiseMw / PowerMw);
        Matrix<Complex> w = room.Precoder.Kind switch
        {
            PrecoderKind.Matched => adjoint,
            PrecoderKind.Regularised => adjoint * (h * adjoint + loading).Inverse(),
            _ => h.PseudoInverse(),
        };
        if (room.Precoder.Normalise == Normalisation.EachStream)
            w = w.NormalizeColumns(2);
        var rootShares = Matrix<Complex>.Build.DenseDiagonal(UserCount, UserCount, k =>
            Math.Sqrt(room.Users[k].PowerShare)
        );
        Matrix<Complex> unscaled = w * rootShares;
        int free = h.ColumnCount - UserCount;
        double share = free > 0 ? room.Precoder.NoiseShare : 0;
        Matrix<Complex> gamma = unscaled * (Math.Sqrt((1 - share) * PowerMw) / unscaled.FrobeniusNorm());
        if (share == 0)
            return gamma;
        Matrix<Complex> nullSpace = h.Svd().VT.ConjugateTranspose().SubMatrix(0, h.ColumnCount, UserCount, free);
        return gamma.Append(nullSpace * Math.Sqrt(share * PowerMw / free));
    }

    /// <summary>Each user's rate in Mbit/s.</summary>
    public double[] Rates(Matrix<Complex> h, Matrix<Complex> gamma) =>
        [.. Enumerable.Range(0, UserCount).Select(k => StreamRate(h.Row(k) * gamma, k))];

    /// <summary>
    /// The rates and every secrecy. With <paramref name="digital"/>, a digital array is a last pointing.
    /// </summary>
    public ReferenceSecrecy Secrecy(IReadOnlyList<int> paths, bool digital = false)
    {
        double[] band = Band;
        Matrix<Complex>[] h = Array.ConvertAll(band, ratio => Channel(paths, ratio));
        Matrix<Complex>[] gamma = Array.ConvertAll(h, Precoder);
        double[] rate = MeanOf(h.Zip(gamma, Rates));
        double[][][] secrecy = new double[UserCount][][];
        for (int k = 0; k < UserCount; k++)
            secrecy[k] = [.. EavesdroppersAround(room.Users[k]).Select(eavesdropper => ByPointing(eavesdropper, k))];
        return new(rate, secrecy);

        double[] ByPointing(ReferenceArray eavesdropper, int victim)
        {
            double[] leaks = MeanOf(band.Select((ratio, q) => Leaks(eavesdropper, victim, ratio, gamma[q])));
            return Array.ConvertAll(leaks, leak => Math.Max(0, rate[victim] - leak));
        }

        double[] Leaks(ReferenceArray eavesdropper, int victim, double ratio, Matrix<Complex> precoder)
        {
            Matrix<Complex> received = ChannelTo(eavesdropper, paths, ratio) * precoder;
            List<double> leaks =
            [
                .. Pointings().Select(path => StreamRate(Combiner(eavesdropper, path) * received, victim)),
            ];
            if (digital)
                leaks.Add(DigitalArrayRate(received, victim));
            return [.. leaks];
        }
    }

    /// <summary>[position][pointing][subcarrier]: the SINR at which a victim is overheard.</summary>
    public double[][][] OverheardSinrs(IReadOnlyList<int> paths, int victim)
    {
        Matrix<Complex>[] gamma = Array.ConvertAll(Band, ratio => Precoder(Channel(paths, ratio)));
        return [.. EavesdroppersAround(room.Users[victim]).Select(ByPointing)];

        double[][] ByPointing(ReferenceArray eavesdropper)
        {
            Matrix<Complex>[] received =
            [
                .. Band.Select((ratio, q) => ChannelTo(eavesdropper, paths, ratio) * gamma[q]),
            ];
            double[] OverBand(int path) =>
                Array.ConvertAll(received, y => Sinr(Combiner(eavesdropper, path) * y, victim));
            return [.. Pointings().Select(OverBand)];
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
        Point centre = room.Surfaces[n].Position;
        var towardsStation = Displacement.Between(centre, Station.Position);
        return Beam(new(towardsStation, Displacement.Between(centre, x), n, k, Ratio: 1));
    }

    private static double PowerRatio(double decibels) => Math.Pow(10, decibels / 10);

    private static double[] MeanOf(IEnumerable<double[]> rows)
    {
        double[][] all = [.. rows];
        return [.. all[0].Select((_, i) => all.Average(row => row[i]))];
    }

    private Complex Beam(BeamKey key)
    {
        if (beams.TryGetValue(key, out Complex known))
            return known;

        Surface surface = room.Surfaces[key.Surface];
        bool spherical = room.Propagation.Wavefront == Wavefront.Spherical;
        double[] theta =
            key.User == NoOne
                ? IdlePhases!(key.Surface)
                : Phases?.Invoke(key.Surface, key.User) ?? SteeringPhases(key.Surface, room.Users[key.User]);
        double[] arriving = ExcessPhases(surface, key.Incoming, spherical);
        double[] leaving = ExcessPhases(surface, key.Outgoing, spherical);

        Complex sum = 0;
        for (int element = 0; element < theta.Length; element++)
            sum += Complex.FromPolarCoordinates(1, theta[element] + key.Ratio * (arriving[element] + leaving[element]));
        beams[key] = sum / theta.Length;
        return beams[key];
    }

    private bool ReachesEveryUser(int[] paths) =>
        Enumerable.Range(0, UserCount).All(k => Reaches(paths[k], room.Users[k]));

    private bool Reaches(int path, User user)
    {
        bool isFed = path == DirectPath ? room.Propagation.DirectPath : tracer.Link(path, Station.Position).Length > 0;
        return isFed && tracer.Link(path, user.Position).Length > 0;
    }

    /// <summary>The paths that a receiver can point at: each surface, then the direct path if it is on.</summary>
    private IEnumerable<int> Pointings() =>
        Enumerable.Range(1, room.Surfaces.Count).Concat(room.Propagation.DirectPath ? [DirectPath] : []);

    /// <summary>Along the strongest ray, at the carrier.</summary>
    private ComplexVector Combiner(ReferenceArray receiver, int path) =>
        receiver.Signature(tracer.Strongest(path, receiver.Position).Arrival, ratio: 1).Conjugate();

    private IEnumerable<ReferenceArray> EavesdroppersAround(User victim)
    {
        Point centre = victim.Position;
        foreach (Point offset in room.Eavesdropper.Offsets ?? GridOffsets())
        {
            var position = new Point(centre.X + offset.X, centre.Y + offset.Y, centre.Z + offset.Z);
            yield return ReferenceArray.Of(room.Eavesdropper, victim, position);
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
    private double StreamRate(ComplexVector amplitudes, int k) => ShannonMbps(Sinr(amplitudes, k));

    private double Sinr(ComplexVector amplitudes, int k)
    {
        double signal = Math.Pow(amplitudes[k].Magnitude, 2);
        double interference = amplitudes.Where((_, stream) => stream != k).Sum(other => Math.Pow(other.Magnitude, 2));
        return signal / (interference + NoiseMw);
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

    /// <summary>[receiver's antenna, base station's antenna].</summary>
    private Matrix<Complex> ChannelTo(ReferenceArray receiver, IReadOnlyList<int> paths, double ratio)
    {
        Matrix<Complex> channel = Matrix<Complex>.Build.Dense(receiver.Count, Station.Count);
        for (int k = 0; k < paths.Count; k++)
        {
            if (paths[k] != DirectPath)
                AddSurface(channel, receiver, paths[k] - 1, k, ratio);
        }
        for (int n = 0; IdlePhases is not null && n < room.Surfaces.Count; n++)
        {
            if (!paths.Contains(n + 1))
                AddSurface(channel, receiver, n, NoOne, ratio);
        }
        foreach (ReferenceRay ray in room.Propagation.DirectPath ? tracer.Link(DirectPath, receiver.Position) : [])
        {
            ComplexVector arriving = receiver.Response(ray.Arrival, ratio) * Amplitude(ray, ratio);
            channel += arriving.OuterProduct(Station.Response(ray.Departure, ratio));
        }
        return channel;
    }

    /// <summary>By way of surface n, aimed at user k: one term of rank one for each pair of rays.</summary>
    private void AddSurface(Matrix<Complex> channel, ReferenceArray receiver, int n, int k, double ratio)
    {
        Surface surface = room.Surfaces[n];
        foreach (ReferenceRay feed in tracer.Link(n + 1, Station.Position))
        {
            foreach (ReferenceRay onward in tracer.Link(n + 1, receiver.Position))
            {
                Complex hops = HopGain(surface, feed, ratio) * HopGain(surface, onward, ratio);
                Complex gain =
                    hops
                    * Math.Pow(10, -surface.LossDb / 20)
                    * Beam(new(feed.Departure, onward.Departure, n, k, ratio));
                ComplexVector arriving = receiver.Response(onward.Arrival, ratio) * gain;
                channel.Add(arriving.OuterProduct(Station.Response(feed.Arrival, ratio)), channel);
            }
        }
    }

    private double PitchAcross(Surface surface) => surface.SpacingWavelengths * tracer.Wavelength;

    private double PitchUp(Surface surface) =>
        (surface.SpacingUpWavelengths ?? surface.SpacingWavelengths) * tracer.Wavelength;

    /// <summary>α on a subcarrier.</summary>
    private Complex Amplitude(ReferenceRay ray, double ratio) =>
        ray.Alpha
        * Complex.FromPolarCoordinates(1, 2 * Math.PI * ray.Departure.Length * (ratio - 1) / tracer.Wavelength);

    /// <summary>√(4π · A · κ) / λ · α.</summary>
    private Complex HopGain(Surface surface, ReferenceRay ray, double ratio)
    {
        double elements = surface.ElementsPerSide * (surface.ElementRows ?? surface.ElementsPerSide);
        double area = elements * PitchAcross(surface) * PitchUp(surface);
        double cosine = ray.Departure.Dot(Axes.Of(surface.FacingDeg, surface.TiltDeg).Normal) / ray.Departure.Length;
        double projection = room.Propagation.ProjectedArea ? cosine : 1;
        return Math.Sqrt(4 * Math.PI * area * projection) / tracer.Wavelength * Amplitude(ray, ratio);
    }

    /// <summary>θ = −e(base station) − e(user), rounded to the surface's phase bits if it has any.</summary>
    private double[] SteeringPhases(int n, User user)
    {
        Surface surface = room.Surfaces[n];
        bool focuses = surface.Steering == Steering.Focus;
        double[] arriving = ExcessPhases(surface, tracer.Strongest(n + 1, Station.Position).Departure, focuses);
        double[] leaving = ExcessPhases(surface, tracer.Strongest(n + 1, user.Position).Departure, focuses);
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
    private double[] ExcessPhases(Surface surface, Displacement toTarget, bool spherical)
    {
        int columns = surface.ElementsPerSide;
        int rows = surface.ElementRows ?? columns;
        var axes = Axes.Of(surface.FacingDeg, surface.TiltDeg);
        double distance = toTarget.Length;

        double[] phases = new double[columns * rows];
        for (int element = 0; element < phases.Length; element++)
        {
            Displacement pitches = axes.Element(element, columns, rows);
            Displacement across = axes.Along.Times(pitches.Dot(axes.Along) * PitchAcross(surface));
            Displacement offset = across.Minus(axes.Up.Times(-pitches.Dot(axes.Up) * PitchUp(surface)));
            double metres = spherical ? toTarget.Minus(offset).Length - distance : -offset.Dot(toTarget) / distance;
            phases[element] = 2 * Math.PI / tracer.Wavelength * metres;
        }
        return phases;
    }

    private readonly record struct BeamKey(
        Displacement Incoming,
        Displacement Outgoing,
        int Surface,
        int User,
        double Ratio
    );
}

using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MirrorHop.Channel;
using MirrorHop.Channel.Tracing;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Figures.Multipath;
using MirrorHop.Figures.Vectorised;
using MirrorHop.Hardware;
using MirrorHop.Numerics;
using MirrorHop.Planning;

namespace MirrorHop.Tests;

/// <summary>
/// Holds the general source to the vector one where both apply, and to written-out sums where only it does.
/// </summary>
public class FigureSourceTests
{
    public static TheoryData<int> Rooms => Seeds(30);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheGeneralSourceGivesTheVectorKernelsFigures(int seed)
    {
        Scenario room = RandomRooms.Any(seed, mostSurfaces: seed % 4 == 0 ? 7 : 4);
        var channel = new RoomChannel(seed % 2 == 0 ? room : RandomRooms.WithHardware(room, seed));
        FigureTable vector = Sources.Vector(channel).All("", OneThread);
        FigureTable general = Sources.Multipath(channel, width: 2 << seed % 3).All("", new Work(Threads: 3));

        Assert.Equal(vector.Select(row => row.Configuration), general.Select(row => row.Configuration));
        Close(vector.SelectMany(Check.Flat), general.SelectMany(Check.Flat), relative: 1e-8, absolute: 1e-6);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheSourcesAgreeSampleBySampleAndTheSamplesAverageToTheMeans(int seed)
    {
        Scenario room = RandomRooms.Any(seed);
        var channel = new RoomChannel(seed % 2 == 0 ? room : RandomRooms.WithHardware(room, seed));
        var vector = Sources.Vector(channel);
        FigureTable means = vector.All("", OneThread);
        Configuration[] configurations = [.. means.Take(11).Select(row => row.Configuration)];

        List<Sample> samples = SamplesOf(vector, configurations);
        List<Sample> general = SamplesOf(Sources.Multipath(channel), configurations);
        Assert.Equal(configurations.Length * means.Users * vector.Samples.Count, samples.Count);
        Close(samples.SelectMany(each => each.Figures), general.SelectMany(each => each.Figures), 1e-8, 1e-6);
        Close(samples.Select(each => each.DigitalArray), general.Select(each => each.DigitalArray), 1e-6, 1e-4);

        foreach (Sample[] ofVictim in samples.Chunk(vector.Samples.Count))
        {
            double[] expected = means.Victim(ofVictim[0].Configuration, ofVictim[0].Victim).All.ToArray();
            Close(expected, expected.Select((_, figure) => ofVictim.Average(each => each.Figures[figure])), 1e-8, 1e-6);
        }
    }

    [Theory]
    [InlineData("tiny")]
    [InlineData("office")]
    public void PlannersAndTheAuditCannotTellTheSourcesApart(string name)
    {
        // The precision is that of the audit's what-ifs, which are not compared.
        Scenario room = Case(name) with { Goal = Case(name).Goal with { Precision = 0.5 } };
        var general = Sources.Multipath(new(room));
        Plan expected = PlanOf(room);
        Plan plan = PlanningRun.Begin(general, new(), OneThread).Plan(Methods.Optimal);

        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Close(expected.SecrecyMbps, plan.SecrecyMbps);
        Close(
            Auditor.Run(expected, cancellationToken: Token).Findings.SelectMany(finding => finding.ByUserMbps),
            Auditor.Audit(expected, general, OneThread).Findings.SelectMany(finding => finding.ByUserMbps)
        );
    }

    /// <summary>The powers reach the edge of what is screened, where single precision loses the most.</summary>
    [Theory]
    [MemberData(nameof(Rooms))]
    public void SinglePrecisionNeverPutsASecrecyTooLow(int seed)
    {
        Scenario room = seed % 3 == 0 ? RandomRooms.PaperLike(5, seed) : RandomRooms.Any(seed, mostSurfaces: 6);
        room = room with { Propagation = room.Propagation with { DirectPath = false }, Obstacles = [] };
        double snrDb = Decibels.OfPower(((LinkTables)Sources.Vector(new(room)).Traced(OneThread)[0]).SnrBound);
        double dbm = room.Radio.TransmitPowerDbm - snrDb + 34 + 15 * Math.Log10(room.Users.Count) - 10 * (seed % 5);
        RoomSource source = Sources.Vector(
            new(room with { Radio = room.Radio with { TransmitPowerDbm = dbm } }),
            2 << seed % 3
        );
        FigureTable exact = source.All("", OneThread);

        List<double> bounds = [];
        source.ReadBounds(source.Space.All(""), OneThread, (batch, rows) =>
            bounds.AddRange(rows[..(batch.Count * exact.Layout.Length)])
        );
        double[] figures = [.. Enumerable.Range(0, exact.Count).SelectMany(row => exact.Row(row).ToArray())];
        Assert.NotEqual(figures, bounds);
        Assert.True(figures.Zip(bounds, (figure, bound) => bound >= figure).All(holds => holds));
        AtMost(0.02 * figures.Average() + 0.5, bounds.Average() - figures.Average());

        var serving = new ServingFigures[exact.Count * exact.Users];
        source.Bound(source.Space.All(""), serving, OneThread);
        foreach (var (i, bound) in serving.Index())
        {
            var (row, k) = Math.DivRem(i, exact.Users);
            AtLeast(exact.Victim(row, k).Pointed[exact.ServingPointing(row, k)], bound.Secrecy);
        }
    }

    [Fact]
    public void ASourceWithoutBoundsStillProvesTheOptimumOfALargerRoom()
    {
        Scenario room = RandomRooms.PaperLike(7, seed: 2);
        room = room with
        {
            Users = [.. room.Users.Take(5)],
            Eavesdropper = new(2) { Grid = 1 },
        };
        var general = Sources.Multipath(new(room));
        Plan plan = PlanningRun.Begin(general, new(), OneThread).Plan(Methods.Optimal);

        Assert.Equal(2520, general.Count.Value);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Close(PlanOf(room).SecrecyMbps, plan.SecrecyMbps);
    }

    [Fact]
    public void RankDeficientConfigurationsGiveZeroesInTheGeneralSourceToo()
    {
        Surface[] inOneDirection = [new(new(8, 14), -90, 64), new(new(16, 18), -90, 64), new(new(30, 20), -90, 64)];
        Scenario room = Case("tiny") with { Obstacles = [], Surfaces = inOneDirection };
        double[] figures = Sources.Multipath(new(room)).Of([new(1, 2, 3)], OneThread)[0].Flat();
        Assert.Equal(new double[3 * (1 + 3 + 1)], figures);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void SplittingEveryRayInTwoChangesNothing(int seed)
    {
        Scenario room = RandomRooms.Any(seed);
        Ray[] Split(Ray ray) =>
            [ray with { Transmission = 0.3 * ray.Transmission }, ray with { Transmission = 0.7 * ray.Transmission }];
        RoomSource source = FigureSources.For(new RoomChannel(room, new AlteredTracer(room, Split)));

        Assert.IsType<MultipathEngine>(source.Engine);
        Close(FiguresOf(room).SelectMany(Check.Flat), source.All("", OneThread).SelectMany(Check.Flat), 1e-8, 1e-6);
    }

    /// <summary>
    /// The surface's term is (link to the receiver) · diag(exp(jθ)) · (feed)ᵀ, written out element by element.
    /// </summary>
    [Theory]
    [InlineData(Wavefront.Plane)]
    [InlineData(Wavefront.Spherical)]
    public void ASecondRayOnEveryLinkAddsWhatTheElementsSay(Wavefront wavefront)
    {
        var room = new Scenario
        {
            Radio = new(60, 1, 40),
            Propagation = new() { Wavefront = wavefront },
            BaseStation = new(new(0, 0), 40, 4),
            Surfaces = [new(new(2, 3), -90, 6)],
            Users = [new(new(4, 0.5), 120, 3)],
            Eavesdropper = new(1) { Grid = 1 },
        };
        Ray Echo(Ray ray) =>
            new(
                1.2 * ray.LengthM,
                new Complex(0.3, 0.4),
                ray.Departure.Plus(new(0.5, 0, 0.3)),
                ray.Arrival.Plus(new(0, 0.7, 0))
            );
        var tracer = new AlteredTracer(room, ray => [Echo(ray), ray]);
        var channel = new RoomChannel(room, tracer);
        Aperture surface = channel.Surfaces[0];
        Ray[] feed = tracer.Trace(surface, channel.BaseStation);
        Ray[] onward = tracer.Trace(surface, channel.Users[0]);

        // The straight rays are the stronger, so the surface steers by them and the user points along one.
        var elements = new WrittenOutSurface(room);
        var theta = elements.Excess(feed[1], curved: false) + elements.Excess(onward[1], curved: false);
        var phases = Matrix<Complex>.Build.DenseOfDiagonalVector(
            theta.Map(phase => Complex.FromPolarCoordinates(1, -phase))
        );
        Matrix<Complex> toUser = elements.Link(onward, facingDeg: 120, antennas: 3);
        Matrix<Complex> toStation = elements.Link(feed, facingDeg: 40, antennas: 4);
        var expected =
            WrittenOutSurface.Signature(onward[1], 120, 3).Conjugate() * toUser * phases * toStation.Transpose();

        var found = Matrix<Complex>.Build.DenseOfArray(
            new Downlink(channel, Subcarrier.Carrier).Of(new(1)).Channel.ToArray(1 / channel.NoiseScale)
        );
        Assert.InRange((found.Row(0) - expected).L2Norm() / expected.L2Norm(), 0, 1e-9);
    }

    [Fact]
    public void ARectanglesOverlapIsTheInnerProductOfItsSignatures()
    {
        var grid = new ElementGrid(Columns: 4, Rows: 3, SpacingAcross: 0.7, SpacingUp: 0.7);
        var frame = Frame.Facing(new(1, 2, 3), facingDeg: 25);
        Bearing first = frame.BearingTo(new(5, 1, 0));
        Bearing second = frame.BearingTo(new(3, 4, 4));
        Complex product = grid.Signature(first)
            .Zip(grid.Signature(second), (a, b) => Complex.Conjugate(a) * b)
            .Aggregate(Complex.Add);
        Close([product.Real, product.Imaginary], [grid.Overlap(first, second), 0], relative: 0, absolute: 1e-12);
    }

    private static List<Sample> SamplesOf(RoomSource source, Configuration[] configurations)
    {
        RoomSource withArray = source.WithDigitalArray();
        ITracedDraw links = withArray.Traced(OneThread).Single();
        List<Sample> samples = [];
        withArray
            .Engine.NewKernel()
            .EvaluateSamples(links, Configuration.Pack(configurations), new(0, source.Layout.Users), Keep);
        return [.. samples.OrderBy(sample => sample.Configuration).ThenBy(sample => sample.Victim)];

        void Keep(in SampleBlock block)
        {
            for (int position = 0; position < block.Positions.Count; position++)
            {
                double[] figures = new double[withArray.Layout.VictimLength];
                block.Read(position, figures);
                samples.Add(new(block.Configuration, block.Victim, figures[..^1], figures[^1]));
            }
        }
    }

    private sealed record Sample(int Configuration, int Victim, double[] Figures, double DigitalArray);

    /// <summary>Replaces each straight ray with others.</summary>
    private sealed class AlteredTracer(Scenario room, Func<Ray, Ray[]> alter) : IRayTracer
    {
        public bool HasOneRayALink => false;

        public Ray[] Trace(Aperture site, Aperture node) =>
            [.. new StraightLineTracer(room).Trace(site, node).SelectMany(alter)];
    }

    /// <summary>The room's one surface, which faces −y so that its axis is +x, with a loop over its elements.</summary>
    private sealed class WrittenOutSurface(Scenario room)
    {
        private readonly int side = room.Surfaces[0].ElementsPerSide;
        private readonly double wavelength = 299_792_458 / (room.Radio.FrequencyGhz * 1e9);

        public static MathNet.Numerics.LinearAlgebra.Vector<Complex> Signature(Ray ray, double facingDeg, int antennas)
        {
            double axis = double.DegreesToRadians(facingDeg + 90);
            double sine = (ray.Arrival.X * Math.Cos(axis) + ray.Arrival.Y * Math.Sin(axis)) / ray.Arrival.Length;
            Complex Entry(int m) =>
                Complex.FromPolarCoordinates(1 / Math.Sqrt(antennas), -Math.PI * (m - (antennas - 1) / 2.0) * sine);
            return CreateVector.Dense(antennas, Entry);
        }

        /// <summary>[element]: e towards the point that lies the ray's whole length along it.</summary>
        public MathNet.Numerics.LinearAlgebra.Vector<double> Excess(Ray ray, bool curved)
        {
            double stretch = ray.LengthM / ray.Departure.Length;
            var target = new Point(stretch * ray.Departure.X, stretch * ray.Departure.Y, stretch * ray.Departure.Z);
            return CreateVector.Dense(side * side, OfElement);

            double OfElement(int element)
            {
                double middle = (side - 1) / 2.0;
                var offset = new Point(
                    (element % side - middle) * wavelength / 2,
                    0,
                    (element / side - middle) * wavelength / 2
                );
                double metres = curved ? target.Minus(offset).Length - ray.LengthM : -offset.Dot(target) / ray.LengthM;
                return 2 * Math.PI * metres / wavelength;
            }
        }

        /// <summary>[antenna, element]: Σ over rays of √(4π · element area) / λ · α · √M · s(u′) · exp(j e)ᵀ.</summary>
        public Matrix<Complex> Link(Ray[] rays, double facingDeg, int antennas)
        {
            Matrix<Complex> sum = Matrix<Complex>.Build.Dense(antennas, side * side);
            foreach (Ray ray in rays)
            {
                Complex alpha = wavelength / (4 * Math.PI * ray.LengthM) * ray.Transmission;
                Complex gain =
                    Math.Sqrt(4 * Math.PI * Math.Pow(wavelength / 2, 2)) / wavelength * alpha * Math.Sqrt(antennas);
                var excess = Excess(ray, curved: room.Propagation.Wavefront == Wavefront.Spherical);
                sum += (Signature(ray, facingDeg, antennas) * gain).OuterProduct(
                    excess.Map(phase => Complex.FromPolarCoordinates(1, phase))
                );
            }
            return sum;
        }
    }
}

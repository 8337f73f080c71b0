using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MirrorHop.Channel;
using MirrorHop.Figures;
using MirrorHop.Figures.Vectorised;
using MirrorHop.Hardware;

namespace MirrorHop.Tests;

public class FiguresTests
{
    public static TheoryData<int> Rooms => Seeds(40);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheKernelEqualsThePlainReference(int seed)
    {
        Scenario room = RandomRooms.Any(seed, mostSurfaces: seed % 4 == 0 ? 11 : 4);
        var reference = new ReferenceModel(room);
        FigureTable table = FiguresOf(room);
        Assert.Equal(
            reference.Configurations().Select(paths => new Configuration(paths)),
            table.Select(row => row.Configuration)
        );

        // Close has an absolute tolerance, within which any two models of a silent room would agree.
        AtLeast(0.1, table.Max(row => row.RateMbps.Max()));
        foreach (ConfigurationFigures row in table.Where((_, i) => i % (1 + table.Count / 12) == 0))
            Close(reference.Figures(row.Configuration.Surfaces).Flat(), row.Flat());
    }

    [Theory]
    [InlineData(10)]
    [InlineData(55)]
    [InlineData(120)]
    public void AnEavesdropperOnTopOfItsVictimLeavesNothingAtAnyPower(double dbm)
    {
        Scenario room = Case("tiny") with
        {
            Radio = new(100, 1, dbm),
            Eavesdropper = new(8) { Offsets = [default] },
        };
        FigureTable table = FiguresOf(room);
        Each(table.SelectMany(row => row.RateMbps), rate => AtLeast(1, rate));
        Each(table.SelectMany(row => row.TrackedMbps), secrecy => Close(0, secrecy));
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ZeroForcingLeavesNoInterferenceAndSpendsThePower(int seed)
    {
        Scenario room = RandomRooms.Any(seed);
        var reference = new ReferenceModel(room);
        var matrices = new Downlink(new(room), Subcarrier.Carrier);

        FigureTable table = FiguresOf(room);
        Assert.NotEmpty(table);
        foreach (ConfigurationFigures row in table.Take(6))
        {
            Matrix<Complex> gamma = Matrix<Complex>.Build.DenseOfArray(
                matrices.Of(row.Configuration).Precoder.ToArray(Math.Sqrt(reference.PowerMw))
            );
            Matrix<Complex> received = reference.Channel(row.Configuration.Surfaces) * gamma;
            Close(reference.PowerMw, Math.Pow(gamma.FrobeniusNorm(), 2), absolute: 0);

            // HΓ is diagonal, and each entry is one common amplitude times the root of the user's power share.
            double amplitude = received[0, 0].Real / Math.Sqrt(room.Users[0].PowerShare);
            Assert.True(amplitude > 0, $"found {amplitude}");
            foreach (var (user, stream, found) in received.EnumerateIndexed())
            {
                double expected = user == stream ? amplitude * Math.Sqrt(room.Users[user].PowerShare) : 0;
                AtMost(1e-6 * amplitude, (found - expected).Magnitude);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void SecrecyLiesBetweenZeroAndTheRate(int seed)
    {
        Scenario room = RandomRooms.Any(seed);
        Each(FiguresOf(room), row =>
        {
            for (int k = 0; k < room.Users.Count; k++)
            {
                AtLeast(0, row.TrackedMbps[k]);
                Each(row.PointedMbps![k], pointed => Assert.InRange(pointed, row.TrackedMbps[k], row.RateMbps[k]));
            }
        });
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void MovingAndTurningTheRoomChangesNothing(int seed)
    {
        Scenario room = RandomRooms.Any(seed);
        room = room with
        {
            Eavesdropper = room.Eavesdropper with { Offsets = [new(0.3, -0.1), new(-0.2, 0.4, 0.1), new(0.05, 0.02)] },
        };
        double turn = 37.3 * (seed + 1) % 360;
        Point Turned(Point p) =>
            new(
                p.X * double.CosPi(turn / 180) - p.Y * double.SinPi(turn / 180),
                p.X * double.SinPi(turn / 180) + p.Y * double.CosPi(turn / 180),
                p.Z
            );
        Point Moved(Point p) => Turned(p).Plus(new(-13.7, 41.9, 2));
        Scenario moved = room with
        {
            BaseStation = room.BaseStation with
            {
                Position = Moved(room.BaseStation.Position),
                FacingDeg = room.BaseStation.FacingDeg + turn,
            },
            Surfaces =
            [
                .. room.Surfaces.Select(x => x with { Position = Moved(x.Position), FacingDeg = x.FacingDeg + turn }),
            ],
            Users =
            [
                .. room.Users.Select(x => x with { Position = Moved(x.Position), FacingDeg = x.FacingDeg + turn }),
            ],
            Obstacles =
            [
                .. room.Obstacles.Select(x =>
                    x with
                    {
                        From = Moved(x.From),
                        To = Moved(x.To),
                        HeightM = x.HeightM + 2,
                    }
                ),
            ],
            Eavesdropper = room.Eavesdropper with
            {
                FacingDeg = room.Eavesdropper.FacingDeg + turn,
                Offsets = [.. room.Eavesdropper.Offsets.Select(Turned)],
            },
        };
        Close(FiguresOf(room).SelectMany(Check.Flat), FiguresOf(moved).SelectMany(Check.Flat));
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void RenumberingChangesNothing(int seed)
    {
        Scenario room = RandomRooms.Any(seed);
        Scenario reversed = room with { Users = [.. room.Users.Reverse()], Surfaces = [.. room.Surfaces.Reverse()] };
        int surfaces = room.Surfaces.Count;
        FigureTable table = FiguresOf(room);
        FigureTable other = FiguresOf(reversed, table.Select(row => Renumbered(row.Configuration)));
        Close(table.SelectMany(Check.Flat), other.SelectMany(InTheFirstOrder));
        Close(PlanOf(room).SecrecyMbps, PlanOf(reversed).SecrecyMbps);

        Configuration Renumbered(Configuration configuration) =>
            new([.. configuration.Surfaces.Reverse().Select(path => path == 0 ? 0 : surfaces + 1 - path)]);

        // The pointing at the base station, if there is one, comes last in both rooms.
        IEnumerable<double> Pointings(IReadOnlyList<double> pointed) =>
            pointed.Take(surfaces).Reverse().Concat(pointed.Skip(surfaces));

        double[] InTheFirstOrder(ConfigurationFigures row) =>
            [
                .. row.RateMbps.Reverse(),
                .. row.PointedMbps!.Reverse().SelectMany(Pointings),
                .. row.TrackedMbps.Reverse(),
            ];
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void EveryWidthThreadCountAndBatchAgrees(int seed)
    {
        Scenario room = RandomRooms.Any(seed, mostSurfaces: seed % 4 == 0 ? 11 : 4);
        room = room with { Eavesdropper = room.Eavesdropper with { Grid = 1 + seed % 5 } };
        FigureTable Table(int threads, int width) => Sources.Vector(new(room), width).All("", new(threads));
        FigureTable widest = Table(1, 8);
        Assert.Equal(widest.SelectMany(Check.Flat), Table(3, 8).SelectMany(Check.Flat));
        Assert.Equal(
            widest[^1].Flat(),
            Sources.Vector(new(room), 8).Of([widest[^1].Configuration], OneThread)[0].Flat()
        );
        Close(widest.SelectMany(Check.Flat), Table(2, 4).SelectMany(Check.Flat), 1e-9, 1e-6);
        Close(widest.SelectMany(Check.Flat), Table(2, 2).SelectMany(Check.Flat), 1e-9, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheServingKernelGivesTheSameRateAndServingSecrecy(int seed)
    {
        var room = new RoomSource(new(RandomRooms.Any(seed)), (channel, layout) =>
            new VectorEngine(channel, layout) { BoundsInSingles = false }
        );
        FigureTable table = room.All("", OneThread);
        var bounds = new ServingFigures[table.Count * table.Users];
        room.Bound(room.Space.All(""), bounds, OneThread);
        double[] quick = [.. bounds.SelectMany(bound => (double[])[bound.Rate, bound.Secrecy])];
        Close(
            table.SelectMany(row =>
                row.Configuration.Surfaces.SelectMany(
                    (path, k) => (double[])[row.RateMbps[k], row.PointedMbps![k][table.Layout.PointingOf(path)]]
                )
            ),
            quick,
            1e-9,
            1e-6
        );
    }

    [Theory]
    [InlineData("paper-base")]
    [InlineData("office")]
    public void TheKernelAllocatesNothing(string name)
    {
        RoomSource room = FigureSources.For(Case(name));
        short[] paths = room.Space.All("");
        double[] figures = new double[paths.Length * room.Layout.VictimLength];
        IFiguresKernel kernel = room.Engine.NewKernel();
        ITracedDraw links = room.Traced(OneThread).Single();
        kernel.Evaluate(links, paths, figures);
        Array.Clear(figures);
        long before = GC.GetAllocatedBytesForCurrentThread();
        kernel.Evaluate(links, paths, figures);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Contains(figures, figure => figure > 0);
    }

    [Fact]
    public void ALongProductOfHighRatiosStaysInRange()
    {
        Scenario room = Case("tiny") with
        {
            Radio = new(100, 1, 90),
            Eavesdropper = new(1) { Grid = 20, SquareSideM = 8 },
        };
        room = room with { Surfaces = [.. room.Surfaces.Select(x => x with { ElementsPerSide = 16 })] };
        Close(new ReferenceModel(room).Figures([3, 1, 2]).Flat(), FiguresOf(room, [new(3, 1, 2)])[0].Flat());
    }

    [Fact]
    public void SurfacesInOneDirectionGiveZeroesAndNoNaN()
    {
        Scenario room = Case("tiny") with
        {
            Obstacles = [],
            Surfaces =
            [
                new(new(8, 14), -90, 64),
                new(new(16, 18), -90, 64),
                new(new(30, 20), -90, 64),
                new(new(3, 20), -90, 64),
            ],
        };
        FigureTable table = FiguresOf(room, [new(1, 2, 3), new(1, 3, 4)]);
        Each(table[0].Flat(), figure => Close(0, figure, absolute: 1e-9));
        Close(new ReferenceModel(room).Figures([1, 3, 4]).Flat(), table[1].Flat());
    }
}

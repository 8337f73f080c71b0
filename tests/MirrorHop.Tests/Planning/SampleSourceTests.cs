using MirrorHop.Common;
using MirrorHop.Configurations;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning;
using MirrorHop.Samples;

namespace MirrorHop.Tests;

/// <summary>The planner on samples that come from no room at all.</summary>
public class SampleSourceTests
{
    /// <summary>
    /// One user has two paths of rate 100. In each draw the eavesdropper overhears one of them in full: the first with
    /// probability 0.7. It has the key, so a share p on the first path leaves 100·(1 − p) or 100·p.
    /// </summary>
    [Theory]
    [InlineData(null, 0, 70)]
    [InlineData(0.2, 0.5, 50)]
    public void ASourceWithNoGeometryIsSearchedAndJudged(double? worstShare, double shareOfFirst, double onAirSecrecy)
    {
        var options = new PlanOptions { Attackers = [Attacker.KnowsSchedule], Dwell = 1 };
        var source = new CoinSource(new(Antennas: 1) { WorstShare = worstShare }, samples: null, rateDraws: null);
        Plan plan = PlanningRun.Begin(source, options, OneThread).Plan(Methods.Optimal);
        Close(shareOfFirst, plan.Usage()[0, 1], absolute: 0.01);
        Close(onAirSecrecy / 2, plan.SecrecyMbps, relative: 0.03);
        AtMost(0.02, plan.OptimalityGap!.Value);
        Assert.Equal(0, plan.BadDay!.SecrecyMbps - (worstShare is null ? 0 : plan.SecrecyMbps), tolerance: 1e-6);
    }

    [Theory]
    [InlineData(true, 5e-4)]
    [InlineData(false, 1e-7)]
    public void ANarrowArrayKeepsItsDigitsOverTheWholeRangeOfRates(bool isShort, double error)
    {
        var random = new SeededRandom(1);
        double[] values =
        [
            0,
            Limits.RateMbps,
            .. Enumerable.Range(0, 99).Select(_ => Math.Pow(10, 18 * random.NextDouble() - 6)),
        ];
        using var array = new NarrowArray(3 + values.Length, isShort);
        array.Write(first: 3, values);

        double[] doubled = new double[values.Length];
        array.AddTo(doubled, scale: 2, first: 3);
        Close(values.Select(value => 2 * value), doubled, error, absolute: 0);
        Close(values, values.Select((_, i) => array.Dot(first: 3, [new(i, 1)])), error, absolute: 0);
    }

    private sealed record Coin(int Overheard, int Positions) : IDraw, ITracedDraw;

    private sealed class CoinSource(Eavesdropper eavesdropper, SampleSet? samples, SampleSet? rateDraws)
        : SampleSource(CoinEngine.Shape, samples, rateDraws)
    {
        public override SampleEngine Engine { get; } = new CoinEngine();

        public override ConfigurationSpace Space { get; } =
            new(
                new[,]
                {
                    { double.PositiveInfinity, 1, 1 },
                },
                new(null),
                (_, _) => "there is none"
            );

        public override Scenario? Scenario => null;

        public override Eavesdropper Eavesdropper => eavesdropper;

        public override bool IsSampled => true;

        public override bool HasDraws => true;

        public override double Precision => 0.02;

        public override SampleSource On(SampleSet other, SampleSet? rateDraws = null) =>
            new CoinSource(eavesdropper, other, rateDraws);

        public override SampleSource WithDigitalArray(bool isWanted = true) => this;

        public override ISampler Sampler(long seed, SamplePurpose purpose, int run = 0) => new Tosses(purpose, run);

        protected override SampleSet AllSamples() => throw new NotSupportedException();
    }

    private sealed record Tosses(SamplePurpose Purpose, int Run) : ISampler
    {
        public SampleSet Take(Batch draws, int positions) =>
            new(draws.Count, [positions], draw => Toss(draws.First + draw, positions));

        public SampleSet TakeAtCommonPositions(int draw, int positions) => Take(new(draw, 1), positions);

        private Coin Toss(int number, int positions) =>
            new(new SeededRandom((long)Purpose, Run, number).NextDouble() < 0.7 ? 1 : 2, positions);
    }

    private sealed class CoinEngine() : SampleEngine(Shape), IFiguresKernel
    {
        public static RowLayout Shape => new(users: 1, surfaces: 2, hasDirect: false);

        public override double CostOfOne(int positions) => 1e4;

        public override double CostOfTracing(int positions) => 1e4;

        public override double BytesOf(int positions) => 100;

        public override ITracedDraw Trace(IDraw draw, ITracedDraw? spare, Work work) => (Coin)draw;

        public override IFiguresKernel NewKernel() => this;

        public void Evaluate(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> rows)
        {
            for (int i = 0; i < paths.Length; i++)
                FiguresOf((Coin)draw, paths[i]).CopyTo(rows[(i * Shape.Length)..]);
        }

        public void EvaluateRates(ITracedDraw draw, ReadOnlySpan<short> paths, Span<double> rates) => rates.Fill(100);

        public void EvaluateSamples(ITracedDraw draw, ReadOnlySpan<short> paths, Batch victims, SampleHandler onBlock)
        {
            for (int i = 0; i < paths.Length; i++)
            {
                double[] block =
                [
                    .. FiguresOf((Coin)draw, paths[i])
                        .SelectMany(figure => Enumerable.Repeat(figure, SampleBlock.MostPositions)),
                ];
                foreach (Batch positions in Batch.Covering(((Coin)draw).Positions, SampleBlock.MostPositions))
                    onBlock(
                        new(block)
                        {
                            Configuration = i,
                            Victim = 0,
                            ServingPointing = paths[i] - 1,
                            Positions = positions,
                        }
                    );
            }
        }

        /// <summary>The rate, the tracked secrecy, and the secrecy at each pointing.</summary>
        private static double[] FiguresOf(Coin coin, int path)
        {
            double secrecy = path == coin.Overheard ? 0 : 100;
            return [100, secrecy, path == 1 ? secrecy : 100, path == 2 ? secrecy : 100];
        }
    }
}

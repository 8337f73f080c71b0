using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;
using MirrorHop.Planning.Spots;
using MirrorHop.Samples;

namespace MirrorHop.Simulation.Colluding;

/// <summary>A plan's secrecy against eavesdroppers who each keep one pointing, and add their SINRs.</summary>
/// <remarks>
/// One colluder is an attacker that the audit has already measured, on samples that do not suit teams. So the teams
/// get samples of their own, on which they measure only the share of that one's secrecy that they leave. This is a
/// ratio estimator, and most of the samples' luck cancels in it.
/// </remarks>
internal sealed class Collusion
{
    private const string Stage = "Trying colluders";

    /// <summary>The teams that each victim meets at the default precision, if the budget pays for them.</summary>
    private const int UsualTeams = 16_384;

    /// <summary>Enough that the teams of one draw are nearly independent.</summary>
    private const int PositionsADraw = 64;

    private const int FewestDraws = 16;
    private const int UsualDraws = 512;

    /// <summary>The multiply-adds that a team typically spends on each SINR of one spot.</summary>
    private const double CostOfSinr = 200;

    /// <summary>The most memory that one victim's SINRs should take.</summary>
    private const double BytesAVictim = 32e6;

    /// <summary>The same for all victims at their best spots, whose draws are all held at once.</summary>
    private const double BytesAtBestSpots = 128e6;

    private readonly SampleSource source;
    private readonly Target[] targets;
    private readonly int count;
    private readonly long seed;
    private readonly Work work;

    /// <summary>What the precision multiplies the samples and the budget by.</summary>
    private readonly double effort;

    private Collusion(Plan plan, SampleSource source, int count, Work work)
    {
        this.source = source;
        this.count = count;
        this.work = work;
        seed = plan.Settings.Seed;
        effort = source.IsSampled ? Math.Clamp(Math.Pow(source.Costs.Fineness, 2), 1.0 / 16, 64) : 1;

        // Only a traced draw says how many subcarriers any source has.
        SampleSource first = source.IsSampled ? source.On(Draws(1, positions: 1)) : source;
        int subcarriers = SinrTable.SubcarriersOf(first.Traced(work)[0]).Length;
        targets = Array.ConvertAll(source.Layout.Victims, k => new Target(
            k,
            plan,
            source.Layout.Pointings,
            subcarriers
        ));
    }

    private double Operations => effort * Budget.Colluders;

    /// <exception cref="InvalidInputException">The count is out of range.</exception>
    public static void RequireCount(int count)
    {
        if (count is < 1 or > Limits.Colluders)
        {
            string message = $"expected a whole number from 1 to {Limits.Colluders}, found {count}";
            throw new InvalidInputException(message, "colluders");
        }
    }

    /// <summary>The findings for 1 to <paramref name="count"/> colluders.</summary>
    /// <param name="plan">Its mixture, dwell and seed are used.</param>
    /// <param name="sampled">The plan on the audit's samples.</param>
    /// <param name="source">The room, with the eavesdropper at the spots that it has found if it looks for any.</param>
    /// <param name="count">The largest team.</param>
    /// <param name="work">Threads, progress and cancellation.</param>
    public static ColluderFinding[] Against(Plan plan, SampledPlan sampled, SampleSource source, int count, Work work)
    {
        bool choosesSpots = PayoffModel.For(plan.Settings, source.Eavesdropper) is BestSpotModel;
        int[] victims = source.Layout.Victims;
        double[][] bySpot = Array.ConvertAll(victims, k =>
            (sampled.AtBestSpots ?? sampled)[k].SecrecyBySample([AttackerCatalogue.For(Attacker.Static)], plan.Timing)
        );
        double[] fromOne = Array.ConvertAll(bySpot, own => plan.Duty * (choosesSpots ? own.Min() : own.Average()));

        // Where one eavesdropper leaves nothing, so do more. That covers a victim who is never served.
        if (count == 1 || fromOne.Min() == 0)
            return [.. Enumerable.Range(1, count).Select(m => new ColluderFinding(m, fromOne.Min()))];

        var collusion = new Collusion(plan, source.WithDigitalArray(false), count, work);
        double[][] kept = choosesSpots ? collusion.KeptAtBestSpots(bySpot) : collusion.KeptAnywhere();
        double LeastAgainst(int m) => fromOne.Zip(kept, (one, own) => one * ShareLeft(own, m)).Min();
        return [.. Enumerable.Range(1, count).Select(m => new ColluderFinding(m, LeastAgainst(m)))];
    }

    private static double ShareLeft(double[] kept, int colluders)
    {
        if (colluders == 1)
            return 1;
        return kept[0] > 0 ? Math.Clamp(kept[colluders - 1] / kept[0], 0, 1) : 0;
    }

    /// <summary>The spots whose SINRs fit a victim's memory, or else the fewest that a team needs.</summary>
    private static int AffordableSpots(Target target, int draws)
    {
        double bytesASpot = target.BytesASpot(draws);
        double spots = Math.Clamp(BytesAVictim / bytesASpot, Limits.Colluders, Limits.Samples);
        Limits.RequireMemory(spots * bytesASpot, "the colluders' figures", "use fewer subcarriers or configurations");
        return (int)spots;
    }

    /// <summary>[victim][m − 1]: in proportion to the mean secrecy, with each colluder at a random position.</summary>
    private double[][] KeptAnywhere()
    {
        SampleSource placed = source.IsSampled
            ? source.On(Draws(AffordableDraws(PositionsADraw), PositionsADraw))
            : source;
        int draws = placed.Samples.Draws;
        double affordable = Operations / (CostOfSinr * targets.Sum(target => target.SinrsASpot));
        int teamsADraw = (int)(Math.Min(effort * UsualTeams, affordable) / draws);

        double[][][] byDraw = [.. targets.Select(_ => new double[draws][])];
        ForEachDrawAndTarget(placed, (draw, index, traced, kernel) =>
        {
            int positions = placed.Samples.PositionsADraw[targets[index].Victim];
            long key = new SeededRandom(seed, (long)SamplePurpose.Colluding, draw, index).NextWord();
            int spots = Math.Min(positions, AffordableSpots(targets[index], draws: 1));
            SinrTable table = targets[index].NewTable(Placements.Shuffled(positions, new(~key))[..spots], draws: 1);
            targets[index].Fill(table, draw: 0, traced, kernel);

            bool isWholeRegion = !source.IsSampled && spots == positions;
            IEnumerable<int[]> teams = isWholeRegion
                ? Placements.Independent(spots, count, teamsADraw, key)
                : Placements.Apart(spots, count, teamsADraw, key);
            byDraw[index][draw] = MeanKept(table, teams);
        });
        return Array.ConvertAll(byDraw, all =>
            Enumerable.Range(0, count).Select(m => all.Sum(one => one[m])).ToArray()
        );
    }

    private double[] MeanKept(SinrTable table, IEnumerable<int[]> teams)
    {
        var team = new Team(table, count);
        double[] losses = new double[count];
        double[] sums = new double[count];
        int tried = 0;
        foreach (int[] spots in teams)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            team.FindLossesAt(spots, losses);
            Spans.AddScaled(sums, 1, losses);
            tried++;
        }
        double rate = table.RateMbps;
        return Array.ConvertAll(sums, sum => rate - sum / tried);
    }

    /// <summary>[victim][m − 1]: the same, with each colluder at one spot in all draws.</summary>
    /// <param name="bySpot">[victim][spot]: what one eavesdropper leaves. The lowest are kept if not all fit.</param>
    private double[][] KeptAtBestSpots(double[][] bySpot)
    {
        SampleSource placed = source;
        if (source.IsSampled)
        {
            int spots = source.Costs.PositionsADraw;
            double byMemory = BytesAtBestSpots / spots / targets.Sum(target => sizeof(double) * target.SinrsASpot);
            double wanted = Math.Min(AffordableDraws(spots), Math.Max(FewestDraws, byMemory));
            placed = source.On(Draws((int)wanted, spots));
        }
        int draws = placed.Samples.Draws;
        SinrTable[] tables = [.. targets.Zip(bySpot, TableFor)];
        ForEachDrawAndTarget(placed, (draw, index, traced, kernel) =>
            targets[index].Fill(tables[index], draw, traced, kernel)
        );
        return Array.ConvertAll(tables, table =>
            Array.ConvertAll(new Team(table, count).LossesAtBestSpots(), loss => table.RateMbps - loss)
        );

        SinrTable TableFor(Target target, double[] secrecies)
        {
            IEnumerable<int> lowestFirst = Enumerable.Range(0, secrecies.Length).OrderBy(spot => secrecies[spot]);
            return target.NewTable(lowestFirst.Take(AffordableSpots(target, draws)), draws);
        }
    }

    private SampleSet Draws(int draws, int positions) =>
        source.Sampler(seed, SamplePurpose.Colluding).Take(new(0, draws), positions);

    private int AffordableDraws(int positions)
    {
        double costADraw = source.Costs.CostOfDraw(targets.Max(target => target.Configurations), positions);
        return (int)Math.Max(FewestDraws, Math.Min(Operations / costADraw, effort * UsualDraws));
    }

    /// <summary>Threads share out the draws, or the victims of a single draw.</summary>
    private void ForEachDrawAndTarget(SampleSource placed, Visit visit)
    {
        if (placed.Samples.Draws == 1)
        {
            ITracedDraw only = placed.Traced(work)[0];
            work.For(targets.Length, Stage, (index, worker) => visit(0, index, only, placed.Engine.KernelOf(worker)));
            return;
        }
        work.For(placed.Samples.Draws, Stage, (draw, worker) =>
        {
            ITracedDraw traced = placed.TracedDraw(draw, worker, work);
            for (int index = 0; index < targets.Length; index++)
                visit(draw, index, traced, placed.Engine.KernelOf(worker));
        });
    }

    private delegate void Visit(int draw, int target, ITracedDraw traced, IFiguresKernel kernel);
}

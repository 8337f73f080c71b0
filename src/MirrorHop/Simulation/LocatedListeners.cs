using MirrorHop.Attackers;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning.BySample;
using MirrorHop.Samples;

namespace MirrorHop.Simulation;

/// <summary>
/// Simulated eavesdroppers that know where they stand. One stands in every sample. It studies the figures at its own
/// spot, and rehearses a slot in each of the plan's configurations against the clock. Those whose rehearsals went best
/// are the ones that stay.
/// </summary>
/// <remarks>
/// These listeners remember nothing from slot to slot, so a slot in one configuration always goes the same way, and
/// each is played once. The first pass finds who stays, and the second adds up their slots.
/// </remarks>
internal sealed class LocatedListeners
{
    /// <summary>The name of the eavesdropper that picks, at each spot, the best of the attackers planned for.</summary>
    public const string Combined = "combined";

    /// <summary>Sums are made in this many parts on any number of threads, so that they always round alike.</summary>
    private const int Parts = 32;

    private readonly SampleEngine engine;
    private readonly double[] probabilities;
    private readonly short[] paths;
    private readonly SlotClock clock;
    private readonly ISimulatedAttacker[] attackers;
    private readonly int[] planned;
    private readonly IEnumerable<IDivisibleDraw>[] pieces;
    private readonly int drawsAPiece;
    private readonly FigureTable[]?[] tablesByWorker = new FigureTable[]?[Limits.Threads];

    /// <summary>[piece][victim][position][attacker]: the mean bits a slot that its rehearsal left secret.</summary>
    private readonly double[][][][] rehearsed;

    /// <summary>[eavesdropper][victim][configuration]: the mean over those who stay of the bits a slot.</summary>
    private readonly double[][][] bits;

    public LocatedListeners(
        Plan plan,
        SampleEngine engine,
        SampleSet samples,
        ISimulatedAttacker[] attackers,
        SampleModel model,
        Work work
    )
    {
        this.engine = engine;
        this.attackers = attackers;
        probabilities = plan.Probabilities;
        paths = Configuration.Pack(plan.ConfigurationsAlone);
        clock = SlotClock.Of(plan);
        planned = [.. plan.Settings.PlannedAttackers.Select(attacker => Array.IndexOf<IAttacker>(attackers, attacker))];
        drawsAPiece = samples.DrawsASpot ?? 1;
        pieces = [.. Pieces(samples)];
        rehearsed = new double[pieces.Length][][][];
        work.For(pieces.Length, "Rehearsing at each position", (piece, worker) => Rehearse(piece, worker, work));

        IWeightedMean[][] tails = [.. Names.Select((_, eavesdropper) => TailsOf(eavesdropper, model))];
        var parts = new double[Parts][][][];
        work.For(Parts, "Playing where it hurts most", (part, worker) =>
            parts[part] = AddUp(part, tails, worker, work)
        );
        bits = NewBits();
        foreach (double[][][] part in parts)
        {
            foreach (var (total, more) in bits.SelectMany(each => each).Zip(part.SelectMany(each => each)))
                Spans.AddScaled(total, 1, more);
        }
    }

    /// <summary>The eavesdroppers: each attacker alone, and then <see cref="Combined"/>.</summary>
    public IEnumerable<string> Names => attackers.Select(attacker => attacker.Name).Append(Combined);

    private int Users => engine.Layout.Users;

    /// <summary>From a configuration to the bits of a slot in it that stay secret.</summary>
    public Func<int, double> Player(int eavesdropper, int victim) =>
        configuration => bits[eavesdropper][victim][configuration];

    /// <summary>
    /// The draws that share their spots, cut so that no victim has more positions than a kernel hands over at once.
    /// </summary>
    private IEnumerable<IEnumerable<IDivisibleDraw>> Pieces(SampleSet samples)
    {
        foreach (int[] draws in Enumerable.Range(0, samples.Draws).Chunk(drawsAPiece))
        {
            foreach (Batch positions in Batch.Covering(samples.MostPositionsADraw, SampleBlock.MostPositions))
                yield return draws.Select(draw => ((IDivisibleDraw)samples.DrawAt(draw)).Only(positions));
        }
    }

    private double[][][] NewBits() =>
        [.. Names.Select(_ => Enumerable.Range(0, Users).Select(_ => new double[probabilities.Length]).ToArray())];

    /// <summary>The attacker that an eavesdropper plays at a spot, given how each one's rehearsal went there.</summary>
    private int Choice(int eavesdropper, double[] rehearsals) =>
        eavesdropper < attackers.Length ? eavesdropper : planned.MinBy(attacker => rehearsals[attacker]);

    private IWeightedMean[] TailsOf(int eavesdropper, SampleModel model)
    {
        IEnumerable<double> Left(int victim) =>
            rehearsed.SelectMany(piece => piece[victim]).Select(spot => spot[Choice(eavesdropper, spot)]);
        return [.. Enumerable.Range(0, Users).Select(victim => model.Weigh([.. Left(victim)]))];
    }

    private void Rehearse(int piece, int worker, Work work)
    {
        rehearsed[piece] = new double[Users][][];
        ForEachVictim(piece, worker, work, (victim, spots) =>
            rehearsed[piece][victim] = Array.ConvertAll(spots, RehearsalsAt)
        );

        double[] RehearsalsAt(FigureTable spot) =>
            Array.ConvertAll(attackers, attacker => Spans.Dot(probabilities, Slots(attacker, spot)));
    }

    private double[][][] AddUp(int part, IWeightedMean[][] tails, int worker, Work work)
    {
        double[][][] sums = NewBits();
        for (int piece = part; piece < pieces.Length; piece += Parts)
            ForEachVictim(piece, worker, work, (victim, spots) => AddSpots(rehearsed[piece][victim], victim, spots));
        return sums;

        void AddSpots(double[][] rehearsals, int victim, FigureTable[] spots)
        {
            foreach (var (spot, went) in spots.Zip(rehearsals))
            {
                for (int eavesdropper = 0; eavesdropper < sums.Length; eavesdropper++)
                {
                    int attacker = Choice(eavesdropper, went);
                    double weight = tails[eavesdropper][victim].WeightOf(went[attacker]);
                    if (weight > 0)
                        Spans.AddScaled(sums[eavesdropper][victim], weight, Slots(attackers[attacker], spot));
                }
            }
        }
    }

    /// <summary>[configuration]: the bits of a slot that stay secret from an attacker at one spot.</summary>
    private double[] Slots(ISimulatedAttacker attacker, FigureTable spot)
    {
        Func<int, double> play = clock.Player(spot, victim: 0, attacker.Listener(spot, probabilities, victim: 0));
        return [.. Enumerable.Range(0, spot.Count).Select(play)];
    }

    /// <summary>
    /// Hands over, for each victim, the plan's mean figures at each of its spots, with the victim as user 0.
    /// </summary>
    private void ForEachVictim(int piece, int worker, Work work, Action<int, FigureTable[]> onSpots)
    {
        double[] figures = new double[engine.Layout.VictimLength];
        foreach (var (number, draw) in pieces[piece].Index())
        {
            ITracedDraw traced = engine.TraceInPassing(draw, worker, work);

            int[] spots = draw.SpotCounts;

            // In a single draw, one victim's tables are done with before the next one's are filled.
            int stride = drawsAPiece > 1 ? spots.Max() : 0;
            FigureTable[] all = TablesFor(worker, (Users - 1) * stride + spots.Max());
            for (int victim = 0; victim < Users; victim++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                FigureTable[] tables = [.. all.Skip(victim * stride).Take(spots[victim])];
                if (number == 0)
                    Array.ForEach(tables, table => Reset(table, victim));
                engine
                    .KernelOf(worker)
                    .EvaluateSamples(traced, paths, new(victim, 1), (in block) => Keep(block, tables, number));
                if (number == drawsAPiece - 1)
                    onSpots(victim, tables);
            }
        }

        // A configuration in which the victim waits gets no block, and keeps these zeros.
        void Reset(FigureTable table, int victim)
        {
            for (int configuration = 0; configuration < table.Count; configuration++)
            {
                table.Paths(configuration)[0] = paths[configuration * Users + victim];
                table.Row(configuration).Clear();
            }
        }

        void Keep(in SampleBlock block, FigureTable[] tables, int drawsSoFar)
        {
            for (int p = 0; p < block.Positions.Count; p++)
            {
                Span<double> means = tables[p].Row(block.Configuration);
                block.Read(p, drawsSoFar == 0 ? means : figures);
                if (drawsSoFar > 0)
                    Spans.MoveTowards(means, figures, 1.0 / (drawsSoFar + 1));
            }
        }
    }

    private FigureTable[] TablesFor(int worker, int positions)
    {
        FigureTable NewTable(int position) =>
            FigureTable.Zeros(engine.Layout.OfOneVictim, new short[probabilities.Length]);
        if (tablesByWorker[worker] is not { } tables || tables.Length < positions)
            tablesByWorker[worker] = tables = [.. Enumerable.Range(0, positions).Select(NewTable)];
        return tables;
    }
}

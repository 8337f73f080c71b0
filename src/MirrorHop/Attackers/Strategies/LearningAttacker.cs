namespace MirrorHop.Attackers.Strategies;

/// <summary>
/// It starts with no knowledge. It counts which pointing served the victim after each recent history, and tries
/// pointings in the order that those counts predict. When it is nearly sure, it skips the scan and listens at once.
/// </summary>
internal sealed class LearningAttacker : ISimulatedAttacker
{
    public string Name => "learning";

    public string Description => "starts with no knowledge and predicts the next surface from the recent past";

    public bool NeedsPointed => true;

    public Action<Airtime> Listener(FigureTable figures, IReadOnlyList<double> probabilities, int victim) =>
        new Learner(figures.Pointings).Play;

    /// <summary>Decides how to spend each slot, and remembers what each pointing gave.</summary>
    private sealed class Learner(int pointings)
    {
        private const double NearlySure = 0.9;

        private readonly Predictor predictor = new(pointings);

        // [pointing]: how often it was found to serve the victim, and the sum of the rates overheard then.
        private readonly double[] timesFound = new double[pointings];
        private readonly double[] rateSums = new double[pointings];

        // [turn]: the pointing to try, and minus the rate to expect from it. The sign lets Array.Sort put the best
        // first.
        private readonly int[] order = new int[pointings];
        private readonly double[] minusExpected = new double[pointings];

        /// <summary>
        /// The highest rate yet overheard. It starts above zero, so that the chances order the first slots.
        /// </summary>
        private double loudest = 1e-100;

        public void Play(Airtime air)
        {
            ChooseOrder();
            int tried = 0;
            double? rate = null;
            if (ShouldSkipScan(air))
            {
                rate = air.Listen(order[0]);
                tried = 1;
            }
            else
            {
                for (; rate is null && tried < pointings && air.HasTimeToTry; tried++)
                    rate = air.Try(order[tried]) ? air.Listen(order[tried]) : null;
            }

            if (rate is { } overheard)
                RememberHit(order[tried - 1], overheard);
            else
                predictor.ObserveOneOf(order.AsSpan(tried));
        }

        /// <summary>A pointing that has never been found is hoped to be as good as any.</summary>
        private void ChooseOrder()
        {
            predictor.Predict();
            for (int j = 0; j < pointings; j++)
            {
                double rateIfServing = timesFound[j] > 0 ? rateSums[j] / timesFound[j] : loudest;
                order[j] = j;
                minusExpected[j] = -predictor.Chances[j] * rateIfServing;
            }
            Array.Sort(minusExpected, order);
        }

        private bool ShouldSkipScan(Airtime air)
        {
            double byScanning = 0;
            for (int turn = 0; turn < pointings; turn++)
                byScanning -= minusExpected[turn] * Math.Max(0, air.Dwell - (turn + 1) * air.TryTime);
            double byListeningAtOnce = -minusExpected[0] * air.Dwell;

            // A wrong guess teaches little, so it guesses only when nearly sure, or when a scan would gain nothing.
            return byListeningAtOnce > byScanning && (predictor.Chances[order[0]] > NearlySure || byScanning == 0);
        }

        private void RememberHit(int pointing, double rate)
        {
            timesFound[pointing]++;
            rateSums[pointing] += rate;
            loudest = Math.Max(loudest, rate);
            predictor.Observe(pointing);
        }
    }

    /// <summary>
    /// A Markov model of the serving pointing. Histories of 0, 1, 2, 4 and 7 slots are blended, each longer one taking
    /// the shorter as its prior.
    /// </summary>
    private sealed class Predictor(int pointings)
    {
        private const int BitsASlot = 9;
        private const int MostHistories = 2048;
        private const double PriorWeight = 4;
        private static readonly int[] Depths = [0, 1, 2, 4, 7];

        /// <summary>[depth]: what has followed each history of that length.</summary>
        private readonly Dictionary<long, Tally>[] tallies = [.. Depths.Select(_ => new Dictionary<long, Tally>())];

        /// <summary>The tallies of the present histories.</summary>
        private readonly List<Tally> current = [];

        /// <summary>The recent slots' pointings, the latest in the lowest bits.</summary>
        private long history;

        /// <summary>[pointing]: the chance that it serves in this slot.</summary>
        public double[] Chances { get; } = new double[pointings];

        public void Predict()
        {
            Array.Fill(Chances, 1.0 / pointings);
            current.Clear();
            for (int depth = 0; depth < Depths.Length; depth++)
            {
                if (TallyAt(depth) is not { } tally)
                    continue;
                current.Add(tally);
                for (int j = 0; j < pointings; j++)
                    Chances[j] = (tally.Counts[j] + PriorWeight * Chances[j]) / (tally.Total + PriorWeight);
            }
        }

        public void Observe(int pointing)
        {
            foreach (Tally tally in current)
                tally.ShareOut([pointing]);
            history = (history << BitsASlot) | (long)pointing;
        }

        /// <summary>
        /// A miss is shared out over the pointings that were not ruled out, so that it keeps exploring.
        /// </summary>
        public void ObserveOneOf(ReadOnlySpan<int> notRuledOut)
        {
            foreach (Tally tally in current)
                tally.ShareOut(notRuledOut);
            int unknown = pointings;
            history = (history << BitsASlot) | (long)unknown;
        }

        /// <summary>Null for a new history once the table is full.</summary>
        private Tally? TallyAt(int depth)
        {
            long recent = history & (long)((1UL << (BitsASlot * Depths[depth])) - 1);
            if (tallies[depth].TryGetValue(recent, out Tally? tally) || tallies[depth].Count >= MostHistories)
                return tally;
            tally = new(pointings);
            tallies[depth].Add(recent, tally);
            return tally;
        }
    }

    private sealed class Tally(int pointings)
    {
        /// <summary>Halving at this total keeps single precision counting, however long the run.</summary>
        private const float LargestTotal = 1e6f;

        public float[] Counts { get; } = new float[pointings];

        public float Total { get; private set; }

        /// <summary>Counts one slot, in equal parts for these pointings.</summary>
        public void ShareOut(ReadOnlySpan<int> among)
        {
            foreach (int pointing in among)
                Counts[pointing] += 1f / among.Length;
            Total++;
            if (Total <= LargestTotal)
                return;
            Total /= 2;
            for (int j = 0; j < Counts.Length; j++)
                Counts[j] /= 2;
        }
    }
}

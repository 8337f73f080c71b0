using System.Security.Cryptography;
using System.Text;
using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Simulation;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>The order in which a simulation plays a plan's configurations.</summary>
public enum SlotOrder
{
    /// <summary>The real, secret schedule.</summary>
    Keyed,

    /// <summary>A repeating order with nearly the same probabilities, to show what the key is worth.</summary>
    RoundRobin,
}

/// <summary>How to simulate.</summary>
public sealed record SimulationOptions
{
    /// <summary>1 to 2⁴⁰; 200 000 by default.</summary>
    public long Slots { get; init; } = 200_000;

    /// <summary>Keyed by default.</summary>
    public SlotOrder Order { get; init; }

    /// <summary>The schedule's 32-byte key. By default one is derived from <see cref="Seed"/>, which is no secret.</summary>
    public ReadOnlyMemory<byte> Key { get; init; }

    /// <summary>The schedule's run label.</summary>
    public string Run { get; init; } = "simulation";

    /// <summary>Stands in for the key when there is none; 0 by default.</summary>
    public long Seed { get; init; }

    /// <summary>All cores by default. It does not change the result.</summary>
    public int? Threads { get; init; }

    internal HopSchedule Schedule(Plan plan) =>
        new(
            plan,
            Key.IsEmpty
                ? SHA256.HashData(Encoding.UTF8.GetBytes($"mirrorhop-demonstration-{NumberText.Exact(Seed)}"))
                : Key.Span,
            Run
        );
}

/// <summary>What a simulation measured, pauses included. Each figure is the worst user's.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(
        Estimate rate,
        IReadOnlyDictionary<string, Estimate> secrecy,
        IReadOnlyDictionary<string, int> worstUser
    ) => (RateMbps, SecrecyMbps, WorstUser) = (rate, secrecy, worstUser);

    /// <summary>The mean rate.</summary>
    public Estimate RateMbps { get; }

    /// <summary>The secrecy against "static", "full-scan", "early-stop" and "learning".</summary>
    public IReadOnlyDictionary<string, Estimate> SecrecyMbps { get; }

    /// <summary>For each attacker, the user that it hurt most, from 1.</summary>
    public IReadOnlyDictionary<string, int> WorstUser { get; }
}

/// <summary>Plays a plan slot by slot against eavesdroppers, and counts bits and time. It shares no code with the closed-form score.</summary>
public static class Simulator
{
    /// <summary>Intervals come from the means of this many runs of slots, which allows for slots that depend on each other.</summary>
    private const int Batches = 50;
    private const int Chunk = 2048;

    /// <summary>Measures the plan's rate and secrecy.</summary>
    /// <exception cref="InvalidInputException">The options are not valid, or the plan holds neither a room nor figures.</exception>
    public static SimulationResult Run(
        Plan plan,
        SimulationOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(plan);
        var work = Work.With(options?.Threads, progress, cancellationToken);
        return Run(plan, plan.Figures("simulate", work), options ?? new(), work, null);
    }

    /// <summary>The attackers that these figures can support.</summary>
    internal static string[] AttackersFor(FigureTable figures) =>
        figures.HasPointed ? ["static", "full-scan", "early-stop", "learning"] : ["full-scan"];

    /// <summary>
    /// <paramref name="onSlot"/> gets each slot, its configuration from 0, and for each user the rate and then the
    /// secrecy against each attacker, as means over the slot and its pause.
    /// </summary>
    internal static SimulationResult Run(
        Plan plan,
        FigureTable figures,
        SimulationOptions options,
        Work work,
        Action<long, int, double[]>? onSlot
    )
    {
        var check = new RangeChecks();
        check.Number("slots", options.Slots, 1, Limits.Slot);
        check.Defined("order", options.Order);
        InvalidInputException.ThrowIfAny(check.Problems);

        using HopSchedule schedule = options.Schedule(plan);
        int[]? cycle = options.Order == SlotOrder.RoundRobin ? RoundRobin.Cycle(plan) : null;
        string[] names = AttackersFor(figures);
        int batches = (int)Math.Min(Batches, options.Slots);
        Victim[] victims =
        [
            .. Enumerable.Range(0, figures.Users).Select(k => new Victim(plan, figures, k, names, batches)),
        ];
        int[] played = new int[Chunk];

        for (long first = 0; first < options.Slots; first += Chunk)
        {
            work.Report("Playing slots", (double)first / options.Slots);
            int count = (int)Math.Min(Chunk, options.Slots - first);
            for (int i = 0; i < count; i++)
                played[i] = cycle?[(first + i) % cycle.Length] ?? schedule.Next();
            work.For(victims.Length, null, (k, _) => victims[k].Play(played.AsSpan(0, count), first, options.Slots));
            for (int i = 0; onSlot is not null && i < count; i++)
                onSlot(
                    first + i,
                    played[i],
                    [.. victims.SelectMany(victim => victim.Latest.Select(figure => figure[i]))]
                );
        }

        int Worst(int figure) => Enumerable.Range(0, victims.Length).MinBy(k => victims[k].Measured(figure).Mean);
        return new(
            victims[Worst(0)].Measured(0),
            names.Index().ToDictionary(a => a.Item, a => victims[Worst(a.Index + 1)].Measured(a.Index + 1)),
            names.Index().ToDictionary(a => a.Item, a => Worst(a.Index + 1) + 1)
        );
    }

    /// <summary>One user with one eavesdropper of each kind. Figure 0 is the rate, and the others are their secrecies.</summary>
    private sealed class Victim
    {
        private readonly Airtime air;
        private readonly Action<Airtime>[] listeners;
        private readonly double slotTime;
        private readonly double[][] sums;
        private readonly long[] slots;

        public Victim(Plan plan, FigureTable figures, int user, string[] names, int batches)
        {
            // A plan that never hops has no pause, and a scan is paid for once, which is nothing in the long run.
            air = new(figures, user, plan.Dwell ?? 1, plan.Dwell is null ? 0 : plan.Settings.ScanTime);
            slotTime = plan.Dwell + 1 ?? 1;
            listeners = Array.ConvertAll(names, name => name switch
                {
                    "static" => Listeners.Static(figures, plan.Probabilities, user),
                    "early-stop" => Listeners.EarlyStop(figures, plan.Probabilities, user),
                    "learning" => new LearningListener(figures.Pointings).Play,
                    _ => Listeners.FullScan,
                });
            Latest = [.. Enumerable.Range(0, names.Length + 1).Select(_ => new double[Chunk])];
            (sums, slots) = (Array.ConvertAll(Latest, _ => new double[batches]), new long[batches]);
        }

        /// <summary>[figure][slot] of the last call to <see cref="Play"/>.</summary>
        public double[][] Latest { get; }

        public void Play(ReadOnlySpan<int> configurations, long first, long total)
        {
            for (int i = 0; i < configurations.Length; i++)
            {
                long batch = (first + i) * slots.Length / total;
                slots[batch]++;
                for (int figure = 0; figure < Latest.Length; figure++)
                {
                    air.Begin(configurations[i]);
                    if (figure > 0)
                        listeners[figure - 1](air);
                    sums[figure][batch] += Latest[figure][i] =
                        Math.Max(0, air.Rate * air.Dwell - air.Overheard) / slotTime;
                }
            }
        }

        public Estimate Measured(int figure) =>
            Estimate.Of(sums[figure].Zip(slots, (sum, count) => sum / count)) with
            {
                Mean = sums[figure].Sum() / slots.Sum(),
            };
    }
}

using MirrorHop.Common;
using MirrorHop.Studies.Paper;

namespace MirrorHop;

/// <summary>The measurements behind the paper's figures, over seeded random rooms.</summary>
public sealed class Reproduction
{
    /// <summary>
    /// The "method" that the others are measured against: the linear relaxation. It is exactly the best set on the
    /// simplified objective, and an upper bound on it on the worst-case one.
    /// </summary>
    public const string BestSetBound = "best-set-bound";

    private Reproduction(ReproductionOptions options, IReadOnlyList<ReproducedRoom> rooms)
    {
        Options = options with { Rooms = options.RoomsOfEachKind };
        Rooms = rooms;
    }

    /// <summary>How it was made, with the number of rooms filled in.</summary>
    public ReproductionOptions Options { get; }

    /// <summary>The base room, then the extended one.</summary>
    public IReadOnlyList<ReproducedRoom> Rooms { get; }

    /// <summary>Runs the paper's methods at each size, under both objectives, in random rooms of both kinds.</summary>
    /// <exception cref="InvalidInputException">The options are not valid.</exception>
    public static Reproduction Run(
        ReproductionOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        options.Require();
        var work = Work.With(options.Threads, progress, cancellationToken);

        // The extended rooms take far longer, so they go first and the base rooms fill the gaps at the end.
        int each = options.RoomsOfEachKind;
        var drops = new DropMeasurer[2 * each];
        for (int drop = 0; drop < each; drop++)
        {
            drops[drop] = new(PaperRooms.ExtendedUsers, drop, options);
            drops[each + drop] = new(PaperRooms.BaseUsers, drop, options);
        }

        int done = 0;
        double steps = drops.Sum(drop => drop.Steps);
        void ReportStep() => work.Report("Measuring random rooms", Interlocked.Increment(ref done) / steps);
        Work alone = work.Quiet() with { Threads = 1 };
        work.For(drops.Length, null, (i, _) => drops[i].Measure(alone, ReportStep));
        return new(options, [new(drops[each..]), new(drops[..each])]);
    }
}

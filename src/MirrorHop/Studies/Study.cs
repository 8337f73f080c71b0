using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Numerics;
using MirrorHop.Planning;
using MirrorHop.Wording;

namespace MirrorHop.Studies;

/// <summary>The rectangle in which users are dropped. Without a height they keep their own.</summary>
internal sealed record DropArea(double MinX, double MaxX, double MinY, double MaxY, double? Z)
{
    /// <summary>Depends on the seed, the drop and the user alone, so that every point of a study sees the same users.</summary>
    public Point Draw(long seed, int drop, int user, double ownZ)
    {
        var random = new SeededRandom(seed, drop, user);
        return new(
            double.Lerp(MinX, MaxX, random.NextDouble()),
            double.Lerp(MinY, MaxY, random.NextDouble()),
            Z ?? ownZ
        );
    }
}

/// <summary>One combination of the varied values, as text, and the scenario that it gives before users are dropped.</summary>
internal sealed record StudyPoint(string[] Values, Scenario Scenario);

/// <summary>One method's result on one drop. Its figures are null unless it found a plan.</summary>
internal sealed record DropResult(
    string Method,
    string Status,
    double? SecrecyMbps = null,
    double? RateMbps = null,
    double? UpperBoundMbps = null,
    double? Dwell = null,
    double? Size = null
);

/// <summary>One method at one point, over all drops. The means are over the drops that gave a plan.</summary>
internal sealed record SweepSummary(
    StudyPoint Point,
    string Method,
    int Drops,
    int Infeasible,
    Estimate SecrecyMbps,
    Estimate RateMbps
);

/// <summary>Random rooms over a grid of parameters. A task is one drop at one point, and its result depends on nothing else.</summary>
internal sealed record Study(
    string? Name,
    string[] Keys,
    List<StudyPoint> Points,
    int Drops,
    IPlanningMethod[] Methods,
    PlanOptions Options,
    DropArea? Area,
    double ShadowingDb
)
{
    public int Tasks => Points.Count * Drops;

    public (StudyPoint Point, int Drop) Task(int task) => (Points[task / Drops], task % Drops);

    public Scenario Room(int task)
    {
        var (point, drop) = Task(task);
        Scenario s = point.Scenario;
        return s with
        {
            Users = Area is null
                ? s.Users
                :
                [
                    .. s.Users.Select(
                        (user, k) => user with { Position = Area.Draw(Options.Seed, drop, k, user.Position.Z) }
                    ),
                ],
            ShadowingDb =
                ShadowingDb == 0
                    ? null
                    : (a, b) =>
                        ShadowingDb
                        * new SeededRandom(
                            Options.Seed,
                            drop,
                            (long)a.Kind,
                            a.Index,
                            (long)b.Kind,
                            b.Index
                        ).NextNormal(),
        };
    }

    public List<DropResult> Run(int task, Work work)
    {
        Scenario room = Room(task);
        if (!ConfigurationSpace.Exists(room))
            return [.. Methods.Select(method => new DropResult(method.Name, "no-configuration"))];
        var run = new PlanningRun(
            new(room, Options with { Seed = new SeededRandom(Options.Seed, Task(task).Drop).Next(int.MaxValue) }, work),
            work
        );
        run.PrepareFor(Methods);
        return
        [
            .. Methods.Select(method =>
                run.Attempt(method) is { } plan
                    ? new(
                        method.Name,
                        EnumNames.Of(plan.Status),
                        plan.SecrecyMbps,
                        plan.RateMbps,
                        plan.UpperBoundMbps,
                        plan.Dwell,
                        plan.Configurations.Count
                    )
                    : new DropResult(method.Name, "infeasible")
            ),
        ];
    }

    /// <summary>From every task's results, in order.</summary>
    public List<SweepSummary> Summarise(IReadOnlyList<List<DropResult>> results) =>
        [
            .. Points.SelectMany(
                (point, p) =>
                    Methods.Select(
                        (method, m) =>
                        {
                            DropResult[] planned =
                            [
                                .. Enumerable
                                    .Range(p * Drops, Drops)
                                    .Select(task => results[task][m])
                                    .Where(result => result.SecrecyMbps is not null),
                            ];
                            return new SweepSummary(
                                point,
                                method.Name,
                                Drops,
                                Drops - planned.Length,
                                Estimate.Of(planned.Select(r => r.SecrecyMbps!.Value)),
                                Estimate.Of(planned.Select(r => r.RateMbps!.Value))
                            );
                        }
                    )
            ),
        ];
}

using MirrorHop.Parsing.Documents;

namespace MirrorHop.Cli.Editing;

/// <summary>
/// Does the page's sums with the same calls as the commands. It has two jobs in hand at most: the plan of the room as
/// it stands, and an errand, which is a placement or a report. A change to the room cancels both.
/// </summary>
internal sealed class PlanningDesk(PlanOptions options, CancellationToken shutdown)
{
    private const int RoughPixels = 40;

    private readonly JobSlot planning = new(shutdown);
    private readonly JobSlot errand = new(shutdown);

    /// <summary>The page asks for this after each change, even if the room is then not valid.</summary>
    public ReachJson Check(Func<Scenario> read)
    {
        planning.Cancel();
        errand.Cancel();
        return new(RoomCheck.Run(read(), options.Threads, progress: null, shutdown));
    }

    public News StopErrand()
    {
        errand.Cancel();
        return new();
    }

    /// <summary>Sends a rough plan and its map, then the plan that <c>plan</c> makes, and then finer maps.</summary>
    public void Plan(Scenario room, PageRequest request) => planning.Run(request, job =>
        {
            // The rough plan keeps only one core busy, so the full one starts beside it.
            var session = new PlanningSession(room);
            Task<Plan> full = Task.Factory.StartNew(
                () => session.Plan(options, job, job.Cancellation),
                TaskCreationOptions.LongRunning
            );
            try
            {
                SendRoughPlan(room, job);
            }
            finally
            {
                // The job is not over while that is still at work.
                Task.WaitAny(full);
            }
            Plan plan = full.GetAwaiter().GetResult();
            job.Send(new() { Result = new(plan, isRough: false), File = PlanFile.ToJson(plan) });
            job.Send(new() { Maps = MapsOf(plan, isRough: true, job) });
            job.Send(new() { Maps = MapsOf(plan, isRough: false, job) });
        });

    /// <param name="room">The room as it stands.</param>
    /// <param name="spell">Puts the placed room into the user's own keys.</param>
    /// <param name="request">If the errand is stopped, it still gets the best so far.</param>
    public void Place(Scenario room, Func<Scenario, Node> spell, PageRequest request) => errand.Run(request, job =>
        {
            PlacementResult result;
            try
            {
                result = Placer.Place(room, new() { Planning = options }, job, job.Cancellation);
            }
            catch (PlacementInterruptedException interruption)
            {
                result = interruption.BestSoFar;
            }
            job.Send(new() { Proposal = new(result, spell(result.Scenario)) });
        });

    public void Report(Scenario room, PageRequest request) => errand.Run(request, job =>
        {
            RoomAnalysis analysis = new PlanningSession(room).Analyse(options, job, job.Cancellation);
            job.Send(new() { File = MirrorHop.Report.ToHtml(analysis) });
        });

    private void SendRoughPlan(Scenario room, Job job)
    {
        if (Planner.RoughPlan(room, options, job.Cancellation) is not { } rough)
            return;
        job.Send(new() { Result = new(rough, isRough: true) });
        job.Send(new() { Maps = MapsOf(rough, isRough: true, job) });
    }

    private MapsJson MapsOf(Plan plan, bool isRough, Job job)
    {
        var fine = new MapOptions { Threads = options.Threads };
        MapOptions wanted = isRough ? fine with { Pixels = RoughPixels, PointsAPixel = 1 } : fine;
        SecrecyMap Map(bool notHopping) =>
            SecrecyMap.Of(plan, wanted with { NotHopping = notHopping }, job, job.Cancellation);
        return new(Map(notHopping: false), plan.NotHoppingSecrecyMbps is null ? null : Map(notHopping: true), isRough);
    }
}

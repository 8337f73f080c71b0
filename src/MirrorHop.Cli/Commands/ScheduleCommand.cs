using MirrorHop.Cli.Output;
using MirrorHop.Cli.Shell;
using MirrorHop.Files;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal sealed class ScheduleCommand()
    : Subcommand(
        "schedule",
        "The secret order of a plan's configurations, as CSV.",
        Flags.Plan,
        Key,
        Label,
        From,
        Count,
        By,
        ClockFlags.Start,
        ClockFlags.TimeUnit,
        Out
    )
{
    private const int DefaultCount = 100;

    /// <summary>A long seek reports its progress after this many slots.</summary>
    private const long SlotsASeek = 1L << 32;

    private static readonly Option<string> Key = Flags.RequiredValue(
        "--key-file",
        "KEY",
        "The file that `keygen` wrote."
    );
    private static readonly Option<string> Label = Flags.RequiredValue(
        "--run",
        "LABEL",
        "Text that is new for every run under this key."
    );
    private static readonly Option<string> From = Flags.Value(
        "--from",
        "SLOT",
        "The first slot (0), or now for the present slot of a run that began at --start."
    );
    private static readonly Option<string> Count = Flags.Value("--count", "N", "The number of slots (100).");
    private static readonly Option<string> By = Flags.Value(
        "--by",
        "user|surface",
        "Give each user's surface (the default), or each surface's beam."
    );
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "FILE.csv",
        "Write the CSV there. It is as secret as the key for those slots."
    );

    private enum View
    {
        User,
        Surface,
    }

    public override void Run(Invocation call)
    {
        View view = call.Given.Choice<View>(By);
        long? givenFrom = ReadFrom(call.Given);
        long? givenCount = call.Given.Whole(Count, 0, HopSchedule.LastSlot + 1);
        string? file = call.OutputFile(Out);
        Plan plan = call.LoadPlan(needsRays: false);
        RunClock? clock = ClockFlags.Read(call.Given, plan);

        long from = givenFrom ?? FirstSlotFromNow(call, clock!);
        long count = CountWithinRun(from, givenCount, clock);
        using HopSchedule schedule = Open(call, plan);
        Seek(call, schedule, from);

        // Joining an old run can take seconds, in which that run goes on.
        bool isJoining = givenFrom is null && from > 0;
        if (isJoining && clock!.SlotAt(DateTimeOffset.UtcNow) is { } present)
            Seek(call, schedule, Math.Min(present, clock.LastSlot + 1 - count));
        if (ClockFlags.SaysNow(call.Given, ClockFlags.Start))
            TellStart(call, clock!, isInJson: call.WantsJson && file is null);

        var writer = new ScheduleWriter(plan, schedule, count, call.Cancellation)
        {
            Beams = view == View.Surface ? SurfaceBeams.Of(plan) : null,
            Clock = clock,
        };
        if (file is not null)
        {
            AtomicFile.WriteText(file, writer.WriteCsv, ownerOnly: true);
            call.Wrote(file, Phrase.Count(count, "slot"));
        }
        else if (call.WantsJson)
        {
            writer.WriteJson(call.Out);
        }
        else
        {
            writer.WriteCsv(call.Out);
        }
    }

    /// <summary>Null for the present slot.</summary>
    private static long? ReadFrom(CommandLineValues given)
    {
        if (!ClockFlags.SaysNow(given, From))
        {
            if (given.Text(From) is { } text && NumberText.Parse(text) is null)
                throw new InvalidInputException(
                    $"expected a slot's number, or now, found {UserText.Quote(text)}",
                    From.Name
                );
            return given.Whole(From, 0, HopSchedule.LastSlot) ?? 0;
        }
        if (!given.Has(ClockFlags.Start))
            throw new InvalidInputException(
                "the present slot depends on when the run began, so give --start too",
                From.Name
            );
        return null;
    }

    /// <summary>A node that is switched on early waits for slot 0, so that one command serves every node.</summary>
    private static long FirstSlotFromNow(Invocation call, RunClock clock)
    {
        if (ClockFlags.SaysNow(call.Given, ClockFlags.Start))
            return 0;
        DateTimeOffset now = DateTimeOffset.UtcNow;
        if (now < clock.Start)
        {
            call.Terminal.Warn($"the run does not begin until {clock.FormatTime(0)}, so the schedule starts at slot 0");
            return 0;
        }
        if (clock.SlotAt(now) is { } slot)
            return slot;
        string ending = $"the run has ended: its last slot began at {clock.FormatTime(clock.LastSlot)}";
        throw new InvalidInputException($"{ending}; start a new run with a new label", From.Name);
    }

    private static long CountWithinRun(long from, long? givenCount, RunClock? clock)
    {
        long lastSlot = clock?.LastSlot ?? HopSchedule.LastSlot;
        string limit =
            lastSlot == HopSchedule.LastSlot
                ? $"the limit is 2^40 = {lastSlot}"
                : $"times end with the year 9999, at slot {lastSlot}";
        if (from > lastSlot)
            throw new InvalidInputException(limit, From.Name);

        long slotsLeft = lastSlot - from + 1;
        long count = givenCount ?? Math.Min(DefaultCount, slotsLeft);
        if (count > slotsLeft)
            throw new InvalidInputException($"the last slot would be {from + count - 1}, and {limit}", Count.Name);
        return count;
    }

    private static HopSchedule Open(Invocation call, Plan plan)
    {
        using var key = new SecretKey(call.Given.Text(Key)!, call.Terminal);
        return new(plan, key.Bytes, call.Given.Text(Label)!);
    }

    private static void Seek(Invocation call, HopSchedule schedule, long slot)
    {
        while (schedule.Slot < slot)
        {
            call.Progress.Report(new("Seeking", (double)schedule.Slot / slot));
            schedule.Seek(Math.Min(slot, schedule.Slot + SlotsASeek), call.Cancellation);
        }
    }

    /// <summary>No other node can join without the start, so --quiet hides it only if the JSON holds it.</summary>
    private static void TellStart(Invocation call, RunClock clock, bool isInJson)
    {
        string start = clock.FormatTime(0);
        string message = $"The run starts at {start}. Give that time as the start on every other node.";
        if (isInJson)
            call.Terminal.Note(message);
        else
            call.Terminal.Insist(message);
    }
}

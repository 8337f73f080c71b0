using System.Security.Cryptography;
using MirrorHop.Cli.Shell;
using MirrorHop.Common;
using MirrorHop.Formats;
using MirrorHop.Formats.Tables;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal static class ScheduleCommand
{
    private static readonly Option<string> Key = Flags.Value(
        "--key-file",
        "KEY",
        "The file that `keygen` wrote.",
        required: true
    );
    private static readonly Option<string> Label = Flags.Value(
        "--run",
        "LABEL",
        "Text that is new for every run under this key.",
        required: true
    );
    private static readonly Option<string> From = Flags.Value("--from", "SLOT", "The first slot (0).");
    private static readonly Option<string> Count = Flags.Value("--count", "N", "The number of slots (100).");
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "FILE.csv",
        "Write the CSV there. It is as secret as the key for those slots."
    );

    public static Verb Verb { get; } =
        new(
            "schedule",
            "The secret order of a plan's configurations, as CSV.",
            Run,
            Flags.Plan,
            Key,
            Label,
            From,
            Count,
            Out
        );

    /// <summary>Reads the key, warns if others can, and wipes it after use.</summary>
    public static T WithKey<T>(Invocation call, string path, Func<byte[], T> use)
    {
        byte[] key = KeyFile.Load(path);
        try
        {
            if (
                !OperatingSystem.IsWindows()
                && (File.GetUnixFileMode(path) & (UnixFileMode.GroupRead | UnixFileMode.OtherRead)) != 0
            )
                call.Terminal.Warn("other users of this machine can read the key file; `chmod 600` it");
            return use(key);
        }
        finally
        {
            CryptographicOperations.ZeroMemory(key);
        }
    }

    private static void Run(Invocation call)
    {
        long from = call.Whole(From, 0, Limits.Slot) ?? 0,
            count = call.Whole(Count, 0, Limits.Slot + 1) ?? Math.Min(100, Limits.Slot - from + 1);
        if (from + count - 1 > Limits.Slot)
            throw new InvalidInputException(
                $"the last slot would be {from + count - 1}, and the limit is 2^40 = {Limits.Slot}",
                Count.Name
            );
        string? file = call.OutputFile(Out);
        Plan plan = call.LoadPlan();
        using HopSchedule schedule = WithKey(call, call.Text(Key)!, key => new HopSchedule(
            plan,
            key,
            call.Text(Label)!
        ));
        while (schedule.Slot < from)
        {
            call.Work.Report("Seeking", (double)schedule.Slot / from);
            schedule.Seek(Math.Min(from, schedule.Slot + (1L << 32)), call.Work.Cancellation);
        }

        IEnumerable<(long Slot, int Configuration)> Slots()
        {
            while (schedule.Slot < from + count)
            {
                call.Work.Cancellation.ThrowIfCancellationRequested();
                yield return (schedule.Slot, schedule.Next() + 1);
            }
        }

        void WriteCsv(TextWriter writer)
        {
            string[] surfaces = [.. plan.Configurations.Select(entry => entry.Configuration.ToString())];
            writer.WriteRow(["slot", "configuration", .. Enumerable.Range(1, plan.Users).Select(k => $"surface_{k}")]);
            foreach (var (slot, configuration) in Slots())
                writer.WriteLine($"{slot},{configuration},{surfaces[configuration - 1]}");
        }

        if (file is not null)
        {
            AtomicFile.WriteText(file, WriteCsv, ownerOnly: true);
            call.Wrote(file, Phrase.Count(count, "slot"));
        }
        else if (call.Json)
        {
            TextWriter output = call.Out;
            output.Write($"{{\"format\": 1, \"from\": {from}, \"configurations\": [");
            foreach (var (slot, configuration) in Slots())
                output.Write(slot == from ? $"{configuration}" : $", {configuration}");
            output.WriteLine("]}");
        }
        else
        {
            WriteCsv(call.Out);
        }
    }
}

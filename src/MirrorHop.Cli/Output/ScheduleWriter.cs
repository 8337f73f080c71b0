using MirrorHop.Parsing.Documents;
using MirrorHop.Parsing.Tables;

namespace MirrorHop.Cli.Output;

/// <summary>
/// Writes a schedule's next slots as CSV or as JSON. They are drawn as they are written, since there may be 2⁴⁰.
/// </summary>
internal sealed class ScheduleWriter(Plan plan, HopSchedule schedule, long count, CancellationToken cancellation)
{
    private readonly long from = schedule.Slot;

    /// <summary>Null for a schedule by user.</summary>
    public SurfaceBeams? Beams { get; init; }

    /// <summary>Null for a schedule without times.</summary>
    public RunClock? Clock { get; init; }

    public void WriteCsv(TextWriter csv)
    {
        string[] whenHeadings = Clock is null ? ["slot"] : ["slot", "time"];
        csv.WriteRow([.. whenHeadings, .. ConfigurationHeadings()]);

        // A configuration's cells are quoted and joined once, however many slots it has.
        string?[] cells = new string?[plan.Configurations.Count];
        foreach (long slot in Slots())
        {
            int configuration = schedule.Next();
            csv.Write(slot);
            if (Clock is not null)
            {
                csv.Write(',');
                csv.Write(Clock.FormatTime(slot));
            }
            csv.WriteLine(cells[configuration] ??= CellsOf(configuration));
        }
    }

    public void WriteJson(TextWriter json)
    {
        json.Write($$"""{"format": 1, "from": {{from}}""");
        if (Beams is not null)
        {
            IEnumerable<int> indices = Enumerable.Range(0, plan.Configurations.Count);
            WriteKey(json, "surfaces", Beams.Surfaces);
            WriteKey(json, "tickets", plan.Configurations.Select(entry => entry.Tickets).ToArray());
            WriteKey(json, "beams_by_configuration", indices.Select(Beams.BeamsIn).ToArray());
        }
        if (Clock is not null)
        {
            WriteKey(json, "start", Clock.FormatTime(0));
            WriteKey(json, "dwell", plan.Dwell!);
            WriteKey(json, "time_unit_us", Clock.TimeUnitUs);
            WriteList(json, "times", Slots().Select(slot => $"\"{Clock.FormatTime(slot)}\""));
        }
        WriteList(json, "configurations", Slots().Select(_ => $"{schedule.Next() + 1}"));
        json.WriteLine('}');
    }

    private static void WriteKey(TextWriter json, string key, object value) =>
        json.Write($", \"{key}\": {JsonText.Write(value).TrimEnd()}");

    /// <summary>The items are JSON already, and are never all in memory.</summary>
    private static void WriteList(TextWriter json, string key, IEnumerable<string> items)
    {
        json.Write($", \"{key}\": [");
        string separator = "";
        foreach (string item in items)
        {
            json.Write(separator);
            json.Write(item);
            separator = ", ";
        }
        json.Write(']');
    }

    private IEnumerable<long> Slots()
    {
        for (long slot = from; slot < from + count; slot++)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return slot;
        }
    }

    private IEnumerable<string> ConfigurationHeadings()
    {
        int users = plan.Configurations[0].Configuration.Surfaces.Count;
        return Beams?.Surfaces ?? ["configuration", .. Csv.SurfaceHeadings(users)];
    }

    /// <summary>Each cell comes with the comma before it.</summary>
    private string CellsOf(int configuration) =>
        Beams is null
            ? $",{configuration + 1},{plan.Configurations[configuration].Configuration}"
            : string.Concat(Beams.BeamsIn(configuration).Select(beam => "," + Csv.Text(beam)));
}

using System.Text;
using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Formats;
using MirrorHop.Parsing.Documents;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>Reads and writes plans as JSON. A plan file holds its scenario and settings, and never a key.</summary>
public static class PlanFile
{
    private const int BytesInAMegabyte = 1 << 20;

    /// <summary>Reads and checks a plan.</summary>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, is truncated or from a newer format, or its tickets do not sum to 2³².
    /// </exception>
    public static Plan Load(string path) =>
        DocumentText.Parse(TextFile.Bytes(path), path, warn: null, json => Read(json, path));

    /// <summary>Reads and checks a plan from JSON text.</summary>
    /// <exception cref="InvalidInputException">It is not a valid plan.</exception>
    public static Plan Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return Read(json, file: null);
    }

    /// <summary>The plan as JSON.</summary>
    public static string ToJson(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return JsonText.Write(new PlanJson(plan));
    }

    /// <summary>Writes the plan atomically.</summary>
    /// <exception cref="InvalidInputException">
    /// The file cannot be written, or would pass the 16 MB that can be read back.
    /// </exception>
    public static void Save(Plan plan, string path)
    {
        string json = ToJson(plan);
        plan.RequireRunnable();
        if (Encoding.UTF8.GetByteCount(json) > Limits.FileBytes)
        {
            string size = Phrase.Count(plan.Configurations.Count, "configuration");
            string limit = $"{Limits.FileBytes / BytesInAMegabyte} MB";
            string cause = $"a plan of {size} would pass the limit of {limit}; ask for a smaller size";
            throw new InvalidInputException(cause, file: path);
        }
        AtomicFile.WriteText(path, json);
    }

    private static Plan Read(string json, string? file) => PlanDocument.Read(JsonReader.Parse(json, file), file);
}

using System.Text;
using MirrorHop.Common;
using MirrorHop.Formats;
using MirrorHop.Formats.Documents;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>Reads and writes plans as JSON. A plan file holds its scenario and settings, and never a key.</summary>
public static class PlanFile
{
    /// <summary>Reads and checks a plan.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, is truncated or from a newer format, or its tickets do not sum to 2³².</exception>
    public static Plan Load(string path) => PlanDocument.Read(JsonText.Parse(TextFile.Read(path, null), path), path);

    /// <summary>Reads and checks a plan from JSON text.</summary>
    /// <exception cref="InvalidInputException">It is not a valid plan.</exception>
    public static Plan Parse(string json) =>
        PlanDocument.Read(JsonText.Parse(json ?? throw new ArgumentNullException(nameof(json)), null), null);

    /// <summary>The plan as JSON.</summary>
    public static string ToJson(Plan plan) =>
        JsonText.Write(PlanDocument.From(plan ?? throw new ArgumentNullException(nameof(plan))));

    /// <summary>Writes the plan atomically.</summary>
    /// <exception cref="InvalidInputException">The file cannot be written, or would pass the 16 MB that can be read back.</exception>
    public static void Save(Plan plan, string path)
    {
        string json = ToJson(plan);
        if (Encoding.UTF8.GetByteCount(json) > Limits.FileBytes)
            throw new InvalidInputException(
                $"a plan of {Phrase.Count(plan.Configurations.Count, "configuration")} would pass the limit of {Limits.FileBytes >> 20} MB; ask for a smaller size",
                file: path
            );
        AtomicFile.WriteText(path, json);
    }
}

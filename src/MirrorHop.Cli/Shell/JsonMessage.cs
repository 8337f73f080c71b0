using System.Text.Json;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>The lines of standard error under --json-messages. Each is one JSON object.</summary>
internal static class JsonMessage
{
    public const string Stopping = """{"kind": "stopping"}""";

    public static string Note(string message) => WithText("note", message);

    public static string Error(string message) => WithText("error", message);

    /// <summary>Only a model warning has a code.</summary>
    public static string Warning(string message, string? code)
    {
        string codeJson = code is null ? "null" : Quoted(code);
        return $$"""{"kind": "warning", "code": {{codeJson}}, "message": {{Quoted(message)}}}""";
    }

    public static string Progress(WorkProgress value)
    {
        string fraction = NumberText.Exact(double.IsNaN(value.Fraction) ? 0 : Math.Clamp(value.Fraction, 0, 1));
        return $$"""{"kind": "progress", "stage": {{Quoted(value.Stage)}}, "fraction": {{fraction}}}""";
    }

    /// <summary>Asks one of the <see cref="CallerMethods"/> about a drop. Its name must come back unchanged.</summary>
    public static string Question(string method, SweepDrop drop)
    {
        string point = string.Join(", ", drop.Keys.Zip(drop.Values, (key, value) => $"{Quoted(key)}: {Quoted(value)}"));
        string name = $"\"{JsonEncodedText.Encode(method)}\"";
        string place = Quoted(drop.ToString());
        return $$"""{"kind": "question", "method": {{name}}, "place": {{place}}, "point": { {{point}} } }""";
    }

    private static string WithText(string kind, string message) =>
        $$"""{"kind": "{{kind}}", "message": {{Quoted(message)}}}""";

    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(UserText.Printable(text))}\"";
}

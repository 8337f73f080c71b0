using MirrorHop.Formats.Documents;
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
        string codeJson = code is null ? "null" : JsonText.Inline(code);
        return $$"""{"kind": "warning", "code": {{codeJson}}, "message": {{JsonText.Inline(message)}}}""";
    }

    public static string Progress(WorkProgress value)
    {
        string fraction = NumberText.Exact(double.IsNaN(value.Fraction) ? 0 : Math.Clamp(value.Fraction, 0, 1));
        return $$"""{"kind": "progress", "stage": {{JsonText.Inline(value.Stage)}}, "fraction": {{fraction}}}""";
    }

    private static string WithText(string kind, string message) =>
        $$"""{"kind": "{{kind}}", "message": {{JsonText.Inline(message)}}}""";
}

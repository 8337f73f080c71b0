namespace MirrorHop.Formats;

/// <summary>A model warning, in every document that carries some.</summary>
internal sealed record WarningJson(string Code, string Message)
{
    public static WarningJson[] From(IEnumerable<ModelWarning> warnings) =>
        [.. warnings.Select(warning => new WarningJson(warning.Code, warning.Message))];
}

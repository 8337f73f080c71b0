namespace MirrorHop.Cli.Shell;

/// <summary>The base of a command's JSON document. Its properties become keys in snake_case, after this one.</summary>
internal abstract record VersionedJson
{
    public int Format { get; } = 1;
}

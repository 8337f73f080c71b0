namespace MirrorHop.Cli.Shell;

/// <summary>A command has shown its best result, and that falls short of what was asked for.</summary>
internal sealed class MissedTargetException(string message) : Exception(message);

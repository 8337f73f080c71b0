using System.Runtime.InteropServices;

/// <summary>
/// Stands in for the solver's debugging line, which no small input provokes: a process that is given this assembly in
/// DOTNET_STARTUP_HOOKS prints through C as it ends. The runtime demands this name, in no namespace.
/// </summary>
internal static class StartupHook
{
    public static void Initialize() =>
        AppDomain.CurrentDomain.ProcessExit += (sender, args) => _ = Puts([.. "stray line\0"u8]);

    [DllImport("libc", EntryPoint = "puts")]
    private static extern int Puts(byte[] text);
}

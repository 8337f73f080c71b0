using PuppeteerSharp;

namespace MirrorHop.SystemTests;

/// <summary>The Chromium that is on the path, with no window and no traffic of its own.</summary>
internal static class Chromium
{
    private static readonly string[] Flags =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    public static Task<IBrowser> Launch(string profileFolder)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        return Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = folders.Select(folder => Path.Combine(folder, "chromium")).First(File.Exists),
                UserDataDir = profileFolder,
                Args = Environment.IsPrivilegedProcess ? [.. Flags, "--no-sandbox"] : Flags,
                Timeout = 120_000,
            }
        );
    }
}

using System.Diagnostics;
using System.Text.RegularExpressions;
using MirrorHop.SystemTests;

[assembly: AssemblyFixture(typeof(Installation))]

namespace MirrorHop.SystemTests;

public sealed record Finished(int Exit, string Out, string Error)
{
    public string Succeeded()
    {
        Assert.True(Exit == 0, $"exit {Exit}\n{Out}\n{Error}");
        return Out;
    }
}

/// <summary>
/// The packages, built from a clean copy of the sources, with the tool installed elsewhere. The copy is gone before
/// any test runs.
/// </summary>
public sealed class Installation : IDisposable
{
    private readonly Scratch home = new();

    public Installation()
    {
        Shell(
                Repository.Root,
                $"""
                mkdir '{home["copy"]}'
                {CopySourcesTo(home["copy"])}
                cd '{home["copy"]}'
                dotnet pack src/MirrorHop -o '{Packages}' --disable-build-servers
                dotnet pack src/MirrorHop.Reports -o '{Packages}' --disable-build-servers
                dotnet pack src/MirrorHop.Cli -o '{Packages}' --disable-build-servers
                cd ..
                rm -rf copy
                dotnet tool install MirrorHop.Cli --source '{Packages}' --tool-path '{home["the tool"]}'
                """
            )
            .Succeeded();
    }

    public string Packages => home["packages"];

    /// <summary>The command that copies the working folder, without its history or anything built.</summary>
    public static string CopySourcesTo(string folder) =>
        "tar -c --exclude=.git --exclude=bin --exclude=obj --exclude=artifacts --exclude=node_modules . | "
        + $"tar -x -C '{folder}'";

    /// <summary>The fenced blocks of one language in a page of the manual.</summary>
    public static string[] Blocks(string page, string language) =>
        [
            .. Regex
                .Matches(
                    File.ReadAllText(Repository.File(page)),
                    $"^```{language}\n(.*?)^```",
                    RegexOptions.Singleline | RegexOptions.Multiline
                )
                .Select(block => block.Groups[1].Value),
        ];

    /// <summary>Starts a script with mirrorhop on the path, and $EXAMPLES set.</summary>
    public Process Start(string folder, string script)
    {
        var start = new ProcessStartInfo("bash", ["-euo", "pipefail", "-c", script])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = $"{home["the tool"]}:{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin";
        start.Environment["EXAMPLES"] = Repository.File("examples");

        // The main build has run the analysers on these sources, and they take most of a build's time.
        start.Environment["RunAnalyzers"] = "false";
        return Process.Start(start)!;
    }

    public Finished Shell(string folder, string script) => Finish(Start(folder, script));

    public static Finished Finish(Process process)
    {
        using (process)
        {
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> error = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromMinutes(4)))
                process.Kill(entireProcessTree: true);
            process.WaitForExit();
            return new(process.ExitCode, output.Result, error.Result);
        }
    }

    /// <summary>Waits for something that another process brings about.</summary>
    public static void Until(Func<bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(50))
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(3), $"gave up waiting until {what}");
    }

    public void Dispose() => home.Dispose();
}

using System.ComponentModel;
using System.Diagnostics;
using MirrorHop.Formats;
using MirrorHop.Formats.Sweeps;

namespace MirrorHop.Cli.Shell;

/// <summary>Submits a sweep as a job array and a merge job. Both run this same program on the study stored in the folder.</summary>
/// <param name="folder">It must be visible from the compute nodes, and so must the program.</param>
/// <param name="passedOn">Options for sbatch, as --name=value.</param>
internal sealed class Slurm(SweepFolder folder, string[] passedOn)
{
    /// <summary>Slurm's default limit on array indices.</summary>
    public const int MostShards = 1000;

    /// <summary>Shards count from 1. Returns the job's id.</summary>
    public string SubmitArray(int[] shards, int of, int cpus) =>
        Submit(
            "array",
            $"--shard \"$SLURM_ARRAY_TASK_ID/{of}\" --no-merge",
            [$"--array={Ranges(shards)}", $"--cpus-per-task={cpus}", "--output=slurm/array-%A_%a.log"]
        );

    /// <summary>It runs however the array ends, and names what is missing if that is badly.</summary>
    public string SubmitMerge(string arrayJob) =>
        Submit("merge", "--merge", [$"--dependency=afterany:{arrayJob}", "--output=slurm/merge-%j.log"]);

    /// <summary>1,2,3,7 as "1-3,7".</summary>
    public static string Ranges(int[] ascending) =>
        string.Join(
            ',',
            ascending
                .Index()
                .GroupBy(x => x.Item - x.Index, x => x.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    private static string[] ThisProgram() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(Slurm).Assembly.Location]
            : [Environment.ProcessPath!];

    private string Submit(string name, string flags, string[] options)
    {
        string root = Path.GetFullPath(folder.Path),
            script = Path.Combine(root, "slurm", name + ".sh");
        string[] command = [.. ThisProgram(), "sweep", Path.Combine(root, SweepFolder.StudyName), "--out", root];
        AtomicFile.CreateFolder(Path.GetDirectoryName(script)!);

        // sbatch reads #SBATCH lines only above the first command, and users' text comes only after it.
        AtomicFile.WriteText(
            script,
            $"#!/bin/sh\nexec {string.Join(' ', command.Select(Invocation.ShellWord))} {flags}\n"
        );
        var start = new ProcessStartInfo(
            "sbatch",
            ["--parsable", $"--job-name=mirrorhop-{name}", $"--chdir={root}", .. options, .. passedOn, script]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process sbatch = Process.Start(start)!;
            Task<string> complaint = sbatch.StandardError.ReadToEndAsync();
            string reply = sbatch.StandardOutput.ReadToEnd().Trim();
            sbatch.WaitForExit();
            return sbatch.ExitCode == 0
                ? reply.Split('\n')[^1].Split(';')[0]
                : throw new InvalidInputException(
                    $"sbatch refused the {name} job: {complaint.Result.Trim().ReplaceLineEndings(" ")}",
                    "--slurm"
                );
        }
        catch (Win32Exception)
        {
            throw new InvalidInputException(
                "sbatch was not found; run this on a Slurm login node, or leave the flag out to run here",
                "--slurm"
            );
        }
    }
}

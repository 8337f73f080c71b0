using System.ComponentModel;
using System.Diagnostics;
using MirrorHop.Formats;

namespace MirrorHop.Cli.Shell;

/// <summary>
/// Submits a sweep as a job array and a merge job. Both run this same program on the study stored in the folder.
/// </summary>
/// <param name="sweep">Its folder must be visible from the compute nodes, and so must the program.</param>
/// <param name="passedOn">Options for sbatch, as --name=value.</param>
internal sealed class Slurm(Sweep sweep, string[] passedOn)
{
    /// <summary>Slurm's default limit on array indices.</summary>
    public const int MostShards = 1000;

    /// <summary>The folder within the sweep's that holds the scripts and the logs.</summary>
    public const string FolderName = "slurm";

    private const string Flag = "--slurm";

    private readonly string root = Path.GetFullPath(sweep.Folder);

    /// <summary>1,2,3,7 as "1-3,7".</summary>
    public static string Ranges(int[] ascending)
    {
        // Within a run of consecutive numbers, a number less its place is constant.
        var runs = ascending.Index().GroupBy(each => each.Item - each.Index, each => each.Item);
        return string.Join(
            ',',
            runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );
    }

    /// <summary>Submits these shards, from 1, out of a total. Returns the job's id.</summary>
    public string SubmitArray(int[] shards, int total, int cpus)
    {
        string script = WriteScript("array", $"""--shard "$SLURM_ARRAY_TASK_ID/{total}" --no-merge""");
        string[] options =
        [
            $"--array={Ranges(shards)}",
            $"--cpus-per-task={cpus}",
            $"--output={FolderName}/array-%A_%a.log",
        ];
        return Submit("array", options, script);
    }

    /// <summary>It runs however the array ends, and names what is missing if that is badly.</summary>
    public string SubmitMerge(string arrayJob)
    {
        string script = WriteScript("merge", "--merge");
        return Submit("merge", [$"--dependency=afterany:{arrayJob}", $"--output={FolderName}/merge-%j.log"], script);
    }

    private static string[] ThisProgram()
    {
        string host = Environment.ProcessPath!;
        return Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, typeof(Slurm).Assembly.Location] : [host];
    }

    private static Process StartSbatch(string[] arguments)
    {
        var start = new ProcessStartInfo("sbatch", arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            const string Message =
                "sbatch was not found; run this on a Slurm login node, or leave the flag out to run here";
            throw new InvalidInputException(Message, Flag);
        }
    }

    /// <summary>sbatch reads #SBATCH lines only above the first command, and users' text comes only after it.</summary>
    private string WriteScript(string job, string flags)
    {
        string command = ShellText.Join([.. ThisProgram(), "sweep", Path.GetFullPath(sweep.StudyPath), "--out", root]);
        string folder = Path.Combine(root, FolderName);
        string script = Path.Combine(folder, $"{job}.sh");
        AtomicFile.CreateFolder(folder);
        AtomicFile.WriteText(script, $"#!/bin/sh\nexec {command} {flags}\n");
        return script;
    }

    private string Submit(string job, string[] options, string script)
    {
        using Process sbatch = StartSbatch([
            "--parsable",
            $"--job-name=mirrorhop-{job}",
            $"--chdir={root}",
            .. options,
            .. passedOn,
            script,
        ]);
        Task<string> complaint = sbatch.StandardError.ReadToEndAsync();
        string reply = sbatch.StandardOutput.ReadToEnd().Trim();
        sbatch.WaitForExit();
        if (sbatch.ExitCode != 0)
            throw new InvalidInputException(
                $"sbatch refused the {job} job: {complaint.Result.Trim().ReplaceLineEndings(" ")}",
                Flag
            );

        // The last line is "id" or "id;cluster". A site's own notices may come before it.
        return reply.Split('\n')[^1].Split(';')[0];
    }
}

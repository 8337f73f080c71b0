using System.ComponentModel;
using System.Diagnostics;
using MirrorHop.Files;
using MirrorHop.Wording;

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

    private readonly string root = FullPath(sweep.Folder);

    private string LogFolder => Path.Combine(root, FolderName);

    /// <summary>One backslash anywhere in a log's path turns all of Slurm's % patterns off.</summary>
    private bool SlurmCanNameLogs => !root.Contains('\\');

    /// <summary>1,2,3,7 as "1-3,7".</summary>
    public static string Ranges(int[] ascending) => string.Join(',', Phrase.Ranges(ascending));

    /// <summary>Submits these shards, from 1, out of a total. Returns the job's id.</summary>
    public string SubmitArray(int[] shards, int total, int cpus, bool redo)
    {
        string flags = $"""--shard "$SLURM_ARRAY_TASK_ID/{total}" --no-merge""" + (redo ? " --redo" : "");
        var job = new Job("array", flags, IdPattern: "%A_%a", IdInShell: "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID");
        return Submit(job, [$"--array={Ranges(shards)}", $"--cpus-per-task={cpus}"]);
    }

    /// <summary>It runs however the array ends, and names what is missing if that is badly.</summary>
    public string SubmitMerge(string arrayJob)
    {
        var job = new Job("merge", "--merge", IdPattern: "%j", IdInShell: "$SLURM_JOB_ID");
        return Submit(job, [$"--dependency=afterany:{arrayJob}"]);
    }

    private static string FullPath(string path) => Path.GetFullPath(RealPath.ForDotNet(path));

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
    private string WriteScript(Job job)
    {
        string command = ShellText.Join([.. ThisProgram(), "sweep", FullPath(sweep.StudyPath), "--out", root]);
        string log = $"{ShellText.Quote(LogFolder)}/{job.Name}-\"{job.IdInShell}\".log";
        string redirection = SlurmCanNameLogs ? "" : $" >>{log} 2>&1";
        string script = Path.Combine(LogFolder, $"{job.Name}.sh");
        AtomicFile.CreateFolder(LogFolder);
        AtomicFile.WriteText(script, $"#!/bin/sh\nexec {command} {job.Flags}{redirection}\n");
        return script;
    }

    /// <summary>
    /// Slurm reads the whole path as a pattern, with the working folder joined to it, so it is given in full and
    /// escaped. Where it cannot name each job's log, the script does, and Slurm's own messages share one file.
    /// </summary>
    private string[] LogOptions(Job job) =>
        SlurmCanNameLogs
            ? [$"--output={LogFolder.Replace("%", "%%")}/{job.Name}-{job.IdPattern}.log"]
            : [$"--output={LogFolder.Replace(@"\", @"\\")}/slurm.log", "--open-mode=append"];

    private string Submit(Job job, string[] options)
    {
        using Process sbatch = StartSbatch([
            "--parsable",
            $"--job-name=mirrorhop-{job.Name}",
            $"--chdir={root}",
            .. options,
            .. LogOptions(job),
            .. passedOn,
            WriteScript(job),
        ]);
        Task<string> complaint = sbatch.StandardError.ReadToEndAsync();
        string reply = sbatch.StandardOutput.ReadToEnd().Trim();
        sbatch.WaitForExit();
        if (sbatch.ExitCode != 0)
            throw new InvalidInputException(
                $"sbatch refused the {job.Name} job: {complaint.Result.Trim().ReplaceLineEndings(" ")}",
                Flag
            );

        // The last line is "id" or "id;cluster". A site's own notices may come before it.
        return reply.Split('\n')[^1].Split(';')[0];
    }

    /// <summary>A job's flags for this program, and its id as sbatch and as the script spell it.</summary>
    private sealed record Job(string Name, string Flags, string IdPattern, string IdInShell);
}

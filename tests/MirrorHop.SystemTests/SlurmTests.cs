using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace MirrorHop.SystemTests;

public class SlurmTests(Installation tool)
{
    [Fact]
    public void ASweepWithACancelledTaskResumesToTheBytesOfALocalRun()
    {
        using var scratch = new Scratch();
        const string Folder = "it's $out";
        const string Sweep = """
            mirrorhop sweep study.toml --out "it's \$out" --slurm --jobs 4 --partition main --time 10 \
                --account lab --json
            """;
        string Run(string script) =>
            tool.Shell(scratch.Root, $"export SLURM_CONF='{scratch["slurm/slurm.conf"]}'\n{script}").Succeeded();
        void Drain() => Installation.Until(() => Run("squeue --noheader").Length == 0, "the queue is empty");
        scratch.Write(
            "study.toml",
            File.ReadAllText(Repository.Example("study.toml"))
                .Replace("paper-base.toml", Repository.Example("paper-base.toml"))
                .Replace("drops = 50", "drops = 3")
        );

        try
        {
            // The partition starts closed, so that one task can be cancelled before any has run.
            Run(
                $"""
                chmod 755 .
                bash '{Repository.File(".ci/slurm-up.sh")}' '{scratch["slurm"]}' {FreePorts()} >/dev/null
                scontrol update PartitionName=main State=DOWN
                """
            );
            string array = JsonDocument.Parse(Run(Sweep)).RootElement.GetProperty("array_job").GetString()!;
            Assert.Equal(
                ["main 10:00 lab"],
                Run("squeue --noheader --format='%P %l %a'").Trim().Split('\n').Distinct()
            );
            Run($"scancel {array}_3; scontrol update PartitionName=main State=UP");
            Drain();
            Assert.False(File.Exists(scratch[$"{Folder}/results.csv"]));
            Assert.Contains(
                "6 of 24 drops are not done",
                File.ReadAllText(Directory.GetFiles(scratch[$"{Folder}/slurm"], "merge-*.log").Single())
            );

            Assert.Equal("[3]", JsonDocument.Parse(Run(Sweep)).RootElement.GetProperty("shards").GetRawText());
            Drain();
            Run("mirrorhop sweep study.toml --out local");
            Assert.All(["results.csv", "summary.csv", "plots/secrecy-1.svg"], file =>
                Assert.Equal(
                    File.ReadAllBytes(scratch[$"local/{file}"]),
                    File.ReadAllBytes(scratch[$"{Folder}/{file}"])
                )
            );
        }
        finally
        {
            Run(
                """
                for file in slurm/{slurmd,slurmctld,munged}.pid; do
                    if id=$(cat $file); then
                        kill $id
                        timeout 20 tail --pid=$id -s 0.1 -f /dev/null || true
                    fi
                done
                """
            );
        }
    }

    private static string FreePorts()
    {
        using TcpListener first = new(IPAddress.Loopback, 0),
            second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return $"{((IPEndPoint)first.LocalEndpoint).Port} {((IPEndPoint)second.LocalEndpoint).Port}";
    }
}

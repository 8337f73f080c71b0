using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace MirrorHop.SystemTests;

public class SlurmTests(Installation tool)
{
    private const string StopSlurm = """
        for file in slurm/{slurmd,slurmctld,munged}.pid; do
            if id=$(cat $file); then
                kill $id
                timeout 20 tail --pid=$id -s 0.1 -f /dev/null || true
            fi
        done
        """;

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
            Run(StopSlurm);
        }
    }

    [Fact]
    public void AnyFolderNameWorksAndNoMergeIsHonoured()
    {
        using var scratch = new Scratch();
        scratch.Write("study.toml", $"scenario = '{Repository.Example("paper-base.toml")}'\ndrops = 1\n");
        const string Script = """
            export SLURM_CONF=$PWD/slurm/slurm.conf
            study=$PWD/study.toml
            names=('p%20q %j%%' 'a\b\\c%A"')
            for name in "${names[@]}"; do
                mkdir -p "in/$name"
                mirrorhop sweep "$study" --out "$name" --slurm
                (cd "in/$name"; mirrorhop sweep "$study" --out out --slurm --no-merge --json | grep '"merge_job": null')
            done
            while [[ $(squeue --noheader) ]]; do sleep 0.2; done
            for name in "${names[@]}"; do
                grep 'Planned 1 drop' "$name"/slurm/array-[0-9]*_1.log
                grep 'Wrote results.csv' "$name"/slurm/merge-[0-9]*.log
                grep 'Planned 1 drop' "in/$name"/out/slurm/array-[0-9]*_1.log
                test ! -e "in/$name/out/results.csv"
            done
            """;
        string start = $"chmod 755 .; bash '{Repository.File(".ci/slurm-up.sh")}' $PWD/slurm {FreePorts()} >/dev/null";
        try
        {
            tool.Shell(scratch.Root, $"{start}\n{Script}").Succeeded();
        }
        finally
        {
            tool.Shell(scratch.Root, StopSlurm).Succeeded();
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

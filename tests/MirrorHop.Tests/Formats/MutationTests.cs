using System.Text;
using System.Text.RegularExpressions;
using MirrorHop.Formats.Sweeps;
using MirrorHop.Numerics;

namespace MirrorHop.Tests;

/// <summary>
/// Damages each kind of input at random. The tool must answer with a result or with exit 2, and never with a NaN.
/// </summary>
public partial class MutationTests
{
    private static readonly string[] Splinters =
    [
        "",
        "0",
        "-1",
        "1e308",
        "1e-320",
        "nan",
        "inf",
        "99999999999999999999",
        "2147483648",
        "0.5",
        "3",
        "true",
        "null",
        "\"\"",
        "\"x\"",
        "[]",
        "{}",
        "[[1]]",
        "1979-05-27",
        ",",
        ";",
        "\t",
        " ",
        "\n",
        "\"",
        "'",
        "[",
        "]",
        "{",
        "}",
        "=",
        "#",
        ".",
        "\\",
        "\\ud800",
        "(",
        "−",
        "é",
        "😀",
        "\uFEFF",
        "\u2028",
        "\f",
        "\0",
    ];

    /// <summary>Set MIRRORHOP_MUTATIONS for a longer run.</summary>
    private static int Rounds =>
        int.TryParse(Environment.GetEnvironmentVariable("MIRRORHOP_MUTATIONS"), out int rounds) ? rounds : 400;

    [Theory(Explicit = true)]
    [InlineData("scenario")]
    [InlineData("scenario as JSON")]
    [InlineData("plan")]
    [InlineData("plan from figures")]
    [InlineData("figures")]
    [InlineData("set")]
    [InlineData("positions")]
    [InlineData("plain positions")]
    [InlineData("rays")]
    [InlineData("rays for init")]
    [InlineData("pattern")]
    [InlineData("pattern from HFSS")]
    [InlineData("pattern from a vendor")]
    [InlineData("hardware")]
    [InlineData("key")]
    [InlineData("study")]
    public void DamageEndsInAResultOrARefusal(string kind)
    {
        using var scratch = new Scratch();
        string file = scratch["input"];
        string room = scratch.Write("room.toml", CaseText("tiny"));
        FigureTableFile.Save(RandomRooms.Table(0, 2, 3), scratch["figures.csv"]);
        Scenario small = RandomRooms.Any(3) with
        {
            Name = "x",
            Goal = new() { Precision = 0.2 },
        };
        Input Pattern(string text) =>
            new(text, ["evaluate", room, "--config", "1,2,3", "--set", "users.pattern=input"]);
        Input sample = kind switch
        {
            "scenario" => new(ScenarioFile.ToToml(small), ["plan", file, "--min-rate", "0"]),
            "scenario as JSON" => new(JsonOf(small), ["check", file, "--set", "users.1.name=a"]),
            "plan" => new(PlanFile.ToJson(PlanOf(small)), ["audit", file]),
            "plan from figures" => new(
                PlanFile.ToJson(PlanOf(RandomRooms.Table(0, 2, 3))),
                ["simulate", file, "--slots", "20"]
            ),
            "figures" => new(File.ReadAllText(scratch["figures.csv"]), ["plan", "--figures", file]),
            "set" => new("surface_1,surface_2,surface_3,weight\n1,2,3,4\n3,1,2,0.5\n", ["score", room, file]),
            "positions" => new(File.ReadAllText(Repository.Example("panels.csv")), ["init", "--surfaces", file]),
            "plain positions" => new("Users (x y z)\n1.5 2 1\n-3 4,5 1\n", ["init", "--users", file]),
            "rays" => new(
                RayRoom.Rays(scratch),
                ["evaluate", RayRoom.Save(scratch), "--set", "propagation.rays=input"]
            ),
            "rays for init" => new(RayRoom.Rays(scratch), ["init", "--rays", file]),
            "pattern" => Pattern(RayRoom.Pattern),
            "pattern from HFSS" => Pattern(
                "Theta [deg],dB(GainTotal) [] - Phi='0deg',dB(GainTotal) [] - Phi='90deg'\n-90,-9,-8\n0,7,7\n90,-6,-5\n"
            ),
            "pattern from a vendor" => Pattern("GAIN 6 dBd\nHORIZONTAL 2\n0 0\n180 20\nVERTICAL 2\n0 0\n90 9\n"),
            "hardware" => new(
                "x,y,z,tilt,antennas,gain_dbi,pattern\n6,3,1,-30,4x2,3,tr38901\n8,4,1,0,2,0,\n",
                ["init", "--users", file]
            ),
            "key" => new(
                new string('a', 64),
                ["schedule", Repository.Fixture("format-1.plan.json"), "--key-file", file, "--run", "r"]
            ),
            _ => new(
                File.ReadAllText(Repository.Fixture("format-1.sweep/sweep-study.toml"))
                    .Edited(StudyFile.ScenarioName, "room.toml") + "\"surfaces.2.loss_db\" = [1]\n",
                ["sweep", file, "--shard", "1/1000000", "--out"]
            ),
        };

        var random = new SeededRandom(kind.Length, kind[0]);
        int results = 0;
        int refusals = 0;
        for (int round = 0; round < Rounds; round++)
        {
            byte[] damaged = round == 0 ? Encoding.UTF8.GetBytes(sample.Clean) : Mutate(sample.Clean, random);
            File.WriteAllBytes(file, damaged);
            Outcome outcome = Tool(kind == "study" ? [.. sample.Command, scratch[$"out{round}"]] : sample.Command);
            string evidence = $"exit {outcome.Exit}: {outcome.Error}{outcome.Out}\n{Encoding.UTF8.GetString(damaged)}";
            Assert.False(outcome.Out.Contains("NaN"), evidence);

            // Round 0 is undamaged. If it were refused, the other refusals would say nothing about the damage.
            if (round == 0 || outcome.Exit == 0)
            {
                outcome.Succeeded();
                results++;
            }
            else
            {
                Assert.True(outcome.Exit == 2, evidence);
                Assert.True(outcome.Error.Contains("error: "), evidence);
                refusals++;
            }
        }
        AtLeast(2, results);
        AtLeast(Math.Max(2, Rounds / 10), refusals);
    }

    [Fact]
    public void ADamagedSettingIsAppliedOrNamedAsTheCause()
    {
        string[] sound = ["users[2].position=[3.5, 4]", "goal.attackers=[static]", "obstacles=[{from=[1,1],to=[1,2]}]"];
        var random = new SeededRandom(1, 2);
        int results = 0;
        for (int round = 0; round < Rounds; round++)
        {
            string setting = Encoding.UTF8.GetString(Mutate(sound[round % sound.Length], random));
            try
            {
                ScenarioFile.LoadWith(Repository.Case("tiny.toml"), [setting]);
                results++;
            }
            catch (InvalidInputException refusal)
            {
                Each(refusal.Problems, problem => Assert.StartsWith("--set ", problem.ToString()));
            }
        }
        AtLeast(2, results);
    }

    private static byte[] Mutate(string text, SeededRandom random)
    {
        for (int edits = 1 + random.Next(2); edits > 0 && text.Length > 0; edits--)
        {
            int at = random.Next(text.Length);
            int end = Math.Min(text.Length, at + random.Next(30));
            string splinter = Splinters[random.Next(Splinters.Length)];
            Match[] values = Value().Matches(text).ToArray();
            text = random.Next(8) switch
            {
                0 => text.Insert(at, splinter),
                1 => text.Remove(at, end - at),
                2 => text.Insert(random.Next(text.Length), text[at..end]),
                3 => string.Join('\n', text.Split('\n').Where(_ => random.Next(12) > 0)),
                _ when values.Length > 0 && values[random.Next(values.Length)] is var value => text.Remove(
                        value.Index,
                        value.Length
                    )
                    .Insert(value.Index, splinter),
                _ => text[..at],
            };
        }
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        if (bytes.Length > 0 && random.Next(10) == 0)
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        return bytes;
    }

    [GeneratedRegex("""-?[0-9][0-9.]*|(?<=[=:] )("[^"]*"|\[[^\]]*\])""")]
    private static partial Regex Value();

    /// <summary>A sound file, and the command that reads it.</summary>
    private sealed record Input(string Clean, string[] Command);
}

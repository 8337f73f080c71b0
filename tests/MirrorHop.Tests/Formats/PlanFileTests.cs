using System.Text.RegularExpressions;
using MirrorHop.Files;

namespace MirrorHop.Tests;

public class PlanFileTests
{
    private static readonly string Stored = File.ReadAllText(Repository.Fixture("format-1.plan.json"));

    [Fact]
    public void AStoredPlanOfFormat1OpensWhole()
    {
        Plan plan = PlanFile.Parse(Stored);
        Assert.Equal(Stored, WithoutNewKeys(PlanFile.ToJson(plan)));
        Close(plan.SecrecyMbps, Auditor.Run(plan, null, null, Token).Plan.SecrecyMbps);
    }

    [Theory(Explicit = true)]
    [InlineData("format-1.sampled.plan.json")]
    [InlineData("format-1.rays/plan.json")]
    public void AStoredPlanOfARealRoomOpensWholeAndKeepsItsFigure(string name)
    {
        string path = Repository.Fixture(name);
        Plan plan = PlanFile.Load(path);
        Assert.Equal(File.ReadAllText(path), PlanFile.ToJson(plan).Replace("  \"optimality_gap\": null,\n", ""));
        Close(plan.SecrecyMbps, Auditor.Run(plan, null, null, Token).Plan.SecrecyMbps);
    }

    [Fact]
    public void EveryKindOfPlanSurvivesBeingWrittenAndRead()
    {
        Plan[] plans =
        [
            PlanOf(Case("tiny"), new() { Method = Methods.Fixed }),
            PlanOf(
                RandomRooms.Table(1),
                new()
                {
                    CycleTime = 31,
                    Seed = -4,
                    TimeLimitSeconds = 99,
                }
            ),
        ];
        Assert.All(plans.Select(PlanFile.ToJson), json => Assert.Equal(json, PlanFile.ToJson(PlanFile.Parse(json))));
    }

    [Fact]
    public void EveryTruncationIsRefusedAsSuch()
    {
        for (int length = 1; length < Stored.Length - 2; length += 7)
            Assert.Contains("truncated", Refusal(() => PlanFile.Parse(Stored[..length])));
    }

    [Theory]
    [InlineData("\"format\": 1,\n  \"method\"", "\"format\": 2,\n  \"method\"", "format 2 is newer")]
    [InlineData(
        "\"configurations\": [",
        "\"configurations\": [{\"surfaces\": [1, 2, 3], \"tickets\": 1},",
        "sum to 4294967297"
    )]
    [InlineData(
        "\"configurations\": [",
        "\"configurations\": [{\"surfaces\": [1, 2, 9], \"tickets\": 0},",
        "the room has 4 surfaces"
    )]
    [InlineData(
        "\"configurations\": [",
        "\"configurations\": [{\"surfaces\": [1, 2], \"tickets\": 0},",
        "each of the 3 users"
    )]
    [InlineData(
        "\"configurations\": [",
        "\"configurations\": [{\"surfaces\": [1, 2, 3], \"tickets\": -1},",
        "found -1"
    )]
    [InlineData("\"dwell\": 4", "\"dwell\": 0", "dwell: expected a number from 1")]
    [InlineData("\"dwell\": 4", "\"dwell\": 4, \"dwell\": 5", "given twice")]
    [InlineData(
        "\"notes\": []",
        "\"x\": [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]",
        "nested more than 32"
    )]
    public void DamageIsRefusedWithTheCause(string right, string wrong, string cause) =>
        Assert.Contains(cause, Refusal(() => PlanFile.Parse(Stored.Edited(right, wrong))));

    [Fact]
    public void KeysFromALaterReleaseArePassedOver() =>
        Assert.Equal(
            PlanFile.ToJson(PlanFile.Parse(Stored)),
            PlanFile.ToJson(PlanFile.Parse(Stored.Edited("\"notes\":", "\"later\": {\"a\": 1}, \"notes\":")))
        );

    [Fact]
    public void AFailedWriteLeavesTheOldFileAndNoLitter()
    {
        using var scratch = new Scratch();
        string file = scratch.Write("plan.json", "old");
        Assert.Throws<OperationCanceledException>(() => AtomicFile.WriteText(file, writer =>
            {
                writer.Write(new string('x', 100_000));
                throw new OperationCanceledException();
            }));
        Assert.Equal([(file, "old")], Directory.GetFiles(scratch.Root).Select(path => (path, File.ReadAllText(path))));
    }

    /// <summary>Takes out the keys that the stored plan's release did not write, and leaves every other byte.</summary>
    private static string WithoutNewKeys(string json)
    {
        string withoutWarnings = Regex.Replace(json, @"  ""warnings"": \[(.|\n)*?\],\n(?=  ""configurations"")", "");
        return withoutWarnings.Edited(",\n    \"proven_best\": false", "");
    }
}

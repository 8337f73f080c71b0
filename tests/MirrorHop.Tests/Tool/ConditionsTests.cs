using System.Text.Json;

namespace MirrorHop.Tests;

/// <summary>A proof says what it rests on.</summary>
public class ConditionsTests
{
    private static readonly string Base = Repository.Example("paper-base.toml");

    [Theory]
    [InlineData("", "against the static, full-scan and early-stop attackers, at whole dwells up to 64, and for")]
    [InlineData("--min-rate 900", "with a rate floor of 900.000 Mbit/s, and for an eavesdropper on the 8 × 8 grid.")]
    [InlineData("--dwell 2.5 --attackers full-scan", "against the full-scan attacker, at a dwell of 2.5,")]
    [InlineData("--cycle-time 30", "at the dwells that a cycle time of 30 allows")]
    [InlineData("--objective simplified --method top-rate", "That bound holds on the simplified objective")]
    public void ABoundComesWithItsConditions(string flags, string conditions)
    {
        string[] arguments = ["plan", Base, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        Assert.Contains(conditions, Tool(arguments).Succeeded().Out);
    }

    [Fact]
    public void ACapThatBindsIsNamedAndOneThatDoesNotIsNot()
    {
        var options = new PlanOptions { Attackers = [Attacker.Static] };
        Plan capped = PlanOf(Case("paper-base"), options);
        Close(2375.950, capped.SecrecyMbps);
        Assert.StartsWith("The cap of 64 on the dwell binds", Assert.Single(capped.Notes));
        Close(2410.663, PlanOf(Case("paper-base"), options with { MaxDwell = 1000 }).SecrecyMbps);

        Assert.Empty(PlanOf(Case("paper-base")).Notes);
        Assert.Empty(PlanOf(Case("paper-base"), options with { Dwell = 64 }).Notes);
    }

    [Fact]
    public void AProofThatNoPlanExistsNamesTheDwells() =>
        Tool("plan", Base, "--min-rate", "9000").Ended(3, "No hopping plan exists", "at whole dwells up to 64");

    [Fact]
    public void RowsOfWeightZeroTakeNoSlotOfACycle()
    {
        JsonElement plan = Tool(
            "score",
            Base,
            Repository.Fault("zero-weight.csv"),
            "--cycle-time",
            "12",
            "--json"
        ).Json;
        Assert.Equal(11, plan.GetProperty("dwell").GetDouble());

        // Nor do they count against the cycle's room.
        Tool("score", Base, Repository.Fault("zero-weight.csv"), "--cycle-time", "2").Succeeded();
    }
}

namespace MirrorHop.Tests;

/// <summary>Plans and sweeps whose room names a file of rays and a pattern.</summary>
public sealed class LinkedFileTests : IDisposable
{
    private readonly Scratch home = new();
    private readonly Scratch away = new();

    public void Dispose()
    {
        home.Dispose();
        away.Dispose();
    }

    [Theory]
    [InlineData("simulate", "rays.csv")]
    [InlineData("simulate", "pattern.csv")]
    [InlineData("phases", "rays.csv")]
    [InlineData("phases", "pattern.csv")]
    public void AMovedPlanFindsItsFileOrSaysWhyNot(string command, string name)
    {
        string plan = MovedPlan();
        Outcome Run() =>
            command == "phases" ? Tool(command, plan, "--out", away["phases"]) : Tool(command, plan, "--slots", "20");
        string fromItsOldPlace = Run().Succeeded().Out;

        File.Move(home[name], away[name]);
        Assert.Equal(fromItsOldPlace, Run().Succeeded().Out);

        File.AppendAllText(away[name], "# edited\n");
        Run().Refused("it has changed since the plan was made", away[name]);

        File.Delete(away[name]);
        Run().Refused("put it beside the plan", home[name]);
    }

    [Fact]
    public void AMovedPlanIsAuditedWithOneFileBesideItAndOneWhereItWas()
    {
        string plan = MovedPlan();
        File.Move(home["rays.csv"], away["rays.csv"]);
        Close(PlanFile.Load(plan).SecrecyMbps, Tool("audit", plan, "--json").Json.Number("plan_secrecy_mbps"));

        File.AppendAllText(home["pattern.csv"], "# edited\n");
        Tool("audit", plan).Refused("it has changed since the plan was made", home["pattern.csv"]);
        File.Delete(away["rays.csv"]);
        Tool("audit", plan).Refused("put it beside the plan", home["rays.csv"]);
    }

    [Fact]
    public void AFaultyRayIsReportedInItsOwnFile()
    {
        string room = RayRoom.Save(home);
        home.Write("rays.csv", RayRoom.Rays(home).Edited("phase_deg", "note"));
        Each(["plan", "check"], command => Tool(command, room).Refused($"{home["rays.csv"]}:1: the column phase_deg"));
    }

    [Fact]
    public void AScheduleNeedsNeitherFile()
    {
        string[] command = ["schedule", MovedPlan(), "--key-file", away.Write("key", new('a', 64)), "--run", "r"];
        string withBoth = Tool(command).Succeeded().Out;

        File.Delete(home["rays.csv"]);
        File.Delete(home["pattern.csv"]);
        Assert.Equal(withBoth, Tool(command).Succeeded().Out);
    }

    [Theory]
    [InlineData("rays.csv")]
    [InlineData("pattern.csv")]
    [InlineData("varied.csv")]
    public void ASweepResumesUntilAFileChanges(string name)
    {
        RayRoom.Save(home);
        home.Write("varied.csv", RayRoom.Pattern);
        string study = home.Write(
            "study.toml",
            "scenario = 'traced.toml'\ndrops = 1\n[vary]\n'users.pattern' = ['isotropic', 'varied.csv']\n"
        );
        var sweep = Sweep.Open(study, away.Root);
        sweep.Run([0], cancellationToken: Token);

        Assert.Equal([1], Sweep.Open(study, away.Root).Missing());
        var joined = Sweep.Open(sweep.StudyPath, away.Root);
        joined.Run(cancellationToken: Token);
        Assert.Equal(2, joined.Merge().Count);

        File.AppendAllText(home[name], "# edited\n");
        Each([study, sweep.StudyPath], path =>
            Assert.Contains(
                $"{home[name]} has changed since the sweep began",
                Refusal(() => Sweep.Open(path, away.Root))
            )
        );
    }

    private string MovedPlan()
    {
        PlanFile.Save(PlanOf(ScenarioFile.Load(RayRoom.Save(home))), home["plan.json"]);
        File.Move(home["plan.json"], away["plan.json"]);
        return away["plan.json"];
    }
}

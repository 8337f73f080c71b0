using System.Globalization;
using System.Text.Json;
using MirrorHop.Channel;
using MirrorHop.Figures;
using MirrorHop.Samples;

namespace MirrorHop.Tests;

/// <summary>Rician fading, as draws.</summary>
public class FadingTests
{
    [Fact]
    public void TheMeansAreThoseOfAnIndependentComputation()
    {
        JsonElement known = Expected("faded");
        JsonElement expected = known.Items("configurations").Single();
        RoomSource room = FigureSources.For(Case("faded"));
        SampleSet draws = room.Sampler(seed: 0, SamplePurpose.Evaluating).Take(new(0, 4000), positions: 1);
        ConfigurationFigures found = room.On(draws).Of([expected.Surfaces()], new(2)).Single();

        double margin = known.Number("within_mbps");
        Close(expected.Numbers("rate_mbps"), found.RateMbps, absolute: margin);
        Close(expected.Numbers("tracked_mbps"), found.TrackedMbps, absolute: margin);
    }

    [Theory]
    [InlineData("tiny", "radio.subcarriers=3")]
    [InlineData("tiny", "base_station.antennas=4")]
    [InlineData("studio-rays", "radio.subcarriers=1")]
    [InlineData("meeting-people", "radio.subcarriers=1")]
    public void AHugeFactorLeavesTheRoomAsItWas(string name, string setting)
    {
        // The channel error only makes the room a sampled one, so that both meet the same positions.
        string[] steady = [setting, "uncertainty.channel_error_db=-200"];
        RoomSource before = FigureSources.For(CaseWith(name, steady));
        RoomSource after = FigureSources.For(CaseWith(name, [.. steady, "uncertainty.rician_k_db=200"]));

        Close(FiguresIn(before), FiguresIn(after), relative: 1e-4, absolute: 0.01);
    }

    [Fact]
    public void KeptRaysAndSummedRaysFadeAlike()
    {
        var room = new RoomChannel(CaseWith("tiny", "uncertainty.rician_k_db=0", "radio.subcarriers=2"));
        double[] summed = FiguresIn(Sources.Multipath(room, width: 2, keepsRays: false));

        Close(summed, FiguresIn(Sources.Multipath(room, width: 4, keepsRays: true)));
        Assert.Contains(summed, figure => figure > 100);
    }

    [Fact]
    public void EachLinkKeepsItsMeanPowerAndItsAim()
    {
        var room = new RoomChannel(CaseWith("tiny", "uncertainty.rician_k_db=-3", "uncertainty.scattered_rays=5"));
        var states = new Sampler(room, Region.Of(room), seed: 0, SamplePurpose.Evaluating);
        RoomChannel[] draws = [.. Enumerable.Range(0, 2000).Select(states.StateAt)];
        Func<RoomChannel, Link>[] links =
        [
            state => state.Feeds[1],
            state => state.ToUser(0, path: 2),
            state => state.FromSurface(1, state.Users[0]),
        ];

        Each(links, linkIn =>
        {
            Close(PowerOf(linkIn(room)), draws.Average(draw => PowerOf(linkIn(draw))), relative: 0.02, absolute: 0);
            Assert.Equal(linkIn(room).Main.AtSite, linkIn(draws[0]).Main.AtSite);
            Assert.Equal(linkIn(draws[0]).Rays, linkIn(states.StateAt(0)).Rays);

            // A uniform direction has a third of its square along each axis.
            LinkRay[] scattered = [.. draws.SelectMany(draw => linkIn(draw).Rays[1..])];
            Assert.Equal(5 * draws.Length, scattered.Length);
            Close(0.5, scattered.Average(ray => ray.AtSite.Normal), absolute: 0.02);
            Close(0, scattered.Average(ray => ray.AtNode.Normal), absolute: 0.02);
            Close(1 / 3.0, scattered.Average(ray => Math.Pow(ray.AtNode.Up, 2)), absolute: 0.02);
        });

        // An eavesdropper at the very spot of its victim still fades by itself.
        Assert.Distinct(links.Select(linkIn => linkIn(draws[0]).Rays[1].AtSite.Axis));
        Assert.Empty(draws[0].ToUser(0, path: 0).Rays);

        static double PowerOf(Link link) => link.Rays.Sum(ray => Math.Pow(ray.Gain.Magnitude, 2));
    }

    [Fact]
    public void AStudyCanVaryTheFactor()
    {
        using var scratch = new Scratch();
        scratch.Write("room.toml", CaseText("tiny") + "\n[goal]\nprecision = 0.1\n[uncertainty]\nscattered_rays = 1\n");
        string study = scratch.Write(
            "study.toml",
            """
            format = 1
            scenario = "room.toml"
            drops = 1
            methods = ["fixed"]
            area = { x_m = [16, 36], y_m = [2, 10] }
            vary = { "uncertainty.rician_k_db" = [-10, 30], users = [1] }
            """
        );
        Tool("sweep", study, "--out", scratch["sweep"]).Succeeded();

        string[][] rows = [.. File.ReadLines(scratch["sweep/results.csv"]).Select(line => line.Split(','))];
        int column = Array.IndexOf(rows[0], "rate_mbps");
        double[] rates = [.. rows[1..].Select(row => double.Parse(row[column], CultureInfo.InvariantCulture))];
        AtMost(0.9 * rates[1], rates[0]);
        Assert.Contains("scattered_rays = 1", File.ReadAllText(scratch["sweep/sweep-scenario.toml"]));
    }

    [Fact]
    public void TheKeysAreKeptCheckedAndWarnedOf()
    {
        Scenario faded = CaseWith("tiny", "uncertainty.rician_k_db=6.5", "uncertainty.scattered_rays=7");
        Scenario idle = CaseWith("tiny", "uncertainty.scattered_rays=7");

        Assert.Equal(new() { RicianKDb = 6.5, ScatteredRays = 7 }, faded.Uncertainty);
        Each([faded, idle], room => Assert.Equal(room, ScenarioFile.Parse(ScenarioFile.ToToml(room))));
        Assert.Equal([true, false], [faded.IsSampled, idle.IsSampled]);
        Assert.Contains(ModelWarnings.For(idle), warning => warning.Message.Contains("scattered_rays has no effect"));
        Assert.DoesNotContain("rician", JsonOf(CaseWith("tiny", "uncertainty.aim_m=0.1")));
        Assert.Contains("from 1 to 64", Refusal(() => CaseWith("tiny", "uncertainty.scattered_rays=0")));
        Assert.Contains("from -100 to 200", Refusal(() => CaseWith("tiny", "uncertainty.rician_k_db=201")));
    }

    private static double[] FiguresIn(RoomSource room)
    {
        var first = new Configuration([.. room.Space.All("").Take(room.Layout.Users)]);
        SampleSet draws = room.Sampler(seed: 0, SamplePurpose.Evaluating).Take(new(0, 3), positions: 4);
        return room.On(draws).Of([first], OneThread).Single().Flat();
    }
}

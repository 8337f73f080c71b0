using MirrorHop.Channel;
using MirrorHop.Figures;
using MirrorHop.Warnings;

namespace MirrorHop.Tests;

/// <summary>The kinds of precoder, their normalisations, and artificial noise.</summary>
public class PrecoderTests
{
    public static TheoryData<int> Rooms => Seeds(24);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void BothEnginesGiveThePlainModelsFigures(int seed)
    {
        Scenario room = seed % 5 == 0 ? RandomRooms.WithHardware(Room(seed), seed) : Room(seed);
        var channel = new RoomChannel(room);
        int width = 2 << seed / 3 % 3;
        foreach (RoomSource source in (RoomSource[])[Sources.Vector(channel, width), Sources.Multipath(channel, width)])
            AssertIsReference(room, source.WithDigitalArray(seed % 8 < 4).All("", OneThread));
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(11)]
    public void SoDoRoomsWithReflections(int seed)
    {
        Scenario room = RandomRooms.WithMaterials(Room(seed), seed);
        AssertIsReference(room, FigureSources.For(room).WithDigitalArray().All("", OneThread));
    }

    /// <summary>
    /// Noise that avoids an estimate reaches the users, and the two engines find it in different ways.
    /// </summary>
    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheEnginesAgreeUnderAChannelError(int seed)
    {
        var channel = new RoomChannel(
            Room(seed) with
            {
                Uncertainty = new() { PositionM = 0.05, ChannelErrorDb = -15 },
            }
        );
        double[] FiguresBy(RoomSource room)
        {
            SampleSource source = room.WithDigitalArray(seed % 8 < 4);
            Samples.ISampler sampler = source.Sampler(seed, Samples.SamplePurpose.Choosing);
            FigureTable table = source
                .On(sampler.Take(new(0, 2), 3), sampler.Take(new(2, 9), positions: 0))
                .All("", OneThread);
            return [.. Enumerable.Range(0, table.Count).SelectMany(row => table.Row(row).ToArray())];
        }
        Close(FiguresBy(Sources.Multipath(channel)), FiguresBy(Sources.Vector(channel)), 1e-5, 1e-2);
    }

    [Theory]
    [InlineData("precoder.kind=regularised")]
    [InlineData("precoder.kind=matched")]
    [InlineData("precoder.noise_share=0.3", "propagation.direct_path=true")]
    public void TheBoundsFindWhatTheWholeTableDoes(params string[] settings)
    {
        Scenario room = CaseWith("paper-extended", ["users=5", "eavesdropper.grid=2", .. settings]);
        var options = new PlanOptions { Dwell = 5, SkipsSideEstimates = true };
        Close(PlanOf(FiguresOf(room), options).SecrecyMbps, PlanOf(room, options).SecrecyMbps, relative: 1e-5);
    }

    [Fact]
    public void OnlyZeroForcingCarriesNothingToUsersInOnePlace()
    {
        Scenario room = CaseWith("tiny", "surfaces=null", "propagation.direct_path=true", "obstacles=null");
        room = room with { Users = [room.Users[0], room.Users[0]] };
        double RateUnder(PrecoderKind kind) =>
            FiguresOf(
                room with
                {
                    Precoder = new() { Kind = kind, NoiseShare = 0.5 },
                }
            )[0]
                .RateMbps.Min();

        // Each hears the other as loudly as itself, which leaves a little under one bit for each hertz.
        double oneBit = 1000 * room.Radio.BandwidthGhz;
        Assert.Equal(0, RateUnder(PrecoderKind.ZeroForcing));
        Assert.InRange(RateUnder(PrecoderKind.Regularised), 0.9 * oneBit, oneBit);
        Assert.InRange(RateUnder(PrecoderKind.Matched), 0.9 * oneBit, oneBit);
    }

    [Theory]
    [InlineData("30.0% of the power is wasted")]
    [InlineData("none is sent", "base_station.antennas=3")]
    [InlineData(null, "propagation.direct_path=true")]
    [InlineData(null, "uncertainty.channel_error_db=-20")]
    [InlineData(null, "uncertainty.rician_k_db=10")]
    public void NoiseThatNobodyHearsDrawsAWarning(string? words, params string[] settings)
    {
        ModelWarning? warning = WastedNoiseWarning.Find(
            new(CaseWith("tiny", ["precoder.noise_share=0.3", .. settings]))
        );
        Assert.Equal(words is null, warning is null);
        Assert.Contains(words ?? "", warning?.Message ?? "");
    }

    [Fact]
    public void WastedNoiseIsTheSameAsLessPower()
    {
        Scenario quieter = Case("tiny");
        quieter = quieter with
        {
            Radio = quieter.Radio with { TransmitPowerDbm = quieter.Radio.TransmitPowerDbm - 10 },
        };
        Close(
            FiguresOf(quieter).SelectMany(Check.Flat),
            FiguresOf(CaseWith("tiny", "precoder.noise_share=0.9")).SelectMany(Check.Flat)
        );
    }

    [Theory]
    [InlineData("precoder.noise_share=1", "at least 0 and below 1, found 1")]
    [InlineData("precoder.kind=mmse", "regularised")]
    public void ABadValueIsRefused(string setting, string cause) =>
        Assert.Contains(cause, Refusal(() => CaseWith("tiny", setting)));

    [Fact]
    public void TheTableIsWrittenOnlyIfItIsNotTheDefault()
    {
        Scenario room = CaseWith("tiny", "precoder.kind=matched", "precoder.normalise=each-stream");
        Assert.Equal(room, ScenarioFile.Parse(ScenarioFile.ToToml(room)));
        Assert.DoesNotContain("precoder", ScenarioFile.ToToml(Case("tiny")));
    }

    [Fact]
    public void TheExportedPrecoderLeavesTheNoiseItsShare()
    {
        Scenario room = CaseWith("tiny", "precoder.kind=regularised", "precoder.noise_share=0.25");
        var model = new ReferenceModel(room);
        Plan plan = Planner.Score(room, [new(new(1, 2, 3))], new() { SkipsSideEstimates = true }, null, Token);
        System.Numerics.Complex[,] exported = HardwareSettings.Of(plan, cancellationToken: Token).Precoder(0);
        Close(
            0.75 * model.PowerMw,
            exported.Cast<System.Numerics.Complex>().Sum(weight => Math.Pow(weight.Magnitude, 2))
        );
    }

    /// <summary>Every kind and normalisation comes with and without noise.</summary>
    private static Scenario Room(int seed)
    {
        Scenario room = RandomRooms.Any(seed, mostSurfaces: 3);
        return (seed % 4 == 1 ? RandomRooms.WithTurns(room, seed) : room) with
        {
            Precoder = new()
            {
                Kind = (PrecoderKind)(seed % 3),
                Normalise = (Normalisation)(seed / 3 % 2),
                NoiseShare = seed < 6 ? 0 : 0.4,
            },
        };
    }

    private static void AssertIsReference(Scenario room, FigureTable table)
    {
        for (int row = 0; row < table.Count; row += 1 + table.Count / 4)
            ReferenceTurns.AssertIsRow(room, table, row);
    }
}

using MirrorHop.Channel;

namespace MirrorHop.Tests;

public sealed class CodebookTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<int> Rooms => Seeds(4);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Rooms))]
    public void ACodebookOfASurfacesOwnPatternsGivesThatSurfacesFigures(int seed)
    {
        Scenario room = RandomRooms.Any(seed, mostSurfaces: 3);
        if (seed % 2 == 1)
            room = RandomRooms.WithMaterials(RandomRooms.WithHardware(room, seed), seed);

        // Steering that suits the waves makes each user's own pattern the best one for it.
        Steering steering = room.Propagation.Wavefront == Wavefront.Spherical ? Steering.Focus : Steering.Linear;
        room = room.WithEachSurface((surface, _) => surface with { Steering = steering });

        Close(FiguresOf(room).SelectMany(Check.Flat), FiguresOf(WithOwnPatterns(room)).SelectMany(Check.Flat), 1e-8);
    }

    [Fact]
    public void ItsOwnPatternsGiveTheSameFiguresWithImportedRays()
    {
        Scenario room = ScenarioFile.Load(RayRoom.Save(scratch));
        Close(FiguresOf(room).SelectMany(Check.Flat), FiguresOf(WithOwnPatterns(room)).SelectMany(Check.Flat), 1e-8);
    }

    [Fact(Explicit = true)]
    public void ItsOwnPatternsGiveTheSameEstimateInASampledRoom()
    {
        Scenario room = Boards.Room(bits: 2) with { Goal = new() { Precision = 0.1 } };
        room = room with { Eavesdropper = room.Eavesdropper with { Sampling = Sampling.Area } };
        Close(Boards.Hopping(room).SecrecyMbps, Boards.Hopping(WithOwnPatterns(room)).SecrecyMbps, 1e-4);
    }

    [Theory]
    [InlineData(Wavefront.Plane)]
    [InlineData(Wavefront.Spherical)]
    public void ASurfaceTakesItsStrongestWordSoALargerCodebookIsNeverWeaker(Wavefront waves)
    {
        Scenario room = Boards.Room(bits: null, columns: 7, rows: 5) with { Propagation = new() { Wavefront = waves } };
        double[][] words = Boards.RandomWords(room.Surfaces[0], count: 64, seed: 1);
        double[] strengths = Array.ConvertAll(words, word => new ReferenceModel(room) { Phases = (_, _) => word }
                .Beam(room.Users[0].Position, n: 0, k: 0)
                .Magnitude);

        double earlier = 0;
        for (int count = 1; count <= words.Length; count *= 2)
        {
            Codebook codebook = Boards.SavePhases(scratch[$"{count}.npz"], room.Surfaces[0], words[..count]);
            var channel = new RoomChannel(room.WithEachSurface((surface, _) => surface with { Codebook = codebook }));
            Bearing aim = channel.AimsOf(0)[0];
            double strength = channel.Beams[0].Towards([aim], [aim], Token)[0, 0].Magnitude;
            Close(strengths[..count].Max(), strength, 1e-9, 0);
            AtLeast(earlier, strength);
            earlier = strength;
        }
    }

    [Theory]
    [InlineData(1e-4, 1)]
    [InlineData(1e-3, 2)]
    public void OfWordsWithinABillionthTheFirstIsTaken(double errorRad, int expected)
    {
        // One of 18 elements is off, which lowers |F| by 0.026 times the error's square: by 3e-10, or by 3e-8.
        Scenario room = Boards.Room(bits: null);
        double[] perfect = Boards.HardwareOf(Boards.Hopping(room)).PhasesRad(new(1, 1)).RowByRow();
        double[] nearly = [perfect[0] + errorRad, .. perfect[1..]];
        Boards.SavePhases(scratch["words.npz"], room.Surfaces[0], [nearly, perfect, perfect]);
        Plan plan = Boards.Hopping(room.WithCodebook(scratch["words.npz"]));
        Assert.Equal(expected, Boards.HardwareOf(plan).Word(new(1, 1)));
    }

    [Fact]
    public void InADrawTheWordFollowsTheAim()
    {
        Scenario room = Boards.Room(bits: null);
        Scenario withWords = WithOwnPatterns(room);
        Point[] users = [.. room.Users.Select(user => user.Position)];
        var written = new RoomChannel(withWords);
        int WordOfFirstUser(RoomChannel channel) => channel.Beams[0].WordFor(channel.AimsOf(0)[0], Token)!.Index;
        Assert.Equal(0, WordOfFirstUser(written));
        Assert.Equal(1, WordOfFirstUser(written.InState(new(users, Aims: [users[1], users[0]], ChannelError: null))));
    }

    [Theory]
    [MemberData(nameof(Rooms))]
    public void APitchThatDiffersAcrossAndUpGivesTheReferencesFigures(int seed)
    {
        Scenario room = RandomRooms
            .WithHardware(RandomRooms.Any(seed, mostSurfaces: 3), seed)
            .WithEachSurface((surface, _) => surface with { SpacingWavelengths = 0.6, SpacingUpWavelengths = 0.35 });
        Surface stored = ScenarioFile.Parse(ScenarioFile.ToToml(room)).Surfaces[0];
        Assert.Equal([0.6, 0.35], [stored.SpacingWavelengths, stored.SpacingUpWavelengths]);
        MatchesReference(FiguresOf(room)[0], new(room));
    }

    [Theory]
    [InlineData("[0.5]", "[across, up]")]
    [InlineData("[0.5, 0]", "0.001")]
    [InlineData("[0.5, \"a\"]", "expected a number")]
    public void AFaultyPitchIsRefused(string pitch, string cause) =>
        Assert.Contains(cause, Refusal(() => CaseWith("tiny", $"surfaces.spacing_wavelengths={pitch}")));

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    [InlineData(4, false)]
    public void IdleSurfacesThatScatterGiveTheReferencesFigures(int kind, bool keepsRays)
    {
        Scenario room = Boards.Room(bits: kind == 1 ? 1 : null) with
        {
            Room = kind % 2 == 1 ? new(9, 6) { FloorMaterial = Material.Named("concrete") } : null,
            Radio = new(5.5, 0.5, 40) { Subcarriers = 2 },
            Propagation = new() { DirectPath = kind == 3, Wavefront = kind == 1 ? Wavefront.Spherical : default },
            Precoder = new() { NoiseShare = kind is 0 or 3 ? 0.3 : 0 },
        };
        room = room.WithEachSurface((surface, _) => surface with { SpacingUpWavelengths = 0.3 });
        if (kind == 4)
            room = WithOwnPatterns(room);
        HardwareSettings hardware = Boards.HardwareOf(Boards.Hopping(room));
        var reference = new ReferenceModel(room) { IdlePhases = n => hardware.IdlePhasesRad(n + 1).RowByRow() };

        var channel = new RoomChannel(room with { IdleSurfacesScatter = true });
        FigureTable figures = Sources.Multipath(channel, keepsRays: keepsRays).All("", OneThread);
        Each(figures.TakeLast(3), row => MatchesReference(row, reference));
        Assert.NotEqual(FiguresOf(room)[^1].RateMbps[0], figures[^1].RateMbps[0], 1e-6);
    }

    [Theory]
    [InlineData(16, 16, -18)]
    [InlineData(10, 7, -10)]
    [InlineData(25, 12, -16)]
    public void TheIdlePatternFormsNoBeam(int columns, int rows, double mostDb)
    {
        Scenario room = Boards.Room(bits: 1, columns, rows);
        double[] idle = Boards.HardwareOf(Boards.Hopping(room)).IdlePhasesRad(3).RowByRow();
        Assert.Equal([0, Math.PI], idle.Distinct().Order());
        AtMost(mostDb, 20 * Math.Log10(PeakOf(room, idle)));
    }

    [Fact]
    public void TheIdleWordIsTheOneThatScattersBest()
    {
        Scenario room = Boards.Room(bits: null, columns: 8, rows: 4);
        HardwareSettings free = Boards.HardwareOf(Boards.Hopping(room));
        double[][] words =
        [
            new double[32],
            free.PhasesRad(new(3, 1)).RowByRow(),
            .. Boards.RandomWords(room.Surfaces[2], count: 6, seed: 2),
        ];
        Boards.SavePhases(scratch["words.mat"], room.Surfaces[2], words);

        HardwareSettings hardware = Boards.HardwareOf(Boards.Hopping(room.WithCodebook(scratch["words.mat"])));

        double[] peaks = Array.ConvertAll(words, word => PeakOf(room, word));
        int word = Array.IndexOf(peaks, peaks.Min());
        Assert.Equal(word + 1, hardware.IdleWord(3));
        Close(words[word], hardware.IdlePhasesRad(3).RowByRow(), 1e-12, 1e-12);
    }

    [Fact]
    public void TheAuditSaysWhatThePlanKeepsWithIdlePatterns()
    {
        Scenario room = Boards.Room() with { Goal = new() { Precision = 0.5 } };
        Plan plan = Boards.Hopping(room);
        HardwareSettings hardware = Boards.HardwareOf(plan);
        var reference = new ReferenceModel(room) { IdlePhases = n => hardware.IdlePhasesRad(n + 1).RowByRow() };
        double[][] rates = [.. plan.Configurations.Select(each => reference.Secrecy(each.Configuration.Surfaces).Rate)];

        WhatIf row = IdleRowOf(plan);

        Close(
            plan.Duty * Math.Min(rates.Average(each => each[0]), rates.Average(each => each[1])),
            row.RateMbps!.Value
        );
        Assert.NotEqual(plan.SecrecyMbps, row.SecrecyMbps!.Value, 1e-3);
        Assert.True(IdleRowOf(Boards.Hopping(room with { Surfaces = [.. room.Surfaces.Take(2)] })).IsAsPlanned);

        static WhatIf IdleRowOf(Plan plan) =>
            Auditor
                .Run(plan, cancellationToken: Token)
                .WhatIf.Single(row => row.Change == "idle surfaces that scatter");
    }

    private static void MatchesReference(ConfigurationFigures row, ReferenceModel reference)
    {
        ReferenceSecrecy expected = reference.Secrecy(row.Configuration.Surfaces);
        Close(expected.Rate, row.RateMbps);
        foreach (var (victim, byPosition) in expected.Secrecy.Index())
            Close(byPosition[0].Select((_, j) => byPosition.Average(at => at[j])), row.PointedMbps![victim]);
    }

    /// <summary>The highest |F| of the third surface, over the directions in front of it.</summary>
    private static double PeakOf(Scenario room, double[] phases)
    {
        const int StepsASide = 24;
        var reference = new ReferenceModel(room) { IdlePhases = _ => phases };
        Point centre = room.Surfaces[2].Position;
        double peak = 0;
        for (int i = -StepsASide; i <= StepsASide; i++)
        {
            for (int j = -StepsASide; j <= StepsASide; j++)
            {
                int squaredDepth = StepsASide * StepsASide - i * i - j * j;
                if (squaredDepth < 0)
                    continue;
                var point = new Point(centre.X + i, centre.Y - Math.Sqrt(squaredDepth), centre.Z + j);
                peak = Math.Max(peak, reference.Beam(point, n: 2, ReferenceModel.NoOne).Magnitude);
            }
        }
        return peak;
    }

    private Scenario WithOwnPatterns(Scenario room)
    {
        Configuration any = FiguresOf(room with { Eavesdropper = new(1) { Grid = 1 } })[0].Configuration;
        Plan plan = Planner.Score(room, [new(any, 1)], null, null, Token);
        HardwareSettings hardware = Boards.HardwareOf(plan);
        return room.WithEachSurface(WithOwn);

        Surface WithOwn(Surface surface, int n)
        {
            double[][] words = [.. room.Users.Select((_, k) => hardware.PhasesRad(new(n + 1, k + 1)).RowByRow())];
            Codebook codebook = Boards.SavePhases(scratch[$"own-{n}.npz"], surface, words);
            return surface with { Codebook = codebook, PhaseBits = null, Steering = Steering.Linear };
        }
    }
}

using System.Text;
using MirrorHop.Formats.Rays;
using MirrorHop.Scenarios;

namespace MirrorHop.Tests;

/// <summary>NIST's frames, phases, text output and settings.</summary>
public sealed class NistImportTests : IDisposable
{
    private const string Settings = "Input/paraCfgCurrent.txt";
    private const string Json = "Output/Ns3/QdFiles/qdOutput.json";
    private const string Text = "Output/Ns3/QdFiles/Tx0Rx1.txt";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1, false, false)]
    [InlineData(1, true, false)]
    [InlineData(2, false, false)]
    [InlineData(2, true, false)]
    [InlineData(3, true, true)]
    public void TurnedAndOffsetArraysGiveTheRoomsRaysAtEachStep(int arrays, bool isText, bool repeatsZeros)
    {
        var scene = new NistScene(seed: arrays)
        {
            Arrays = arrays,
            IsText = isText,
            RepeatsZeros = repeatsZeros,
        };
        scene.Write(scratch.Root);
        for (int step = 0; step < NistScene.Steps; step++)
        {
            RayImport import = Import(step);
            Holds(scene.Rows(step));
            Assert.Equal(
                arrays == 1 ? [] : [true],
                import.Warnings.Select(said => said.Contains("first phased array"))
            );
        }
    }

    [Fact]
    public void ALoneArrayMayHaveBeenTracedFromItsNodesCentre()
    {
        var scene = new NistScene(seed: 4) { IgnoresOffsets = true };
        scene.Write(scratch.Root);
        Assert.Contains(Import().Assumptions, said => said.Contains("traced from its centre"));
        Holds(scene.Rows(0));
    }

    [Theory]
    [InlineData("NodeRotation1.dat")]
    [InlineData("NodePaa1.dat")]
    public void ALostFileShowsInTheStraightRays(string file)
    {
        new NistScene(seed: 5).Write(scratch.Root);
        File.Delete(scratch["Input/" + file]);
        Assert.Contains(Import().Warnings, said => said.Contains("must be in the room's frame"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WholePhasesAreOnlyTurned(bool isText)
    {
        var scene = new NistScene(seed: 6) { HasWholePhases = true, IsText = isText };
        scene.Write(scratch.Root);
        Assert.Empty(Import().Warnings);
        Holds(scene.Rows(0));

        // Without the setting the carrier is added a second time, which cancels it.
        Edit(Settings, "enablePhaseOutput\t1\n", "");
        Assert.Contains("lack the carrier's phase", Assert.Single(Import().Warnings));
    }

    [Fact]
    public void BouncesWithoutAPhaseDrawAWarning()
    {
        new NistScene(seed: 7) { BouncePhase = 0 }.Write(scratch.Root);
        Assert.Contains("no phases of its own", Assert.Single(Import().Warnings));
    }

    [Fact]
    public void TheKeysOfAScenarioWithATargetAreRead()
    {
        var scene = new NistScene(seed: 8) { Arrays = 2 };
        scene.Write(scratch.Root);
        string lower = File.ReadAllText(scratch[Json]).ToLowerInvariant();
        scratch.Write(Json, lower.Edited("paa_t", "paaT").Edited("paa_r", "paaR").Edited("el\"", "El\""));
        Import();
        Holds(scene.Rows(0));
    }

    [Fact]
    public void SettingsWithoutACarrierMeanTheTracersDefault()
    {
        var scene = new NistScene(seed: 9);
        scene.Write(scratch.Root);
        Edit(Settings, "carrierFrequency\t28e9\n", "");
        RayImport import = Import();
        Assert.Equal(60, import.FrequencyGhz);
        Assert.Contains(import.Assumptions, said => said.Contains("the tracer's 60 GHz"));
        Assert.Contains("6.6 dB stronger than free space at 60 GHz", Assert.Single(import.Warnings));

        Assert.Empty(Import(options: new() { FrequencyGhz = 28 }).Warnings);
        Holds(scene.Rows(0));
    }

    [Theory]
    [InlineData("\t", ",")]
    [InlineData("\t", ";")]
    [InlineData("\t", " = ")]
    [InlineData("\n", "\r")]
    [InlineData("carrierFrequency\t28e9", "\"CARRIERFREQUENCY\"\t\"28E9\"")]
    [InlineData("enablePhase", "% carrierFrequency 60e9\nenablephase")]
    public void SettingsMayBeSavedAnotherWay(string before, string after)
    {
        var scene = new NistScene(seed: 10) { HasWholePhases = true };
        scene.Write(scratch.Root);
        File.WriteAllText(
            scratch[Settings],
            File.ReadAllText(scratch[Settings]).Edited(before, after),
            Encoding.Unicode
        );
        File.Move(scratch["Input/NodePaa0.dat"], scratch["Input/nodePAA0.dat"]);
        Assert.Equal(28, Import().FrequencyGhz);
        Holds(scene.Rows(0));
    }

    [Fact]
    public void OneTextFileGivesItsLinkWithoutItsPadding()
    {
        var scene = new NistScene(seed: 11) { IsText = true };
        scene.Write(scratch.Root);
        string[] lines = File.ReadAllLines(scratch[Text]);
        File.WriteAllLines(scratch[Text], lines.Select(line => line == "2" ? "3" : line + ",NaN"));
        Assert.Empty(RayImport.Convert(scratch[Text], scratch["rays.csv"], null, null, Token).Warnings);
        Holds(scene.Rows(0).Take(2));
    }

    [Theory]
    [InlineData(Text, ",", ";", "Tx0Rx1.txt:2: expected 2 delays")]
    [InlineData(Text, ".", ",", "Tx0Rx1.txt:2: expected 2 delays")]
    [InlineData(Text, "\n2\n", "\n", "expected the number of rays")]
    [InlineData("Input/NodePaa1.dat", "\n", "\n0,0,1\n", "do not make whole time steps")]
    [InlineData("Input/NodePaa1.dat", "\n", ",0\n", "NodePaa1.dat:1: expected an array's offset")]
    [InlineData("Input/NodeRotation1.dat", ",", ";", "NodeRotation1.dat:1: expected a rotation")]
    [InlineData(Settings, "28e9", "2,8e10", "expected a number")]
    [InlineData(Settings, "28e9", "28e9\ncarrierFrequency\t60e9", "given twice")]
    [InlineData(Settings, "28e9", "28e9\nenablePhaseOutput\t2", "expected 0 or 1")]
    [InlineData(Settings, "\t3", "\t2", "has 3 time steps, but paraCfgCurrent.txt states 2")]
    public void AFaultIsNamed(string file, string before, string after, string cause)
    {
        new NistScene(seed: 12) { IsText = true }.Write(scratch.Root);
        Edit(file, before, after);
        Assert.Contains(cause, Refusal(() => Import()));
    }

    private void Edit(string file, string before, string after) =>
        scratch.Write(file, File.ReadAllText(scratch[file]).ReplaceLineEndings("\n").Edited(before, after));

    private RayImport Import(int step = 0, RayImportOptions? options = null) =>
        RayImport.Convert(scratch.Root, scratch["rays.csv"], options ?? new() { TimeStep = step + 1 }, null, Token);

    private void Holds(IEnumerable<RayRow> expected)
    {
        RayRow[] found = [.. RayTableReader.Rows(scratch["rays.csv"], warn: null, OneThread)];
        Close(expected.SelectMany(NumbersOf), found.SelectMany(NumbersOf), relative: 0, absolute: 1e-7);

        static double[] NumbersOf(RayRow row)
        {
            if (row.Ray is not { } ray)
                return [.. Xyz(row.From), .. Xyz(row.To)];
            var (sin, cos) = double.SinCosPi(ray.PhaseDeg / 180);
            Point[] vectors = [row.From, row.To, ray.Departure.ToUnitVector(), ray.Arrival.ToUnitVector()];
            return [ray.GainDb, ray.DelayNs, sin, cos, .. vectors.SelectMany(Xyz)];
        }

        static double[] Xyz(Point at) => [at.X, at.Y, at.Z];
    }
}

using MirrorHop.Parsing.Arrays;

namespace MirrorHop.Tests;

/// <summary>Small rooms with lab boards, and codebooks for them.</summary>
internal static class Boards
{
    /// <summary>Two users, and three boards of 6 columns and 3 rows.</summary>
    public static Scenario Room(int? bits = 1, int columns = 6, int rows = 3)
    {
        Surface Board(double x) =>
            new(new(x, 6, 1.8), FacingDeg: -90, columns) { ElementRows = rows, PhaseBits = bits };
        return new()
        {
            Radio = new(5.5, 0.02, 20),
            BaseStation = new(new(0.3, 1, 2.5), 30, 4),
            Surfaces = [Board(2), Board(4.5), Board(7)],
            Users = [new(new(6.1, 3, 0.7), 90, 2), new(new(3.2, 2.2, 1.1), 90, 2)],
            Eavesdropper = new(2) { Grid = 2 },
        };
    }

    public static Scenario WithEachSurface(this Scenario room, Func<Surface, int, Surface> change) =>
        room with
        {
            Surfaces = [.. room.Surfaces.Select(change)],
        };

    public static Scenario WithCodebook(this Scenario room, string path, Action<string>? warn = null)
    {
        Codebook codebook = CodebookFile.Open(path, warn);
        return room.WithEachSurface((surface, _) => surface with { Codebook = codebook });
    }

    /// <summary>A plan that has surfaces 1 and 2 serve both users, and never uses surface 3.</summary>
    public static Plan Hopping(Scenario room) =>
        Planner.Score(room, [new(new([1, 2]), 1), new(new([2, 1]), 1)], null, null, Token);

    public static HardwareSettings HardwareOf(Plan plan) => HardwareSettings.Of(plan, cancellationToken: Token);

    public static string SaveArray(string path, string name, int[] shape, IEnumerable<double> values)
    {
        ArrayWriter.Save(path, arrays => arrays.Add<double>(name, shape, [values.ToArray()]));
        return path;
    }

    /// <summary>Each word has its phases row by row, from the lowest.</summary>
    public static Codebook SavePhases(string path, Surface surface, double[][] words)
    {
        int[] shape = [words.Length, surface.Rows, surface.ElementsPerSide];
        return CodebookFile.Open(SaveArray(path, "phase_rad", shape, words.SelectMany(word => word)));
    }

    public static double[][] RandomWords(Surface surface, int count, int seed)
    {
        var random = new Random(seed);
        double[] Word(int index) =>
            [
                .. Enumerable
                    .Range(0, surface.Rows * surface.ElementsPerSide)
                    .Select(_ => Math.Tau * random.NextDouble()),
            ];
        return [.. Enumerable.Range(0, count).Select(Word)];
    }

    public static T[] RowByRow<T>(this T[,] matrix) => [.. matrix.Cast<T>()];
}

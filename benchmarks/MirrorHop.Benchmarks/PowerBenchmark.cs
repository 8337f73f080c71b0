using System.Globalization;
using MirrorHop.Numerics;

namespace MirrorHop.Benchmarks;

/// <summary>Plans three users from four wide tables, each as large as a published one.</summary>
internal static class PowerBenchmark
{
    private const int Beams = 1891;
    private const int Positions = 61;

    /// <param name="yardstick">Another implementation. Its time to plan the extended room is then the unit.</param>
    public static void Run(ToolProcess? yardstick)
    {
        using var scratch = new Scratch();
        var random = new SeededRandom(0);
        List<string> command = ["plan", "--users", "p10,p30,p45", "--bandwidth-ghz", "0.1", "--noise-dbm", "-90"];
        for (int surface = 1; surface <= 4; surface++)
            command.AddRange("--powers", scratch.Write($"surface-{surface}.csv", Table(random)));

        double? unit = yardstick?.Run("plan", Repository.Example("paper-extended.toml")).Seconds;
        foreach (
            string[] threat in (string[][])
                [
                    [],
                    ["--knows-position"],
                    ["--best-spot"],
                ]
        )
        {
            var usage = Usage.Over([
                .. Enumerable.Range(0, 5).Select(_ => ToolProcess.Ours.Run([.. command, .. threat])),
            ]);
            string ratio = unit is null ? "" : $"{usage.Seconds / unit, 8:F3} yardsticks";
            Console.WriteLine($"{string.Join(' ', ["plan --powers", .. threat]), -32}{usage}{ratio}");
        }
    }

    /// <summary>Its numbers have all of their digits, as the published ones do.</summary>
    private static string Table(SeededRandom random)
    {
        string Power(int _) => (-89 + 30 * random.NextDouble()).ToString("R", CultureInfo.InvariantCulture);
        string Row(int beam) =>
            $"{beam / 31}° ; {beam % 31}°,{string.Join(',', Enumerable.Range(0, Positions).Select(Power))}";
        string header = $"beam,{string.Join(',', Enumerable.Range(0, Positions).Select(position => $"p{position}"))}";
        return string.Join('\n', Enumerable.Range(0, Beams).Select(Row).Prepend(header));
    }
}

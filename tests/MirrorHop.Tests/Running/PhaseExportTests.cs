using System.Globalization;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace MirrorHop.Tests;

public class PhaseExportTests
{
    public static TheoryData<int> Rooms => Seeds(10);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheExportedPhasesAndPrecodersGiveThePlansRates(int seed)
    {
        using var scratch = new Scratch();
        Scenario room = seed == 0 ? Case("office") : RandomRooms.Any(seed);
        Plan plan = PlanOf(room);
        Tool("phases", scratch.Write("plan.json", PlanFile.ToJson(plan)), "--out", scratch.Root).Succeeded();
        double[][] Rows(string name) =>
            [
                .. File.ReadLines(scratch[name])
                    .Skip(1)
                    .Select(line =>
                        line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
                    ),
            ];
        Matrix<Complex> MatrixOf(string name, int c, int rows, int columns) =>
            Matrix<Complex>.Build.DenseOfRowMajor(
                rows,
                columns,
                Rows(name).Where(row => row[0] == c + 1).Select(row => new Complex(row[3], row[4]))
            );

        double[] Phases(int n, int k)
        {
            double[][] elements = Rows($"surface-{n + 1}-user-{k + 1}.csv");
            Assert.All(elements, e =>
                Assert.True(
                    e[2] is >= 0 and < Math.Tau
                        && (room.Surfaces[n].PhaseBits is not { } bits || e[2] == e[3] * Math.Tau / (1 << bits))
                )
            );
            return Array.ConvertAll(elements, e => e[2]);
        }

        var reference = new ReferenceModel(room) { Phases = Phases };
        double[] rates = new double[plan.Users];
        foreach (var (c, entry) in plan.Configurations.Index())
        {
            Matrix<Complex> h = reference.Channel(entry.Configuration.Surfaces);
            Assert.True(
                (h - MatrixOf("channels.csv", c, h.RowCount, h.ColumnCount)).FrobeniusNorm() < 1e-8 * h.FrobeniusNorm()
            );
            rates =
            [
                .. rates.Zip(reference.Rates(h, MatrixOf("precoders.csv", c, h.ColumnCount, h.RowCount)), (sum, rate) =>
                    sum + plan.Duty * entry.Probability * rate
                ),
            ];
        }
        Close(plan.RateByUserMbps, rates);
    }
}

using System.Globalization;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace MirrorHop.Tests;

public class PhaseExportTests
{
    public static TheoryData<int> Rooms => Seeds(16);

    [Theory]
    [MemberData(nameof(Rooms))]
    public void TheExportedPhasesAndPrecodersGiveThePlansRates(int seed)
    {
        using var scratch = new Scratch();
        Scenario room = seed == 0 ? Case("office") : RandomRooms.Any(seed);
        if (seed >= 10)
            room = RandomRooms.WithMaterials(RandomRooms.WithHardware(room, seed), seed);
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
        Matrix<Complex> MatrixOf(string name, int c, int q, int rows, int columns) =>
            Matrix<Complex>.Build.DenseOfRowMajor(
                rows,
                columns,
                Rows(name)
                    .Where(row => row[0] == c + 1 && (room.Radio.Subcarriers == 1 || row[1] == q))
                    .Select(row => new Complex(row[^2], row[^1]))
            );

        double[] Phases(int n, int k)
        {
            double[][] elements = Rows($"surface-{n + 1}-user-{k + 1}.csv");
            const int PhaseColumn = 2;
            const int LevelColumn = 3;
            Assert.Equal(room.Surfaces[n].ElementsPerSide * room.Surfaces[n].Rows, elements.Length);
            foreach (double[] element in elements)
            {
                Assert.InRange(element[PhaseColumn], 0, Math.BitDecrement(Math.Tau));
                if (room.Surfaces[n].PhaseBits is { } bits)
                    Assert.Equal(element[LevelColumn] * Math.Tau / (1 << bits), element[PhaseColumn]);
            }
            return Array.ConvertAll(elements, element => element[PhaseColumn]);
        }

        var reference = new ReferenceModel(room) { Phases = Phases };
        double[] rates = new double[plan.Users];
        foreach (var (c, entry) in plan.Configurations.Index())
        {
            foreach (var (q, ratio) in reference.Band.Index())
            {
                Matrix<Complex> h = reference.Channel(entry.Configuration.Surfaces, ratio);
                Matrix<Complex> exported = MatrixOf("channels.csv", c, q, h.RowCount, h.ColumnCount);
                AtMost(1e-8, (h - exported).FrobeniusNorm() / h.FrobeniusNorm());

                Matrix<Complex> precoder = MatrixOf("precoders.csv", c, q, h.ColumnCount, h.RowCount);
                double[] onAir = reference.Rates(h, precoder);
                for (int k = 0; k < rates.Length; k++)
                    rates[k] += plan.Duty * entry.Probability * onAir[k] / room.Radio.Subcarriers;
            }
        }
        Close(plan.RateByUserMbps, rates);
    }
}

using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Figures;

/// <summary>
/// A kernel that also tells what an eavesdropper hears on each subcarrier. Figures cannot stand in for that where
/// several receivers are combined, since they are means over the band, and are cut off at 0.
/// </summary>
internal interface ISinrKernel : IFiguresKernel
{
    /// <summary>
    /// Writes one victim's rates, and its eavesdropper's SINRs, for configurations that all serve it.
    /// </summary>
    /// <param name="draw">A draw from the kernel's own engine.</param>
    /// <param name="paths">The configurations.</param>
    /// <param name="into">Says whose SINRs are wanted, and at which positions.</param>
    /// <param name="firstColumn">The first configuration's place in the table.</param>
    void WriteSinrs(ITracedDraw draw, ReadOnlySpan<short> paths, SinrTable into, int firstColumn);
}

/// <summary>What any <see cref="ISinrKernel"/> does with its solver.</summary>
internal sealed unsafe class SinrWriter<T>(ISubcarrierSolver<T> solver, RowLayout layout, double mbpsPerNat)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Keeps a SINR finite, and far above any that a room within the limits gives.</summary>
    private const double LeastMse = 1e-36;

    private static int Width => Lanes.Count<T>();

    /// <inheritdoc cref="ISinrKernel.WriteSinrs"/>
    public void Write(ITracedDraw draw, ReadOnlySpan<short> paths, SinrTable into, int firstColumn)
    {
        ITracedDraw[] band = SinrTable.SubcarriersOf(draw);
        into.MbpsPerNat = mbpsPerNat / band.Length;
        foreach (Batch batch in Batch.Covering(paths.Length / layout.Users, Width))
        {
            for (int q = 0; q < band.Length; q++)
            {
                solver.Solve(band[q], paths.Slice(batch.First * layout.Users, batch.Count * layout.Users));
                for (int configuration = 0; configuration < batch.Count; configuration++)
                    WriteColumn(configuration, q, into, firstColumn + batch.First + configuration);
            }
        }
    }

    private void WriteColumn(int configuration, int subcarrier, SinrTable into, int column)
    {
        into.AddToRate(column, solver.Sinr(into.Victim, configuration));
        int blockInHand = -1;
        T* mses = null;
        for (int spot = 0; spot < into.Spots; spot++)
        {
            var (block, lane) = Math.DivRem(into.PositionOf(spot), Width);
            if (block != blockInHand)
                mses = solver.FindMses(into.Victim, block, configuration);
            blockInHand = block;
            for (int pointing = 0; pointing < layout.Pointings; pointing++)
            {
                double mse = Math.Clamp(Lanes.Get(mses + pointing, lane), LeastMse, 1);
                into.Set(new(spot, pointing), subcarrier, column, sinr: 1 / mse - 1);
            }
        }
    }
}

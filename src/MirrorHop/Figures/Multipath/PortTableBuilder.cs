using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Figures.Multipath;

/// <summary>Traces a draw's receivers in batches, and has each batch's rays added to the tables.</summary>
internal sealed class PortTableBuilder<T>
    where T : unmanaged, ILanes<T>
{
    private const int BlocksATask = 16;

    /// <summary>
    /// Receivers share one computation of a surface's weights until they have about this many rays from it.
    /// </summary>
    private const int RaysASum = 1024;

    private readonly PortShape shape;
    private readonly Draw draw;
    private readonly TracedTables<T>[] tables;
    private readonly Work work;

    private PortTableBuilder(PortShape shape, Draw draw, TracedTables<T>[] tables, Work work)
    {
        this.shape = shape;
        this.draw = draw;
        this.tables = tables;
        this.work = work;
    }

    /// <summary>Spare tables are written over if they are large enough.</summary>
    public static BandDraw Build(PortShape shape, Draw draw, BandDraw? spare, Work work)
    {
        TableLimits.RequireOneTable(shape.Bytes(draw.MostPositions));
        int blocks = Batch.CountFor(draw.MostPositions, shape.Width);
        TracedTables<T> NewTable(int q) =>
            shape.KeepsRays ? new KeptRayTables<T>(shape, q, blocks) : new SummedTables<T>(shape, q, blocks);
        TracedTables<T>[] tables =
            spare?.Subcarriers is TracedTables<T>[] old && old[0].BlocksAVictim >= blocks
                ? old
                : [.. draw.Channel.Band.Select((_, q) => NewTable(q))];
        new PortTableBuilder<T>(shape, draw, tables, work).Fill();
        return new(tables, Array.ConvertAll(draw.Spots, spots => spots.Length));
    }

    private void Fill()
    {
        bool[,] serves = new bool[shape.Layout.Users, 1 + shape.Layout.Surfaces];
        for (int k = 0; k < shape.Layout.Users; k++)
        {
            for (int path = 0; path <= shape.Layout.Surfaces; path++)
                serves[k, path] = draw.Channel.Serves(k, path);
        }
        Bearing[][] aims = [.. Enumerable.Range(0, shape.Layout.Surfaces).Select(draw.Channel.AimsOf)];
        foreach (TracedTables<T> table in tables)
            table.Begin(draw.Channel, serves, aims);

        // With few receivers, the threads share out the subcarriers too.
        int blocks = tables[0].Blocks;
        int batches = Batch.CountFor(blocks, BlocksATask);
        int subcarriersATask = Batch.CountFor(tables.Length, Batch.CountFor(work.Threads, batches));
        int parts = Batch.CountFor(tables.Length, subcarriersATask);
        work.For(batches * parts, "Tracing links", (task, _) =>
            Fill(Batch.At(task / parts, blocks, BlocksATask), Batch.At(task % parts, tables.Length, subcarriersATask))
        );
    }

    private void Fill(Batch blocks, Batch subcarriers)
    {
        using var memory = new CallMemory();

        List<ReceiverBlock<T>> waiting = [];
        int rays = 0;
        for (int index = blocks.First; index < blocks.End; index++)
        {
            if (Trace(index, memory) is { } block)
            {
                waiting.Add(block);
                rays += shape.Width * Enumerable.Range(0, shape.Layout.Pointings).Max(block.RaysFrom);
            }
            if (rays < RaysASum && index + 1 < blocks.End)
                continue;
            for (int q = subcarriers.First; q < subcarriers.End; q++)
                tables[q].Fill(waiting, work.Cancellation);
            waiting.Clear();
            rays = 0;
        }
    }

    /// <summary>Null for a block past a victim's last position.</summary>
    private ReceiverBlock<T>? Trace(int index, CallMemory memory)
    {
        RoomChannel room = draw.Channel;
        RowLayout layout = shape.Layout;
        var links = new Link[layout.Pointings][];
        if (index < shape.UserBlocks.Length)
        {
            int[] users = shape.UserBlocks[index];
            for (int j = 0; j < links.Length; j++)
                links[j] = Array.ConvertAll(users, k => room.ToUser(k, layout.PathOf(j)));
            return new(index, room.Users[users[0]].Elements, layout.Pointings, links, memory);
        }

        var (victim, block) = Math.DivRem(index - shape.UserBlocks.Length, tables[0].BlocksAVictim);
        var spots = Batch.At(block, draw.Spots[victim].Length, shape.Width);
        if (spots.Count <= 0)
            return null;
        var eavesdropper = Aperture.OfEavesdropper(room.Scenario, victim);
        Aperture[] receivers = Array.ConvertAll(draw.Spots[victim][spots.First..spots.End], eavesdropper.At);
        for (int j = 0; j < links.Length; j++)
            links[j] = Array.ConvertAll(receivers, receiver => room.Between(room.Sites[j], receiver));
        return new(index, eavesdropper.Elements, shape.Rows, links, memory);
    }
}

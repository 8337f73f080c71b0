using System.Numerics;
using MirrorHop.Common;
using MirrorHop.Figures.Multipath;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Figures.Arrays;

/// <summary>
/// A room's channels in some of its samples, written out over the base station's antennas as amplitude gains.
/// </summary>
internal sealed class RoomTerms
{
    private readonly PortShape shape;
    private readonly BandDraw[] draws;
    private readonly int[] spotCounts;
    private readonly double scale;

    public RoomTerms(RoomSource room, SampleSet samples, Work work)
    {
        // The narrowest lanes run on every processor, and waste least on a few spots.
        int width = Lanes.Count<Lanes2>();
        shape = PortShape.Of(room.Channel, room.Layout, width, keepsRays: false);
        var source = new RoomSource(room.Channel, (channel, layout) =>
            new MultipathEngine(channel, layout, width, keepsRays: false)
        );
        draws = [.. source.On(samples).Traced(work).Cast<BandDraw>()];
        spotCounts = samples.PositionsADraw;
        scale = 1 / room.Channel.NoiseScale;
        Sizes = SizesOf(room, samples);
    }

    public ChannelSizes Sizes { get; }

    public static ChannelSizes SizesOf(RoomSource room, SampleSet samples) =>
        new(
            samples.Draws,
            room.Channel.Band.Count,
            room.Layout.Users,
            samples.MostPositionsADraw,
            room.Layout.Surfaces,
            room.Channel.BaseStation.Elements.Count,
            room.Layout.HasDirect
        );

    /// <summary>
    /// Each receiver's terms, draw by draw and subcarrier by subcarrier. A spot that a victim lacks has zeros.
    /// </summary>
    /// <param name="ofUsers">Whether the receivers are the users, and not the eavesdropper's spots.</param>
    /// <param name="isDirect">Whether to give [pointing, antenna], and not [pointing, surface, aim, antenna].</param>
    public IEnumerable<Complex[]> Pieces(bool ofUsers, bool isDirect)
    {
        foreach (PortTables<Lanes2> tables in draws.SelectMany(draw => draw.Subcarriers).Cast<PortTables<Lanes2>>())
        {
            for (int k = 0; k < Sizes.Users; k++)
            {
                for (int spot = 0; spot < (ofUsers ? 1 : Sizes.Spots); spot++)
                {
                    var piece = new Complex[
                        Sizes.Pointings * (isDirect ? 1 : Sizes.Surfaces * Sizes.Users) * Sizes.Antennas
                    ];
                    if (ofUsers)
                        WriteUser(tables, k, isDirect, piece);
                    else if (spot < spotCounts[k])
                        Write(tables, tables.IndexOf(k, spot / shape.Width), spot % shape.Width, isDirect, piece);
                    yield return piece;
                }
            }
        }
    }

    private void WriteUser(PortTables<Lanes2> tables, int user, bool isDirect, Complex[] piece)
    {
        int block = Array.FindIndex(shape.UserBlocks, members => members.Contains(user));
        Write(tables, block, Array.IndexOf(shape.UserBlocks[block], user), isDirect, piece);
    }

    private unsafe void Write(PortTables<Lanes2> tables, int block, int lane, bool isDirect, Span<Complex> rest)
    {
        var row = new LaneView<Lanes2>(tables.Gains(block, new(0, Sizes.Pointings), paths: [], scratch: null), lane);
        for (int pointing = 0; pointing < Sizes.Pointings; pointing++, row += shape.RowLength)
        {
            if (isDirect)
                WriteTerm(row + shape.DirectStart, signatures: null, ref rest);
            for (int n = 0; n < Sizes.Surfaces && !isDirect; n++)
            {
                ComplexMatrix? signatures = shape.PortsAreAntennas(n) ? null : tables.FeedSignatures(n);
                for (int aim = 0; aim < Sizes.Users; aim++)
                    WriteTerm(row + shape.Start(n, aim), signatures, ref rest);
            }
        }
    }

    /// <summary>
    /// Writes one term at the start of the span, and moves on. With no signatures, the ports are the antennas.
    /// </summary>
    private void WriteTerm(LaneView<Lanes2> gains, ComplexMatrix? signatures, ref Span<Complex> rest)
    {
        Span<Complex> term = rest[..Sizes.Antennas];
        for (int antenna = 0; antenna < term.Length && signatures is null; antenna++)
            term[antenna] = scale * gains.Get(antenna);
        for (int port = 0; port < signatures?.Rows; port++)
            ComplexMatrix.AddScaled(term, scale * gains.Get(port), signatures.Row(port));
        rest = rest[term.Length..];
    }
}

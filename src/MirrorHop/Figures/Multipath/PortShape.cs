using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Figures.Multipath;

/// <summary>The layout that the tables of all of a room's draws share.</summary>
/// <remarks>
/// A <em>port</em> is a way out of the base station. A surface has one for each ray of its feed, or one for each
/// antenna if that is fewer. The direct path has one for each antenna. A <em>row</em> is one output of a receiver: its
/// array at each pointing, and then each of its antennas if it may be a digital array. A row holds the gain from each
/// surface's ports for each user that the surface may aim at, and then that from the direct path's.
/// </remarks>
internal sealed class PortShape
{
    /// <summary>Adding rays up for each configuration pays only if there are many aims, and few rays.</summary>
    private const int UsersAStreamToKeepRays = 2;
    private const int RaysALinkToKeep = 8;

    private readonly RoomChannel room;
    private readonly double raysAReceiver;
    private readonly Batch[] ports;

    /// <summary>[subcarrier][surface][ray of its feed, antenna].</summary>
    private readonly Lazy<ComplexMatrix[]>[] feedSignatures;

    public PortShape(RoomChannel room, RowLayout layout, int width, bool? keepsRays = null)
    {
        this.room = room;
        Layout = layout;
        Width = width;
        Antennas = room.BaseStation.Elements.Count;
        Rows = layout.Pointings + (layout.HasDigitalArray ? room.Scenario.Eavesdropper.AntennaCount() : 0);
        ports = new Batch[layout.Surfaces];
        for (int n = 0; n < ports.Length; n++)
        {
            ports[n] = new(SurfacePorts, Math.Min(RaysOfFeed(n), Antennas));
            SurfacePorts = ports[n].End;
        }
        DirectPorts = layout.HasDirect ? Antennas : 0;
        MostPortsInUse = ports.Select(each => each.Count).OrderDescending().Take(Streams).Sum() + DirectPorts;

        raysAReceiver = Enumerable.Range(0, layout.Pointings).Sum(RaysFrom);
        bool hasClosedForms = !room.Beams.Any(beams => beams.SumsOverElements);
        KeepsRays =
            hasClosedForms
            && (
                keepsRays
                ?? layout.Users >= UsersAStreamToKeepRays * Streams
                    && raysAReceiver <= RaysALinkToKeep * layout.Pointings
            );
        UserBlocks = ReceiverBlocks.OfUsers(room.Scenario, width);
        feedSignatures = [.. room.Band.Select(subcarrier => new Lazy<ComplexMatrix[]>(() => SignaturesAt(subcarrier)))];
    }

    public Scenario Scenario => room.Scenario;

    public RowLayout Layout { get; }

    /// <summary>The number of lanes.</summary>
    public int Width { get; }

    /// <summary>The most users that one configuration serves.</summary>
    public int Streams => Scenario.StreamsInUse;

    /// <summary>The base station's.</summary>
    public int Antennas { get; }

    public int Rows { get; }

    /// <summary>Those of all surfaces together.</summary>
    public int SurfacePorts { get; }

    public int DirectPorts { get; }

    /// <summary>In any one configuration.</summary>
    public int MostPortsInUse { get; }

    /// <inheritdoc cref="ReceiverBlocks.OfUsers"/>
    public int[][] UserBlocks { get; }

    /// <summary>
    /// Whether its tables are <see cref="KeptRayTables{T}"/>. A row then has the gains for just one aim.
    /// </summary>
    public bool KeepsRays { get; }

    /// <summary>The place in a row of the direct path's first port.</summary>
    public int DirectStart => SurfacePorts * (KeepsRays ? 1 : Layout.Users);

    public int RowLength => DirectStart + DirectPorts;

    /// <summary>The doubles in one block of receivers.</summary>
    public long BlockLength => 2L * Width * Rows * RowLength;

    /// <summary>The doubles in one ray that is kept: its direction, its gain, and each row's response to it.</summary>
    public int RayLength => 2 * Width * (2 + Rows);

    /// <summary>The values that it takes to add up one block's rays.</summary>
    public int ScratchLength => KeepsRays ? (Rows + 1) * RowLength : 0;

    /// <summary>A surface's ports, among those of all surfaces.</summary>
    public Batch Ports(int n) => ports[n];

    public bool PortsAreAntennas(int n) => ports[n].Count < RaysOfFeed(n);

    /// <summary>In every draw.</summary>
    public int RaysOfFeed(int n) => RaysInADraw(room.Feeds[n]);

    /// <summary>The place in a row of a surface's first port while it aims at a user.</summary>
    public int Start(int n, int aim) =>
        KeepsRays ? ports[n].First : ports[n].First * Layout.Users + aim * ports[n].Count;

    /// <summary>The rays from a site that reach a user, on average and at least 1.</summary>
    public double RaysFrom(int pointing) =>
        Math.Max(
            1,
            Enumerable.Range(0, Layout.Users).Average(k => RaysInADraw(room.ToUser(k, Layout.PathOf(pointing))))
        );

    /// <summary>
    /// [ray of the surface's feed, antenna]: the base station's signatures on a subcarrier. Only fading gives a draw
    /// directions of its own.
    /// </summary>
    public ComplexMatrix FeedSignatures(RoomChannel draw, int q, int n) =>
        Scenario.Uncertainty.Fades ? SignaturesOf(draw.Feeds[n], room.Band[q]) : feedSignatures[q].Value[n];

    /// <summary>The memory of one draw's tables on one subcarrier.</summary>
    public double Bytes(int positions)
    {
        // A block has as many rays as its lane with the most.
        const double MostOverMeanRays = 1.5;
        double doublesABlock = KeepsRays ? MostOverMeanRays * raysAReceiver * RayLength : BlockLength;
        double blocks = UserBlocks.Length + Layout.Users * Batch.CountFor(positions, Width);
        double ownSignatures = Scenario.Uncertainty.Fades ? Enumerable.Range(0, Layout.Surfaces).Sum(RaysOfFeed) : 0;
        return sizeof(double) * (doublesABlock * blocks + 2 * Antennas * ownSignatures);
    }

    private int RaysInADraw(Link written) => Fading.RaysInADraw(written.Rays.Length, Scenario.Uncertainty);

    private ComplexMatrix[] SignaturesAt(Subcarrier subcarrier) =>
        [.. room.Feeds.Select(feed => SignaturesOf(feed, subcarrier))];

    private ComplexMatrix SignaturesOf(Link feed, Subcarrier subcarrier)
    {
        var signatures = new ComplexMatrix(feed.Rays.Length, Antennas);
        foreach (var (index, ray) in feed.Rays.Index())
            room.BaseStation.Elements.Signature(subcarrier.Apparent(ray.AtNode)).CopyTo(signatures.Row(index));
        return signatures;
    }
}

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
/// surface's ports for each user that the surface may aim at, and then that from the direct path's. Where idle
/// surfaces scatter, the idle pattern counts as one more aim.
/// </remarks>
internal sealed class PortShape
{
    /// <summary>Adding rays up for each configuration pays only if there are many aims, and few rays.</summary>
    private const int UsersAStreamToKeepRays = 2;
    private const int RaysALinkToKeep = 8;

    private readonly Batch[] ports;
    private readonly FeedPorts[] feeds;

    /// <param name="layout">The figures that are wanted.</param>
    /// <param name="transmitter">The base station.</param>
    /// <param name="feeds">[surface].</param>
    /// <param name="width">The number of lanes.</param>
    /// <param name="idleSurfacesScatter">If not, a surface that serves no one reflects nothing.</param>
    public PortShape(
        RowLayout layout,
        Transmitter transmitter,
        FeedPorts[] feeds,
        int width,
        bool idleSurfacesScatter = false
    )
    {
        IdleSurfacesScatter = idleSurfacesScatter;
        this.feeds = feeds;
        Layout = layout;
        Transmitter = transmitter;
        Width = width;
        Rows = layout.Pointings;
        ports = new Batch[layout.Surfaces];
        for (int n = 0; n < ports.Length; n++)
        {
            ports[n] = new(SurfacePorts, feeds[n].Count);
            SurfacePorts = ports[n].End;
        }
        DirectPorts = layout.HasDirect ? Antennas : 0;
        int mostReflecting = idleSurfacesScatter ? layout.Surfaces : Streams;
        MostPortsInUse = ports.Select(each => each.Count).OrderDescending().Take(mostReflecting).Sum() + DirectPorts;
        UserBlocks = [.. Enumerable.Range(0, layout.Users).Chunk(width)];
    }

    public RowLayout Layout { get; }

    public Transmitter Transmitter { get; }

    /// <summary>The number of lanes.</summary>
    public int Width { get; }

    /// <summary>The most users that one configuration serves.</summary>
    public int Streams => Transmitter.Streams;

    /// <summary>The base station's.</summary>
    public int Antennas => Transmitter.Antennas;

    public int Rows { get; private init; }

    public bool IdleSurfacesScatter { get; }

    /// <summary>The aim that stands for the idle pattern. The users' come before it.</summary>
    public int IdleAim => Layout.Users;

    /// <summary>The number of patterns that each surface may show.</summary>
    public int Aims => IdleSurfacesScatter ? Layout.Users + 1 : Layout.Users;

    /// <summary>Those of all surfaces together.</summary>
    public int SurfacePorts { get; }

    public int DirectPorts { get; }

    /// <summary>In any one configuration.</summary>
    public int MostPortsInUse { get; }

    /// <inheritdoc cref="ReceiverBlocks.OfUsers"/>
    public int[][] UserBlocks { get; private init; }

    /// <summary>
    /// Whether its tables are <see cref="KeptRayTables{T}"/>. A row then has the gains for just one aim.
    /// </summary>
    public bool KeepsRays => RaysKept is not null;

    /// <summary>The place in a row of the direct path's first port.</summary>
    public int DirectStart => SurfacePorts * (KeepsRays ? 1 : Aims);

    public int RowLength => DirectStart + DirectPorts;

    /// <summary>The doubles in one block of receivers.</summary>
    public long BlockLength => 2L * Width * Rows * RowLength;

    /// <summary>The doubles in one ray that is kept: its direction, its gain, and each row's response to it.</summary>
    public int RayLength => 2 * Width * (2 + Rows);

    /// <summary>The values that it takes to add up one block's rays.</summary>
    public int ScratchLength => KeepsRays ? (Rows + 1) * RowLength : 0;

    /// <summary>
    /// Whether the feeds leave the base station in other directions in each draw, as they do if they fade.
    /// </summary>
    public bool HasOwnSignatures { get; private init; }

    /// <summary>The rays that a receiver has on average, if they are kept.</summary>
    private double? RaysKept { get; init; }

    /// <param name="room">As it is written.</param>
    /// <param name="layout">The figures that are wanted.</param>
    /// <param name="width">The number of lanes.</param>
    /// <param name="keepsRays">By default, whichever suits the room.</param>
    public static PortShape Of(RoomChannel room, RowLayout layout, int width, bool? keepsRays = null)
    {
        var transmitter = Transmitter.Of(room.Scenario);
        double rays = Enumerable.Range(0, layout.Pointings).Sum(j => RaysFrom(room, layout.PathOf(j)));
        bool keepingPays =
            layout.Users >= UsersAStreamToKeepRays * transmitter.Streams && rays <= RaysALinkToKeep * layout.Pointings;
        bool hasClosedForms = !room.Beams.Any(beams => beams.SumsOverElements);
        return new(
            layout,
            transmitter,
            [.. room.Feeds.Select(feed => FeedPorts.Of(room, feed))],
            width,
            room.Scenario.IdleSurfacesScatter
        )
        {
            Rows = layout.Pointings + (layout.HasDigitalArray ? room.Scenario.Eavesdropper.AntennaCount() : 0),
            UserBlocks = ReceiverBlocks.OfUsers(room.Scenario, width),
            HasOwnSignatures = room.Scenario.Uncertainty.Fades,
            RaysKept = hasClosedForms && (keepsRays ?? keepingPays) ? rays : null,
        };
    }

    /// <summary>The rays that reach a user from a path's site, on average and at least 1.</summary>
    public static double RaysFrom(RoomChannel room, int path) =>
        Math.Max(1, room.Users.Select((_, k) => RaysInADraw(room, room.ToUser(k, path))).Average());

    /// <summary>Fading adds rays to a link as it is written.</summary>
    public static int RaysInADraw(RoomChannel room, Link written) =>
        Fading.RaysInADraw(written.Rays.Length, room.Scenario.Uncertainty);

    /// <summary>Whether a configuration has surface n, from 0, serve no one.</summary>
    public static bool IsIdle(int n, ReadOnlySpan<short> paths) => !paths.Contains((short)(n + 1));

    /// <summary>A surface's ports, among those of all surfaces.</summary>
    public Batch Ports(int n) => ports[n];

    public bool PortsAreAntennas(int n) => feeds[n].AreAntennas;

    /// <summary>The place in a row of a surface's first port while it aims at a user.</summary>
    public int Start(int n, int aim) => KeepsRays ? ports[n].First : ports[n].First * Aims + aim * ports[n].Count;

    /// <inheritdoc cref="FeedPorts.SignaturesOn"/>
    public ComplexMatrix FeedSignatures(int q, int n) => feeds[n].SignaturesOn(q);

    /// <summary>
    /// Roughly the multiply-adds of one configuration on one subcarrier: for each stream, position and receiver, all
    /// streams from the ports in use. A block has 8 positions.
    /// </summary>
    public double CostOfOne(int positions)
    {
        const int MultiplyAddsAComplex = 4;
        double served = Math.Min(Streams, Layout.Users);
        double lanes = positions > 0 ? Math.Max(8, positions) : 0;
        double ofNoise = Transmitter.SendsNoise ? Antennas * (MostPortsInUse - DirectPorts + Streams) : 0;
        double listening = served * lanes * Rows * (Streams * MostPortsInUse + 10 + ofNoise);
        double precoder = Streams * (2.0 * Antennas * (SurfacePorts + Streams) + 20 * MostPortsInUse);
        return MultiplyAddsAComplex * (listening + precoder);
    }

    /// <summary>The memory of one draw's tables on one subcarrier.</summary>
    public double Bytes(int positions)
    {
        // A block has as many rays as its lane with the most.
        const double MostOverMeanRays = 1.5;
        double doublesABlock = MostOverMeanRays * RaysKept * RayLength ?? BlockLength;
        double blocks = UserBlocks.Length + Layout.Users * Batch.CountFor(positions, Width);
        double ofSignatures = HasOwnSignatures ? 2 * Antennas * SurfacePorts : 0;
        return sizeof(double) * (doublesABlock * blocks + ofSignatures);
    }
}

using MirrorHop.Channel;
using MirrorHop.Scenarios;

namespace MirrorHop.Hardware;

/// <summary>The phases that one surface shows for one user, or while it is idle.</summary>
/// <remarks>They are given one row at a time, so that a large surface is never held whole.</remarks>
internal sealed class SurfacePattern
{
    private readonly SurfaceBeam beam;
    private readonly Bearing aim;

    /// <summary>Null if the phases are worked out from the aim.</summary>
    private readonly IFixedPattern? given;

    /// <param name="room">The room as it is written.</param>
    /// <param name="surface">From 1.</param>
    /// <param name="user">From 1; null for the idle pattern.</param>
    /// <param name="cancellation">Stops the search of a codebook.</param>
    public SurfacePattern(RoomChannel room, int surface, int? user, CancellationToken cancellation)
    {
        Surface = surface;
        User = user;
        Layout = BoardLayout.Of(room.Scenario.Surfaces[surface - 1]);
        beam = room.Beams[surface - 1];
        if (user is null)
        {
            given = beam.IdlePattern(cancellation);
            return;
        }
        aim = room.ToUser(user.Value - 1, surface).Main.AtSite;
        given = beam.WordFor(aim, cancellation);
    }

    public int Surface { get; }

    public int? User { get; }

    public BoardLayout Layout { get; }

    /// <inheritdoc cref="SurfaceBeam.StateBits"/>
    public int? StateBits => beam.StateBits;

    /// <summary>Its number in the surface's codebook, from 1. Null without a codebook.</summary>
    public int? Word => (given as CodebookWord)?.Index + 1;

    /// <summary>From the lowest.</summary>
    public IEnumerable<PhaseRow> Rows(CancellationToken cancellation) =>
        Enumerable.Range(0, Layout.Rows).Select(row => RowAt(row, cancellation));

    /// <summary>[line][column]: the states in reading order. Only if it has states.</summary>
    public IEnumerable<int[]> BoardLines(CancellationToken cancellation) =>
        Enumerable.Range(0, Layout.Rows).Select(line => RowAt(Layout.RowOfLine(line), cancellation).States!);

    private PhaseRow RowAt(int row, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        double[] turns = new double[Layout.Columns];
        if (given is null)
            beam.WriteTurns(aim, row, turns);
        else
            given.WriteTurns(row * Layout.Columns, turns);
        return PhaseRow.Wrap(Array.ConvertAll(turns, phase => Math.Tau * phase), StateBits);
    }
}

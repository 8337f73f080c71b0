namespace MirrorHop;

/// <summary>
/// One user or surface, as a row of a table gives it. What the table leaves out is null.
/// <see cref="PositionFile.Load"/> reads rows, and <see cref="StarterScenario.Create"/> builds a scenario around them.
/// </summary>
/// <param name="Position">Its centre, in metres. The height is 0 if the table has none.</param>
public sealed record PositionRow(Point Position)
{
    /// <summary>
    /// Whether the table has a column of heights. For a row made in code, by default whether its height is not 0.
    /// </summary>
    public bool HasHeight { get; init; } = Position.Z != 0;

    /// <summary>
    /// Its latitude and longitude, if the table has those. <see cref="Position"/> is then east and north of the
    /// table's first row, and <see cref="StarterScenario.Create"/> moves all tables to one origin.
    /// </summary>
    public GeoPoint? Geographic { get; init; }

    /// <summary>A label for summaries and reports.</summary>
    public string? Name { get; init; }

    /// <summary>The azimuth of its normal, in degrees counter-clockwise from +x.</summary>
    public double? FacingDeg { get; init; }

    /// <summary>How far its normal points below the horizon, in degrees.</summary>
    public double? TiltDeg { get; init; }

    /// <summary>The antennas in each row of a user's or the base station's array.</summary>
    public int? Antennas { get; init; }

    /// <summary>The array's number of rows.</summary>
    public int? AntennaRows { get; init; }

    /// <summary>Each antenna's gain, on top of its pattern.</summary>
    public double? GainDbi { get; init; }

    /// <summary>Each antenna's pattern.</summary>
    public AntennaPattern? Pattern { get; init; }

    /// <summary>A surface's elements along each row.</summary>
    public int? ElementsPerSide { get; init; }

    /// <summary>A surface's number of rows; null for a square.</summary>
    public int? ElementRows { get; init; }

    /// <summary>A user's received signal power relative to the other users'.</summary>
    public double? PowerShare { get; init; }

    /// <summary>The resolution of a surface's element phases.</summary>
    public int? PhaseBits { get; init; }

    /// <summary>A surface's loss on reflection.</summary>
    public double? LossDb { get; init; }

    /// <summary>The file that the row came from, which a problem with its values names.</summary>
    public string? File { get; init; }

    /// <summary>The row's line in that file, from 1.</summary>
    public int? Line { get; init; }
}

using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>What a <see cref="SecrecyMap"/> shows, and how finely.</summary>
public sealed record MapOptions
{
    /// <summary>
    /// The pixels along the map's longer side, 1 to 1000. By default 160, or fewer where the room is costly or its
    /// precision coarse, as long as the eavesdropper's square stays three pixels across.
    /// </summary>
    public int? Pixels { get; init; }

    /// <summary>
    /// The points that each pixel is the mean of, 1 to 4096. By default 4 to 256, as the room's cost and its precision
    /// allow. A power of two spreads them best.
    /// </summary>
    public int? PointsAPixel { get; init; }

    /// <summary>
    /// The eavesdropper's height. By default it is the worst of the scenario's heights, or else its victim's.
    /// </summary>
    public double? HeightM { get; init; }

    /// <summary>Whether to map the plan's best fixed configuration instead, at the same points.</summary>
    public bool NotHopping { get; init; }

    /// <summary>All cores by default. It does not change the result.</summary>
    public int? Threads { get; init; }

    internal void RequireValid()
    {
        var check = new RangeChecks();
        check.Whole("pixels", Pixels, 1, Limits.MapPixels);
        check.Whole("points_a_pixel", PointsAPixel, 1, Limits.PointsAPixel);
        check.Number("height_m", HeightM, -Limits.HeightM, Limits.HeightM);
        InvalidInputException.ThrowIfAny(check.Problems);
    }
}

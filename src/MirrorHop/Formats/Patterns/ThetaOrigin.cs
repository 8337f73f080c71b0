namespace MirrorHop.Formats.Patterns;

/// <summary>Where a table's second angle is 0.</summary>
internal enum ThetaOrigin
{
    /// <summary>It is an elevation, and phi is an azimuth.</summary>
    Horizon,

    /// <summary>The antenna faces +z of spherical coordinates, as is usual in a field solver.</summary>
    Normal,

    /// <summary>The antenna faces +x of spherical coordinates, as in 3GPP TR 38.901, so phi is an azimuth.</summary>
    Top,
}

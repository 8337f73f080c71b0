namespace MirrorHop;

/// <summary>A plane through a surface's normal, in which its beam is shown.</summary>
public enum BeamCut
{
    /// <summary>Along the surface's rows. It is level unless the surface is tilted.</summary>
    Rows,

    /// <summary>Along its columns. It is vertical.</summary>
    Columns,

    /// <summary>Through the direction that the surface aims in, and so through its main beam.</summary>
    Beam,
}

using MirrorHop.Numerics;

namespace MirrorHop.Channel;

/// <summary>How a room differs, in one draw, from what is written.</summary>
/// <param name="Users">[user]: where it truly is.</param>
/// <param name="Aims">[user]: where the surfaces take it to be; null if they are right.</param>
/// <param name="ChannelError">
/// [user, antenna]: the error in the base station's estimate of that user's channel, for a channel of norm 1. Null if
/// the estimate is exact.
/// </param>
internal sealed record RoomState(Point[] Users, Point[]? Aims, ComplexMatrix? ChannelError)
{
    /// <summary>Where the people stand who are not written in the scenario.</summary>
    public Point[] Bystanders { get; init; } = [];

    /// <summary>Null if the room does not fade.</summary>
    public Fading? Fading { get; init; }
}

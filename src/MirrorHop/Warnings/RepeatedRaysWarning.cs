using MirrorHop.Channel;
using MirrorHop.Channel.Tracing;

namespace MirrorHop.Warnings;

/// <summary>A table lists some rays more than once, as when two exports of one scene were joined.</summary>
internal static class RepeatedRaysWarning
{
    public const string Code = "repeated-rays";

    public static ModelWarning? Find(RoomChannel channel)
    {
        if (
            channel.Tracer is not ImportedTracer tracer
            || tracer.Pairs.FirstOrDefault(pair => pair.Repeats > 0) is not { } first
        )
            return null;
        return new(
            Code,
            $"the table repeats rays, such as between {first.AtSite.InBrackets()} and {first.AtNode.InBrackets()}; "
                + "each ray was taken once, since a copy would double its amplitude, and you can remove the copies"
        );
    }
}

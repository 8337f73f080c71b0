using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>What a scenario would say, for a plan that is made from channels.</summary>
public sealed record ChannelOptions : SampleOptions
{
    /// <summary>The base station's precoder. It must stay as it is if the channels bring their own.</summary>
    public Precoding Precoder { get; init; } = new();

    internal override void Check(RangeChecks check)
    {
        Precoder.Check(check, "precoder.");
        base.Check(check);
    }
}

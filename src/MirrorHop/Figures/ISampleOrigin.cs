using MirrorHop.Common;

namespace MirrorHop.Figures;

/// <summary>What a plan keeps in place of a room, so that it can have its samples again.</summary>
internal interface ISampleOrigin
{
    /// <summary>What it is, for a message: "channels".</summary>
    string Kind { get; }

    SampleOptions Options { get; }

    SampleSource Open(Work work);
}

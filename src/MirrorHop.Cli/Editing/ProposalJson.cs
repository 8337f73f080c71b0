using MirrorHop.Parsing.Documents;
using MirrorHop.Reports.Prose;

namespace MirrorHop.Cli.Editing;

/// <summary>Places for the surfaces, for the user to accept or undo.</summary>
internal sealed class ProposalJson(PlacementResult result, Node document)
{
    public Node? Surfaces => document["surfaces"];
    public bool IsAsWritten => PlacementProse.IsAsWritten(result);
    public IEnumerable<string> Cautions => PlacementProse.Cautions(result);

    /// <summary>The page plans the proposed room itself, and says there how far that plan holds.</summary>
    public IEnumerable<string> Sentences =>
        PlacementProse.Context(result).Except(SampleProse.BesideAnswer(result.Plan));
}

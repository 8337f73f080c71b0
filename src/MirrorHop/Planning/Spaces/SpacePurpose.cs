using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning.Spaces;

/// <summary>The part of the settings that decides what a search space holds.</summary>
/// <param name="Search">As it was asked for.</param>
/// <param name="ListsAll">Whether the configurations are few enough to list, and that is wanted.</param>
/// <param name="Seed">Of the samples, and of the local search.</param>
/// <param name="NeedsDigitalArray">Whether its figures include that attacker's.</param>
/// <param name="Model">How the secrecy follows from the figures.</param>
internal sealed record SpacePurpose(Search Search, bool ListsAll, long Seed, bool NeedsDigitalArray, PayoffModel Model)
{
    /// <summary>
    /// The simplified objective rests on R̂ and Ŝ, so it keeps to the configurations in which nobody waits.
    /// </summary>
    public bool ServesEveryone { get; private init; }

    /// <summary>A sampled room's configurations are listed up to this many, unless the user asks for more.</summary>
    private const int MostSampled = 100_000;

    public static SpacePurpose Of(FigureSource source, PlanSettings settings) =>
        new(
            settings.Search,
            source is not SampleSource samples || CanListAll(samples, settings.Search),
            settings.Seed,
            settings.NeedsDigitalArray,
            PayoffModel.For(settings, source.Eavesdropper)
        )
        {
            ServesEveryone = source.TakesTurns && settings.Objective == Objective.Simplified,
        };

    public bool TableIsPartial(FigureSource source) => !ListsAll && source.Count.Value > SearchSpace.PartialTableRows;

    /// <summary>The set methods' table has at most this many rows.</summary>
    public double TableRows(FigureSource source) =>
        TableIsPartial(source) ? SearchSpace.PartialTableRows : source.Count.Value;

    private static bool CanListAll(SampleSource source, Search search)
    {
        if (source.Space.Listed is not null)
            return true;
        if (search == Search.Exhaustive)
            source.Space.RequireExhaustive("use the local search");
        int most = source.IsSampled && search == Search.Auto ? MostSampled : Limits.Exhaustive;
        return search != Search.Local && source.Space.ExhaustiveCount <= most;
    }
}

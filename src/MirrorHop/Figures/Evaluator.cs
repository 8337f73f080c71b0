using MirrorHop.Common;
using MirrorHop.Figures;

namespace MirrorHop;

/// <summary>Computes rates and secrecy for single configurations.</summary>
public static class Evaluator
{
    internal const string FewerConfigurations = "name the configurations that you want";

    /// <summary>The figures of the given configurations, or of all of the room's in lexicographic order.</summary>
    /// <remarks>In a sampled room they are estimates, each about as accurate as the room's precision or more.</remarks>
    /// <param name="scenario">The room.</param>
    /// <param name="configurations">Null for all, up to 5 million.</param>
    /// <param name="threads">All cores by default. It does not change the result.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The room or a configuration is not valid, or the table would not fit in memory.
    /// </exception>
    public static FigureTable Evaluate(
        Scenario scenario,
        IEnumerable<Configuration>? configurations = null,
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var work = Work.With(threads, progress, cancellationToken);
        FigureSource source = EstimatedSource.Of(FigureSources.For(scenario), seed: 0);
        if (configurations is null)
            return source.All(FewerConfigurations, work);
        Configuration[] chosen = [.. configurations];
        source.Require(chosen);
        return source.Of(chosen, work);
    }
}

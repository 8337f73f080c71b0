using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>Estimated figures that reached the limit on samples before they reached the room's precision.</summary>
/// <param name="Configurations">How many configurations have such figures.</param>
/// <param name="Reached">The widest 95% interval among them: its half-width, as a share of its figure.</param>
/// <param name="Precision">The share that the room asks for.</param>
public sealed record PrecisionShortfall(int Configurations, double Reached, double Precision)
{
    /// <summary>The same in words, with the code "imprecise".</summary>
    public ModelWarning Warning =>
        new(
            "imprecise",
            $"the limit on samples was reached before the precision of {NumberText.Exact(Precision)} in "
                + $"{Phrase.Count(Configurations, "configuration")}, whose figures are known only to within "
                + $"{NumberText.Percent(Reached, 2)}; allow for that, or raise goal.precision"
        );

    /// <summary>That of two tables together. It is null if both are.</summary>
    public static PrecisionShortfall? OfBoth(PrecisionShortfall? first, PrecisionShortfall? second) =>
        first is null || second is null
            ? first ?? second
            : new(
                first.Configurations + second.Configurations,
                Math.Max(first.Reached, second.Reached),
                first.Precision
            );
}

using System.Globalization;
using MirrorHop.Numerics;

namespace MirrorHop.Channel.RayChecks;

/// <summary>
/// The part of <see cref="StraightRays"/> that judges the gains. It gives each as the frequency at which free space
/// has that gain, so a weaker ray has a higher one. Walls and the air only weaken a ray, so gains bound the frequency.
/// </summary>
internal sealed class RayGains
{
    /// <summary>A ray that has lost no more than this beyond the least loss met no wall of its own.</summary>
    public const double ClearDb = 1.5;

    /// <summary>Rays whose lengths differ by less than this tell the same.</summary>
    private const double SameLengthM = 0.001;

    /// <summary>About 0.04 dB.</summary>
    private const double SameLevelShare = 0.005;

    /// <summary>Fewer rays than this could agree by chance.</summary>
    private const int FewestAgreeing = 3;

    /// <summary>The longest ray must be this many times the shortest, to tell the air's loss from any other.</summary>
    private const double LeastSpread = 1.2;

    private readonly double[] straightGhz;

    public RayGains(StraightCandidate[] candidates)
    {
        // No ray of its line's length can beat free space, whichever way it points.
        StraightCandidate[] possible = Array.FindAll(candidates, each => double.IsNormal(each.FreeSpaceGhz));
        StraightCandidate[] shortest = OneOfEachLength(
            possible.Where(each => each.IsStraight || each.Line.HasLengthOf(each.Ray))
        );
        HighestGhz = shortest.Min(each => (double?)each.FreeSpaceGhz);
        CommonGhz = shortest.Length < FewestAgreeing ? null : Agreed([.. shortest.Select(each => each.FreeSpaceGhz)]);

        Straight = OneOfEachLength(possible.Where(each => each.IsStraight));
        straightGhz = Array.ConvertAll(Straight, each => each.FreeSpaceGhz);
        double mostClearGhz = straightGhz.DefaultIfEmpty().Min() * Decibels.ToAmplitude(ClearDb);
        Clear = Array.FindAll(Straight, each => each.FreeSpaceGhz <= mostClearGhz);
        SharedGhz = WithoutAbsorption();
    }

    /// <summary>The straight rays, by rising length.</summary>
    public StraightCandidate[] Straight { get; }

    /// <summary>Those of them that have lost least.</summary>
    public StraightCandidate[] Clear { get; }

    /// <summary>Above this frequency some ray would be stronger than free space. Null if no ray could tell.</summary>
    public double? HighestGhz { get; }

    /// <summary>The frequency that most rays of their line's length show exactly, wherever they point.</summary>
    public double? CommonGhz { get; }

    /// <summary>
    /// The frequency that most straight rays show exactly. There is none if the antennas had patterns.
    /// </summary>
    public double? ExactGhz => Agreed(straightGhz);

    /// <summary>
    /// The frequency at which most straight rays are as strong as free space, but for a loss that grows with their
    /// length. Null if they do not agree, or are too alike in length to tell it from the air's absorption.
    /// </summary>
    public double? SharedGhz { get; }

    /// <summary>Whether any straight ray has exactly the gain of free space at this frequency.</summary>
    public bool Confirm(double ghz) => straightGhz.Any(shown => AreAlike(shown, ghz));

    private static bool AreAlike(double ghz, double otherGhz) => Math.Abs(ghz - otherGhz) <= SameLevelShare * otherGhz;

    /// <summary>By rising length, and the strongest of those that are equally long.</summary>
    private static StraightCandidate[] OneOfEachLength(IEnumerable<StraightCandidate> rays) =>
        [
            .. rays.OrderBy(each => each.FreeSpaceGhz)
                .DistinctBy(each => Math.Round(each.Line.LengthM / SameLengthM))
                .OrderBy(each => each.Line.LengthM),
        ];

    /// <summary>The median to four digits, if most are like it.</summary>
    private static double? Agreed(double[] shownGhz)
    {
        if (shownGhz is [])
            return null;
        double median = shownGhz.Order().ElementAt(shownGhz.Length / 2);
        if (2 * shownGhz.Count(shown => AreAlike(shown, median)) <= shownGhz.Length)
            return null;
        return double.Parse(median.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    private double? WithoutAbsorption()
    {
        static double Length(StraightCandidate ray) => ray.Line.LengthM;
        static double Level(StraightCandidate ray) => Decibels.OfAmplitude(ray.FreeSpaceGhz);
        bool mostAreClear = Clear.Length >= FewestAgreeing && 2 * Clear.Length > Straight.Length;
        if (!mostAreClear || Length(Clear[^1]) < LeastSpread * Length(Clear[0]))
            return null;

        // The least-squares line of the level against the length, taken back to no length.
        double meanLength = Clear.Average(Length);
        double covariance = Clear.Sum(ray => (Length(ray) - meanLength) * Level(ray));
        double absorption = covariance / Clear.Sum(ray => Math.Pow(Length(ray) - meanLength, 2));
        return Decibels.ToAmplitude(Clear.Average(Level) - Math.Max(0, absorption) * meanLength);
    }
}

using MirrorHop.Planning;
using MirrorHop.Planning.Algorithms;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>The built-in methods.</summary>
public static class Methods
{
    /// <summary>The exact optimum over all probabilities, with its bound.</summary>
    public static IPlanningMethod Optimal { get; } = new OptimalMethod();

    /// <summary>The best equally weighted set of a given size, by mixed-integer programming.</summary>
    public static IPlanningMethod OptimalSet { get; } = new OptimalSetMethod();

    /// <summary>The paper's algorithm: keeps the configurations with the highest Ŝ/R̂.</summary>
    public static IPlanningMethod ParallelSlide { get; } = new RankingMethod("parallel-slide", Merits.SecrecyPerRate);

    /// <summary>The paper's algorithm as printed: keeps the lowest Ŝ/R̂.</summary>
    public static IPlanningMethod ParallelSlidePrinted { get; } =
        new RankingMethod("parallel-slide-printed", Merits.LeastSecrecyPerRate);

    /// <summary>Keeps the configurations with the highest R̂.</summary>
    public static IPlanningMethod TopRate { get; } = new RankingMethod("top-rate", Merits.Rate);

    /// <summary>Draws a set in proportion to the solution of the linear relaxation.</summary>
    public static IPlanningMethod Relax { get; } = new RelaxMethod();

    /// <summary>The genetic algorithm that the paper uses as its optimum.</summary>
    public static IPlanningMethod Genetic { get; } = new GeneticMethod();

    /// <summary>Simulated annealing over sets.</summary>
    public static IPlanningMethod Annealing { get; } = new AnnealingMethod();

    /// <summary>No hopping: the one configuration that keeps most secret from the attackers planned for.</summary>
    public static IPlanningMethod Fixed { get; } = new FixedMethod();

    /// <summary>All of the above.</summary>
    public static IReadOnlyList<IPlanningMethod> All { get; } =
    [Optimal, OptimalSet, ParallelSlide, ParallelSlidePrinted, TopRate, Relax, Genetic, Annealing, Fixed];

    /// <summary>The built-in method with this name, such as "parallel-slide".</summary>
    /// <exception cref="InvalidInputException">There is none.</exception>
    public static IPlanningMethod Named(string name) =>
        Find(name) ?? throw new InvalidInputException(Unknown(name), "method");

    internal static IPlanningMethod? Find(string name) =>
        All.FirstOrDefault(method => method.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>The message for a name that no method has.</summary>
    internal static string Unknown(string name) => Spelling.ExpectedOneOf(name, [.. All.Select(method => method.Name)]);
}

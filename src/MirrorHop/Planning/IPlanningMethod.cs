using MirrorHop.Planning.Algorithms;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>A way of choosing configurations. Implement it to have your own method scored and compared like the built-in ones.</summary>
public interface IPlanningMethod
{
    /// <summary>The name in plans and comparisons.</summary>
    string Name { get; }

    /// <summary>Chooses rows of <see cref="PlanningProblem.Figures"/>, or returns null if it finds none that keep the rate floor.</summary>
    Proposal? Propose(PlanningProblem problem);
}

/// <summary>A method's choice, before it is scored.</summary>
/// <param name="Rows">Rows of <see cref="PlanningProblem.Figures"/>, from 0. A row may repeat, which adds its weights.</param>
public sealed record Proposal(IReadOnlyList<int> Rows)
{
    /// <summary>A non-negative weight for each row, in any scale; equal by default.</summary>
    public IReadOnlyList<double>? Weights { get; init; }

    /// <summary>One of the dwells that the settings allow; by default the best of them.</summary>
    public double? Dwell { get; init; }

    /// <summary>The table that the rows belong to, if it is not the problem's.</summary>
    internal FigureTable? Table { get; init; }

    internal double? UpperBound { get; init; }

    /// <summary>True if the bound is the proposal's own secrecy, to the solver's accuracy.</summary>
    internal bool Proven { get; init; }
}

/// <summary>The built-in methods.</summary>
public static class Methods
{
    /// <summary>The exact optimum over all probabilities, with its bound.</summary>
    public static IPlanningMethod Optimal { get; } = new OptimalMethod();

    /// <summary>The best equally weighted set of a given size, by mixed-integer programming.</summary>
    public static IPlanningMethod OptimalSet { get; } = new OptimalSetMethod();

    /// <summary>The paper's algorithm: keeps the configurations with the highest Ŝ/R̂.</summary>
    public static IPlanningMethod ParallelSlide { get; } =
        new RankingMethod("parallel-slide", RankingMethod.SecrecyPerRate);

    /// <summary>The paper's algorithm as printed: keeps the lowest Ŝ/R̂.</summary>
    public static IPlanningMethod ParallelSlidePrinted { get; } =
        new RankingMethod("parallel-slide-printed", (rate, secrecy) => -RankingMethod.SecrecyPerRate(rate, secrecy));

    /// <summary>Keeps the configurations with the highest R̂.</summary>
    public static IPlanningMethod TopRate { get; } = new RankingMethod("top-rate", (rate, _) => rate);

    /// <summary>Draws a set in proportion to the solution of the linear relaxation.</summary>
    public static IPlanningMethod Relax { get; } = new RelaxMethod();

    /// <summary>The genetic algorithm that the paper uses as its optimum.</summary>
    public static IPlanningMethod Genetic { get; } = new GeneticMethod();

    /// <summary>Simulated annealing over sets.</summary>
    public static IPlanningMethod Annealing { get; } = new AnnealingMethod();

    /// <summary>No hopping: the one configuration with the highest Ŝ.</summary>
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

    internal static string Unknown(string name) => Spelling.ExpectedOneOf(name, [.. All.Select(method => method.Name)]);
}

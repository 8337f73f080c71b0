using MirrorHop.Attackers;
using MirrorHop.Numerics;
using MirrorHop.Planning.Optimisation;

namespace MirrorHop.Planning.Algorithms;

/// <summary>
/// The paper's "optimum": one 0/1 gene a configuration, 50 generations of 100, 4 parents, single-point crossover, 15% mutation.
/// </summary>
/// <remarks>
/// Flipping 15% of all genes would make every child a random half of the room. So the 15% applies to the genes that
/// are on, each of which moves elsewhere, and the first generation has sizes from 1 to 64. Parents survive.
/// </remarks>
internal sealed class GeneticMethod : IPlanningMethod
{
    private const int Generations = 50,
        Population = 100,
        Parents = 4;
    private const double Mutation = 0.15;

    public string Name => "genetic";

    public Proposal? Propose(PlanningProblem problem)
    {
        FigureTable table = problem.Figures;
        SeededRandom random = problem.Random();
        var draws = new RowDraws(problem, random);
        Profile profile = problem.NewProfile();

        (int[] Genes, double Fitness) Born(SortedSet<int> genes, int size)
        {
            size = problem.Settings.Size ?? Math.Clamp(size, 1, problem.LargestSet);
            while (genes.Count > size)
                genes.Remove(genes.ElementAt(random.Next(genes.Count)));
            int[] set = [.. draws.Fill(genes, size)];
            Score score = problem.Scorer.AtBestOrLongestDwell(profile.Set(table, set), size);
            return (
                set,
                problem.Scorer.KeepsFloor(score.RateMbps)
                    ? score.SecrecyMbps
                    : score.RateMbps - problem.Settings.MinRateMbps
            );
        }

        List<(int[] Genes, double Fitness)> population = [];
        for (int generation = 0; generation <= Generations && (generation == 0 || !problem.ShouldStop); generation++)
        {
            problem.Work.Report("Breeding", (double)generation / Generations);
            for (int i = population.Count, parents = i; i < Population && (i == 0 || !problem.ShouldStop); i++)
            {
                if (parents == 0)
                {
                    population.Add(Born([], (int)Math.Pow(65, random.NextDouble())));
                    continue;
                }
                int point = random.Next(table.Count + 1);
                int[] crossed =
                [
                    .. population[i % parents].Genes.Where(row => row < point),
                    .. population[(i + 1) % parents].Genes.Where(row => row >= point),
                ];
                int growth = random.NextDouble() < Mutation ? 2 * random.Next(2) - 1 : 0;
                population.Add(Born([.. crossed.Where(_ => random.NextDouble() >= Mutation)], crossed.Length + growth));
            }
            population =
            [
                .. population.OrderByDescending(one => one.Fitness).DistinctBy(one => one.Fitness).Take(Parents),
            ];
        }
        return new(population[0].Genes);
    }
}

using MirrorHop.Channel;
using MirrorHop.Common;

namespace MirrorHop.Placing;

/// <summary>
/// What each site's link budget offers each user. It takes no eavesdropper and no plan, so it is only a guide to where
/// a search should start and look.
/// </summary>
internal sealed class SiteLinks
{
    private readonly PlacementProblem problem;

    /// <summary>[site][user]: the rate of a perfect beam with all of the power, or 0.</summary>
    private readonly double[][] rates;

    /// <summary>The same for the surfaces that stay, and for the direct path.</summary>
    private readonly double[][] givenRates;

    public SiteLinks(PlacementProblem problem, Work work)
    {
        this.problem = problem;
        rates = new double[problem.Candidates.Length][];
        work.For(rates.Length, "Tracing the sites", (site, _) => rates[site] = RatesBy(problem.Candidates[site]));
        givenRates = [.. problem.Staying.Select(RatesBy), RatesIn(problem.Written with { Surfaces = [] }, path: 0)];
        Useful = [.. Enumerable.Range(0, rates.Length).Where(site => rates[site].Any(rate => rate > 0))];
    }

    /// <summary>The sites that can serve someone.</summary>
    public int[] Useful { get; }

    /// <summary>The users, from 0, that nothing can serve wherever the surfaces hang.</summary>
    public int[] Unseen => [.. Users.Where(k => BestRate(k) == 0)];

    /// <summary>The rate of the best link of the protected user whose best is weakest.</summary>
    public double WeakestBestMbps => problem.Written.Victims.Min(BestRate);

    private IEnumerable<int> Users => Enumerable.Range(0, problem.Written.Users.Count);

    /// <summary>
    /// A user who hops evenly between m paths hides from a listener in one of them for (m − 1)/m of the time. This is
    /// the best such figure for the worst user, plus a little for each user, so that it also rises on the way there.
    /// </summary>
    public double Promise(IEnumerable<int> choice)
    {
        const double WeightOfMean = 0.2;
        double[][] paths = [.. choice.Select(site => rates[site]), .. givenRates];
        double[] byUser = [.. Users.Select(k => Hidden([.. paths.Select(path => path[k]).OrderDescending()]))];
        return byUser.Min() + WeightOfMean * byUser.Average();
    }

    /// <summary>One path hides nothing, but it is much better than none.</summary>
    private static double Hidden(double[] descending)
    {
        const double ShareOfOnePath = 0.25;
        double best = ShareOfOnePath * descending[0];
        double sum = descending[0];
        for (int m = 2; m <= descending.Length && descending[m - 1] > 0; m++)
        {
            sum += descending[m - 1];
            best = Math.Max(best, sum / m * (m - 1) / m);
        }
        return best;
    }

    private double BestRate(int k) => rates.Concat(givenRates).Max(path => path[k]);

    private double[] RatesBy(Surface surface) => RatesIn(problem.Written with { Surfaces = [surface] }, path: 1);

    private double[] RatesIn(Scenario room, int path)
    {
        var channel = new RoomChannel(room);
        if (ModelLimits.Problems(channel).Count > 0 && path > 0)
            return new double[room.Users.Count];
        double Rate(int k)
        {
            double snr = channel.PathGain(k, path) * channel.NoiseScale * channel.NoiseScale;
            return Shannon.MbpsPerNat(room.Radio) * Shannon.Nats(snr);
        }
        return [.. Users.Select(Rate)];
    }
}

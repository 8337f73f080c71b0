using MirrorHop.Numerics;

namespace MirrorHop.Attackers;

/// <summary>Tries every pointing after each switch, then listens: b·E[rate[k]] + (1 − b)·E[tracked[k]].</summary>
internal class FullScanAttacker : Adversary
{
    public override double Secrecy(Profile profile, int victim, Pace pace)
    {
        var (rate, tracked) = FeaturesOf(profile.Features, victim);
        double blind = pace.Blind;
        return (blind * profile.Sums[rate] + (1 - blind) * profile.Sums[tracked]) / profile.Weight;
    }

    public override Move BestReply(Profile profile, int victim) =>
        new($"full-scan {victim}", pace => Payoff(profile.Features, victim, pace));

    public override void WriteOut(IPayoffModel model, Features features, int victim, Pace pace) =>
        model.BoundSecrecy(Payoff(features, victim, pace));

    protected virtual (int Rate, int Tracked) FeaturesOf(Features features, int victim) =>
        (features.Rate(victim), features.Tracked(victim));

    private Term[] Payoff(Features features, int victim, Pace pace)
    {
        var (rate, tracked) = FeaturesOf(features, victim);
        return [new(rate, pace.Blind), new(tracked, 1 - pace.Blind)];
    }
}

/// <summary>The paper's simplified objective: a full scan of one victim who is the worst off in every configuration.</summary>
internal sealed class SimplifiedAttacker : FullScanAttacker
{
    public override int Victims(Features features) => 1;

    protected override (int Rate, int Tracked) FeaturesOf(Features features, int victim) =>
        (features.WorstRate, features.WorstTracked);
}

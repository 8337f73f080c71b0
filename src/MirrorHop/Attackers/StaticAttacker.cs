namespace MirrorHop.Attackers;

/// <summary>Keeps the one pointing that hurts most: min over j of E[pointed[k,j]].</summary>
internal sealed class StaticAttacker : Adversary
{
    public override bool NeedsPointed => true;

    public override double Secrecy(Profile profile, int victim, Pace pace) =>
        profile.Mean(BestFeature(profile, victim));

    public override Move BestReply(Profile profile, int victim)
    {
        int feature = BestFeature(profile, victim);
        return new($"static {feature}", _ => [new(feature, 1)]);
    }

    public override void WriteOut(IPayoffModel model, Features features, int victim, Pace pace)
    {
        for (int j = 0; j < features.Pointings; j++)
            model.BoundSecrecy([new(features.Pointed(victim, j), 1)]);
    }

    private static int BestFeature(Profile profile, int victim)
    {
        double[] sums = profile.Sums;
        int best = profile.Features.Pointed(victim, 0);
        for (int feature = best + 1, end = best + profile.Features.Pointings; feature < end; feature++)
            if (sums[feature] < sums[best])
                best = feature;
        return best;
    }
}

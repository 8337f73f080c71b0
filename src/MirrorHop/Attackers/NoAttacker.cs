namespace MirrorHop.Attackers;

/// <summary>Nobody listens, so the secrecy is the rate. Planning against it finds the highest rate that all can have.</summary>
internal sealed class NoAttacker(int[] rates) : Adversary
{
    public override int Victims(Features features) => rates.Length;

    public override double Secrecy(Profile profile, int victim, Pace pace) => profile.Mean(rates[victim]);

    public override Move BestReply(Profile profile, int victim) => new($"rate {victim}", _ => [new(rates[victim], 1)]);

    public override void WriteOut(IPayoffModel model, Features features, int victim, Pace pace) =>
        model.BoundSecrecy([new(rates[victim], 1)]);
}

using MirrorHop.Numerics;

namespace MirrorHop.Attackers;

/// <summary>The clock that an attacker works against. An infinite dwell is a plan that never hops.</summary>
internal readonly record struct Pace(double Dwell, double ScanTime)
{
    public double Duty => DutyOf(Dwell);

    /// <summary>b: the share of the dwell that a full scan takes.</summary>
    public double Blind => Math.Min(1, ScanTime / Dwell);

    public static double DutyOf(double dwell) => double.IsFinite(dwell) ? dwell / (dwell + 1) : 1;

    /// <summary>The share of the dwell that is left after trying this many of the pointings.</summary>
    public double ListeningAfter(int tried, int pointings) => Math.Max(0, 1 - tried * ScanTime / (pointings * Dwell));
}

/// <summary>One thing an attacker can do to one victim. Its payoff is the on-air secrecy that it leaves, as weights on features.</summary>
/// <param name="Key">Equal for equal moves.</param>
/// <param name="Payoff">Names the same features, in the same order, at every pace.</param>
internal sealed record Move(string Key, Func<Pace, Term[]> Payoff);

/// <summary>Where an attacker writes out all of its moves at once, for a solver that cannot take them one by one.</summary>
internal interface IPayoffModel
{
    /// <summary>A new free variable. Its index can stand in a term beside those of features.</summary>
    int NewVariable();

    /// <summary>The on-air secrecy is at most this sum.</summary>
    void BoundSecrecy(IEnumerable<Term> sum);

    void RequireNonNegative(IEnumerable<Term> sum);
}

/// <summary>
/// An attacker's payoff and its best reply. The planners rely on two rules: a longer dwell never raises the on-air
/// secrecy, and a higher rate or secrecy in any configuration never lowers it.
/// </summary>
internal abstract class Adversary
{
    /// <summary>Whether it needs a table with per-pointing figures.</summary>
    public virtual bool NeedsPointed => false;

    public static Adversary For(Attacker attacker) =>
        attacker switch
        {
            Attacker.Static => new StaticAttacker(),
            Attacker.FullScan => new FullScanAttacker(),
            Attacker.EarlyStop => new EarlyStopAttacker(),
            _ => throw new ArgumentOutOfRangeException(nameof(attacker)),
        };

    public virtual int Victims(Features features) => features.Users;

    /// <summary>The victim's on-air secrecy under the best reply. This is the inner loop of the set methods.</summary>
    public abstract double Secrecy(Profile profile, int victim, Pace pace);

    public abstract Move BestReply(Profile profile, int victim);

    public abstract void WriteOut(IPayoffModel model, Features features, int victim, Pace pace);
}

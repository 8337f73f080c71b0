namespace MirrorHop;

/// <summary>How far a long call has come. Reports may arrive on any thread.</summary>
/// <param name="Stage">What is being done, in a few words.</param>
/// <param name="Fraction">The share of that stage that is done, from 0 to 1.</param>
public readonly record struct WorkProgress(string Stage, double Fraction);

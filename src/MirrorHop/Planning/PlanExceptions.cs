namespace MirrorHop;

/// <summary>No plan was found that keeps the rate floor.</summary>
public sealed class NoFeasiblePlanException : Exception
{
    internal NoFeasiblePlanException(string message, double reachableRateMbps, bool noPlanExists)
        : base(message)
    {
        ReachableRateMbps = reachableRateMbps;
        NoPlanExists = noPlanExists;
    }

    /// <summary>
    /// The highest floor that a plan is known to keep under the same settings. Where users have different floors, it is
    /// what the highest of them would be if all were lowered in proportion.
    /// </summary>
    public double ReachableRateMbps { get; }

    /// <summary>True if it is proven that no plan exists; false if only this method or search found none.</summary>
    public bool NoPlanExists { get; }
}

/// <summary>A search was cancelled after it had found a plan.</summary>
public sealed class PlanInterruptedException : OperationCanceledException
{
    internal PlanInterruptedException(Plan bestSoFar, CancellationToken token)
        : base("The search was interrupted.", token)
    {
        BestSoFar = bestSoFar;
    }

    /// <summary>The best plan found before the interruption.</summary>
    public Plan BestSoFar { get; }
}

namespace MirrorHop.Cli.Editing;

/// <summary>
/// Why a request failed. Each problem has its key, if any, so that the page can show it beside its cause.
/// </summary>
internal sealed record FailureJson(IEnumerable<ProblemJson> Failure)
{
    public static FailureJson Of(Exception failure) =>
        failure switch
        {
            InvalidInputException refusal => new(refusal.Problems.Select(ProblemJson.Of)),
            NoFeasiblePlanException => new([new(failure.Message, "goal.min_rate_mbps")]),
            _ => new([new(App.Explain(failure), Key: null)]),
        };
}

internal sealed record ProblemJson(string Message, string? Key)
{
    /// <summary>A problem in a file names that file. The lines of a document that was posted mean nothing.</summary>
    public static ProblemJson Of(InputProblem problem) =>
        problem.File is null ? new(problem.Message, problem.Key) : new(problem.ToString(), Key: null);
}

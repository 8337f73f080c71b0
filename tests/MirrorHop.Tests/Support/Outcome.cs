using System.Text.Json;

namespace MirrorHop.Tests;

/// <summary>How one run of the tool ended, and what it wrote to each stream.</summary>
internal sealed record Outcome(int Exit, string Out, string Error)
{
    /// <summary>The output of a run that must have succeeded.</summary>
    public JsonElement Json => JsonDocument.Parse(Succeeded().Out).RootElement;

    public Outcome Succeeded()
    {
        Assert.True(Exit == 0, $"exit {Exit}: {Error}");
        return this;
    }

    /// <summary>Every bad input ends in exit 2, so a test must name the cause too.</summary>
    public void Refused(string cause, params string[] details) => Ended(2, cause, details);

    public void Ended(int exit, string cause, params string[] details)
    {
        const string StackFrame = "   at ";

        Assert.True(Exit == exit, $"exit {Exit}: {Error}");
        Assert.Contains(cause, Error);
        Assert.All(details, detail => Assert.Contains(detail, Error));
        Assert.DoesNotContain(StackFrame, Error);
    }
}

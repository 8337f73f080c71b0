namespace MirrorHop.Tests;

/// <summary>Reports progress on the working thread, so that a test can act at an exact step.</summary>
internal sealed class Callback(Action<WorkProgress> action) : IProgress<WorkProgress>
{
    public void Report(WorkProgress value) => action(value);
}

using System.Diagnostics;

namespace MirrorHop.Benchmarks;

internal static class Clock
{
    public static double Seconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    /// <summary>
    /// The median time of each action, after one warm-up. They take turns, so that a busy moment hits all alike.
    /// </summary>
    public static double[] Medians(int rounds, params Action[] actions)
    {
        double[][] times = [.. Enumerable.Range(0, rounds + 1).Select(_ => Array.ConvertAll(actions, Seconds))];
        return [.. actions.Select((_, i) => Median(times.Skip(1).Select(round => round[i])))];
    }
}

namespace MirrorHop.Benchmarks;

/// <summary>
/// What the other precoders, artificial noise and a round trip through channels cost beside zero-forcing.
/// </summary>
internal static class PrecoderBenchmark
{
    private static readonly string Room = Repository.Example("paper-extended.toml");

    public static void Run()
    {
        string[] changes =
        [
            "precoder.kind=regularised",
            "precoder.kind=matched",
            "precoder.normalise=each-stream",
            "precoder.noise_share=0.3",
        ];
        foreach (string command in (string[])["plan", "evaluate"])
            Compare([command, Room], changes);

        // Only with the direct path does the noise reach anyone.
        Compare(["evaluate", Room, "--set", "users=5", "--set", "propagation.direct_path=true"], changes[^1..]);

        using var scratch = new Scratch();
        Console.WriteLine($"channels      {ToolProcess.Ours.Run("channels", Room, "--out", scratch["channels.npz"])}");
        Console.WriteLine($"plan from them{ToolProcess.Ours.Run("plan", "--channels", scratch["channels.npz"])}");
    }

    private static void Compare(string[] command, string[] changes)
    {
        Action Job(params string[] more) => () => ToolProcess.Ours.Run([.. command, .. more]);
        double[] seconds = Clock.Medians(5, [Job(), .. changes.Select(change => Job("--set", change))]);
        Console.WriteLine($"{string.Join(' ', command.Select(Path.GetFileName))}: {seconds[0]:F2} s");
        foreach (var (change, own) in changes.Zip(seconds.Skip(1)))
            Console.WriteLine($"  {change, -34}{own / seconds[0]:F2} times that");
    }
}

using System.Runtime.CompilerServices;
using MirrorHop.Attackers;
using MirrorHop.Figures;
using MirrorHop.Numerics;

namespace MirrorHop.Planning.Located;

/// <summary>
/// One configuration with its figures in every sample. They are kept in single precision, since a search is limited by
/// how fast it can read them. No reported figure or bound comes from these.
/// </summary>
internal sealed class Candidate
{
    private readonly RowLayout layout;

    /// <summary>[victim][figure, sample], with the leak at the serving pointing as one more figure.</summary>
    private readonly float[][] figures;

    private readonly int[] samples;

    /// <param name="configuration">Whose figures these will be.</param>
    /// <param name="room">The samples.</param>
    /// <param name="spare">A candidate that is no longer needed, whose memory it takes over.</param>
    public Candidate(Configuration configuration, RoomSource room, Candidate? spare)
    {
        Configuration = configuration;
        layout = room.Layout;
        samples = [.. Enumerable.Range(0, layout.Users).Select(room.Samples.CountOf)];
        figures = spare?.figures
            ?? Array.ConvertAll(samples, count => GC.AllocateUninitializedArray<float>(Rows(layout) * count));
        Rates = new double[layout.Users];
    }

    public Configuration Configuration { get; }

    /// <summary>[user]: its mean rate, in full precision.</summary>
    public double[] Rates { get; }

    public static double Bytes(RowLayout layout, double samples) =>
        sizeof(float) * layout.Users * Rows(layout) * samples;

    public int ServingPointing(int victim) => layout.PointingOf(Configuration.Paths[victim]);

    /// <summary>[figure, sample].</summary>
    public ReadOnlySpan<float> Figures(int victim) => figures[victim];

    /// <summary>[sample]: the rate overheard at the serving pointing.</summary>
    public ReadOnlySpan<float> Leak(int victim) => Row(victim, layout.VictimLength);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(in SampleBlock block, int firstSample)
    {
        int victim = block.Victim;
        for (int figure = 0; figure < layout.VictimLength; figure++)
            Spans.Narrow(block[figure], Row(victim, figure)[firstSample..]);

        Span<double> rate = block.Rate;
        Span<double> serving = block.Serving;
        Span<float> leak = Row(victim, layout.VictimLength)[firstSample..];
        for (int p = 0; p < rate.Length; p++)
            leak[p] = (float)(rate[p] - serving[p]);
        Rates[victim] += Spans.Sum(rate) / samples[victim];
    }

    /// <summary>Adds its features to a plan's.</summary>
    public void AddTo(VictimSamples plan, int victim, double probability)
    {
        for (int figure = 0; figure < layout.VictimLength; figure++)
            Spans.AddScaled(plan[figure], probability, Row(victim, figure));
        Spans.AddScaled(plan[plan.Features.Leak(victim: 0, ServingPointing(victim))], probability, Leak(victim));
    }

    private static int Rows(RowLayout layout) => layout.VictimLength + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> Row(int victim, int figure) =>
        figures[victim].AsSpan(figure * samples[victim], samples[victim]);
}

using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Figures;

/// <summary>Reads figures draw by draw, and hands another reader their means at each fixed spot.</summary>
/// <param name="reader">It sees each sample once.</param>
/// <param name="layout">That of the figures.</param>
/// <param name="samples">One run of draws with the same spots.</param>
/// <param name="configurations">The size of the batch.</param>
internal sealed class SpotMeans(ISampleReader reader, RowLayout layout, SampleSet samples, int configurations)
    : ISampleReader
{
    private readonly int blocksAVictim = Batch.CountFor(samples.MostPositionsADraw, SampleBlock.MostPositions);
    private readonly double weight = 1.0 / samples.Draws;

    /// <summary>[configuration, victim, block].</summary>
    private readonly Sums?[] sums = new Sums[
        configurations * layout.Users * Batch.CountFor(samples.MostPositionsADraw, SampleBlock.MostPositions)
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(in SampleBlock block, int firstSample)
    {
        int place = (block.Configuration * layout.Users + block.Victim) * blocksAVictim;
        Sums own = sums[place + block.Positions.First / SampleBlock.MostPositions] ??= new(block, layout.VictimLength);
        for (int figure = 0; figure < layout.VictimLength; figure++)
        {
            Span<double> means = own.Figures.AsSpan(figure * block.Positions.Count, block.Positions.Count);
            Spans.AddScaled(means, weight, block[figure]);
        }
    }

    public void Finish()
    {
        double[] block = new double[layout.VictimLength * SampleBlock.MostPositions];
        foreach (Sums own in sums.OfType<Sums>())
            reader.Read(own.AsBlock(block), own.Positions.First);
        reader.Finish();
    }

    /// <summary>What a <see cref="SampleBlock"/> holds, in a form that outlasts the call.</summary>
    private sealed class Sums(in SampleBlock like, int figures)
    {
        private readonly int configuration = like.Configuration;
        private readonly int victim = like.Victim;
        private readonly int servingPointing = like.ServingPointing;

        public Batch Positions { get; } = like.Positions;

        /// <summary>
        /// [figure, position], with no gaps, since most blocks have far fewer positions than they might.
        /// </summary>
        public double[] Figures { get; } = new double[figures * like.Positions.Count];

        public SampleBlock AsBlock(double[] into)
        {
            for (int figure = 0; figure < figures; figure++)
                Array.Copy(
                    Figures,
                    figure * Positions.Count,
                    into,
                    figure * SampleBlock.MostPositions,
                    Positions.Count
                );
            return new(into)
            {
                Configuration = configuration,
                Victim = victim,
                ServingPointing = servingPointing,
                Positions = Positions,
            };
        }
    }
}

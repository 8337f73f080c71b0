using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>Finds the word of a codebook with the highest |F| from the feed to an aim, at the carrier.</summary>
/// <remarks>
/// Every draw has its own aims, so this runs often. All words are tried in single precision. Only those that rounding
/// could have kept from first place are tried again in double precision.
/// </remarks>
internal sealed class WordChooser(Panel panel, CodebookWords words)
{
    /// <summary>Words whose |F| is within this of the highest are equal, and the first is taken.</summary>
    private const double Tie = 1e-9;

    private const int MostRemembered = 1 << 16;

    /// <summary>The most that rounding one sum or product to single precision changes it, as a share.</summary>
    private const double SingleRounding = 6e-8;

    /// <summary>The same aims come back for each subcarrier, and for each batch of receivers.</summary>
    private readonly ConcurrentDictionary<Bearing, CodebookWord> chosen = new();
    private int remembered;

    public CodebookWords Words => words;

    /// <summary>The multiply-adds of one choice. Single precision doubles the lanes.</summary>
    public double CostOfChoosing => 4 / 2.0 * words.Count * panel.Elements.Count;

    /// <summary>A bound on the error of |F| in single precision, which grows with the terms that a lane adds.</summary>
    private double RoughError => 2 * SingleRounding * ((double)panel.Elements.Count / Vector<float>.Count + 32);

    public CodebookWord[] For(Bearing[] aims, CancellationToken cancellation)
    {
        CodebookWord?[] found = Array.ConvertAll(aims, aim => chosen.GetValueOrDefault(aim));
        int[] missing = [.. Enumerable.Range(0, aims.Length).Where(i => found[i] is null)];
        if (missing is [])
            return found!;

        if (Interlocked.Add(ref remembered, missing.Length) > MostRemembered)
        {
            chosen.Clear();
            remembered = 0;
        }
        Trial[] trials = Array.ConvertAll(missing, i => new Trial(panel.WaveTo(aims[i]), words));

        // Each word is tried for all aims while it is in the cache.
        for (int word = 0; word < words.Count; word++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (Trial trial in trials)
                trial.TryRoughly(word);
        }
        foreach (var (i, trial) in missing.Zip(trials))
            found[i] = chosen[aims[i]] = new(words, trial.Best(RoughError));
        return found!;
    }

    /// <summary>All words' beams towards one aim.</summary>
    /// <param name="wave">[element]: exp(j(e(feed) + e(aim))).</param>
    /// <param name="words">The codebook.</param>
    private sealed class Trial(Complex[] wave, CodebookWords words)
    {
        private readonly float[] waveRe = Array.ConvertAll(wave, phasor => (float)phasor.Real);
        private readonly float[] waveIm = Array.ConvertAll(wave, phasor => (float)phasor.Imaginary);

        /// <summary>[word]: |F|.</summary>
        private readonly float[] rough = new float[words.Count];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public unsafe void TryRoughly(int word)
        {
            int count = wave.Length;
            fixed (
                float* cos = &words.Cosines[word * count],
                    sin = &words.Sines[word * count],
                    re = waveRe,
                    im = waveIm
            )
            {
                // The four real products are kept apart, so that none waits for another.
                Vector<float> cosRe = default;
                Vector<float> cosIm = default;
                Vector<float> sinRe = default;
                Vector<float> sinIm = default;
                nint i = 0;
                for (; i + Vector<float>.Count <= count; i += Vector<float>.Count)
                {
                    cosRe = Vector.MultiplyAddEstimate(Vector.Load(cos + i), Vector.Load(re + i), cosRe);
                    cosIm = Vector.MultiplyAddEstimate(Vector.Load(cos + i), Vector.Load(im + i), cosIm);
                    sinRe = Vector.MultiplyAddEstimate(Vector.Load(sin + i), Vector.Load(re + i), sinRe);
                    sinIm = Vector.MultiplyAddEstimate(Vector.Load(sin + i), Vector.Load(im + i), sinIm);
                }
                float sumRe = Vector.Sum(cosRe - sinIm);
                float sumIm = Vector.Sum(cosIm + sinRe);
                for (; i < count; i++)
                {
                    sumRe += cos[i] * re[i] - sin[i] * im[i];
                    sumIm += cos[i] * im[i] + sin[i] * re[i];
                }
                rough[word] = MathF.Sqrt(sumRe * sumRe + sumIm * sumIm) / count;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int Best(double roughError)
        {
            double least = rough.Max() - 2 * roughError - Tie;
            List<int> rivals = [];
            for (int word = 0; word < rough.Length; word++)
            {
                if (rough[word] >= least)
                    rivals.Add(word);
            }
            if (rivals is [var only])
                return only;
            List<double> exact = rivals.ConvertAll(Exactly);
            double highest = exact.Max();
            return rivals[exact.FindIndex(strength => strength >= highest - Tie)];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Exactly(int word)
        {
            ReadOnlySpan<double> turns = words.TurnsOf(word);
            Complex sum = 0;
            for (int element = 0; element < wave.Length; element++)
                sum += wave[element] * Trigonometry.Phasor(turns[element]);
            return sum.Magnitude / wave.Length;
        }
    }
}

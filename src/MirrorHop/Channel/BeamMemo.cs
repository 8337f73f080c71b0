using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Common;

namespace MirrorHop.Channel;

/// <summary>
/// Remembers sums over surfaces' elements, which are most of the work of tracing. It pays wherever one place is traced
/// again in the same draw: for each victim of a map, or for each of many plans that are judged on the same samples.
/// </summary>
/// <remarks>
/// The sum towards one receiver does not depend on the others that are summed with it. So what is remembered changes
/// only the time, and never a result. Several threads may use it at once.
/// </remarks>
/// <param name="mostBytes">It forgets everything whenever it holds about this much.</param>
internal sealed class BeamMemo(double mostBytes)
{
    /// <summary>What a dictionary takes for one receiver, with its spare room.</summary>
    private const int BytesAnEntry = 96;

    private readonly double capacity = Math.Min(mostBytes, Limits.MemoryBytes / 8);
    private readonly Dictionary<Illumination, Dictionary<Bearing, Row>> known = [];
    private double bytes;

    /// <summary>F[receiver, setting]. The caller must not change it.</summary>
    /// <param name="panel">The surface.</param>
    /// <param name="inSingles">Whether its sums are in single precision.</param>
    /// <param name="request">The beams that are wanted.</param>
    /// <param name="sum">Works out those that are not known.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex[,] Recall(Panel panel, bool inSingles, BeamRequest request, Func<BeamRequest, Complex[,]> sum)
    {
        Dictionary<Bearing, Row> byReceiver = EntriesFor(new(panel, inSingles, request with { Receivers = [] }));
        Dictionary<Bearing, Row> wanted = new(request.Receivers.Length);
        List<Bearing> missing = [];
        lock (byReceiver)
        {
            foreach (Bearing receiver in request.Receivers)
            {
                bool isKnown = byReceiver.TryGetValue(receiver, out Row row);
                if (wanted.TryAdd(receiver, row) && !isKnown)
                    missing.Add(receiver);
            }
        }
        if (missing.Count == 0)
            return Gathered(request, wanted);

        // No lock is held meanwhile, since all threads have the same illumination in a room with no draws.
        Complex[,] fresh = sum(request with { Receivers = [.. missing] });
        lock (byReceiver)
        {
            for (int index = 0; index < missing.Count; index++)
                byReceiver[missing[index]] = wanted[missing[index]] = new(fresh, index);
        }
        lock (known)
            bytes += missing.Count * (BytesAnEntry + 2.0 * sizeof(double) * request.Settings);
        return missing.Count == request.Receivers.Length ? fresh : Gathered(request, wanted);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex[,] Gathered(BeamRequest request, Dictionary<Bearing, Row> rows)
    {
        int settings = request.Settings;
        var beams = new Complex[request.Receivers.Length, settings];
        for (int r = 0; r < request.Receivers.Length; r++)
        {
            Row row = rows[request.Receivers[r]];
            Array.Copy(row.Table, row.Index * settings, beams, r * settings, settings);
        }
        return beams;
    }

    private Dictionary<Bearing, Row> EntriesFor(Illumination illumination)
    {
        lock (known)
        {
            if (bytes > capacity)
            {
                known.Clear();
                bytes = 0;
            }
            if (!known.TryGetValue(illumination, out Dictionary<Bearing, Row>? entries))
                known[illumination] = entries = [];
            return entries;
        }
    }

    /// <summary>One receiver's beams, as a row of the result in which they were first worked out.</summary>
    private readonly record struct Row(Complex[,] Table, int Index);

    /// <summary>All that decides a sum, but for the receiver.</summary>
    private sealed record Illumination(Panel Panel, bool InSingles, BeamRequest Request)
    {
        public bool Equals(Illumination? other) =>
            other is not null
            && Panel == other.Panel
            && InSingles == other.InSingles
            && Request.Ratio == other.Request.Ratio
            && Request.Aims.SequenceEqual(other.Request.Aims)
            && Request.Incoming.SequenceEqual(other.Request.Incoming)
            && Request.Patterns.SequenceEqual(other.Request.Patterns);

        /// <summary>Draws may differ in any one ray alone, as under fading, so every ray counts.</summary>
        public override int GetHashCode()
        {
            HashCode hash = default;
            hash.Add(Panel);
            hash.Add(Request.Ratio);
            foreach (Bearing bearing in Request.Aims.Concat(Request.Incoming))
                hash.Add(bearing);
            foreach (IFixedPattern pattern in Request.Patterns)
                hash.Add(pattern);
            return hash.ToHashCode();
        }
    }
}

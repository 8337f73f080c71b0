using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Rays;

/// <summary>Reads a table of rays a row at a time.</summary>
internal static class RayTableReader
{
    public static IEnumerable<RayRow> Rows(string path, Action<string>? warn, Work work)
    {
        warn?.Invoke("");
        foreach (string line in File.ReadLines(path).Skip(1))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            double[] v = Array.ConvertAll(line.Split(','), cell => NumberText.Parse(cell) ?? double.NaN);
            TracedRay? ray = double.IsNaN(v[6]) ? null : new(v[6], v[7], v[8], new(v[9], v[10]), new(v[11], v[12]));
            yield return new(new(v[0], v[1], v[2]), new(v[3], v[4], v[5]), ray);
        }
    }
}

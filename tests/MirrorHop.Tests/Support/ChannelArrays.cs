using System.Numerics;
using MirrorHop.Numerics;
using MirrorHop.Parsing.Arrays;

namespace MirrorHop.Tests;

/// <summary>
/// A file of channels that a test makes up, as a user would. Bandwidth, noise and power start at 1 MHz, 1 and 1.
/// </summary>
internal sealed class ChannelArrays
{
    private readonly OrderedDictionary<string, Action<ArrayWriter>> arrays = [];

    public ChannelArrays() => Real("bandwidth_hz", [], 1e6).Real("noise_mw", [], 1).Real("transmit_power_mw", [], 1);

    /// <summary>Independent Rayleigh channels of unit power, on one subcarrier and with no direct path.</summary>
    public static ChannelArrays Rayleigh(int draws, int users, int spots, int surfaces, int antennas, int seed = 0)
    {
        var random = new SeededRandom(seed);
        Complex Next(int _) => new Complex(random.NextNormal(), random.NextNormal()) / Math.Sqrt(2);
        return new ChannelArrays()
            .Complex("user_channel", [draws, 1, users, surfaces, surfaces, users, antennas], Next)
            .Complex("eavesdropper_channel", [draws, 1, users, spots, surfaces, surfaces, users, antennas], Next);
    }

    public ChannelArrays Real(string name, int[] shape, params double[] values)
    {
        arrays[name] = writer => writer.Add(name, shape, [values]);
        return this;
    }

    public ChannelArrays Complex(string name, int[] shape, Func<int, Complex> valueAt)
    {
        Complex[] values =
        [
            .. Enumerable.Range(0, shape.Aggregate(1, (product, size) => product * size)).Select(valueAt),
        ];
        arrays[name] = writer => writer.Add(name, shape, [values]);
        return this;
    }

    public string Save(string path)
    {
        ArrayWriter.Save(path, writer => Each(arrays.Values, add => add(writer)));
        return path;
    }
}

using System.Numerics;
using MirrorHop.Common;
using MirrorHop.Figures.Arrays;
using MirrorHop.Formats.FigureTables;
using MirrorHop.Numerics;
using MirrorHop.Parsing.Arrays;
using MirrorHop.Wording;
using static MirrorHop.Formats.Channels.ChannelNames;

namespace MirrorHop.Formats.Channels;

/// <summary>Reads a file of channels. Every shape is checked before any large array is read.</summary>
internal sealed class ChannelReader
{
    /// <summary>The share of a term's length, or of a power, that rounding may account for.</summary>
    private const double RoundingOfDoubles = 1e-10;
    private const double RoundingOfSingles = 3e-7;

    private readonly ArrayFile file;
    private readonly NamedArrays arrays;
    private readonly Work work;
    private readonly Dictionary<string, ComplexArray> found = [];

    private ChannelReader(ArrayFile file, Work work)
    {
        this.file = file;
        this.work = work;
        arrays = new(file);
    }

    public static ChannelSet Read(LinkedFile linked, Action<string>? warn, Work work)
    {
        string path = linked.Locate(work);
        using ArrayFile file = ArrayContent.Open(path, UserChannel, options: null)
            ?? throw new InvalidInputException("expected channels as arrays, in an .npz or a .mat", file: linked.Name);
        return new ChannelReader(file, work).Read(linked, warn);
    }

    private ChannelSet Read(LinkedFile linked, Action<string>? warn)
    {
        arrays.CheckNames(Required, Optional, warn);
        ChannelSizes sizes = ReadSizes();
        double bandwidthHz = Positive(Bandwidth, least: 1, most: 1e9 * Limits.MostGhz);
        double powerMw = Positive(Power, least: 1e-30, most: 1e30);
        double noiseMw = Positive(Noise, least: 1e-30, most: 1e30);
        Configuration[]? listed = arrays.Has(Surfaces) ? ReadListed(sizes.Users) : null;
        int? streams = arrays.Has(Precoder) ? StreamsOfPrecoders(sizes, listed) : null;
        double[] shares = ByUser(PowerShare, sizes.Users, byDefault: 1, "a number from 1e-6 to 1e6", share =>
            share is >= 1e-6 and <= 1e6
        );
        double[] spots = ByUser(SpotCount, sizes.Users, sizes.Spots, $"a whole number from 1 to {sizes.Spots}", count =>
            double.IsInteger(count) && count >= 1 && count <= sizes.Spots
        );

        // The terms are held as they are read and as they are arranged, and then again in the kernels' lanes.
        double bytes = 2.0 * sizeof(double) * found.Values.Sum(array => (double)array.Shape.Count);
        Limits.RequireMemory(2 * bytes, $"the channels in {linked.Name}", "save fewer draws, subcarriers or spots");
        if (found.Values.All(array => array.IsReal) && sizes.Antennas > 1)
            warn?.Invoke(
                $"{linked.Name}: every channel is real, so all phases are 0 or π; "
                    + "channels are complex amplitudes, and not powers"
            );

        double scale = Math.Sqrt(powerMw / noiseMw);
        ReceiverTerms[] kinds =
        [
            new(sizes.Users, Terms(UserChannel, scale), Terms(UserDirect, scale)),
            new(sizes.Users * sizes.Spots, Terms(EavesdropperChannel, scale), Terms(EavesdropperDirect, scale)),
        ];
        double rounding = found.Values.Any(array => array.Real.Type.IsSingle) ? RoundingOfSingles : RoundingOfDoubles;
        return new(linked, new(sizes, kinds, scale, rounding, work))
        {
            BandwidthHz = bandwidthHz,
            PowerShares = shares,
            SpotCounts = Array.ConvertAll(spots, count => (int)count),
            Listed = listed,
            Precoders = streams is { } count
                ? new(sizes, listed!, count, ReadPrecoders(sizes.Antennas * count, powerMw))
                : null,
        };
    }

    /// <summary>The users' array sets every size but the number of spots, and the others must agree with it.</summary>
    private ChannelSizes ReadSizes()
    {
        if (arrays.Has(UserDirect) != arrays.Has(EavesdropperDirect))
        {
            string missing = arrays.Has(UserDirect) ? EavesdropperDirect : UserDirect;
            throw Problem(
                missing,
                $"the direct path needs both {UserDirect} and {EavesdropperDirect}; give zeros if it is not heard"
            );
        }
        int[] user = ShapeOf(UserChannel);
        int spots = ShapeOf(EavesdropperChannel)[3];
        var sizes = new ChannelSizes(user[0], user[1], user[2], spots, user[4], user[6], arrays.Has(UserDirect));
        RequireAxis(UserChannel, "draw", sizes.Draws, Limits.Samples);
        RequireAxis(UserChannel, "subcarrier", sizes.Subcarriers, Limits.Subcarriers);
        RequireAxis(UserChannel, "user", sizes.Users, Limits.Users);
        RequireAxis(UserChannel, "pointing", sizes.Pointings, Limits.Surfaces + (sizes.HasDirect ? 1 : 0));
        RequireAxis(UserChannel, "antenna", sizes.Antennas, Limits.Antennas);
        RequireAxis(EavesdropperChannel, "spot", sizes.Spots, Limits.Positions);
        RequireShape(UserChannel, sizes.OfUserChannel);
        RequireShape(EavesdropperChannel, sizes.OfEavesdropperChannel);
        if (!sizes.HasDirect)
            return sizes;
        RequireShape(UserDirect, sizes.OfUserDirect);
        RequireShape(EavesdropperDirect, sizes.OfEavesdropperDirect);
        return sizes;
    }

    /// <summary>MATLAB drops any last axes of length 1, so those are put back.</summary>
    private int[] ShapeOf(string name)
    {
        ComplexArray array = found[name] = found.GetValueOrDefault(name) ?? file.ComplexNumbers(name);
        string[] axes = AxesOf(name);
        int missing = axes.Length - array.Shape.Sizes.Count;
        if (missing < 0 || (missing > 0 && file is not MatFile))
            throw array.Real.WrongShape($"the {axes.Length} axes [{string.Join(", ", axes)}]");
        return [.. array.Shape.Sizes, .. Enumerable.Repeat(1, missing)];
    }

    private void RequireAxis(string name, string axis, int length, int most)
    {
        if (length < 1 || length > most)
            throw found[name]
                .Real.WrongShape(
                    $"the axes [{string.Join(", ", AxesOf(name))}], with 1 to {NumberText.Count(most)} along \"{axis}\""
                );
    }

    private void RequireShape(string name, int[] expected)
    {
        int[] shape = ShapeOf(name);
        string[] axes = AxesOf(name);
        int wrong = shape.AsSpan().CommonPrefixLength(expected);
        if (wrong == shape.Length)
            return;
        string why = axes[wrong] switch
        {
            "pointing" => $"one for each surface, and one more for the base station if there is a {UserDirect}",
            "aim" or "victim" => "one for each user",
            "configuration" => $"one for each row of {Surfaces}",
            _ => $"as in {UserChannel}",
        };
        throw Problem(
            name,
            $"its axes are [{string.Join(", ", axes)}], and its shape is {found[name].Shape}; "
                + $"expected {expected[wrong]} along \"{axes[wrong]}\", {why}"
        );
    }

    private double Positive(string name, double least, double most)
    {
        double value = file.Scalar(name)!.Value;
        return value >= least && value <= most
            ? value
            : throw Problem(
                name,
                $"expected a number from {NumberText.Exact(least)} to {NumberText.Exact(most)} in that unit, "
                    + $"and not in dB; found {NumberText.Exact(value)}"
            );
    }

    private double[] ByUser(string name, int users, double byDefault, string expected, Func<double, bool> isValid)
    {
        if (!arrays.Has(name))
            return [.. Enumerable.Repeat(byDefault, users)];
        double[] values = arrays
            .Matrix(name, [users], $"one number for each of the {Phrase.Count(users, "user")}")
            .Read()
            .Values;
        int bad = Array.FindIndex(values, value => !isValid(value));
        return bad < 0
            ? values
            : throw Problem(arrays.Element(name, bad), $"expected {expected}, found {NumberText.Exact(values[bad])}");
    }

    private Configuration[] ReadListed(int users)
    {
        StoredArray stored = arrays[Surfaces];
        int count = stored.Shape.Count / users;
        string expected = $"the shape [configuration, user], for {Phrase.Count(users, "user")}";
        if (count is < 1 or > Limits.Exhaustive)
            throw stored.WrongShape(expected);
        Dictionary<Configuration, int> rows = [];
        foreach (var (row, paths) in arrays.Matrix(Surfaces, [count, users], expected).Rows().Index())
        {
            if (arrays.ConfigurationOf(paths, row) is { } configuration && !rows.TryAdd(configuration, row))
                arrays.FailRow(row, $"it repeats {arrays.Element(Surfaces, rows[configuration], null)}");
        }
        arrays.ThrowIfAny();
        return [.. rows.OrderBy(each => each.Value).Select(each => each.Key)];
    }

    private int StreamsOfPrecoders(ChannelSizes sizes, Configuration[]? listed)
    {
        if (listed is null)
            throw Problem(Precoder, $"it needs the array {Surfaces}, which says what configuration each is for");
        int streams = ShapeOf(Precoder)[^1];
        RequireShape(Precoder, [listed.Length, sizes.Draws, sizes.Subcarriers, sizes.Antennas, streams]);
        int most = sizes.Users + sizes.Antennas;
        return streams >= sizes.Users && streams <= most
            ? streams
            : throw Problem(
                Precoder,
                $"expected a stream for each user, and then up to one of noise for each antenna; "
                    + $"that is {sizes.Users} to {most}, and it has {streams}"
            );
    }

    /// <summary>They are scaled so that the transmit power is 1.</summary>
    private Complex[] ReadPrecoders(int entriesEach, double powerMw)
    {
        const double Rounding = 1e-5;
        Complex[] weights = Values(Precoder);
        for (int first = 0; first < weights.Length; first += entriesEach)
        {
            double usedMw = ChannelTerms.SquaredLength(weights.AsSpan(first, entriesEach));
            if (usedMw <= powerMw * (1 + Rounding))
                continue;
            int?[] matrix = [.. IndicesOf(Precoder, first)[..3], null, null];
            string cause = $"it sends {NumberText.Exact(usedMw)} mW, and {Power} is {NumberText.Exact(powerMw)}";
            throw Problem(arrays.Element(Precoder, matrix), $"{cause}; its entries are in square roots of milliwatts");
        }
        foreach (ref Complex weight in weights.AsSpan())
            weight /= Math.Sqrt(powerMw);
        return weights;
    }

    /// <summary>Empty if there is no such array.</summary>
    private Complex[] Terms(string name, double scale)
    {
        // As in a room, products of several ratios must still fit a double.
        const double HighestSnrDb = 240;
        Complex[] terms = found.ContainsKey(name) ? Values(name) : [];
        double highest = Decibels.ToPower(HighestSnrDb) / (scale * scale);
        int loud = Array.FindIndex(terms, term => ComplexMatrix.SquaredMagnitude(term) > highest);
        return loud < 0
            ? terms
            : throw Problem(
                arrays.Element(name, IndicesOf(name, loud)),
                $"it gives a signal-to-noise ratio above {HighestSnrDb} dB; "
                    + $"check its unit, and those of {Power} and {Noise}"
            );
    }

    private Complex[] Values(string name)
    {
        Complex[] values = found[name]
            .Read(done =>
            {
                work.Cancellation.ThrowIfCancellationRequested();
                work.Report($"Reading {name}", done);
            });
        int bad = Array.FindIndex(values, value => !Complex.IsFinite(value));
        if (bad < 0)
            return values;
        string what = Complex.IsNaN(values[bad]) ? "NaN" : "an infinite one";
        throw Problem(
            arrays.Element(name, IndicesOf(name, bad)),
            $"expected a finite number, found {what}; write 0 where nothing arrives"
        );
    }

    private int?[] IndicesOf(string name, int place)
    {
        int[] shape = ShapeOf(name);
        int?[] indices = new int?[shape.Length];
        for (int axis = shape.Length - 1; axis >= 0; place /= shape[axis--])
            indices[axis] = place % shape[axis];
        return indices;
    }

    private InvalidInputException Problem(string key, string message) => new(message, key, file.Path);
}

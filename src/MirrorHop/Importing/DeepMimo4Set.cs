using MirrorHop.Parsing.Arrays;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>
/// The files of one transmitter and one set of receivers. Each quantity is a matrix in a file of its own, with a row
/// for each receiver that is padded with NaN.
/// </summary>
internal sealed class DeepMimo4Set(IEnumerable<TracerFile> files) : IDisposable
{
    private const string Phase = "phase";

    /// <summary>In the order of a <see cref="RawRay"/>.</summary>
    private static readonly string[] Quantities = ["power", Phase, "delay", "aod_az", "aod_el", "aoa_az", "aoa_el"];

    private readonly TracerFile[] names = [.. files];
    private readonly List<IDisposable> opened = [];
    private int count;
    private int done;

    public double ShareRead => (double)done / Math.Max(1, count);

    /// <summary>All the files as one pattern, since a ray lies across them.</summary>
    private string AllFiles => $"{names[0].Path[..^names[0].Name.Length]}*_{Suffix}";

    private string Suffix => $"{names[0]["set"]}.{names[0]["ending"]}";

    public InvalidInputException Refusal(string cause) => new(cause, done == 0 ? null : $"receiver {done}", AllFiles);

    /// <param name="links">Asked whether there is room for so many.</param>
    /// <param name="keepsEveryBit">True if a phase will be made from the delay, which rounding would turn.</param>
    public IEnumerable<RawLink> Links(LinkRegister links, bool keepsEveryBit)
    {
        Point from = DeepMimoPoint.Of(Open("tx_pos"));
        StoredArray receivers = Open("rx_pos");
        if (receivers.Shape.Sizes is not [var rows, 3])
            throw receivers.WrongShape("a row of x, y and z for each receiver");
        count = rows;
        links.RequireRoomFor(count, Refusal);
        StoredArray[] arrays = Array.ConvertAll(Quantities, Open);
        CheckShapes(arrays);

        // With no ray at all, the matrices are empty.
        StoredArray[] filled = arrays[0].Shape.Count == 0 ? [] : arrays;
        IEnumerator<double[]>[] cursors = Array.ConvertAll(filled, array => array.Rows().GetEnumerator());
        opened.AddRange(cursors);
        bool[] isSingle = [.. arrays.Select(array => array.Type.IsSingle && !(keepsEveryBit && array.Name == "delay"))];
        foreach (double[] position in receivers.Rows())
        {
            done++;
            foreach (IEnumerator<double[]> cursor in cursors)
                cursor.MoveNext();
            yield return new(from, DeepMimoPoint.Of(position, receivers.Type.IsSingle), RaysOf(cursors, isSingle));
        }
    }

    public void Dispose()
    {
        foreach (IDisposable each in Enumerable.Reverse(opened))
            each.Dispose();
    }

    private static List<RawRay> RaysOf(IEnumerator<double[]>[] rows, bool[] isSingle)
    {
        List<RawRay> rays = [];
        double[] powers = rows.Length == 0 ? [] : rows[0].Current;
        for (int i = 0; i < powers.Length; i++)
        {
            if (!double.IsNaN(powers[i]) && !double.IsNegativeInfinity(powers[i]))
                rays.Add(new(At(0, i), At(1, i), At(2, i), At(3, i), At(4, i), At(5, i), At(6, i)));
        }
        return rays;

        double At(int quantity, int ray) => RawRay.AsWritten(rows[quantity].Current[ray], isSingle[quantity]);
    }

    private void CheckShapes(StoredArray[] arrays)
    {
        StoredArray power = arrays[0];
        if (power.Shape.Sizes is not [var rows, var rays] || rows != count)
            throw power.WrongShape($"a row for each of {Phrase.Count(count, "receiver")}");
        LinkRegister.RequireFewRays(rays, cause => new(cause, power.Name, power.File));
        if (arrays.FirstOrDefault(array => !array.Shape.Sizes.SequenceEqual(power.Shape.Sizes)) is { } odd)
            throw odd.WrongShape($"the shape of {power.Name}, {power.Shape}");
    }

    private StoredArray Open(string key)
    {
        // Where a key has several files, DeepMIMO takes the .mat, which also sorts first.
        if (names.FirstOrDefault(name => name["key"] == key) is not { } found)
        {
            string absent = $"there is no {key}_{Suffix}";
            throw key == Phase ? ImportJob.NoPhases(absent, AllFiles) : Refusal(absent);
        }
        var file = ArrayFile.Open(found.Path, key);
        opened.Add(file);
        return file.Numbers(key);
    }
}

using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using MirrorHop.Files;
using MirrorHop.Wording;

namespace MirrorHop.Parsing.Arrays;

/// <summary>NumPy's .npy: a line of Python that describes one array, then its values. The line is never run.</summary>
internal sealed partial class NpyFile(string path, string soleName) : ArrayFile(path)
{
    /// <summary>NumPy's own limit.</summary>
    private const int LongestHeader = 10_000;

    public override IReadOnlyList<string> Names => [soleName];

    /// <summary>Reads the header of an array that takes so many bytes in all, alone or in an .npz.</summary>
    public static ComplexArray Describe(string name, Func<ByteSource> open, long length, bool mayBeComplex)
    {
        using ByteSource source = open();
        string header = ReadHeader(source);
        Match description = Description().Match(header);
        bool isComplex = mayBeComplex && (description.Groups["code"].Value is "c8" or "c16");
        NumberType type = TypeIn(description, isComplex, name, source.File);
        Match order = Order().Match(header);
        Match sizes = Sizes().Match(header);
        if (!order.Success || !sizes.Success)
            throw source.Damaged($"the header of {name} gives no order or shape");
        double[] stated = [.. sizes.Groups[1].Captures.Select(size => NumberText.Parse(size.Value)!.Value)];
        var shape = ArrayShape.Of(stated, source.File);

        long start = source.Position;
        long end = start + (long)shape.Count * type.Bytes * (isComplex ? 2 : 1);
        if (end != length)
            throw end > length ? source.Truncated() : source.Damaged($"{name} is longer than its shape, {shape}");
        var stored = new StoredArray(name, source.File, shape, type, order.Groups[1].Value == "True", OpenAtValues);
        return new(stored) { IsInterleaved = isComplex };

        ByteSource OpenAtValues()
        {
            ByteSource values = open();
            values.MoveTo(start);
            return values;
        }
    }

    public override StoredArray Numbers(string name) => Find(name, mayBeComplex: false).Real;

    public override ComplexArray ComplexNumbers(string name) => Find(name, mayBeComplex: true);

    private ComplexArray Find(string name, bool mayBeComplex)
    {
        using var file = RegularFile.Open(Path);
        return name == soleName
            ? Describe(name, () => new(RegularFile.Open(Path), Path), file.Length, mayBeComplex)
            : throw Missing(name);
    }

    private static string ReadHeader(ByteSource source)
    {
        Span<byte> start = stackalloc byte[FileSignature.Npy.Length + 2];
        int count = source.ReadUpTo(start);
        if (!start.StartsWith(FileSignature.Npy))
            throw Mislabelled(source.File, "an .npy array", start[..count]);

        // Version 1 gives the header's length in two bytes, and later ones in four.
        Span<byte> lengthField = stackalloc byte[sizeof(uint)];
        source.Fill(start[FileSignature.Npy.Length] == 1 ? lengthField[..sizeof(ushort)] : lengthField);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(lengthField);
        if (length > LongestHeader)
            throw source.Damaged($"it states a header of {Phrase.Count(length, "byte")}");
        byte[] header = new byte[length];
        source.Fill(header);
        return Encoding.Latin1.GetString(header);
    }

    /// <summary>For a complex number, the type of each part.</summary>
    private static NumberType TypeIn(Match description, bool isComplex, string name, string file)
    {
        string code = description.Groups["code"].Value;
        if (isComplex)
            code = code == "c8" ? "f4" : "f8";
        NumberKind kind = code switch
        {
            "f2" or "f4" or "f8" => NumberKind.Floating,
            "i1" or "i2" or "i4" or "i8" => NumberKind.Signed,
            "u1" or "u2" or "u4" or "u8" or "b1" => NumberKind.Unsigned,
            _ => throw new InvalidInputException($"expected real numbers, found {Describe(code)}", name, file),
        };
        return new(kind, code[1] - '0', IsBigEndian: description.Groups["order"].Value == ">");
    }

    private static string Describe(string code) =>
        code switch
        {
            ['O', ..] => "Python objects; they are a pickle, which is never read because it can run code",
            ['c', ..] => "complex numbers",
            ['U' or 'S', ..] => "text",
            [] => "records, or a damaged header",
            _ => $"the type {UserText.Quote(code)}",
        };

    [GeneratedRegex(@"'descr': *'(?<order>[<>|=])(?<code>[^']*)'")]
    private static partial Regex Description();

    [GeneratedRegex(@"'fortran_order': *(True|False)")]
    private static partial Regex Order();

    [GeneratedRegex(@"'shape': *\((?> *([0-9]{1,30})L?(?:,|(?= *\))))* *\)")]
    private static partial Regex Sizes();
}

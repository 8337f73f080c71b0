using System.IO.Compression;
using MirrorHop.Files;
using MirrorHop.Wording;

namespace MirrorHop.Parsing.Arrays;

/// <summary>
/// A level 5 MAT-file, as MATLAB's -v6 and -v7 and SciPy write it. A variable is read when asked for.
/// </summary>
internal sealed class MatFile : ArrayFile
{
    private const int HeaderBytes = 128;
    private const string Remedy = "load it in MATLAB or Octave, and write it again with save('-v7', 'NAME.mat')";

    private readonly bool isBigEndian;
    private readonly OrderedDictionary<string, Variable> variables = [];

    public MatFile(string path)
        : base(path)
    {
        var file = RegularFile.Open(path);
        using var source = new ByteSource(file, path);
        isBigEndian = ReadByteOrder(source);
        var parser = new MatParser(source, isBigEndian);
        for (int count = 1; source.Position < file.Length; count++)
        {
            if (count > MostArrays)
                throw TooManyArrays();
            long start = source.Position;
            MatTag tag = parser.ReadTag(long.MaxValue);
            if (tag.End > file.Length)
                throw source.Truncated();
            bool isCompressed = tag.Type == MatTag.Compressed;
            Add(isCompressed ? new(source.Position, tag.Bytes * MostCompression, true) : new(start, tag.End - start));
            // Nothing pads a compressed element.
            source.MoveTo(isCompressed ? tag.End : tag.Next);
        }
    }

    public static ReadOnlySpan<byte> LittleEndianMark => "\0\u0001IM"u8;

    public static ReadOnlySpan<byte> OctaveTextMagic => "# Created by Octave"u8;

    public static ReadOnlySpan<byte> OctaveBinaryMagic => "Octave-1-"u8;

    public override IReadOnlyList<string> Names => variables.Keys;

    public override StoredArray Numbers(string name) => Part(name, isImaginary: false, mayBeComplex: false);

    public override ComplexArray ComplexNumbers(string name)
    {
        using MatParser parser = Enter(name, out MatHeader header);
        return new(Part(name, isImaginary: false, mayBeComplex: true))
        {
            Imaginary = header.IsComplex ? Part(name, isImaginary: true, mayBeComplex: true) : null,
        };
    }

    public ArrayShape ShapeOf(string name)
    {
        using MatParser parser = Enter(name, out MatHeader header);
        return header.Shape;
    }

    /// <summary>
    /// The cells of a cell array one at a time, in MATLAB's order. In memory, one can take eight times its bytes in the
    /// file.
    /// </summary>
    public IEnumerable<ArrayValue> Cells(string name, int mostBytesACell)
    {
        using MatParser parser = Enter(name, out MatHeader header);
        if (header.Class != MatClass.Cell)
            throw new InvalidInputException($"expected a cell array, found {header.Description}", name, Path);
        for (int i = 0; i < header.Shape.Count; i++)
            yield return parser.ReadValue(parser.ReadHeader(header.End), mostBytesACell);
        parser.Source.Finish();
    }

    private StoredArray Part(string name, bool isImaginary, bool mayBeComplex)
    {
        using MatParser parser = Enter(name, out MatHeader header);
        if (mayBeComplex ? !header.IsNumeric : !header.HoldsRealNumbers)
        {
            string expected = mayBeComplex ? "numbers" : "real numbers";
            throw new InvalidInputException($"expected {expected}, found {header.Description}", name, Path);
        }
        return new(name, Path, header.Shape, Start(parser), IsFortranOrder: true, OpenAtValues);

        NumberType Start(MatParser values)
        {
            if (isImaginary)
                values.Source.MoveTo(values.ReadTag(header.End).Next);
            return values.StartNumbers(header);
        }

        ByteSource OpenAtValues()
        {
            MatParser values = Enter(name, out _);
            Start(values);
            return values.Source;
        }
    }

    private bool ReadByteOrder(ByteSource source)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        header = header[..source.ReadUpTo(header)];
        if (header.StartsWith("MATLAB 7.3"u8) || header.StartsWith(FileSignature.Hdf5))
            throw new InvalidInputException($"this is MAT v7.3 or HDF5, which is not read; {Remedy}", file: Path);
        if (header.StartsWith(OctaveTextMagic))
            throw new InvalidInputException($"this is Octave's text format, which is not read; {Remedy}", file: Path);
        if (header.StartsWith(OctaveBinaryMagic))
            throw new InvalidInputException($"this is Octave's binary format, which is not read; {Remedy}", file: Path);

        // The header ends with the version, 0x0100, and the letters MI, each as one 16-bit number.
        if (header.Length == HeaderBytes && (header.EndsWith(LittleEndianMark) || header.EndsWith("\u0001\0MI"u8)))
            return header.EndsWith("MI"u8);
        if (!header.StartsWith("MATLAB"u8))
            throw Mislabelled(Path, "a MAT-file of version 5 to 7", header);
        throw header.Length < HeaderBytes ? source.Truncated() : source.Damaged("its header names no known version");
    }

    private void Add(Variable variable)
    {
        using MatParser parser = Open(variable);
        string name = parser.ReadHeader(variable.MostBytes, readsShape: false).Name;
        // MATLAB keeps the insides of its objects in a variable with no name.
        if (name.Length > 0 && !variables.TryAdd(name, variable))
            throw parser.Source.Damaged($"two variables are named {UserText.Quote(name)}");
    }

    private MatParser Enter(string name, out MatHeader header)
    {
        Variable variable = variables.GetValueOrDefault(name) ?? throw Missing(name);
        MatParser parser = Open(variable);
        try
        {
            header = parser.ReadHeader(variable.MostBytes);
            return parser;
        }
        catch
        {
            parser.Dispose();
            throw;
        }
    }

    private MatParser Open(Variable variable)
    {
        var file = RegularFile.Open(Path);
        file.Position = variable.Start;
        Stream stream = variable.IsCompressed ? new ZLibStream(file, CompressionMode.Decompress) : file;
        return new(new(stream, Path), isBigEndian);
    }

    /// <summary>Where a variable's bytes start in the file, and the most that they can unpack to.</summary>
    private sealed record Variable(long Start, long MostBytes, bool IsCompressed = false);
}

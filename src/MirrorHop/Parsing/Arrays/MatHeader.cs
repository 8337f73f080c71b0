namespace MirrorHop.Parsing.Arrays;

/// <summary>MATLAB's classes. Those between Double and LastInteger are numeric too.</summary>
internal enum MatClass
{
    Cell = 1,
    Struct = 2,
    Text = 4,
    Sparse = 5,
    Double = 6,
    LastInteger = 15,
    Opaque = 17,
}

/// <summary>What comes before the values of an array in a MAT-file. End is the position after them.</summary>
internal sealed record MatHeader(MatClass Class, bool IsComplex, ArrayShape Shape, string Name, long End)
{
    public const uint ComplexFlag = 0x800;

    public bool HoldsRealNumbers => IsNumeric && !IsComplex;

    public string Description =>
        Class switch
        {
            MatClass.Cell => "a cell array",
            MatClass.Struct => "a struct",
            MatClass.Text => "text",
            MatClass.Sparse => "a sparse matrix",
            _ when IsNumeric => IsComplex ? "complex numbers" : $"{Shape} numbers",
            _ => "an object",
        };

    public bool IsNumeric => Class is >= MatClass.Double and <= MatClass.LastInteger;
}

/// <summary>The start of an element of a MAT-file.</summary>
/// <param name="Type">The format's code for what it holds.</param>
/// <param name="Bytes">The length of its data.</param>
/// <param name="End">The position after its data.</param>
/// <param name="Next">The position after its padding.</param>
internal readonly record struct MatTag(uint Type, long Bytes, long End, long Next)
{
    public const uint Matrix = 14;
    public const uint Compressed = 15;

    /// <summary>The bytes of a tag itself. Every element is padded to a multiple of them.</summary>
    public const int Size = 8;

    public static long Padded(long bytes) => (bytes + Size - 1) / Size * Size;
}

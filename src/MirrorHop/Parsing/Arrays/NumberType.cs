using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace MirrorHop.Parsing.Arrays;

internal enum NumberKind
{
    Signed,
    Unsigned,
    Floating,
}

/// <summary>How a file stores each number of an array.</summary>
internal readonly record struct NumberType(NumberKind Kind, int Bytes, bool IsBigEndian)
{
    private const int ChunkBytes = 4096;

    public bool IsSingle => this is { Kind: NumberKind.Floating, Bytes: sizeof(float) };

    /// <summary>Fills the span with the next numbers.</summary>
    public void Read(ByteSource source, Span<double> values)
    {
        if (
            this is { Kind: NumberKind.Floating, Bytes: sizeof(double), IsBigEndian: false }
            && BitConverter.IsLittleEndian
        )
        {
            source.Fill(MemoryMarshal.AsBytes(values));
            return;
        }
        Span<byte> chunk = stackalloc byte[(int)Math.Min(ChunkBytes, (long)values.Length * Bytes)];
        while (!values.IsEmpty)
        {
            int count = Math.Min(values.Length, chunk.Length / Bytes);
            source.Fill(chunk[..(count * Bytes)]);
            for (int i = 0; i < count; i++)
                values[i] = Decode(chunk.Slice(i * Bytes, Bytes));
            values = values[count..];
        }
    }

    private double Decode(Span<byte> bytes)
    {
        if (IsBigEndian)
            bytes.Reverse();
        return (Kind, Bytes) switch
        {
            (NumberKind.Floating, 2) => (double)BinaryPrimitives.ReadHalfLittleEndian(bytes),
            (NumberKind.Floating, 4) => BinaryPrimitives.ReadSingleLittleEndian(bytes),
            (NumberKind.Floating, _) => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
            (NumberKind.Signed, 1) => (sbyte)bytes[0],
            (NumberKind.Signed, 2) => BinaryPrimitives.ReadInt16LittleEndian(bytes),
            (NumberKind.Signed, 4) => BinaryPrimitives.ReadInt32LittleEndian(bytes),
            (NumberKind.Signed, _) => BinaryPrimitives.ReadInt64LittleEndian(bytes),
            (_, 1) => bytes[0],
            (_, 2) => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            (_, 4) => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            _ => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
        };
    }
}

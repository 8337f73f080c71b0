using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace MirrorHop.Tests;

/// <summary>
/// Writes MAT-files piece by piece, so that a test can also write wrong ones. It shares no code with ours.
/// </summary>
internal sealed class MatBytes(bool bigEndian = false)
{
    public const int Int8 = 1;
    public const int UInt8 = 2;
    public const int Int32 = 5;
    public const int Single = 7;
    public const int Double = 9;
    public const int Matrix = 14;

    public const int CellClass = 1;
    public const int DoubleClass = 6;

    public byte[] File(params byte[][] variables)
    {
        byte[] text = Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124));
        return [.. text, .. Bytes<ushort>(0x0100, ('M' << 8) | 'I'), .. Join(variables)];
    }

    /// <summary>Up to four bytes get the small tag.</summary>
    public byte[] Element(int type, byte[] data) =>
        data.Length is > 0 and <= 4
            ? [.. Bytes((data.Length << 16) | type), .. data, .. new byte[4 - data.Length]]
            : [.. Bytes(type, data.Length), .. data, .. new byte[-data.Length & 7]];

    public byte[] Array(string name, int flags, int[] shape, params byte[][] parts) =>
        Element(Matrix, [.. Start(name, flags, shape), .. Join(parts)]);

    /// <summary>An array's flags, shape and name.</summary>
    public byte[] Start(string name, int flags, int[] shape) =>
        Join(Element(6, Bytes(flags, 0)), Element(Int32, Bytes(shape)), Element(Int8, Encoding.ASCII.GetBytes(name)));

    /// <summary>The values are in Fortran order.</summary>
    public byte[] Doubles(string name, int[] shape, params double[] values) =>
        Array(name, DoubleClass, shape, Element(Double, Bytes(values)));

    public byte[] Singles(string name, int columns, double[][] rows)
    {
        float[] values = [.. Enumerable.Range(0, columns).SelectMany(j => rows.Select(row => (float)row[j]))];
        return Array(name, DoubleClass + 1, [rows.Length, columns], Element(Single, Bytes(values)));
    }

    public byte[] Cells(string name, params byte[][] cells) => Array(name, CellClass, [1, cells.Length], cells);

    public byte[] Struct(string name, string[] fields, params byte[][] values)
    {
        const int NameBytes = 8;
        byte[] names = Encoding.ASCII.GetBytes(string.Concat(fields.Select(field => field.PadRight(NameBytes, '\0'))));
        int[] shape = [1, values.Length / fields.Length];
        return Array(name, 2, shape, [Element(Int32, Bytes(NameBytes)), Element(Int8, names), .. values]);
    }

    public byte[] Compressed(byte[] variable)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            zlib.Write(variable);
        return [.. Bytes(15, (int)packed.Length), .. packed.ToArray()];
    }

    public byte[] Bytes<T>(params T[] values)
        where T : unmanaged
    {
        byte[] bytes = MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
        int size = Marshal.SizeOf<T>();
        for (int start = 0; bigEndian && start < bytes.Length; start += size)
            bytes.AsSpan(start, size).Reverse();
        return bytes;
    }

    private static byte[] Join(params byte[][] parts) => [.. parts.SelectMany(part => part)];
}

/// <summary>The same for .npy and .npz.</summary>
internal static class NumPyBytes
{
    public static byte[] Npy(string type, string shape, byte[] values, bool fortran = false, byte version = 1)
    {
        byte[] header = Encoding.ASCII.GetBytes(
            $"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': {shape}, }}\n"
        );
        byte[] length = BitConverter.GetBytes(header.Length)[..(version == 1 ? 2 : 4)];
        return [0x93, .. "NUMPY"u8, version, 0, .. length, .. header, .. values];
    }

    public static byte[] Singles(int columns, double[][] rows)
    {
        float[] values = [.. rows.SelectMany(row => row).Select(value => (float)value)];
        return Npy("<f4", $"({rows.Length}, {columns})", new MatBytes().Bytes(values));
    }

    public static byte[] Npz(string name, byte[] npy, CompressionLevel level = CompressionLevel.Optimal)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            ZipArchiveEntry entry = zip.CreateEntry(name + ".npy", level);
            entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
            using Stream stream = entry.Open();
            stream.Write(npy);
        }
        return packed.ToArray();
    }
}

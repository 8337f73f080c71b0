using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace MirrorHop.Formats;

/// <summary>Writes NumPy's .npz: a zip of .npy arrays, version 1.0, little-endian, in C order.</summary>
internal sealed class NpzWriter(Stream stream) : IDisposable
{
    private readonly ZipArchive zip = new(stream, ZipArchiveMode.Create, leaveOpen: true);

    /// <summary>Adds an array whose values arrive in pieces, so that it need not be held whole.</summary>
    public void Add<T>(string name, int[] shape, IEnumerable<T[]> pieces)
        where T : unmanaged
    {
        string type = default(T) switch
        {
            double => "<f8",
            Complex => "<c16",
            int => "<i4",
            long => "<i8",
            _ => throw new NotSupportedException(typeof(T).Name),
        };
        string header =
            $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({string.Concat(shape.Select(size => $"{size}, "))}), }}";
        header = header.PadRight((header.Length + 10) / 64 * 64 + 53) + "\n";

        // A fixed date keeps the bytes the same from run to run.
        ZipArchiveEntry entry = zip.CreateEntry(name + ".npy", CompressionLevel.Fastest);
        entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        using Stream array = entry.Open();
        array.Write([
            0x93,
            .. "NUMPY"u8,
            1,
            0,
            (byte)header.Length,
            (byte)(header.Length >> 8),
            .. Encoding.ASCII.GetBytes(header),
        ]);
        foreach (T[] piece in pieces)
            array.Write(MemoryMarshal.AsBytes(piece.AsSpan()));
    }

    public void Dispose() => zip.Dispose();
}

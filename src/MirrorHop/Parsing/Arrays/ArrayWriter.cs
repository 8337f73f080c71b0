using MirrorHop.Files;

namespace MirrorHop.Parsing.Arrays;

/// <summary>Writes named arrays of double, Complex, int or long. The same arrays always give the same bytes.</summary>
internal abstract class ArrayWriter : IDisposable
{
    /// <summary>Whether the first index runs fastest in the file.</summary>
    public abstract bool IsFortranOrder { get; }

    public static bool IsMat(string path) => Path.GetExtension(path).ToLowerInvariant() is ".mat";

    /// <summary>Whether a file of this name is to hold arrays.</summary>
    public static bool Suits(string path) => Path.GetExtension(path).ToLowerInvariant() is ".mat" or ".npz";

    /// <summary>Writes a .mat or an .npz atomically, as its name says.</summary>
    public static void Save(string path, Action<ArrayWriter> write)
    {
        if (!Suits(path))
            throw new InvalidInputException("expected a name that ends in .npz or .mat", file: path);
        AtomicFile.Write(path, stream => WriteTo(stream, path, write));
    }

    /// <summary>Writes the contents of a file of this name to a stream.</summary>
    public static void WriteTo(Stream stream, string path, Action<ArrayWriter> write, bool compressNpz = false)
    {
        using ArrayWriter writer = IsMat(path) ? new MatWriter(stream, path) : new NpzWriter(stream, compressNpz);
        write(writer);
    }

    /// <summary>
    /// Adds an array whose values arrive in C order. It is held whole if the file has the other order.
    /// </summary>
    public void Add<T>(string name, int[] shape, IEnumerable<T[]> pieces)
        where T : unmanaged => AddInFileOrder(name, shape, IsFortranOrder ? ToFortranOrder(shape, pieces) : pieces);

    public void AddVector<T>(string name, T[] values)
        where T : unmanaged => AddInFileOrder(name, [values.Length], [values]);

    public void AddScalar<T>(string name, T value)
        where T : unmanaged => AddInFileOrder<T>(name, shape: [], [new[] { value }]);

    /// <summary>
    /// Adds an array whose values arrive in the file's own order, and holds only one piece at a time.
    /// </summary>
    public abstract void AddInFileOrder<T>(string name, int[] shape, IEnumerable<T[]> pieces)
        where T : unmanaged;

    public abstract void Dispose();

    /// <summary>It is lazy, so that a writer can refuse the shape before anything is allocated.</summary>
    private static IEnumerable<T[]> ToFortranOrder<T>(int[] shape, IEnumerable<T[]> pieces)
    {
        var ordered = new T[shape.Aggregate(1, (product, size) => product * size)];

        // Reversing the axes exchanges the two orders.
        int[] reversed = [.. Enumerable.Reverse(shape)];
        foreach (var (from, value) in pieces.SelectMany(piece => piece).Index())
            ordered[ArrayShape.PlaceInCOrder(from, reversed)] = value;
        yield return ordered;
    }
}

using MirrorHop.Files;
using MirrorHop.Wording;

namespace MirrorHop.Parsing.Arrays;

/// <summary>A file of named arrays: MATLAB's .mat, or NumPy's .npz or .npy.</summary>
internal abstract class ArrayFile(string path) : IDisposable
{
    /// <summary>Deflate cannot shrink anything more, so a larger stated size is false.</summary>
    protected const long MostCompression = 1032;

    protected const int MostArrays = 10_000;

    private const int MostNamesShown = 10;

    public string Path => path;

    /// <summary>In the file's order.</summary>
    public abstract IReadOnlyList<string> Names { get; }

    /// <summary>
    /// The ending, by default the name's, says which kind to expect. The one array of an .npy has the name given.
    /// </summary>
    public static ArrayFile Open(string path, string soleName, string? ending = null) =>
        (ending ?? System.IO.Path.GetExtension(path).ToLowerInvariant()) switch
        {
            ".mat" => new MatFile(path),
            ".npz" => new NpzFile(path),
            ".npy" => new NpyFile(path, soleName),
            _ => throw new InvalidInputException("expected a name that ends in .mat, .npz or .npy", file: path),
        };

    /// <summary>What a file seems to be from its first bytes, for the message that refuses it.</summary>
    public static InvalidInputException Mislabelled(string path, string expected, ReadOnlySpan<byte> start)
    {
        string found = start switch
        {
            [] => "an empty file",
            [(byte)'P', (byte)'K', ..] => "a zip archive, such as an .npz",
            [0x80, >= 2 and <= 5, ..] => "a Python pickle, which is never read because it can run code",
            _ when start.StartsWith(FileSignature.Npy) => "an .npy array",
            _ when start.StartsWith("MATLAB"u8) => "a MAT-file",
            _ when start.StartsWith("version "u8) => "a Git LFS pointer; fetch the file with `git lfs pull`",
            _ when start.StartsWith("<"u8) => "a web page or XML",
            _ => "something else",
        };
        return new($"expected {expected}, found {found}", file: path);
    }

    /// <summary>The first few of these names, for a message.</summary>
    public static string Listed(IReadOnlyList<string> names)
    {
        IEnumerable<string> shown = names.Take(MostNamesShown).Select(UserText.Quote);
        string more = names.Count > MostNamesShown ? " and more" : "";
        return names.Count == 0 ? "none" : string.Join(", ", shown) + more;
    }

    /// <summary>The array of this name, which must be there and hold real numbers.</summary>
    public abstract StoredArray Numbers(string name);

    /// <summary>The array of this name, which must be there and hold real or complex numbers.</summary>
    public abstract ComplexArray ComplexNumbers(string name);

    /// <summary>The value of an array of one number, or null if there is no array of this name.</summary>
    public double? Scalar(string name)
    {
        if (!Names.Contains(name))
            return null;
        StoredArray array = Numbers(name);
        return array.Shape.Count == 1 ? array.Read().Values[0] : throw array.WrongShape("one number");
    }

    public InvalidInputException Missing(string name) =>
        new($"expected an array named {name}, found {Listed(Names)}", file: path);

    public virtual void Dispose() { }

    protected InvalidInputException TooManyArrays() =>
        new($"it holds more than the limit of {NumberText.Count(MostArrays)} arrays", file: path);
}

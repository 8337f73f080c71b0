using System.Runtime.InteropServices;
using MirrorHop.Common;
using MirrorHop.Configurations;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>An assignment of a path to each user.</summary>
public sealed class Configuration : IEquatable<Configuration>
{
    /// <summary>The path of a user who is not served, in a room whose users take turns.</summary>
    public const int Waits = -1;

    /// <summary>What a path may be, for the message about one that is not.</summary>
    internal static readonly string ExpectedPath =
        $"expected a surface from 1 to {Limits.Surfaces}, 0 for the direct path, or -1 for a user who waits";

    private readonly short[] paths;

    /// <summary>
    /// Makes a configuration from each user's path: a surface from 1, 0 for the direct path, or <see cref="Waits"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// A number is out of range, two users share a surface, or nobody is served.
    /// </exception>
    public Configuration(params IReadOnlyList<int> surfaces)
    {
        ArgumentNullException.ThrowIfNull(surfaces);
        if (Problem(surfaces) is { } problem)
            throw new InvalidInputException(problem);
        paths = [.. surfaces.Select(path => (short)path)];
    }

    private Configuration(short[] paths) => this.paths = paths;

    /// <summary>
    /// Entry k is the path of user k + 1: a surface from 1, 0 for the direct path, or <see cref="Waits"/>.
    /// </summary>
    public IReadOnlyList<int> Surfaces => field ??= Array.AsReadOnly(Array.ConvertAll(paths, path => (int)path));

    internal ReadOnlySpan<short> Paths => paths;

    /// <summary>The number of users who do not wait.</summary>
    internal int Served => paths.Length - Paths.Count((short)Waits);

    internal bool ServesEveryone => Served == paths.Length;

    /// <summary>
    /// Reads paths such as "3,1,2". Spaces or hyphens may separate them too, and brackets may enclose them. A user
    /// who waits is written -1 or x, as in "3,x,2".
    /// </summary>
    /// <exception cref="InvalidInputException">The text is not a configuration.</exception>
    public static Configuration Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (PathText.Split(text) is not { } paths)
            throw new InvalidInputException($"expected surfaces such as 3,1,2, found {UserText.Quote(text)}");
        return new(paths);
    }

    /// <inheritdoc/>
    public bool Equals(Configuration? other) => other is not null && Paths.SequenceEqual(other.Paths);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Configuration);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(Paths));
        return hash.ToHashCode();
    }

    /// <summary>The paths as the command line takes them: "3,1,2".</summary>
    public override string ToString() => string.Join(',', paths);

    /// <summary>From paths that are known to be valid.</summary>
    internal static Configuration Of(ReadOnlySpan<short> paths) => new(paths.ToArray());

    /// <summary>The form that kernels take: K paths for each configuration, one after another.</summary>
    internal static short[] Pack(IReadOnlyList<Configuration> configurations)
    {
        int users = configurations.Count == 0 ? 0 : configurations[0].paths.Length;
        short[] packed = new short[configurations.Count * users];
        for (int i = 0; i < configurations.Count; i++)
            configurations[i].paths.CopyTo(packed, i * users);
        return packed;
    }

    /// <summary>What is wrong with these paths in any room, or null.</summary>
    internal static string? Problem(IReadOnlyList<int> surfaces)
    {
        if (surfaces.Count is 0 or > Limits.Users)
            return $"expected a path for each of 1 to {Limits.Users} users, found {surfaces.Count}";
        Span<bool> taken = stackalloc bool[Limits.Surfaces + 1];
        foreach (int path in surfaces)
        {
            if (path is < Waits or > Limits.Surfaces)
                return $"{ExpectedPath}, found {path}";
            if (path <= 0)
                continue;
            if (taken[path])
                return $"surface {path} is given to two users, and a surface serves one at a time";
            taken[path] = true;
        }
        return surfaces.All(path => path == Waits) ? "every user waits, and a configuration must serve someone" : null;
    }
}

using System.Runtime.CompilerServices;

namespace MirrorHop.Configurations;

/// <summary>Users, from 0, who outnumber the surfaces that can reach them: the proof that no matching exists.</summary>
internal sealed record SurfaceShortage(int[] Users, int[] Surfaces);

/// <summary>
/// A bipartite matching of users to paths. It always holds one complete configuration, and changes it a user at a
/// time. Walking the configurations with it never meets a dead end, which a plain depth-first search can take
/// exponential time to leave.
/// </summary>
internal sealed class PathMatching
{
    private const int Nobody = -1;

    private readonly short[][] choices;

    /// <summary>[path]: the user who has it.</summary>
    private readonly int[] owner;

    /// <summary>[path]: the number of the last search that visited it, which saves clearing marks.</summary>
    private readonly long[] visitedIn;

    private long search;

    /// <param name="choices">[user]: the paths that can serve it.</param>
    /// <param name="surfaces">The number of surfaces.</param>
    public PathMatching(short[][] choices, int surfaces)
    {
        this.choices = choices;
        Paths = new short[choices.Length];
        owner = new int[surfaces + 1];
        visitedIn = new long[surfaces + 1];
        Array.Fill(owner, Nobody);
        for (int k = 0; k < choices.Length; k++)
        {
            search++;
            if (TryAugment(k, firstMovable: 0))
                continue;

            // The failed search visited every surface that this user, or anyone in its way, could use.
            int[] contested = [.. Enumerable.Range(1, surfaces).Where(path => visitedIn[path] == search)];
            int[] rivals = [.. contested.Select(path => owner[path]).Append(k).Order()];
            Shortage = new(rivals, contested);
            return;
        }
    }

    public short[] Paths { get; }

    /// <summary>Null unless no configuration exists.</summary>
    public SurfaceShortage? Shortage { get; }

    /// <summary>
    /// Gives the user this path, keeping the earlier users' paths and moving later ones. False, and no change, if that
    /// cannot be done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryGive(int user, short path)
    {
        short oldPath = Paths[user];
        int holder = OwnerOf(path);
        if (oldPath == path)
            return true;
        if (holder != Nobody && holder < user)
            return false;

        if (oldPath > 0)
            owner[oldPath] = Nobody;
        search++;
        if (path > 0)
            visitedIn[path] = search;
        bool isFreed = holder == Nobody || TryAugment(holder, firstMovable: user + 1);
        Assign(user, isFreed ? path : oldPath);
        return isFreed;
    }

    /// <summary>
    /// Finds the user another path, along an augmenting chain of users from the first movable one on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAugment(int user, int firstMovable)
    {
        foreach (short path in choices[user])
        {
            if (OwnerOf(path) != Nobody)
                continue;
            Assign(user, path);
            return true;
        }
        foreach (short path in choices[user])
        {
            if (visitedIn[path] == search || owner[path] < firstMovable)
                continue;
            visitedIn[path] = search;
            if (!TryAugment(owner[path], firstMovable))
                continue;
            Assign(user, path);
            return true;
        }
        return false;
    }

    /// <summary>Only a surface is ever owned. Any number of users may share the direct path, or wait.</summary>
    private int OwnerOf(short path) => path > 0 ? owner[path] : Nobody;

    private void Assign(int user, short path)
    {
        Paths[user] = path;
        if (path > 0)
            owner[path] = user;
    }
}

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

    private readonly ushort[][] choices;

    /// <summary>[path]: the user who has it.</summary>
    private readonly int[] owner;

    /// <summary>[path]: the number of the last search that visited it, which saves clearing marks.</summary>
    private readonly long[] visitedIn;

    private long search;

    /// <param name="choices">[user]: the paths that can serve it.</param>
    /// <param name="surfaces">The number of surfaces.</param>
    public PathMatching(ushort[][] choices, int surfaces)
    {
        this.choices = choices;
        Paths = new ushort[choices.Length];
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

    public ushort[] Paths { get; }

    /// <summary>Null unless no configuration exists.</summary>
    public SurfaceShortage? Shortage { get; }

    /// <summary>
    /// Gives the user this path, keeping the earlier users' paths and moving later ones. False, and no change, if that
    /// cannot be done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryGive(int user, ushort path)
    {
        ushort oldPath = Paths[user];
        int holder = owner[path];
        if (oldPath == path)
            return true;
        if (holder != Nobody && holder < user)
            return false;

        owner[oldPath] = Nobody;
        search++;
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
        foreach (ushort path in choices[user])
        {
            if (owner[path] != Nobody)
                continue;
            Assign(user, path);
            return true;
        }
        foreach (ushort path in choices[user])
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

    /// <summary>The direct path is never owned, since any number may share it.</summary>
    private void Assign(int user, ushort path)
    {
        Paths[user] = path;
        owner[path] = path == 0 ? Nobody : user;
    }
}

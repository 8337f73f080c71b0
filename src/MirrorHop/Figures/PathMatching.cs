using System.Runtime.CompilerServices;

namespace MirrorHop.Figures;

/// <summary>
/// Always holds one complete configuration, and changes it a user at a time. Walking the configurations with it never
/// meets a dead end, which a plain depth-first search can take exponential time to leave.
/// </summary>
internal sealed class PathMatching
{
    private const int Nobody = -1;
    private readonly ushort[][] choices;
    private readonly int[] owner;
    private readonly long[] visited;
    private long visit;

    public PathMatching(ushort[][] choices, int surfaces)
    {
        this.choices = choices;
        Paths = new ushort[choices.Length];
        owner = new int[surfaces + 1];
        visited = new long[surfaces + 1];
        Array.Fill(owner, Nobody);
        for (int k = 0; k < choices.Length && Shortage is null; k++)
        {
            visit++;
            if (Rehouse(k, 0))
                continue;
            int[] contested = [.. Enumerable.Range(1, surfaces).Where(n => visited[n] == visit)];
            Shortage = ([.. contested.Select(n => owner[n]).Append(k).Order()], contested);
        }
    }

    public ushort[] Paths { get; }

    /// <summary>If no configuration exists: users (from 0) who outnumber the surfaces that can reach them.</summary>
    public (int[] Users, int[] Surfaces)? Shortage { get; }

    /// <summary>Gives the user this path, keeping the earlier users' paths and moving later ones. False, and no change, if that cannot be done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryGive(int user, ushort path)
    {
        int old = Paths[user],
            holder = owner[path];
        if (old == path)
            return true;
        if (holder != Nobody && holder < user)
            return false;
        owner[old] = Nobody;
        visited[path] = ++visit;
        if (holder != Nobody && !Rehouse(holder, user + 1))
        {
            Take(user, (ushort)old);
            return false;
        }
        Take(user, path);
        return true;
    }

    /// <summary>Finds the user another path along an augmenting chain of users from <paramref name="firstMovable"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Rehouse(int user, int firstMovable)
    {
        foreach (ushort path in choices[user])
            if (owner[path] == Nobody)
                return Take(user, path);
        foreach (ushort path in choices[user])
        {
            if (visited[path] == visit || owner[path] < firstMovable)
                continue;
            visited[path] = visit;
            if (Rehouse(owner[path], firstMovable))
                return Take(user, path);
        }
        return false;
    }

    /// <summary>The direct path is never owned, since any number may share it.</summary>
    private bool Take(int user, ushort path)
    {
        Paths[user] = path;
        owner[path] = path == 0 ? Nobody : user;
        return true;
    }
}

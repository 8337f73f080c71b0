using System.Runtime.CompilerServices;

namespace MirrorHop.Figures;

/// <summary>
/// The one owner of the layout of a row of figures. For each victim in turn, a row holds its rate, its tracked
/// secrecy, its secrecy for each pointing, and perhaps its secrecy against a digital array.
/// </summary>
/// <remarks>
/// A <em>path</em> is how a configuration names a surface: from 1, with 0 for the direct path and −1 for a user who
/// waits, whose figures are all 0. A <em>pointing</em> is how figures do: the surfaces from 0, then the base station if
/// the direct path is on.
/// </remarks>
internal readonly record struct RowLayout
{
    public RowLayout(int users, int surfaces, bool hasDirect, bool hasDigitalArray = false)
    {
        Users = users;
        Surfaces = surfaces;
        Pointings = surfaces + (hasDirect ? 1 : 0);
        HasDigitalArray = hasDigitalArray;
        VictimLength = DigitalArrayOffset + (hasDigitalArray ? 1 : 0);
    }

    /// <summary>K.</summary>
    public int Users { get; }

    /// <summary>N.</summary>
    public int Surfaces { get; }

    /// <summary>J.</summary>
    public int Pointings { get; }

    /// <summary>The number of figures for one victim.</summary>
    public int VictimLength { get; }

    /// <summary>The number of figures in a row.</summary>
    public int Length => Users * VictimLength;

    public bool HasDigitalArray { get; }

    /// <summary>
    /// Bit k is set if user k is not protected. It has figures, but takes no part in any least secrecy.
    /// </summary>
    public ulong Unprotected { get; init; }

    /// <summary>The users whose secrecy counts.</summary>
    public int[] Victims => [.. Enumerable.Range(0, Users).Where(IsProtected)];

    /// <summary>The place among a victim's figures of its secrecy against a digital array, if it has that.</summary>
    public int DigitalArrayOffset => VictimFigures.FirstPointedOffset + Pointings;

    /// <summary>The layout of one victim's figures alone, as user 0.</summary>
    public RowLayout OfOneVictim => new(users: 1, Surfaces, HasDirect, HasDigitalArray);

    public bool HasDirect => Pointings > Surfaces;

    /// <summary>A row's memory, with its configuration.</summary>
    public double RowBytes => sizeof(double) * Length + sizeof(short) * Users;

    public static RowLayout Of(Scenario scenario) =>
        new(scenario.Users.Count, scenario.Surfaces.Count, scenario.Propagation.DirectPath)
        {
            Unprotected = MaskOf([.. scenario.Users.Select(user => !user.Protected)]),
        };

    /// <summary>Bit k is set if user k is marked.</summary>
    public static ulong MaskOf(bool[] users)
    {
        ulong mask = 0;
        for (int k = 0; k < users.Length; k++)
            mask |= users[k] ? 1UL << k : 0;
        return mask;
    }

    public RowLayout WithDigitalArray(bool isWanted) =>
        new(Users, Surfaces, HasDirect, isWanted) { Unprotected = Unprotected };

    public bool IsProtected(int user) => ((Unprotected >> user) & 1) == 0;

    /// <summary>A user who waits leaks nothing at any pointing, so the last one stands in for its path.</summary>
    public int PointingOf(int path) => path > 0 ? path - 1 : Pointings - 1;

    public int PathOf(int pointing) => pointing == Surfaces ? 0 : pointing + 1;

    /// <summary>The place in a row of a victim's first figure.</summary>
    public int Start(int victim) => victim * VictimLength;

    public int Rate(int victim) => Start(victim) + VictimFigures.RateOffset;

    public int Tracked(int victim) => Start(victim) + VictimFigures.TrackedOffset;

    public int Pointed(int victim, int pointing) => Start(victim) + VictimFigures.FirstPointedOffset + pointing;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VictimFigures Victim(Span<double> row, int victim) => new(row.Slice(Start(victim), VictimLength), Pointings);

    /// <summary>R̂: the lowest rate in a row.</summary>
    public double WorstRate(ReadOnlySpan<double> row) => Least(row, VictimFigures.RateOffset);

    /// <summary>Ŝ: the lowest tracked secrecy of a protected user in a row. It is 0 if anyone gets nothing.</summary>
    public double WorstTracked(ReadOnlySpan<double> row)
    {
        if (Unprotected == 0)
            return Least(row, VictimFigures.TrackedOffset);
        double least = double.PositiveInfinity;
        for (int k = 0; k < Users; k++)
        {
            if (IsProtected(k) || row[Rate(k)] == 0)
                least = double.MinNative(least, row[Tracked(k)]);
        }
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    private double Least(ReadOnlySpan<double> row, int offset)
    {
        double least = row[offset];
        for (int i = offset + VictimLength; i < row.Length; i += VictimLength)
            least = double.MinNative(least, row[i]);
        return least;
    }
}

/// <summary>A view of one victim's part of a row, in Mbit/s while on air.</summary>
internal readonly ref struct VictimFigures(Span<double> all, int pointings)
{
    public const int RateOffset = 0;
    public const int TrackedOffset = 1;
    public const int FirstPointedOffset = 2;

    public Span<double> All { get; } = all;

    public ref double Rate => ref All[RateOffset];

    /// <summary>The secrecy against an eavesdropper that always takes its best pointing.</summary>
    public ref double Tracked => ref All[TrackedOffset];

    /// <summary>[pointing]: the secrecy against an eavesdropper that points there.</summary>
    public Span<double> Pointed => All.Slice(FirstPointedOffset, pointings);

    /// <summary>The secrecy against a digital array with the best linear receiver. Only some layouts have it.</summary>
    public ref double DigitalArray => ref All[FirstPointedOffset + pointings];

    /// <summary>All but the rate.</summary>
    public Span<double> Secrecies => All[TrackedOffset..];

    /// <summary>The rate that is overheard at a pointing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Leak(int pointing) => Rate - All[FirstPointedOffset + pointing];
}

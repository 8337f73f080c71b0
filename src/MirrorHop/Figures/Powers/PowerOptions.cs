using MirrorHop.Common;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>One of the positions of a <see cref="PowerTable"/> at which a user is served.</summary>
/// <param name="Position">Its label in the table. Letter case does not matter.</param>
public sealed record MeasuredUser(string Position)
{
    /// <inheritdoc cref="User.MinRateMbps"/>
    public double? MinRateMbps { get; init; }

    /// <inheritdoc cref="User.Protected"/>
    public bool Protected { get; init; } = true;
}

/// <summary>What a table of measured powers cannot say for itself.</summary>
public sealed record PowerOptions : SampleOptions
{
    /// <summary>Who is served. Every position but its own is a spot for a user's eavesdropper.</summary>
    public required IReadOnlyList<MeasuredUser> Users
    {
        get;
        init => field = ValueList.Of(value);
    }

    /// <summary>The band that the network will use.</summary>
    public required double BandwidthGhz { get; init; }

    /// <summary>The power of a receiver's noise in that band, on the same scale as the table.</summary>
    public required double NoiseDbm { get; init; }

    internal override void Check(RangeChecks check)
    {
        check.Count("users", Users.Count, 1, Limits.Users);
        foreach (var (k, user) in Users.Index())
            check.Number($"users[{k + 1}].min_rate_mbps", user.MinRateMbps, 0, Limits.RateMbps);
        if (Users.Count > 0 && !Users.Any(user => user.Protected))
            check.Fail("users", "no user is protected, so there is no secrecy to plan for; protect at least one");
        check.Number("bandwidth_ghz", BandwidthGhz, Limits.LeastBandGhz, Limits.MostGhz);
        check.Number("noise_dbm", NoiseDbm, -Limits.Dbm, Limits.Dbm);
        base.Check(check);
    }
}

using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Scenarios;
using MirrorHop.Warnings;

namespace MirrorHop;

/// <summary>One way in which the chosen channel model would mislead in a room.</summary>
/// <param name="Code">Names its kind for programs, such as "near-field". A code never changes.</param>
/// <param name="Message">For people: the size of the error, and the key that mends it.</param>
public sealed record ModelWarning(string Code, string Message)
{
    /// <summary>The size of the error, to find the worst of one kind. Each kind has its own unit, or else 0.</summary>
    internal double Size { get; init; }

    /// <summary>Two warnings are equal if they say the same.</summary>
    public bool Equals(ModelWarning? other) => other is not null && Code == other.Code && Message == other.Message;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Code, Message);
}

/// <summary>Checks a room against what its channel model assumes.</summary>
public static class ModelWarnings
{
    private static readonly Func<RoomChannel, ModelWarning?>[] Checks =
    [
        UnitsWarning.Find,
        RayFrequencyWarning.Find,
        RayDirectionWarning.Find,
        RayGainWarning.Find,
        RayPhaseWarning.Find,
        RepeatedRaysWarning.Find,
        OutsideRoomWarning.Find,
        MaterialRangeWarning.Find,
        NearFieldWarning.Find,
        NearArrayWarning.Find,
        ShortLinkWarning.Find,
        SteepAngleWarning.Find,
        AbsorptionWarning.Find,
        DiffractionWarning.Find,
        PeopleWarning.Find,
        UprightSurfaceWarning.Find,
        FacingAwayWarning.Find,
        WideBandWarning.Find,
        LineOfSightWarning.Find,
        UnheardStationWarning.Find,
        OnePathWarning.Find,
        WastedNoiseWarning.Find,
        HeightsWarning.Find,
        CoarseGridWarning.Find,
        GridBeyondWallWarning.Find,
        BeyondOutlineWarning.Find,
        OutOfReachWarning.Find,
        UnusedKeyWarning.Find,
    ];

    /// <summary>A scenario never changes, and its session and all of its plans ask for the same warnings.</summary>
    private static readonly ConditionalWeakTable<Scenario, IReadOnlyList<ModelWarning>> Known = [];

    /// <summary>At most one warning of each kind, and none for a room that the model fits.</summary>
    /// <exception cref="InvalidInputException">The room is not valid.</exception>
    public static IReadOnlyList<ModelWarning> For(Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        if (Known.TryGetValue(scenario, out IReadOnlyList<ModelWarning>? known))
            return known;
        ScenarioValidator.Require(scenario);
        return For(new RoomChannel(scenario));
    }

    internal static IReadOnlyList<ModelWarning> For(RoomChannel channel) =>
        Known.GetOrAdd(channel.Scenario, _ =>
            ValueList.Of(Checks.Select(check => check(channel)).OfType<ModelWarning>())
        );
}

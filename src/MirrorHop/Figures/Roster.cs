using MirrorHop.Scenarios;

namespace MirrorHop.Figures;

/// <summary>
/// Who the users are and what they need, whether a room or measured powers say so. Channels and tables of figures say
/// nothing, so their users have no names, are all protected, and share one floor.
/// </summary>
internal sealed class Roster(Scenario? room, PowerOrigin? powers)
{
    public Labels Labels =>
        powers is null ? new(room) : new([.. powers.Options.Users.Select(user => user.Position)], powers.Surfaces);

    /// <summary>[user]: its own floor, or null. It is empty if there is no list of users.</summary>
    public double?[] OwnFloorsMbps { get; } =
    [.. room?.Users.Select(user => user.MinRateMbps) ?? powers?.Options.Users.Select(user => user.MinRateMbps) ?? []];

    public bool ProtectsEveryone => Enumerable.Range(0, OwnFloorsMbps.Length).All(Protects);

    /// <summary>Whether the secrecy of user k, from 0, counts.</summary>
    public bool Protects(int k) =>
        room?.Users.ElementAtOrDefault(k)?.Protected ?? powers?.Options.Users.ElementAtOrDefault(k)?.Protected ?? true;

    /// <summary>
    /// With turns, a plan has no reason to serve a user that has neither secrecy to gain nor a floor to keep. A flag
    /// can replace the common floor, so this is checked when a plan is asked for.
    /// </summary>
    public IEnumerable<InputProblem> NeverServed(Func<int, double> floorOf)
    {
        bool takesTurns = room?.Goal.TakeTurns ?? powers?.Options.TakeTurns ?? false;
        for (int k = 0; takesTurns && k < OwnFloorsMbps.Length; k++)
        {
            if (Protects(k) || floorOf(k) > 0)
                continue;
            string cause = $"{Labels.User(k)} is not protected and has no rate floor, so it would never get a turn";
            string remedy = room is null ? "a floor above 0 (--min-rate-of in the tool)" : "a min_rate_mbps above 0";
            yield return new($"{cause}; give it {remedy}", $"users[{k + 1}].min_rate_mbps");
        }
    }
}

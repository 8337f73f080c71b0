using MirrorHop.Channel;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>
/// A user has one path, so it cannot hop, and an eavesdropper that picks its spot can wait in that beam.
/// </summary>
internal static class OnePathWarning
{
    public const string Code = "one-path";

    private const int MostCauses = 3;

    public static ModelWarning? Find(RoomChannel channel)
    {
        if (!channel.Scenario.Eavesdropper.BestSpot)
            return null;
        IEnumerable<int> paths = Enumerable.Range(1, channel.Surfaces.Count).Append(0);
        int[] stuck = [.. channel.Scenario.Victims.Where(k => paths.Count(path => channel.Serves(k, path)) == 1)];
        if (stuck is not [var first, .. var others])
            return null;

        var labels = new Labels(channel.Scenario);
        int only = paths.Single(path => channel.Serves(first, path));
        string[] causes =
        [
            .. paths
                .Where(path => path != only)
                .Select(path => $"{labels.Path(path)}: {Reachability.BlockageOf(channel, first, path)}"),
        ];
        string more = causes.Length > MostCauses ? "; `mirrorhop check` lists the rest" : "";
        string alike = others is [] ? "" : $" (so too for {Phrase.List(others.Select(labels.User))})";
        string why = causes is [] ? "" : $" ({string.Join("; ", causes.Take(MostCauses))}{more})";
        return new(
            Code,
            $"only {labels.Path(only)} reaches {labels.User(first)}{why}, so no plan hides that user from an "
                + $"eavesdropper in that beam{alike}; add, move or turn a surface to give it a second path, or keep "
                + "the eavesdropper out of the beam with eavesdropper.zones or heights_m"
        )
        {
            Size = stuck.Length,
        };
    }
}

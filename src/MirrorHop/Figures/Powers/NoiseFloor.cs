using MirrorHop.Wording;

namespace MirrorHop.Figures.Powers;

/// <summary>
/// A meter reads the signal and its own noise together, so a power near the noise says only that the signal is no
/// stronger. That errs on the safe side for an eavesdropper, and on the unsafe side for a user.
/// </summary>
internal static class NoiseFloor
{
    public const string Code = "noise-floor";
    public const string UserCode = "user-at-noise-floor";

    /// <summary>Within this of the noise, at least half of a reading may be noise.</summary>
    private const double MarginDb = 3;

    private const int MostLinksNamed = 4;

    public static ModelWarning?[] Warnings(PowerTable table, PowerOrigin origin) =>
        [InTable(table, origin), AtUsers(origin)];

    private static ModelWarning? InTable(PowerTable table, PowerOrigin origin)
    {
        int CountIn(IEnumerable<MeasuredBeam> beams) =>
            beams.Sum(beam => beam.PowerDbm.Count(power => IsAtFloor(power, origin)));

        int all = table.Measured.Sum(surface => CountIn(surface.Beams));
        if (all == 0)
            return null;
        int used = origin.Beams.Sum(beams => CountIn(beams.DistinctBy(beam => beam.Label)));
        string effect =
            used == 0
                ? "none is in a beam that serves a user"
                : $"{NumberText.Count(used)} of those in the beams that serve users; "
                    + "they are taken as signal, so an eavesdropper there may hear less than the plan allows for";
        return new(Code, $"the table has {Phrase.Count(all, "power")} {AtFloor(origin)}, and {effect}");
    }

    private static ModelWarning? AtUsers(PowerOrigin origin)
    {
        List<string> links = [];
        foreach (var (k, user) in origin.Options.Users.Index())
        {
            int place = origin.PositionOf(k);
            foreach (var (n, surface) in origin.Surfaces.Index())
            {
                if (IsAtFloor(origin.Beams[n][k].PowerDbm[place], origin))
                    links.Add($"from {UserText.Quote(surface)} to {UserText.Quote(user.Position)}");
            }
        }
        if (links.Count == 0)
            return null;
        if (links.Count > MostLinksNamed)
            links = [.. links[..MostLinksNamed], $"on {links.Count - MostLinksNamed} more links"];
        return new(
            UserCode,
            $"even the best beam is {AtFloor(origin)} {Phrase.List(links)}; "
                + "such a reading may be noise alone, and the real rate may then be far below the plan's"
        );
    }

    private static bool IsAtFloor(double powerDbm, PowerOrigin origin) => powerDbm < origin.Options.NoiseDbm + MarginDb;

    private static string AtFloor(PowerOrigin origin) =>
        $"at the noise floor (under {MarginDb} dB above {NumberText.Exact(origin.Options.NoiseDbm)} dBm)";
}

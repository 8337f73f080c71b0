using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>A plan's measured beams, in the sentences and the table that the terminal and the page share.</summary>
internal static class PowerProse
{
    public const string Title = "The beams in use, and where else they are loudest";

    public static string[] Headings => ["from surface to user", "beam", "at the user (dBm)", "elsewhere (dBm)", "at"];

    /// <summary>One for each pair of a surface and a user that the plan uses.</summary>
    public static IEnumerable<string[]> Rows(Plan plan, PowerOrigin powers)
    {
        double[,] usage = plan.Usage();
        foreach (var (k, user) in powers.Options.Users.Index())
        {
            int own = powers.PositionOf(k);
            foreach (var (n, surface) in powers.Surfaces.Index().Where(each => usage[k, each.Index + 1] > 0))
            {
                MeasuredBeam beam = powers.Beams[n][k];
                var loudest = beam.PowerDbm.Index().Where(each => each.Index != own).MaxBy(each => each.Item);
                yield return
                [
                    $"{surface} to {user.Position}",
                    beam.Label,
                    NumberText.Fixed(beam.PowerDbm[own], 1),
                    NumberText.Fixed(loudest.Item, 1),
                    powers.Positions[loudest.Index],
                ];
            }
        }
    }

    public static string Idle(PowerOrigin powers)
    {
        IEnumerable<string> beams = powers.QuietestBeams.Zip(powers.Surfaces, (beam, surface) =>
            $"{UserText.Quote(beam)} on {surface}"
        );
        return $"For a surface that serves no one, the beam with the lowest peak is {Phrase.List(beams)}.";
    }

    /// <summary>For a plan with <see cref="Plan.WorstPositions"/>.</summary>
    public static string WorstPositions(Plan plan)
    {
        Labels labels = plan.Roster().Labels;
        IEnumerable<string> spots = plan.WorstPositions!.Index()
            .Where(spot => plan.Protects(spot.Index))
            .Select(spot => $"{spot.Item} against {labels.User(spot.Index)}");
        return $"The eavesdropper knows the plan, and takes the best of the measured positions: {Phrase.List(spots)}.";
    }

    public static string Caption(Plan plan, int k) =>
        $"The beams that serve {plan.Roster().Labels.User(k)}. Where one is as strong as it is at the user, an "
        + "eavesdropper that points at that surface hears everything.";
}

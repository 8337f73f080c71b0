using MirrorHop.Common;
using MirrorHop.Numerics;

namespace MirrorHop.Simulation.Colluding;

/// <summary>Deals a draw's spots out to teams of colluders.</summary>
/// <remarks>
/// Each colluder takes every spot equally often, as in a Latin hypercube. A smaller team is the start of a larger one,
/// so another colluder never seems to help the victim, and asking for more does not change the figures of fewer.
/// </remarks>
internal static class Placements
{
    /// <summary>
    /// [team][colluder], for spots that are the whole region, so that two colluders may well share one. As many
    /// colluders as the wanted number of teams allows go through all of their combinations.
    /// </summary>
    public static IEnumerable<int[]> Independent(int spots, int colluders, int wanted, long key)
    {
        int enumerated = 1;
        int combinations = spots;
        while (enumerated < colluders && (long)combinations * spots <= wanted)
        {
            enumerated++;
            combinations *= spots;
        }
        int repeats = enumerated == colluders ? 1 : Math.Max(1, wanted / combinations);
        SeededRandom[] streams =
        [
            .. Enumerable.Range(0, colluders).Select(colluder => new SeededRandom(key, colluder)),
        ];
        int[][] decks = new int[colluders][];
        for (int team = 0; team < repeats * combinations; team++)
        {
            // The enumerated colluders' spots are the digits of the team's number.
            int[] placement = new int[colluders];
            int digits = team;
            for (int colluder = 0; colluder < enumerated; colluder++)
                digits = Math.DivRem(digits, spots, out placement[colluder]);
            for (int colluder = enumerated; colluder < colluders; colluder++)
            {
                if (team % spots == 0)
                    decks[colluder] = Shuffled(spots, streams[colluder]);
                placement[colluder] = decks[colluder][team % spots];
            }
            yield return placement;
        }
    }

    /// <summary>
    /// [team][colluder], for spots that are a sample of the region. Two colluders on one sample would stand for a
    /// coincidence that is far rarer in the region, so none share one. It takes <see cref="Limits.Colluders"/> spots.
    /// </summary>
    public static IEnumerable<int[]> Apart(int spots, int colluders, int wanted, long key)
    {
        var random = new SeededRandom(key);
        for (int round = 0; round < Math.Max(1, wanted / spots); round++)
        {
            int[] deck = Shuffled(spots, random);
            for (int first = 0; first < spots; first++)
                yield return [.. Enumerable.Range(first, colluders).Select(place => deck[place % spots])];
        }
    }

    /// <summary>0 … count − 1, by the Fisher–Yates shuffle.</summary>
    public static int[] Shuffled(int count, SeededRandom random)
    {
        int[] deck = [.. Enumerable.Range(0, count)];
        for (int last = count - 1; last > 0; last--)
        {
            int other = random.Next(last + 1);
            (deck[last], deck[other]) = (deck[other], deck[last]);
        }
        return deck;
    }
}

namespace MirrorHop.Tests;

/// <summary>Turns by their definition: a slot is the same room without the users who wait.</summary>
internal static class ReferenceTurns
{
    /// <summary>In lexicographic order, with −1 first.</summary>
    public static IEnumerable<int[]> Configurations(Scenario room)
    {
        IEnumerable<int[]> lists =
        [
            [],
        ];
        foreach (User user in room.Users)
        {
            int[] own = [.. new ReferenceModel(room with { Users = [user] }).Configurations().Select(only => only[0])];
            int[] options = room.Goal.TakeTurns ? [-1, .. own] : own;
            lists = lists.SelectMany(list =>
                options.Where(path => path <= 0 || !list.Contains(path)).Select(path => (int[])[.. list, path])
            );
        }
        int streams = room.BaseStation.MaxStreams ?? room.Users.Count;
        return lists.Where(list => list.Count(path => path >= 0) is > 0 and var served && served <= streams);
    }

    public static ReferenceSecrecy Secrecy(Scenario room, IReadOnlyList<int> paths, bool digital = false)
    {
        int[] served = [.. Enumerable.Range(0, paths.Count).Where(k => paths[k] >= 0)];
        var model = new ReferenceModel(room with { Users = [.. served.Select(k => room.Users[k])] });
        ReferenceSecrecy inSlot = model.Secrecy([.. served.Select(k => paths[k])], digital);
        double[][] nothing = Array.ConvertAll(inSlot.Secrecy[0], spot => new double[spot.Length]);
        int[] places = [.. Enumerable.Range(0, paths.Count).Select(k => Array.IndexOf(served, k))];
        return new(
            Array.ConvertAll(places, place => place < 0 ? 0 : inSlot.Rate[place]),
            Array.ConvertAll(places, place => place < 0 ? nothing : inSlot.Secrecy[place])
        );
    }

    public static void AssertIsRow(Scenario room, FigureTable table, int row)
    {
        bool digital = table.Layout.HasDigitalArray;
        ReferenceSecrecy expected = Secrecy(room, table[row].Configuration.Surfaces, digital);
        for (int k = 0; k < table.Users; k++)
        {
            double[][] spots = expected.Secrecy[k];
            double tracked = spots.Average(spot => spot[..table.Pointings].Min());
            IEnumerable<double> means = spots[0].Select((_, j) => spots.Average(spot => spot[j]));
            Close([expected.Rate[k], tracked, .. means], table.Victim(row, k).All.ToArray(), 1e-5, 1e-2);
        }
    }
}

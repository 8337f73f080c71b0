namespace MirrorHop.Numerics;

/// <summary>
/// Keeps track of a programme's rows, or its columns, whose indices move when earlier ones are deleted.
/// </summary>
internal sealed class Numbering
{
    private const int Removed = -1;

    private readonly List<Place> places = [];

    public Place Append()
    {
        var place = new Place { Index = places.Count };
        places.Add(place);
        return place;
    }

    /// <summary>Removes places, given in ascending order, and returns the indices that they had.</summary>
    public int[] Remove(List<Place> ascending)
    {
        int[] oldIndices = [.. ascending.Select(place => place.Index)];
        ascending.ForEach(place => place.Index = Removed);
        places.RemoveAll(place => place.Index == Removed);
        for (int index = 0; index < places.Count; index++)
            places[index].Index = index;
        return oldIndices;
    }

    /// <summary>One row or column, wherever it is now.</summary>
    public sealed class Place
    {
        public int Index { get; set; }
    }
}

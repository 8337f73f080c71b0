using System.Numerics;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Arrays;

/// <summary>A user's own precoders, scaled so that the transmit power is 1.</summary>
/// <param name="sizes">Those of their channels.</param>
/// <param name="listed">The configurations that they are for.</param>
/// <param name="streams">One for each user, and then any of noise.</param>
/// <param name="weights">[configuration, draw, subcarrier, antenna, stream].</param>
internal sealed class OwnPrecoders(ChannelSizes sizes, Configuration[] listed, int streams, Complex[] weights)
{
    private readonly Dictionary<Configuration, int> places = listed
        .Index()
        .ToDictionary(each => each.Item, each => each.Index);

    public int Streams => streams;

    /// <summary>Γ[antenna, stream].</summary>
    public ComplexMatrix Of(Configuration configuration, int draw, int subcarrier)
    {
        var matrix = new ComplexMatrix(sizes.Antennas, streams);
        int index = (places[configuration] * sizes.Draws + draw) * sizes.Subcarriers + subcarrier;
        weights.AsSpan(index * matrix.Entries.Length, matrix.Entries.Length).CopyTo(matrix.Entries);
        return matrix;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Common;
using MirrorHop.Figures.Multipath;
using MirrorHop.Numerics;

namespace MirrorHop.Figures.Arrays;

/// <summary>The terms of the channels to one kind of receiver, in C order.</summary>
/// <param name="Count">The receivers in each draw.</param>
/// <param name="BySurfaces">[draw, subcarrier, receiver, pointing, surface, aim, antenna].</param>
/// <param name="Direct">[draw, subcarrier, receiver, pointing, antenna]. It is empty without the direct path.</param>
internal sealed record ReceiverTerms(int Count, Complex[] BySurfaces, Complex[] Direct);

/// <summary>
/// The terms of a set of channels as the rows of a <see cref="PortShape"/>, scaled so that the transmit power and the
/// noise are both 1.
/// </summary>
/// <remarks>
/// All that one surface passes on has left the base station along that surface's few rays. So its terms, although each
/// has an entry for every antenna, mostly span only a few directions. The Gram-Schmidt process finds those, and they
/// become the surface's ports. A configuration then costs no more than it does in the room itself.
/// </remarks>
internal sealed class ChannelTerms
{
    private readonly int rowLength;

    /// <summary>
    /// [draw, subcarrier][receiver, pointing, place]. The users come first, then each victim's spots.
    /// </summary>
    private readonly Complex[][] rows;

    /// <param name="sizes">Those of the arrays.</param>
    /// <param name="kinds">The users' terms, and then the eavesdropper's.</param>
    /// <param name="scale">√(Pt/σ²).</param>
    /// <param name="rounding">The share of a term's length that the rounding of its file may have added.</param>
    /// <param name="work">Threads, progress and cancellation.</param>
    public ChannelTerms(ChannelSizes sizes, ReceiverTerms[] kinds, double scale, double rounding, Work work)
    {
        Sizes = sizes;
        var bases = new List<Complex[]>[sizes.Subcarriers, sizes.Surfaces];
        work.For(bases.Length, "Finding the channels' directions", (i, _) =>
        {
            var (q, n) = Math.DivRem(i, sizes.Surfaces);
            bases[q, n] = BasisOf(kinds, q, n, rounding);
        });
        Feeds =
        [
            .. Enumerable
                .Range(0, sizes.Surfaces)
                .Select(n => PortsOf([.. Enumerable.Range(0, sizes.Subcarriers).Select(q => bases[q, n])])),
        ];
        rowLength = sizes.Users * Feeds.Sum(feed => feed.Count) + (sizes.HasDirect ? sizes.Antennas : 0);
        rows = new Complex[sizes.Draws * sizes.Subcarriers][];
        work.For(rows.Length, "Arranging the channels", (state, _) => rows[state] = RowsOf(kinds, state, scale));
    }

    public ChannelSizes Sizes { get; }

    /// <summary>[surface].</summary>
    public FeedPorts[] Feeds { get; }

    /// <summary>[pointing, place]. Receiver k is user k, and the victims' spots follow.</summary>
    public ReadOnlySpan<Complex> Of(int draw, int subcarrier, int receiver)
    {
        int length = Sizes.Pointings * rowLength;
        return rows[draw * Sizes.Subcarriers + subcarrier].AsSpan(receiver * length, length);
    }

    /// <summary>
    /// The squared length of what a user gets by a path of its own in one draw, summed over the band.
    /// </summary>
    public double OwnPower(int draw, int user, int path)
    {
        if (path == 0 && !Sizes.HasDirect)
            return 0;
        int before = Sizes.Users * Feeds.Take(path == 0 ? Feeds.Length : path - 1).Sum(feed => feed.Count);
        Batch places =
            path == 0 ? new(before, Sizes.Antennas) : new(before + user * Feeds[path - 1].Count, Feeds[path - 1].Count);
        int first = Sizes.Layout.PointingOf(path) * rowLength + places.First;
        double power = 0;
        for (int q = 0; q < Sizes.Subcarriers; q++)
            power += SquaredLength(Of(draw, q, user).Slice(first, places.Count));
        return power;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SquaredLength(ReadOnlySpan<Complex> values)
    {
        double sum = 0;
        foreach (Complex value in values)
            sum += ComplexMatrix.SquaredMagnitude(value);
        return sum;
    }

    /// <summary>term·directionᴴ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex Along(ReadOnlySpan<Complex> term, ReadOnlySpan<Complex> direction)
    {
        Complex sum = 0;
        for (int antenna = 0; antenna < term.Length; antenna++)
            sum += term[antenna] * Complex.Conjugate(direction[antenna]);
        return sum;
    }

    /// <summary>Adds a direction to the basis, unless the term is within rounding of its span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Extend(List<Complex[]> basis, ReadOnlySpan<Complex> term, double rounding, Complex[] rest)
    {
        // The squares of smaller terms would lose their digits, and nobody hears them.
        const double LeastPower = 1e-280;
        double negligible = Math.Max(LeastPower, rounding * rounding * SquaredLength(term));
        term.CopyTo(rest);

        // A second pass removes what rounding has left of the first, so that the directions stay orthogonal.
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (Complex[] direction in basis)
                ComplexMatrix.AddScaled(rest, -Along(rest, direction), direction);
            if (SquaredLength(rest) <= negligible)
                return;
        }
        double length = Math.Sqrt(SquaredLength(rest));
        basis.Add(Array.ConvertAll(rest, entry => entry / length));
    }

    private List<Complex[]> BasisOf(ReceiverTerms[] kinds, int q, int n, double rounding)
    {
        int antennas = Sizes.Antennas;
        List<Complex[]> basis = [];
        var rest = new Complex[antennas];
        foreach (ReceiverTerms kind in kinds)
        {
            int rowsAState = kind.Count * Sizes.Pointings;
            for (int row = 0; row < Sizes.Draws * rowsAState; row++)
            {
                var (draw, inState) = Math.DivRem(row, rowsAState);
                ReadOnlySpan<Complex> terms = TermsOf(kind, (draw * Sizes.Subcarriers + q) * rowsAState + inState, n);
                for (int aim = 0; aim < Sizes.Users && basis.Count < antennas; aim++)
                    Extend(basis, terms.Slice(aim * antennas, antennas), rounding, rest);
            }
        }
        return basis;
    }

    /// <summary>[aim, antenna] of one surface, in a row that counts through all draws and subcarriers.</summary>
    private ReadOnlySpan<Complex> TermsOf(ReceiverTerms kind, int row, int n)
    {
        int length = Sizes.Users * Sizes.Antennas;
        return kind.BySurfaces.AsSpan((row * Sizes.Surfaces + n) * length, length);
    }

    /// <summary>A subcarrier with fewer directions than another has ports that carry nothing.</summary>
    private FeedPorts PortsOf(List<Complex[]>[] bySubcarrier)
    {
        int count = bySubcarrier.Max(basis => basis.Count);
        ComplexMatrix Signatures(List<Complex[]> basis)
        {
            var signatures = new ComplexMatrix(count, Sizes.Antennas);
            foreach (var (port, direction) in basis.Index())
                direction.CopyTo(signatures.Row(port));
            return signatures;
        }
        ComplexMatrix[] band = Array.ConvertAll(bySubcarrier, Signatures);
        return new(count, AreAntennas: count == Sizes.Antennas, q => band[q]);
    }

    /// <param name="kinds">The users' terms, and then the eavesdropper's.</param>
    /// <param name="state">It counts the subcarriers of each draw in turn.</param>
    /// <param name="scale">√(Pt/σ²).</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex[] RowsOf(ReceiverTerms[] kinds, int state, double scale)
    {
        int antennas = Sizes.Antennas;
        var all = new Complex[kinds.Sum(kind => kind.Count) * Sizes.Pointings * rowLength];
        int next = 0;
        foreach (ReceiverTerms kind in kinds)
        {
            int rowsAState = kind.Count * Sizes.Pointings;
            for (int row = state * rowsAState; row < (state + 1) * rowsAState; row++)
            {
                foreach (var (n, feed) in Feeds.Index())
                {
                    ComplexMatrix signatures = feed.SignaturesOn(state % Sizes.Subcarriers);
                    for (int aim = 0; aim < Sizes.Users; aim++)
                    {
                        ReadOnlySpan<Complex> term = TermsOf(kind, row, n).Slice(aim * antennas, antennas);
                        for (int port = 0; port < feed.Count; port++)
                            all[next++] = scale * (feed.AreAntennas ? term[port] : Along(term, signatures.Row(port)));
                    }
                }
                for (int antenna = 0; antenna < antennas && Sizes.HasDirect; antenna++)
                    all[next++] = scale * kind.Direct[row * antennas + antenna];
            }
        }
        return all;
    }
}

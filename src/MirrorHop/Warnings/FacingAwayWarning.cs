using MirrorHop.Channel;
using MirrorHop.Scenarios;

namespace MirrorHop.Warnings;

/// <summary>
/// An array of isotropic antennas works as well backwards as forwards. Here one has its back to most of its paths. One
/// that stands between its surfaces draws no warning, since no facing would mend that.
/// </summary>
internal static class FacingAwayWarning
{
    public const string Code = "facing-away";

    /// <summary>The largest attenuation of an element in 3GPP TR 38.901, which it has towards the back.</summary>
    private const int FrontToBackDb = 30;

    /// <summary>A path along the array's own axis is not behind it, whatever its rounding.</summary>
    private const double Sideways = 1e-9;

    public static ModelWarning? Find(RoomChannel channel)
    {
        IEnumerable<ArrayView> views = ArrayView.AllIn(channel).Where(view => IsFlattered(view.Array));
        var byArray = views.GroupBy(view => view.Array.Id).Select(ofOne => ofOne.ToArray());
        List<ArrayView[]> turned = [.. byArray.Where(HasMostBehind)];
        if (turned.Count == 0)
            return null;

        ArrayView[] first = turned[0];
        NodeId id = first[0].Array.Id;
        string others = turned.Count > 1 ? $", as {(turned.Count == 2 ? "does" : "do")} {turned.Count - 1} more" : "";
        string which = first.All(IsBehind) ? "all" : $"{first.Count(IsBehind)}";
        return new(
            Code,
            $"{id} faces away from {which} of its paths{others}, which only isotropic antennas can afford "
                + $"(a panel would lose up to {FrontToBackDb} dB); turn {id.Key}.facing_deg or tilt_deg towards "
                + "them, or give it a pattern"
        )
        {
            Size = turned.Count,
        };
    }

    /// <summary>A single antenna may well be omnidirectional, and a pattern has the loss in it already.</summary>
    private static bool IsFlattered(Aperture array) =>
        array.Elements.Count > 1 && (array.Gain is null || array.Gain.Pattern == AntennaPattern.Isotropic);

    private static bool IsBehind(ArrayView view) => view.Bearing.Normal < -Sideways;

    private static bool HasMostBehind(ArrayView[] views) => 2 * views.Count(IsBehind) > views.Length;
}

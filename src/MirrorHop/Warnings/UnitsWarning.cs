using MirrorHop.Channel;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Warnings;

/// <summary>A number is allowed, but looks as if it was written in another unit.</summary>
internal static class UnitsWarning
{
    public const string Code = "suspect-units";

    private const double HighestCarrierGhz = 1000;
    private const double HighestPowerDbm = 70;
    private const double WidestRoomM = 1000;
    private const double TallestRoomM = 150;

    public static ModelWarning? Find(RoomChannel channel)
    {
        Radio radio = channel.Scenario.Radio;
        List<string> doubts = [];
        if (radio.FrequencyGhz > HighestCarrierGhz)
        {
            doubts.Add(
                $"the carrier is {NumberText.Exact(radio.FrequencyGhz)} GHz; if MHz was meant, "
                    + $"set radio.frequency_ghz = {NumberText.Exact(radio.FrequencyGhz / 1000)}"
            );
        }
        if (radio.TransmitPowerDbm > HighestPowerDbm)
        {
            doubts.Add(
                $"the power is {NumberText.Exact(radio.TransmitPowerDbm)} dBm, or more than 10 kW; if mW was meant, "
                    + $"set radio.transmit_power_dbm = {NumberText.Fixed(Decibels.OfPower(radio.TransmitPowerDbm), 1)}"
            );
        }
        if (DoubtAboutLengths(channel) is { } doubt)
            doubts.Add(doubt);
        if (DoubtAboutThickness(channel.Scenario.Obstacles) is { } ofThickness)
            doubts.Add(ofThickness);
        return doubts.Count == 0 ? null : new(Code, string.Join("; and ", doubts));
    }

    private static string? DoubtAboutThickness(IReadOnlyList<Obstacle> walls)
    {
        int place = Array.FindIndex([.. walls], wall => wall.ThicknessM > FloorPlanValidator.ThickestLikelyM);
        if (place < 0)
            return null;
        Obstacle thick = walls[place];
        return $"{Labels.Wall(place, thick.Name)} is {NumberText.Exact(thick.ThicknessM!.Value)} m thick; "
            + $"if millimetres or centimetres were meant, give obstacles[{place + 1}].thickness_m in metres";
    }

    private static string? DoubtAboutLengths(RoomChannel channel)
    {
        Aperture[] nodes = [channel.BaseStation, .. channel.Surfaces, .. channel.Users];
        double Span(Func<Point, double> axis) =>
            nodes.Max(node => axis(node.Position)) - nodes.Min(node => axis(node.Position));
        double width = Math.Max(Span(point => point.X), Span(point => point.Y));
        double height = Span(point => point.Z);
        if (width <= WidestRoomM && height < TallestRoomM)
            return null;
        string size =
            width > WidestRoomM ? $"{NumberText.Fixed(width, 0)} m across" : $"{NumberText.Fixed(height, 0)} m high";
        return $"the room is {size}; if millimetres or centimetres were meant, give each position in metres";
    }
}

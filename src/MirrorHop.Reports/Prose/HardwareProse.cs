using MirrorHop.Wording;

namespace MirrorHop.Reports.Prose;

/// <summary>A room's arrays, surfaces and channel, in sentences.</summary>
internal static class HardwareProse
{
    /// <summary>Nodes that are alike share a sentence.</summary>
    public static IEnumerable<string> Nodes(Scenario room)
    {
        BaseStation station = room.BaseStation;
        string ofStation = Antennas(station.Antennas, station.AntennaRows, station.Pattern, station.GainDbi);
        yield return $"The base station has {ofStation}{Tilt(station.TiltDeg)}.";

        foreach (
            string sentence in Grouped("Surface", room.Surfaces.Select(Of))
                .Concat(Grouped("User", room.Users.Select(Of)))
        )
            yield return sentence;

        Eavesdropper listener = room.Eavesdropper;
        string ofListener = Antennas(listener.Antennas, listener.AntennaRows, listener.Pattern, listener.GainDbi);
        bool copiesATilt = listener.TiltDeg is null && room.Users.Any(user => user.TiltDeg != 0);
        string tilt = copiesATilt ? ", tilted like its victim" : Tilt(listener.TiltDeg ?? 0);
        yield return $"The eavesdropper has {ofListener}{tilt}.";
    }

    public static IEnumerable<string> Channel(Scenario room)
    {
        Radio radio = room.Radio;
        string band = $"{NumberText.Exact(radio.BandwidthGhz)} GHz wide at {NumberText.Exact(radio.FrequencyGhz)} GHz";
        string sampling = radio.Subcarriers == 1 ? "the carrier alone" : $"{radio.Subcarriers} subcarriers";
        yield return $"The band is {band}, and is worked out at {sampling}.";

        string[] reflectors = [.. Reflectors.In(room)];
        if (room.Propagation.Rays is { } rays)
            yield return $"The rays are imported from {Path.GetFileName(rays.Path)}.";
        else if (reflectors.Length > 0)
            yield return $"A ray may bounce once, off {Phrase.List(reflectors, "or")}.";
        else if (room.Uncertainty.RicianKDb is null)
            yield return "Nothing but the surfaces reflects.";

        if (room.People.Count > 0)
            yield return $"The beams are shadowed by {Persons(room.People.Count)} standing still.";
        if (room.Uncertainty.People > 0)
            yield return $"Each draw has {Persons(room.Uncertainty.People)} at random places.";
        if (room.Uncertainty.RicianKDb is { } factor)
        {
            string scattered = Phrase.Count(room.Uncertainty.ScatteredRays, "scattered ray");
            yield return $"Each link fades, with a Rician factor of {NumberText.Exact(factor)} dB and {scattered}.";
        }

        static string Persons(int count) => count == 1 ? "1 person" : $"{NumberText.Count(count)} people";
    }

    /// <summary>Empty for none, and otherwise a clause that starts with a comma.</summary>
    public static string Tilt(double tiltDeg) =>
        tiltDeg switch
        {
            0 => "",
            90 => ", facing down",
            -90 => ", facing up",
            _ => $", tilted {NumberText.Exact(Math.Abs(tiltDeg))}° {(tiltDeg > 0 ? "down" : "up")}",
        };

    private static IEnumerable<string> Grouped(string noun, IEnumerable<string> descriptions) =>
        descriptions
            .Index()
            .GroupBy(node => node.Item, node => node.Index + 1)
            .Select(alike =>
                alike.Count() == 1
                    ? $"{noun} {alike.First()} has {alike.Key}."
                    : $"{noun}s {Phrase.List(alike)} have {alike.Key}."
            );

    private static string Of(User user) =>
        Antennas(user.Antennas, user.AntennaRows, user.Pattern, user.GainDbi) + Tilt(user.TiltDeg);

    private static string Of(Surface surface)
    {
        string size = $"{surface.ElementsPerSide} × {surface.ElementRows ?? surface.ElementsPerSide}";
        string phases = surface.PhaseBits is { } count ? $" with {count}-bit phases" : "";
        if (surface.Codebook is { } codebook)
            phases = $" with the codebook {Path.GetFileName(Path.TrimEndingDirectorySeparator(codebook.Path))}";
        return $"{size} elements{phases}{Tilt(surface.TiltDeg)}";
    }

    private static string Antennas(int columns, int rows, AntennaPattern pattern, double gainDbi)
    {
        string size = rows == 1 ? $"{columns}" : $"{columns} × {rows}";
        string noun = Phrase.Plural(columns * rows, "antenna");
        string gain = NumberText.Exact(gainDbi);
        if (pattern == AntennaPattern.Isotropic)
            return gainDbi == 0 ? $"{size} isotropic {noun}" : $"{size} {noun} of {gain} dBi in every direction";
        string added = gainDbi == 0 ? "" : $" plus {gain} dB";
        return $"{size} {noun} with the {Path.GetFileName(pattern.Name)} pattern{added}";
    }
}

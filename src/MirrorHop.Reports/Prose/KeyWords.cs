namespace MirrorHop.Reports.Prose;

/// <summary>A scenario's key in words, such as "Transmit power (dBm)" for radio.transmit_power_dbm.</summary>
internal static class KeyWords
{
    /// <summary>A key ends with its unit. An ending comes before any shorter one that it ends with.</summary>
    private static readonly Unit[] Units =
    [
        new("_db_per_km", "dB/km"),
        new("_dbm_hz", "dBm/Hz"),
        new("_dbm", "dBm"),
        new("_dbi", "dBi"),
        new("_db", "dB"),
        new("_ghz", "GHz"),
        new("_mbps", "Mbit/s"),
        new("_deg", "degrees"),
        new("_wavelengths", "wavelengths"),
        new("_us", "microseconds"),
        new("_m", "m"),
    ];

    /// <summary>The keys whose own words would not tell a paper's reader enough.</summary>
    private static readonly Dictionary<string, string> Special = new()
    {
        ["users"] = "Number of users",
        ["surfaces"] = "Number of surfaces",
        ["radio.subcarriers"] = "Number of subcarriers",
        ["goal.min_rate_mbps"] = "Rate floor (Mbit/s)",
        ["precoder.kind"] = "Precoder",
        ["precoder.normalise"] = "Normalisation of the precoder",
        ["precoder.noise_share"] = "Share of power in artificial noise",
        ["timing.scan_time"] = "Scan time (time units)",
        ["timing.dwell"] = "Dwell (time units)",
        ["timing.max_dwell"] = "Longest dwell (time units)",
        ["timing.cycle_time"] = "Cycle time (time units)",
        ["uncertainty.rician_k_db"] = "Rician K-factor (dB)",
        ["uncertainty.position_m"] = "Position error (m)",
        ["uncertainty.aim_m"] = "Aiming error (m)",
        ["uncertainty.people"] = "Number of people",
    };

    /// <summary>The tables whose keys need their owner's name, since several of them have antennas or a gain.</summary>
    private static readonly Dictionary<string, string> Owners = new()
    {
        ["base_station"] = "base station",
        ["eavesdropper"] = "eavesdropper",
        ["users"] = "user",
        ["surfaces"] = "surface",
        ["obstacles"] = "obstacle",
        ["people"] = "person",
        ["room"] = "room",
    };

    public static string Label(string key)
    {
        Quantity quantity = Parse(key);
        return quantity.Unit is null ? quantity.Words : $"{quantity.Words} ({quantity.Unit})";
    }

    /// <summary>The key with one of its values, such as "Transmit power: 10 dBm".</summary>
    public static string WithValue(string key, string value)
    {
        Quantity quantity = Parse(key);
        return $"{quantity.Words}: {value} {quantity.Unit}".TrimEnd();
    }

    private static Quantity Parse(string key)
    {
        if (Special.TryGetValue(key, out string? label))
        {
            string[] parts = label.TrimEnd(')').Split(" (");
            return new(parts[0], parts.ElementAtOrDefault(1));
        }

        Unit? unit = Array.Find(Units, each => key.EndsWith(each.Ending, StringComparison.Ordinal));
        string stem = key[..^(unit?.Ending.Length ?? 0)];
        string[] steps = stem.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        string owner = Owners.GetValueOrDefault(steps[0], "");
        string words = string.Join(' ', [owner, .. steps[1..]]).Replace('_', ' ').Trim();
        return new(char.ToUpperInvariant(words[0]) + words[1..], unit?.Symbol);
    }

    private sealed record Unit(string Ending, string Symbol);

    private sealed record Quantity(string Words, string? Unit);
}

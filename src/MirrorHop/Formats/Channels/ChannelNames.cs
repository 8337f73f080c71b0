namespace MirrorHop.Formats.Channels;

/// <summary>The names of the arrays in a file of channels.</summary>
internal static class ChannelNames
{
    public const string UserChannel = "user_channel";
    public const string EavesdropperChannel = "eavesdropper_channel";
    public const string UserDirect = "user_direct";
    public const string EavesdropperDirect = "eavesdropper_direct";
    public const string Bandwidth = "bandwidth_hz";
    public const string Noise = "noise_mw";
    public const string Power = "transmit_power_mw";
    public const string PowerShare = "power_share";
    public const string SpotCount = "spot_count";
    public const string Surfaces = "surfaces";
    public const string Precoder = "precoder";

    public static string[] Required => [UserChannel, EavesdropperChannel, Bandwidth, Noise, Power];

    public static string[] Optional => [UserDirect, EavesdropperDirect, PowerShare, SpotCount, Surfaces, Precoder];

    /// <summary>The axes of a complex array, in order.</summary>
    public static string[] AxesOf(string name) =>
        name switch
        {
            UserChannel => ["draw", "subcarrier", "user", "pointing", "surface", "aim", "antenna"],
            EavesdropperChannel => ["draw", "subcarrier", "victim", "spot", "pointing", "surface", "aim", "antenna"],
            UserDirect => ["draw", "subcarrier", "user", "pointing", "antenna"],
            EavesdropperDirect => ["draw", "subcarrier", "victim", "spot", "pointing", "antenna"],
            _ => ["configuration", "draw", "subcarrier", "antenna", "stream"],
        };
}

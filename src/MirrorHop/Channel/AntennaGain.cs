using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop.Channel;

/// <summary>The gain G of each antenna of an array, which weighs a ray by √G.</summary>
internal sealed record AntennaGain(double GainDbi, AntennaPattern Pattern)
{
    /// <summary>Null for isotropic antennas with no gain, which need no weighing.</summary>
    public static AntennaGain? Of(IAntennaArray array) =>
        array.GainDbi == 0 && array.Pattern == AntennaPattern.Isotropic ? null : new(array.GainDbi, array.Pattern);

    public double Dbi(in Bearing direction) => GainDbi + Pattern.GainDbi(direction.AzimuthDeg, direction.ElevationDeg);

    /// <summary>√G.</summary>
    public double Amplitude(in Bearing direction) => Decibels.ToAmplitude(Dbi(direction));
}

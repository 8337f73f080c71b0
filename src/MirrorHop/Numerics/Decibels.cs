namespace MirrorHop.Numerics;

/// <summary>Conversions to and from decibels.</summary>
internal static class Decibels
{
    public static double ToAmplitude(double db) => db == 0 ? 1 : Math.Exp(db * (Math.Log(10) / 20));

    public static double ToPower(double db) => Math.Pow(10, db / 10);

    public static double OfAmplitude(double amplitude) => 20 * Math.Log10(amplitude);

    public static double OfPower(double power) => 10 * Math.Log10(power);
}

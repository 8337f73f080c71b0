namespace MirrorHop.Planning;

/// <summary>What a ranking sorts configurations by, from their R̂ and Ŝ. Higher is better.</summary>
internal delegate double Merit(double worstRate, double worstSecrecy);

internal static class Merits
{
    public static double Rate(double worstRate, double worstSecrecy) => worstRate;

    public static double RatePlusSecrecy(double worstRate, double worstSecrecy) => worstRate + worstSecrecy;

    public static double SecrecyPerRate(double worstRate, double worstSecrecy) =>
        worstRate > 0 ? worstSecrecy / worstRate : 0;

    public static double LeastSecrecyPerRate(double worstRate, double worstSecrecy) =>
        -SecrecyPerRate(worstRate, worstSecrecy);
}

using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Scenarios;

/// <summary>The rules for arrays, surfaces and materials. A key is that of the node's table.</summary>
internal static class HardwareValidator
{
    private const double MostDegrees = 3600;
    private const double MostGainDbi = 100;

    public static void CheckFacing(RangeChecks check, string key, double? facingDeg, double? tiltDeg)
    {
        check.Number(key + ".facing_deg", facingDeg, -MostDegrees, MostDegrees);
        check.Number(key + ".tilt_deg", tiltDeg, -90, 90);
    }

    public static void CheckArray(RangeChecks check, string key, IAntennaArray array)
    {
        check.Number(key + ".gain_dbi", array.GainDbi, -MostGainDbi, MostGainDbi);
        if (array.AntennaRows == 1)
        {
            check.Whole(key + ".antennas", array.Antennas, 1, Limits.Antennas);
            return;
        }
        long count = (long)array.Antennas * array.AntennaRows;
        if (array is { Antennas: >= 1, AntennaRows: >= 1 } && count <= Limits.Antennas)
            return;
        string expected = $"[columns, rows] of 1 or more each and at most {Limits.Antennas} in all";
        check.Fail(key + ".antennas", $"expected {expected}, found [{array.Antennas}, {array.AntennaRows}]");
    }

    public static void CheckElements(RangeChecks check, string key, Surface surface)
    {
        if (surface.ElementRows is not { } rows)
        {
            check.Whole(key + ".elements_per_side", surface.ElementsPerSide, 1, Limits.ElementsPerSide);
            return;
        }
        if (surface.ElementsPerSide is >= 1 and <= Limits.ElementsPerSide && rows is >= 1 and <= Limits.ElementsPerSide)
            return;
        string expected = $"[columns, rows] from 1 to {Limits.ElementsPerSide} each";
        check.Fail(key + ".elements", $"expected {expected}, found [{surface.ElementsPerSide}, {rows}]");
    }

    public static void CheckCodebook(RangeChecks check, string key, Surface surface)
    {
        if (surface.Codebook is not { IsReadLater: false } codebook)
            return;
        try
        {
            codebook.WordsFor(surface);
        }
        catch (InvalidInputException refusal)
        {
            check.Fail(key + ".codebook", refusal.Problems[0].ToString());
        }
    }

    public static void CheckMaterial(RangeChecks check, string key, Material? material)
    {
        if (material?.OwnFit is not { } own || own is { Permittivity: >= 1 and <= 1e6, Conductivity: >= 0 and <= 1e9 })
            return;
        string found = $"[{NumberText.Exact(own.Permittivity)}, {NumberText.Exact(own.Conductivity)}]";
        check.Fail(
            key,
            $"expected a relative permittivity from 1 to 1e6 and a conductivity from 0 to 1e9 S/m, found {found}"
        );
    }
}

namespace MirrorHop.Scenarios;

/// <summary>What the arrays of the base station, the users and the eavesdropper have in common.</summary>
internal interface IAntennaArray
{
    /// <summary>C, along each row.</summary>
    int Antennas { get; }

    /// <summary>R.</summary>
    int AntennaRows { get; }

    double GainDbi { get; }

    AntennaPattern Pattern { get; }
}

internal static class AntennaArray
{
    /// <summary>C·R.</summary>
    public static int AntennaCount(this IAntennaArray array) => array.Antennas * array.AntennaRows;
}

using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>The ray tracers' formats that can be imported.</summary>
public enum TracerFormat
{
    /// <summary>NIST's Q-D realization: Tx0Rx1.txt and the like, or qdOutput.json.</summary>
    NistQd,

    /// <summary>Wireless InSite: .paths .p2m files.</summary>
    Insite,

    /// <summary>DeepMIMO 3: params.mat, and MAT-files for each base station.</summary>
    DeepmimoV3,

    /// <summary>DeepMIMO 4: params.json, and a file for each quantity.</summary>
    DeepmimoV4,
}

/// <summary>What a tracer's files may not say. A value that contradicts them is an error.</summary>
public sealed record RayImportOptions
{
    internal const double LeastFrequencyGhz = 0.001;
    internal const double MostFrequencyGhz = 100_000;
    internal const double MostPowerDbm = 300;

    /// <summary>By default it is found from the files' names.</summary>
    public TracerFormat? Format { get; init; }

    /// <summary>The carrier at which the rays were traced.</summary>
    public double? FrequencyGhz { get; init; }

    /// <summary>The tracer's transmit power, for files that hold received powers.</summary>
    public double? TransmitPowerDbm { get; init; }

    /// <summary>Which step of a moving scene to take, from 1. By default the first.</summary>
    public int? TimeStep { get; init; }

    internal void Validate()
    {
        var check = new RangeChecks();
        if (Format is { } format)
            check.Defined(nameof(Format), format);
        check.Number(nameof(FrequencyGhz), FrequencyGhz, LeastFrequencyGhz, MostFrequencyGhz);
        check.Number(nameof(TransmitPowerDbm), TransmitPowerDbm, -MostPowerDbm, MostPowerDbm);
        check.Number(nameof(TimeStep), TimeStep, 1, int.MaxValue);
        InvalidInputException.ThrowIfAny(check.Problems.Take(1));
    }
}

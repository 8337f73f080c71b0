using MirrorHop.Channel.RayChecks;
using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>One import: it holds the user's options against the files, and gathers what is to be said.</summary>
internal sealed class ImportJob(string path, RayImportOptions options, Work work)
{
    private const double SameFrequency = 1e-4;
    private const double SamePowerDb = 0.05;
    private const double ShareBetweenReports = 0.002;

    private double nextReport;
    private double? statedGhz;
    private bool takesTransmitPower = true;

    /// <summary>A phase that was made here from the frequency is no evidence for that frequency.</summary>
    private bool addsCarrier;

    public RayImportOptions Options => options;

    /// <summary>From 1.</summary>
    public int TimeStep => options.TimeStep ?? 1;

    /// <summary>The carrier that the files or the option give.</summary>
    public double? FrequencyGhz => statedGhz ?? options.FrequencyGhz;

    public LinkRegister Links { get; } = new();

    public List<string> Assumptions { get; } = [];

    public List<string> Warnings { get; } = [];

    public static InvalidInputException NoPhases(string remedy, string file, int? line = null) =>
        new($"the rays have no phases, and without them they cannot be added up; {remedy}", file: file, line: line);

    /// <summary>Stops if the job was cancelled, and reports the share of the files that has been read.</summary>
    public void Advance(double share)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        if (share < nextReport)
            return;
        nextReport = share + ShareBetweenReports;
        work.Report("Importing rays", share);
    }

    /// <summary>Takes the frequency that a file states, if it does. It must agree with the option.</summary>
    public void NoteFrequency(double? hertz, string key, string file)
    {
        if (hertz / 1e9 is not { } stated)
            return;
        if (stated is not (>= RayImportOptions.LeastFrequencyGhz and <= RayImportOptions.MostFrequencyGhz))
            throw new InvalidInputException($"expected a frequency in Hz, found {Text(hertz!.Value)}", key, file);
        if (options.FrequencyGhz is { } given && Math.Abs(given - stated) > SameFrequency * stated)
        {
            string cause = $"--frequency-ghz is {Text(given)}, but the rays were traced at {Text(stated)} GHz";
            throw new InvalidInputException(cause, key, file);
        }
        statedGhz = stated;
    }

    /// <summary>For rays whose phases lack the carrier.</summary>
    public double RequireFrequency(string whyUnknown)
    {
        addsCarrier = true;
        string cause = $"{whyUnknown}, and the phases depend on the frequency; give it with --frequency-ghz";
        return FrequencyGhz ?? throw new InvalidInputException(cause, file: path);
    }

    /// <summary>
    /// The power to take from received powers: the option, which must agree with what the file shows.
    /// </summary>
    public double TransmitPower(double? shown, string source, string file)
    {
        if (options.TransmitPowerDbm is not { } given)
        {
            string cause = $"the levels are received powers, and there is no {source} to show the transmit power";
            return shown ?? throw new InvalidInputException($"{cause}; give it with --transmit-power-dbm", file: file);
        }
        if (shown is not { } stated || Math.Abs(given - stated) <= SamePowerDb)
            return given;
        throw new InvalidInputException(
            $"--transmit-power-dbm is {Text(given)}, but the {source} shows {Text(stated)} dBm",
            file: file
        );
    }

    /// <summary>For files that hold gains, which are the powers received from 0 dBm.</summary>
    public void RefuseTransmitPower()
    {
        const string Cause = "these files hold gains, not received powers, so leave out --transmit-power-dbm";
        if (options.TransmitPowerDbm is not (null or 0))
            throw new InvalidInputException(Cause, file: path);
        takesTransmitPower = false;
    }

    public void RequireTimeStep(int steps)
    {
        if (TimeStep > steps)
        {
            string cause = $"--time-step is {TimeStep}, but the files hold {Phrase.Count(steps, "time step")}";
            throw new InvalidInputException(cause, file: path);
        }
        if (steps > 1 && options.TimeStep is null)
            Assumptions.Add($"The first of {Phrase.Count(steps, "time step")} was taken; --time-step picks another.");
    }

    /// <summary>Checks the rays as a whole once they are read, and returns their frequency if it is known.</summary>
    public double? Conclude()
    {
        if (Links.Rays == 0)
            throw new InvalidInputException("the files hold no ray between two different points", file: path);
        Warnings.AddRange(Links.Warnings());
        if (Links.ToThemselves > 0)
            Assumptions.Add($"Left out {Phrase.Count(Links.ToThemselves, "link")} from a site to itself.");

        var straight = new StraightRays(Links.Candidates);
        if (statedGhz is null && options.FrequencyGhz is { } given)
            RequireFit(straight, given);
        double? knownGhz = FrequencyGhz ?? EstimateFrequency(straight);
        if (knownGhz is { } carrierGhz)
            Warnings.AddRange(straight.Check(carrierGhz, $"{Text(carrierGhz)} GHz").Select(WithRemedy));
        else if (straight.Gains.CommonGhz is { } commonGhz && straight.Directions.Check(commonGhz) is { } turned)
            Warnings.Add(turned.Message);
        if (straight.Count == 0)
            Assumptions.Add("No ray runs straight between its ends, so none confirms the angles, gains and phases.");
        return knownGhz;
    }

    private static string Text(double value) => NumberText.Exact(value);

    private string WithRemedy(RayFinding finding)
    {
        string power = takesTransmitPower ? "give the tracer's transmit power with --transmit-power-dbm, and " : "";
        return finding.Problem switch
        {
            RayProblem.Gain or RayProblem.GainOrFrequency => $"{finding.Message}; {power}trace with isotropic antennas",
            RayProblem.Frequency => $"{finding.Message}; check that the settings belong to these rays",
            _ => finding.Message,
        };
    }

    /// <summary>Antennas can change the levels and leave the phases, so either may vouch for a frequency.</summary>
    private void RequireFit(StraightRays straight, double givenGhz)
    {
        PhaseReading phases = addsCarrier ? new(PhaseKind.Unknown) : straight.Phases.At(givenGhz);
        if (straight.Gains.Confirm(givenGhz) || phases is { ShowsFrequency: true, OtherGhz: null })
            return;
        double? byGainGhz = straight.Gains.ExactGhz;
        if ((byGainGhz ?? phases.OtherGhz) is not { } shownGhz)
            return;
        string shown = $"their {(byGainGhz is null ? "phases" : "levels")} show {Text(shownGhz)} GHz";
        string cause = $"--frequency-ghz is {Text(givenGhz)}, which does not fit the line-of-sight rays; {shown}";
        throw new InvalidInputException(cause, file: path);
    }

    private double? EstimateFrequency(StraightRays straight)
    {
        const string Unstated = "The files state no frequency";
        double? byGainGhz = straight.Gains.ExactGhz;
        if (byGainGhz is not (>= RayImportOptions.LeastFrequencyGhz and <= RayImportOptions.MostFrequencyGhz))
        {
            Assumptions.Add($"{Unstated}, and the rays' levels do not show one. Give the scenario the tracer's.");
            return null;
        }

        // A wrong transmit power passes for another frequency in the levels, but not in the phases.
        if (straight.Phases.At(byGainGhz.Value).OtherGhz is { } byPhaseGhz)
        {
            Assumptions.Add($"{Unstated}. The line-of-sight rays' phases are those of {Text(byPhaseGhz)} GHz.");
            return byPhaseGhz;
        }
        Assumptions.Add(
            $"{Unstated}. Between isotropic antennas, the line-of-sight rays' levels are those of "
                + $"{Text(byGainGhz.Value)} GHz."
        );
        return byGainGhz;
    }
}

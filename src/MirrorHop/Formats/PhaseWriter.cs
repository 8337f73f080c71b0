using System.Numerics;
using MirrorHop.Common;
using MirrorHop.Files;
using MirrorHop.Formats.Boards;
using MirrorHop.Hardware;
using MirrorHop.Numerics;
using MirrorHop.Parsing.Arrays;
using MirrorHop.Parsing.Tables;
using MirrorHop.Scenarios;

namespace MirrorHop.Formats;

/// <summary>Writes the files that <see cref="Conventions"/> describes.</summary>
internal sealed class PhaseWriter(HardwareSettings settings, string folder, Work work)
{
    private const string ChannelsName = "channels.csv";
    private const string PrecodersName = "precoders.csv";
    private const string ConfigurationsName = "configurations.csv";
    private const string NpzName = "phases.npz";
    private const string MatName = "phases.mat";
    private const string ConventionsName = "conventions.txt";

    private const string Conventions = """
        MirrorHop phases: conventions

        Users, surfaces and configurations count from 1, in the plan's order. Rows, columns and antennas count from 0.
        A node facing the azimuth a and tilted down by e has the normal n = (cos e cos a, cos e sin a, -sin e),
        the axis t = (-sin a, cos a, 0), and v = n x t, which points up if it is not tilted.
        A path of length d carries the factor exp(+j 2 pi d / wavelength). If your tools use exp(-j ...), negate
        the phases and conjugate the channels and precoders.

        surface-N-user-K.csv, and phase_rad_sN_uK[row, column] in phases.npz
          The phases of surface N while it serves user K.
          With C columns, R rows, the pitch p across and the pitch q up, element (row, column) lies at
          p (column - (C-1)/2) t + q (row - (R-1)/2) v from the centre: on an upright surface, row 0 is the lowest.
          The element multiplies the wave by exp(+j phase_rad), with phase_rad in [0, 2 pi).
          With b phase bits, phase_rad = state * 2 pi / 2^b; the states are state_sN_uK in phases.npz.

        surface-N-idle.csv
          The phases for surface N to show while it serves no one, in the same columns. Every surface has this file.
          The pattern scatters the wave, with only the phases 0 and pi. A surface with a codebook takes the word whose
          strongest beam is the weakest. The plan's figures, and the channels and precoders below, take an idle
          surface to reflect nothing. mirrorhop audit says what the plan keeps with these patterns.

        channels.csv, and channel[configuration, user, antenna]
          H, as amplitude gains. Row k includes user k's own combining, pointed at its path.
          Antenna row * C + column of the base station lies as an element does, with p = q = wavelength / 2.

        precoders.csv, and precoder[configuration, antenna, stream]
          Gamma, in square roots of milliwatts: its squared magnitudes sum to the transmit power.
          Under zero-forcing it is zero for a configuration whose H is rank-deficient.
          With artificial noise, they sum to less. The rest of the power, P, is sent as noise with the covariance
          P (I - pinv(H) H) / (antennas - users served), which no user hears.

        configurations.csv, and surfaces[configuration, user] with tickets[configuration]
          Each user's surface, 0 for the direct path, or -1 if it waits. Tickets sum to 2^32.
          A user who waits has zeros for its channel and its stream.

        With G = H Gamma, user k's rate on air is
          bandwidth_hz * log2(1 + |G[k,k]|^2 / (sum over i != k of |G[k,i]|^2 + noise_mw)).
        With more than one subcarrier, both CSV files have a subcarrier column, from 0, and both arrays are
        [configuration, subcarrier, ...]. Each subcarrier's Gamma is scaled as if it had the whole band and power,
        and the rate is the mean of that formula over them. The surfaces' phases are the same for all.
        phases.npz also holds frequency_hz[subcarrier], bandwidth_hz, noise_mw, wavelength_m, and duty: the share
        of the time on air.

        phases.mat holds the arrays of phases.npz, with the same names and the same order of indices. MATLAB counts
        from 1, so channel[c, k, a] is channel(c+1, k+1, a+1). All arrays there are doubles, and a vector is a column.

        """;

    private static readonly MatrixAxis Users = new("user", CountsFrom: 1);
    private static readonly MatrixAxis Streams = new("stream", CountsFrom: 1);
    private static readonly MatrixAxis Antennas = new("antenna", CountsFrom: 0);

    private readonly Plan plan = settings.Plan;
    private readonly Scenario scenario = settings.Scenario;
    private readonly int subcarriers = settings.SubcarriersGhz.Count;

    public void WriteAll()
    {
        string mat = In(MatName);
        double channels = (double)plan.Configurations.Count * subcarriers * plan.Users;
        double bytes = channels * scenario.BaseStation.AntennaCount() * 2 * sizeof(double);
        MatWriter.RequireFit("channel", bytes, mat, "use fewer subcarriers, antennas or configurations");

        IReadOnlyList<SurfacePattern> patterns = settings.Patterns;
        string[] others = [ChannelsName, PrecodersName, ConfigurationsName, NpzName, MatName, ConventionsName];
        AtomicFile.PrepareFolder(folder, [.. patterns.Select(PhaseFolder.NameOf), .. others]);
        var boards = new BoardWriter(patterns, folder, work);
        string[] outdated =
        [
            .. PhaseFolder.Outdated(folder, patterns),
            .. PhaseFolder.OutdatedForBoards(folder, boards.Names),
        ];
        boards.Prepare();

        using var files = new FileBatch();
        work.For(patterns.Count, "Writing phases", (i, _) => AddPattern(patterns[i]));
        boards.AddTo(files);
        files.AddText(In(ChannelsName), csv => WriteMatrices(csv, settings.Channel, Users, Antennas));
        files.AddText(In(PrecodersName), csv => WriteMatrices(csv, settings.Precoder, Antennas, Streams));
        files.AddText(In(ConfigurationsName), WriteConfigurations);
        files.Add(In(NpzName), stream => ArrayWriter.WriteTo(stream, In(NpzName), WriteArrays, compressNpz: true));
        files.Add(mat, stream => ArrayWriter.WriteTo(stream, mat, WriteArrays));
        files.AddText(In(ConventionsName), text => text.Write(Conventions + BoardWriter.Conventions));
        work.Cancellation.ThrowIfCancellationRequested();
        files.Commit(outdated.Select(In));

        void AddPattern(SurfacePattern pattern) =>
            files.AddText(In(PhaseFolder.NameOf(pattern)), csv => WritePhases(csv, pattern));
    }

    private static Complex[] RowMajor(Complex[,] matrix) => [.. matrix];

    private string In(string name) => Path.Combine(folder, name);

    private IEnumerable<Complex[,]> ForEachConfiguration(Func<int, int, Complex[,]> matrixOf)
    {
        for (int configuration = 0; configuration < plan.Configurations.Count; configuration++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++)
                yield return matrixOf(configuration, subcarrier);
        }
    }

    private void WritePhases(TextWriter csv, SurfacePattern pattern)
    {
        csv.WriteLine(pattern.StateBits is null ? PhaseFolder.Heading : PhaseFolder.HeadingWithStates);
        foreach (var (row, elements) in pattern.Rows(work.Cancellation).Index())
        {
            for (int column = 0; column < elements.PhasesRad.Length; column++)
            {
                csv.WriteCell(row, first: true);
                csv.WriteCell(column);
                csv.WriteCell(elements.PhasesRad[column]);
                if (elements.States is not null)
                    csv.WriteCell(elements.States[column]);
                csv.WriteLine();
            }
        }
    }

    private void WriteMatrices(TextWriter csv, Func<int, int, Complex[,]> matrixOf, MatrixAxis rows, MatrixAxis columns)
    {
        object[] leading = subcarriers > 1 ? ["configuration", "subcarrier"] : ["configuration"];
        csv.WriteRow([.. leading, rows.Name, columns.Name, "re", "im"]);
        foreach (var (index, matrix) in ForEachConfiguration(matrixOf).Index())
        {
            leading = subcarriers > 1 ? [index / subcarriers + 1, index % subcarriers] : [index + 1];
            for (int row = 0; row < matrix.GetLength(0); row++)
            {
                for (int column = 0; column < matrix.GetLength(1); column++)
                {
                    Complex entry = matrix[row, column];
                    csv.WriteRow([
                        .. leading,
                        row + rows.CountsFrom,
                        column + columns.CountsFrom,
                        entry.Real,
                        entry.Imaginary,
                    ]);
                }
            }
        }
    }

    private void WriteConfigurations(TextWriter csv)
    {
        csv.WriteRow(["configuration", .. Csv.SurfaceHeadings(plan.Users), "tickets"]);
        foreach (var (index, entry) in plan.Configurations.Index())
            csv.WriteRow([index + 1, .. entry.Configuration.Surfaces.Cast<object>(), entry.Tickets]);
    }

    private void WriteArrays(ArrayWriter arrays)
    {
        int count = plan.Configurations.Count;
        int users = plan.Users;
        int antennas = scenario.BaseStation.AntennaCount();
        long[] tickets = [.. plan.Configurations.Select(entry => entry.Tickets)];
        arrays.Add(
            "surfaces",
            [count, users],
            plan.Configurations.Select(entry => entry.Configuration.Surfaces.ToArray())
        );
        arrays.AddVector("tickets", tickets);
        int[] matrices = subcarriers > 1 ? [count, subcarriers] : [count];
        arrays.Add("channel", [.. matrices, users, antennas], ForEachConfiguration(settings.Channel).Select(RowMajor));
        arrays.Add(
            "precoder",
            [.. matrices, antennas, users],
            ForEachConfiguration(settings.Precoder).Select(RowMajor)
        );
        arrays.AddVector("frequency_hz", settings.SubcarriersGhz.Select(ghz => ghz * 1e9).ToArray());
        arrays.AddScalar("bandwidth_hz", scenario.Radio.BandwidthGhz * 1e9);
        arrays.AddScalar("noise_mw", Decibels.ToPower(scenario.Radio.NoiseDbm));
        arrays.AddScalar("wavelength_m", scenario.Radio.WavelengthM);
        arrays.AddScalar("duty", plan.Duty);
        foreach (SurfacePattern aimed in settings.Patterns.Where(pattern => pattern.User is not null))
            BoardWriter.AddPhases(arrays, aimed, work.Cancellation);
    }

    private sealed record MatrixAxis(string Name, int CountsFrom);
}

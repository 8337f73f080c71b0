using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Formats.Tables;

namespace MirrorHop.Formats;

/// <summary>Writes what the hardware needs to run a plan: element phases, channels and precoders, as CSV and as .npz.</summary>
internal sealed class PhaseExport
{
    private const string Conventions = """
        MirrorHop phases: conventions

        Users, surfaces and configurations count from 1, in the plan's order. Rows, columns and antennas count from 0.
        A node facing the azimuth a has the normal n = (cos a, sin a, 0) and the axis t = (-sin a, cos a, 0).
        A path of length d carries the factor exp(+j 2 pi d / wavelength). If your tools use exp(-j ...), negate
        the phases and conjugate the channels and precoders.

        surface-N-user-K.csv, and phase_rad_sN_uK[row, column] in phases.npz
          The phases of surface N while it serves user K. A surface that serves no one reflects nothing.
          With L elements a side and the pitch p, element (row, column) lies at
          p ((column - (L-1)/2) t + (row - (L-1)/2) z) from the centre: row 0 is the lowest.
          The element multiplies the wave by exp(+j phase_rad), with phase_rad in [0, 2 pi).
          With b phase bits, phase_rad = state * 2 pi / 2^b; the states are state_sN_uK in phases.npz.

        channels.csv, and channel[configuration, user, antenna]
          H, as amplitude gains. Row k includes user k's own combining, pointed at its path.
          Antenna m lies at (m - (M-1)/2) wavelength / 2 along the base station's axis t.

        precoders.csv, and precoder[configuration, antenna, stream]
          Gamma, in square roots of milliwatts: its squared magnitudes sum to the transmit power.
          It is zero for a configuration whose H is rank-deficient.

        configurations.csv, and surfaces[configuration, user] with tickets[configuration]
          Each user's surface, or 0 for the direct path. Tickets sum to 2^32.

        With G = H Gamma, user k's rate on air is
          bandwidth_hz * log2(1 + |G[k,k]|^2 / (sum over i != k of |G[k,i]|^2 + noise_mw)).
        phases.npz also holds bandwidth_hz, noise_mw, wavelength_m, and duty: the share of the time on air.

        """;

    private readonly Plan plan;
    private readonly Scenario scenario;
    private readonly ExplicitMatrices matrices;
    private readonly Work work;

    public PhaseExport(Plan plan, Work work)
    {
        (this.plan, this.work, scenario) = (plan, work, plan.Room("phases", work).Scenario);
        matrices = new(scenario, work);
        Aims =
        [
            .. plan
                .Configurations.SelectMany(entry =>
                    entry.Configuration.Surfaces.Select((path, k) => (Surface: path, User: k + 1))
                )
                .Where(aim => aim.Surface > 0)
                .Distinct()
                .Order(),
        ];
    }

    /// <summary>The surfaces and aims in use, from 1.</summary>
    public List<(int Surface, int User)> Aims { get; }

    public void WriteTo(string folder)
    {
        AtomicFile.CreateFolder(folder);
        void Table(string name, Action<TextWriter> write) => AtomicFile.WriteText(Path.Combine(folder, name), write);
        int users = plan.Users,
            antennas = scenario.BaseStation.Antennas;

        work.For(Aims.Count, "Writing phases", (i, _) =>
            Table($"surface-{Aims[i].Surface}-user-{Aims[i].User}.csv", writer => WritePhases(writer, Aims[i]))
        );
        Table("channels.csv", writer =>
            WriteMatrices(writer, ["user", "antenna"], Each(m => m.Channel), i => (i / antennas + 1, i % antennas))
        );
        Table("precoders.csv", writer =>
            WriteMatrices(writer, ["antenna", "stream"], Each(m => m.Precoder), i => (i / users, i % users + 1))
        );
        Table("configurations.csv", writer =>
        {
            writer.WriteRow(["configuration", .. Enumerable.Range(1, users).Select(k => $"surface_{k}"), "tickets"]);
            foreach (var (c, entry) in plan.Configurations.Index())
                writer.WriteRow([c + 1, .. entry.Configuration.Surfaces.Cast<object>(), entry.Tickets]);
        });
        AtomicFile.Write(Path.Combine(folder, "phases.npz"), WriteArchive);
        Table("conventions.txt", writer => writer.Write(Conventions));
    }

    private static void WriteMatrices(
        TextWriter writer,
        string[] indices,
        IEnumerable<Complex[]> each,
        Func<int, (int, int)> place
    )
    {
        writer.WriteRow(["configuration", .. indices, "re", "im"]);
        foreach (var (c, matrix) in each.Index())
            for (int i = 0; i < matrix.Length; i++)
                writer.WriteRow(c + 1, place(i).Item1, place(i).Item2, matrix[i].Real, matrix[i].Imaginary);
    }

    private IEnumerable<Complex[]> Each(Func<(Complex[] Channel, Complex[] Precoder), Complex[]> pick) =>
        plan.Configurations.Select(entry =>
        {
            work.Cancellation.ThrowIfCancellationRequested();
            return pick(matrices.Of(entry.Configuration));
        });

    /// <summary>Row by row: the phases in [0, 2π), and the states of a quantised surface.</summary>
    private IEnumerable<(double[] Phases, int[]? States)> Rows((int Surface, int User) aim)
    {
        Surface surface = scenario.Surfaces[aim.Surface - 1];
        var beams = new SurfaceBeams(scenario, aim.Surface - 1);
        for (int row = 0; row < surface.ElementsPerSide; row++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            double[] theta = new double[surface.ElementsPerSide];
            beams.Phases(Bearing.From(surface, scenario.Users[aim.User - 1].Position), row, theta);
            int levels = 1 << (surface.PhaseBits ?? 0);
            int[]? states = surface.PhaseBits is null
                ? null
                : Array.ConvertAll(theta, phase => (int)((long)Math.Round(phase * levels / Math.Tau) & (levels - 1)));
            yield return (
                states is null
                    ? Array.ConvertAll(theta, phase => (phase % Math.Tau + Math.Tau) % Math.Tau)
                    : Array.ConvertAll(states, state => state * Math.Tau / levels),
                states
            );
        }
    }

    private void WritePhases(TextWriter writer, (int Surface, int User) aim)
    {
        writer.WriteLine(
            scenario.Surfaces[aim.Surface - 1].PhaseBits is null ? "row,column,phase_rad" : "row,column,phase_rad,state"
        );
        foreach (var (row, (phases, states)) in Rows(aim).Index())
        {
            for (int column = 0; column < phases.Length; column++)
            {
                writer.WriteCell(row, first: true);
                writer.WriteCell(column);
                writer.WriteCell(phases[column]);
                if (states is not null)
                    writer.WriteCell(states[column]);
                writer.WriteLine();
            }
        }
    }

    private void WriteArchive(Stream stream)
    {
        using var npz = new NpzWriter(stream);
        int count = plan.Configurations.Count,
            users = plan.Users,
            antennas = scenario.BaseStation.Antennas;
        npz.Add(
            "surfaces",
            [count, users],
            plan.Configurations.Select(entry => entry.Configuration.Surfaces.ToArray())
        );
        npz.Add<long>(
            "tickets",
            [count],
            [
                [.. plan.Configurations.Select(entry => entry.Tickets)],
            ]
        );
        npz.Add("channel", [count, users, antennas], Each(m => m.Channel));
        npz.Add("precoder", [count, antennas, users], Each(m => m.Precoder));
        npz.Add<double>(
            "bandwidth_hz",
            [],
            [
                [scenario.Radio.BandwidthGhz * 1e9],
            ]
        );
        npz.Add<double>(
            "noise_mw",
            [],
            [
                [Math.Pow(10, scenario.Radio.NoiseDbm / 10)],
            ]
        );
        npz.Add<double>(
            "wavelength_m",
            [],
            [
                [scenario.Radio.WavelengthM],
            ]
        );
        npz.Add<double>(
            "duty",
            [],
            [
                [plan.Duty],
            ]
        );
        foreach (var aim in Aims)
        {
            Surface surface = scenario.Surfaces[aim.Surface - 1];
            int[] shape = [surface.ElementsPerSide, surface.ElementsPerSide];
            npz.Add($"phase_rad_s{aim.Surface}_u{aim.User}", shape, Rows(aim).Select(row => row.Phases));
            if (surface.PhaseBits is not null)
                npz.Add($"state_s{aim.Surface}_u{aim.User}", shape, Rows(aim).Select(row => row.States!));
        }
    }
}

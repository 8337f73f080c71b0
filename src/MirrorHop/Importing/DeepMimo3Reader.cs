using System.Text.RegularExpressions;
using MirrorHop.Channel.RayChecks;
using MirrorHop.Numerics;
using MirrorHop.Parsing.Arrays;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>
/// DeepMIMO 3. Each file has a cell for each receiver, with a struct whose field p has a column for each ray.
/// </summary>
internal sealed partial class DeepMimo3Reader
{
    private const string SettingsName = "params.mat";
    private const string Power = "transmit_power";
    private const string Channels = "channels";
    private const string VerticalChannels = "channels_VV";
    private const string Receivers = "rx_locs";
    private const string Transmitter = "tx_loc";

    /// <summary>Scenarios with Doppler have two more.</summary>
    private const int RowsOfP = 8;

    /// <summary>Several times what the most rays of a link take.</summary>
    private const int MostBytesACell = 1_000_000;

    private readonly ImportJob job;
    private readonly TracerFiles scene;
    private readonly TracerFile[] chosen;
    private readonly double? statedPowerDbm;

    /// <summary>The file to name when the power is missing or contradicted.</summary>
    private readonly string powerFile;

    private bool hasPolarisations;

    private DeepMimo3Reader(TracerFiles files, ImportJob job)
    {
        const string Carrier = "carrier_freq";
        this.job = job;
        scene = files.Scene(RaysName(), job);
        chosen = scene.Chosen(RaysName());
        string? path = scene.Find(SettingsName) ?? scene.Find($"../{SettingsName}");
        using MatFile? settings = path is null ? null : new(path);
        job.NoteFrequency(settings?.Scalar(Carrier), Carrier, path ?? files.Given);
        statedPowerDbm = settings?.Scalar(Power);
        if (statedPowerDbm is { } value && !(Math.Abs(value) <= RayImportOptions.MostPowerDbm))
            throw new InvalidInputException("expected a power in dBm", Power, path);
        powerFile = path ?? files.Given;
    }

    public static TracerKind Kind { get; } =
        new(
            TracerFormat.DeepmimoV3,
            "BS1_UE_*.mat",
            files => files.HasScenario(SettingsName, RaysName()),
            (files, job) => new DeepMimo3Reader(files, job).Rows()
        )
        {
            IsTimeStep = (folder, options) => folder.Has(RaysName()) && options.TimeStep is not null,
        };

    private IEnumerable<RayRow> Rows()
    {
        // The files do not name their tracer, so only the straight rays can show its habits.
        List<RawLink> sample = DeepMimoConvention.Sample(chosen.SelectMany(CellsOf).Select(cell => cell.Link), job);
        DeepMimoConvention convention = default(DeepMimoConvention).CorrectedBy(sample, job);
        double powerDbm = TransmitPower(convention.StraightRaysOf(sample));
        foreach (var (link, shareRead, refuse) in chosen.SelectMany(CellsOf))
        {
            job.Advance(shareRead);
            List<TracedRay> rays = link.Rays.ConvertAll(ray => convention.ToUsual(ray).Converted(powerDbm, refuse));
            foreach (RayRow row in job.Links.Admit(link.From, link.To, rays, refuse))
                yield return row;
        }
        if (hasPolarisations)
            job.Assumptions.Add("Of the four pairs of polarisations, vertical to vertical was taken.");
    }

    /// <summary>A row is x, y, z, the distance and the path loss.</summary>
    private static IEnumerable<Point> ReceiversIn(MatFile file)
    {
        StoredArray receivers = file.Numbers(Receivers);
        if (receivers.Shape.Sizes is not [_, >= 3 and <= 16])
            throw receivers.WrongShape("a row for each receiver, starting with x, y and z");
        return receivers.Rows().Select(row => DeepMimoPoint.Of(row, receivers.Type.IsSingle));
    }

    private static NumericArray MatrixOf(ArrayValue cell, Func<string, InvalidInputException> refuse)
    {
        ArrayValue found = (cell as StructArray)?.Field("p") ?? cell;
        if (found is NumericArray { Shape: { Count: 0 } or { Sizes: [RowsOfP or RowsOfP + 2, _] } } p)
            return p;
        throw refuse($"expected a struct whose field p has {RowsOfP} rows, found {found.Description}");
    }

    private static List<RawRay> RaysOf(NumericArray p)
    {
        int count = p.Shape.Count == 0 ? 0 : p.Shape.Sizes[1];
        return [.. Enumerable.Range(0, count).Select(RayAt)];

        RawRay RayAt(int i) =>
            new(
                PhaseDeg: Value(0, i),
                DelayS: Value(1, i),
                LevelDb: Value(2, i),
                ArrivalAzimuthDeg: Value(3, i),
                ArrivalZenithDeg: Value(4, i),
                DepartureAzimuthDeg: Value(5, i),
                DepartureZenithDeg: Value(6, i)
            );

        double Value(int row, int ray) => RawRay.AsWritten(p[row, ray], p.IsSingle);
    }

    [GeneratedRegex(@"^BS(?<site>[0-9]{1,9})_(BS|UE(_[0-9]+-[0-9]+)?)\.mat$")]
    private static partial Regex RaysName();

    /// <summary>
    /// A converter may state 0 dBm whatever the tracer sent. So the option overrules the files, if it gives the
    /// straight rays the gain of free space.
    /// </summary>
    private double TransmitPower(StraightRays received)
    {
        double? shownDbm = job.FrequencyGhz / received.Gains.ExactGhz is { } ratio ? Decibels.OfAmplitude(ratio) : null;
        bool Fits(double dbm) => shownDbm is { } shown && Math.Abs(dbm - shown) <= StraightRays.NoticeableDb;
        if (
            statedPowerDbm is not { } stated
            || job.Options.TransmitPowerDbm is not { } given
            || Fits(stated)
            || !Fits(given)
        )
            return job.TransmitPower(statedPowerDbm, $"{Power} of {SettingsName}", powerFile);
        job.Assumptions.Add(
            $"{SettingsName} states {NumberText.Exact(stated)} dBm, "
                + "but the straight rays bear out --transmit-power-dbm."
        );
        return given;
    }

    private IEnumerable<Cell> CellsOf(TracerFile name, int index)
    {
        using var file = new MatFile(name.Path);
        string variable = file.Names.Contains(VerticalChannels) ? VerticalChannels : Channels;
        hasPolarisations |= variable == VerticalChannels;
        int count = file.ShapeOf(variable).Count;
        job.Links.RequireRoomFor(count, cause => new(cause, variable, name.Path));
        using IEnumerator<Point> receivers = ReceiversIn(file).GetEnumerator();
        if (file.ShapeOf(Receivers).Sizes[0] != count)
            throw file.Numbers(Receivers).WrongShape($"a row for each of {Phrase.Count(count, "channel")}");
        Point from = SiteOf(file, name);

        int done = 0;
        Func<string, InvalidInputException> refuse = cause => new(cause, $"{variable}{{{done}}}", name.Path);
        foreach (ArrayValue cell in file.Cells(variable, MostBytesACell))
        {
            done++;
            receivers.MoveNext();
            Point to = receivers.Current;
            List<RawRay> rays = LinkRegister.IsToItself(from, to) ? [] : RaysOf(MatrixOf(cell, refuse));
            yield return new(new(from, to, rays), (index + (double)done / count) / chosen.Length, refuse);
        }
    }

    /// <summary>Older files leave it out. It is then among the receivers of the links between base stations.</summary>
    private Point SiteOf(MatFile file, TracerFile name)
    {
        if (file.Names.Contains(Transmitter))
            return DeepMimoPoint.Of(file.Numbers(Transmitter));
        string siblingName = $"BS{name["site"]}_BS.mat";
        if (scene.Find(siblingName) is { } path)
        {
            using var sibling = new MatFile(path);
            if (ReceiversIn(sibling).Cast<Point?>().ElementAtOrDefault(name.Number("site") - 1) is { } site)
                return site;
        }
        throw new InvalidInputException(
            $"it has no {Transmitter}, and no {siblingName} says where the base station stood",
            file: name.Path
        );
    }

    /// <summary>A link, how much of the files has been read with it, and how to refuse it by its place.</summary>
    private sealed record Cell(RawLink Link, double ShareRead, Func<string, InvalidInputException> Refuse);
}

using System.Text.RegularExpressions;
using MirrorHop.Files;
using MirrorHop.Parsing.Documents;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>
/// DeepMIMO 4. It keeps the conventions of whichever tracer made the scenario, and params.json names that.
/// </summary>
internal sealed partial class DeepMimo4Reader
{
    private const string SettingsName = "params.json";
    private const string FrequencyKey = "rt_params.frequency";

    private readonly ImportJob job;
    private readonly IGrouping<string, TracerFile>[] sets;

    /// <summary>Null if the phases hold the carrier already.</summary>
    private readonly double? missingCarrierGhz;

    private readonly DeepMimoConvention presumed;
    private readonly double powerDbm;

    private DeepMimo4Reader(TracerFiles files, ImportJob job)
    {
        this.job = job;
        TracerFiles scene = files.Scene(RaysName(), job);
        HashSet<string> chosen = [.. scene.Chosen(RaysName()).Select(file => file["set"])];
        sets = [.. scene.All(RaysName()).GroupBy(file => file["set"]).Where(set => chosen.Contains(set.Key))];

        const string NoSettings = $"found no {SettingsName}, which says whether the phases hold the carrier";
        string path = scene.Find(SettingsName)
            ?? scene.Find($"../{SettingsName}")
            ?? throw new InvalidInputException(NoSettings, file: files.Given);
        Node? tracing = ReadSettings(path)["rt_params"];
        if (tracing?["raytracer_name"] is not { Kind: ValueKind.Text, Text: var tracer })
            throw new InvalidInputException("expected the tracer's name", "rt_params.raytracer_name", path);
        job.NoteFrequency(HertzIn(tracing["frequency"], path), FrequencyKey, path);

        bool Is(string name) => tracer.Contains(name, StringComparison.OrdinalIgnoreCase);
        bool isAerial = Is("Aerial") || Is("AODT");
        presumed = new(IsFromHorizon: isAerial, ArrivesForwards: isAerial, HasOppositePhase: Is("MATLAB"));
        if (Is("InSite"))
            powerDbm = job.Options.TransmitPowerDbm ?? PresumeNoPower();
        else
            job.RefuseTransmitPower();

        if (Is("Sionna"))
        {
            missingCarrierGhz = job.RequireFrequency($"{SettingsName} has no {FrequencyKey}");
            job.Assumptions.Add("Sionna's phases lack the carrier's, so that was added from each delay.");
        }
        else if (!Is("InSite") && !Is("MATLAB"))
        {
            job.Assumptions.Add($"The phases of {UserText.Quote(tracer)} were taken to hold the carrier's.");
        }
    }

    public static TracerKind Kind { get; } =
        new(
            TracerFormat.DeepmimoV4,
            "power_t000_tx000_r000.npz or .mat",
            files => files.HasScenario(SettingsName, RaysName()),
            (files, job) => new DeepMimo4Reader(files, job).Rows()
        )
        {
            IsTimeStep = (folder, options) =>
                folder.Has(RaysName()) && (options.TimeStep is not null || IsMoving(folder)),
        };

    private IEnumerable<RayRow> Rows()
    {
        DeepMimoConvention convention = presumed.CorrectedBy(DeepMimoConvention.Sample(AllLinks(), job), job);
        foreach (var (index, names) in sets.Index())
        {
            using var set = new DeepMimo4Set(names);
            Func<string, InvalidInputException> refuse = set.Refusal;
            foreach (RawLink link in LinksOf(set))
            {
                job.Advance((index + set.ShareRead) / sets.Length);
                List<TracedRay> rays = LinkRegister.IsToItself(link.From, link.To)
                    ? []
                    : link.Rays.ConvertAll(ray => convention.ToUsual(ray).Converted(powerDbm, refuse));
                foreach (RayRow row in job.Links.Admit(link.From, link.To, rays, refuse))
                    yield return row;
            }
        }
    }

    /// <summary>Whether a folder's settings say that it is one of several scenes.</summary>
    private static bool IsMoving(TracerFiles folder) =>
        folder.Find(SettingsName) is { } path
        && ReadSettings(path)["scene"]?["num_scenes"] is { Kind: ValueKind.Number, Number: > 1 };

    /// <summary>Python writes NaN and Infinity, which are not JSON.</summary>
    private static Node ReadSettings(string path) =>
        JsonReader.Parse(NotFinite().Replace(TextFile.Read(path, warn: null), "null"), path);

    /// <summary>A NumPy array is saved as a list, and a NumPy number as text.</summary>
    private static double? HertzIn(Node? node, string path) =>
        node switch
        {
            null or { Kind: ValueKind.Null } => null,
            { Kind: ValueKind.Number } => node.Number,
            { Kind: ValueKind.List, Items: [var only] } => HertzIn(only, path),
            { Kind: ValueKind.Text } when NumberText.Parse(node.Text) is { } number => number,
            _ => throw new InvalidInputException($"expected a number, found {node}", FrequencyKey, path, node.Line),
        };

    [GeneratedRegex(@"(?<=[\s:,\[])(NaN|-?Infinity)(?=[\s,\]}])")]
    private static partial Regex NotFinite();

    [GeneratedRegex(
        @"^(?<key>power|phase|delay|ao[ad]_(az|el)|[rt]x_pos)_(?<set>t[0-9]+_tx[0-9]+_r[0-9]+)"
            + @"\.(?<ending>mat|npz|(npz\.)?npy)$"
    )]
    private static partial Regex RaysName();

    private double PresumeNoPower()
    {
        job.Assumptions.Add(
            "InSite's levels are received powers. The transmit power was taken as 0 dBm; --transmit-power-dbm gives "
                + "another."
        );
        return 0;
    }

    /// <summary>Their phases hold the carrier.</summary>
    private IEnumerable<RawLink> LinksOf(DeepMimo4Set set)
    {
        if (missingCarrierGhz is not { } ghz)
            return set.Links(job.Links, keepsEveryBit: false);
        IEnumerable<RawLink> links = set.Links(job.Links, keepsEveryBit: true);
        return links.Select(link => link with { Rays = link.Rays.ConvertAll(ray => ray.WithCarrier(ghz)) });
    }

    private IEnumerable<RawLink> AllLinks()
    {
        foreach (IGrouping<string, TracerFile> names in sets)
        {
            using var set = new DeepMimo4Set(names);
            foreach (RawLink link in LinksOf(set))
                yield return link;
        }
    }
}

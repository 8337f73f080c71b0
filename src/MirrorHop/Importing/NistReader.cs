using System.Text.RegularExpressions;
using MirrorHop.Channel.Tracing;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>
/// NIST's Q-D realization. Its settings and positions lie beside its rays, or where the tracer keeps them: in Input,
/// with the rays in Output/Ns3/QdFiles.
/// </summary>
internal sealed partial class NistReader
{
    private const string JsonName = "qdOutput.json";
    private const string OutputFolder = "Output/Ns3/QdFiles";
    private const double DefaultCarrierHz = 60e9;

    private readonly ImportJob job;
    private readonly TracerFiles output;

    /// <summary>Null if the rays are read from text.</summary>
    private readonly string? jsonPath;

    private readonly TracerFile[] textFiles;
    private readonly NistSettings? settings;
    private readonly NistNodes nodes;

    /// <summary>Null if the phases hold the carrier already.</summary>
    private readonly double? missingCarrierGhz;

    private int timeSteps;
    private bool hasOtherArrays;
    private int bouncesWithoutPhase;
    private int bouncesWithPhase;

    private NistReader(TracerFiles files, ImportJob job)
    {
        this.job = job;
        job.RefuseTransmitPower();
        output = HasRays(files) ? files : files.Folder(OutputFolder)!;

        // The tracer can write both forms, and its JSON has more digits.
        jsonPath = output.Has(JsonName) ? output.Find(JsonName) : null;
        textFiles = jsonPath is null ? output.Chosen(TextName()) : [];

        TracerFiles inputs = NistNodes.AreIn(files)
            ? files
            : files.Folder("Input") ?? files.Folder("../../../Input") ?? files;
        nodes = new(inputs, job.TimeStep);
        settings = NistSettings.In(inputs);
        if (settings is not null)
            NoteCarrier(settings);
        if (settings is not { HasWholePhases: true })
            missingCarrierGhz = job.RequireFrequency($"found no {NistSettings.Name}");
    }

    public static TracerKind Kind { get; } =
        new(TracerFormat.NistQd, $"Tx0Rx1.txt or {JsonName}", IsIn, (files, job) => new NistReader(files, job).Rows());

    private static bool IsIn(TracerFiles files) =>
        HasRays(files) || (!files.IsOneFile && files.Folder(OutputFolder) is { } output && HasRays(output));

    private static bool HasRays(TracerFiles files) => files.Has(JsonName) || files.Has(TextName());

    [GeneratedRegex(@"^Tx(?<tx>[0-9]{1,7})Rx(?<rx>[0-9]{1,7})\.txt$", RegexOptions.IgnoreCase)]
    private static partial Regex TextName();

    private void NoteCarrier(NistSettings stated)
    {
        double? hertz = stated.CarrierHz;
        if (hertz is null && job.Options.FrequencyGhz is null)
        {
            hertz = DefaultCarrierHz;
            job.Assumptions.Add(
                $"{NistSettings.Name} has no {NistSettings.CarrierKey}, so the tracer's 60 GHz was taken."
            );
        }
        job.NoteFrequency(hertz, NistSettings.CarrierKey, stated.Path);
    }

    private IEnumerable<RayRow> Rows()
    {
        bool centresLoneArrays = nodes.HasLoneOffset && AreLoneArraysCentred();
        int links = 0;
        foreach (NistLink link in Links())
        {
            links++;
            PlacedLink placed = Place(link, centresLoneArrays);
            CountBounces(placed.Line, link.Rays);
            foreach (RayRow row in job.Links.Admit(placed.Line.From, placed.Line.To, placed.Rays, link.Refuse))
                yield return row;
        }
        RemarkOnArrays(centresLoneArrays);
        RemarkOnPhases();
        RemarkOnMissingLinks(links);
    }

    /// <summary>
    /// Some releases trace a node's only array from the node's centre, whatever its offset. The files do not name their
    /// release, but the straight rays show where they start.
    /// </summary>
    private bool AreLoneArraysCentred()
    {
        return StraightLinks(centresLoneArrays: true) > StraightLinks(centresLoneArrays: false);

        int StraightLinks(bool centresLoneArrays) =>
            Links()
                .Select(link => Place(link, centresLoneArrays))
                .Count(link => link.Line.FindStraight(link.Rays) is not null);
    }

    private PlacedLink Place(NistLink link, bool centresLoneArrays)
    {
        NistArray from = ArrayOf(link.From);
        NistArray to = ArrayOf(link.To);
        var line = new SightLine(from.Position, to.Position);
        List<RawRay> raw = LinkRegister.IsToItself(line.From, line.To) ? [] : link.Rays;
        return new(line, raw.ConvertAll(ray => InRoom(WithUsualPhase(ray).Converted(0, link.Refuse), from, to)));

        NistArray ArrayOf(int node)
        {
            NistArray array = nodes.FirstArrayOf(node, link.Refuse);
            return centresLoneArrays ? array.CentredIfAlone() : array;
        }
    }

    /// <summary>Those between the nodes' first arrays.</summary>
    private IEnumerable<NistLink> Links()
    {
        foreach (NistLink link in jsonPath is null ? TextLinks() : JsonLinks(jsonPath))
        {
            CheckTimeSteps(link);
            hasOtherArrays |= !link.JoinsFirstArrays;
            if (link.JoinsFirstArrays)
                yield return link;
        }
    }

    private static TracedRay InRoom(TracedRay ray, NistArray from, NistArray to) =>
        ray with
        {
            Departure = from.InRoom(ray.Departure),
            Arrival = to.InRoom(ray.Arrival),
        };

    private IEnumerable<NistLink> JsonLinks(string path)
    {
        using var json = new JsonTokens(path);
        while (NistJsonLine.Read(json, job.TimeStep, path) is { } link)
        {
            job.Advance(json.ShareRead);
            yield return link;
        }
    }

    private IEnumerable<NistLink> TextLinks()
    {
        foreach (var (index, file) in textFiles.Index())
        {
            job.Advance((double)index / textFiles.Length);
            yield return NistTextFile.Read(file, nodes, job.TimeStep, settings?.TimeSteps);
        }
    }

    private RawRay WithUsualPhase(RawRay ray) =>
        missingCarrierGhz is { } ghz ? ray.WithCarrier(ghz) : ray.WithOppositePhase();

    private void CheckTimeSteps(NistLink link)
    {
        if (link.TimeSteps == timeSteps)
            return;
        string found = $"the link has {Phrase.Count(link.TimeSteps, "time step")}";
        if (timeSteps != 0)
            throw link.Refuse($"{found}, where those before have {timeSteps}");
        if (settings?.TimeSteps is { } stated && stated < link.TimeSteps)
            throw link.Refuse($"{found}, but {NistSettings.Name} states {NumberText.Exact(stated)}");
        timeSteps = link.TimeSteps;
        job.RequireTimeStep(timeSteps);
    }

    /// <summary>Older releases write π for each bounce, and newer ones 0 unless they are asked for phases.</summary>
    private void CountBounces(SightLine line, List<RawRay> rays)
    {
        // π may have been written as 3.14.
        const double SamePhaseDeg = 0.1;
        bouncesWithoutPhase += rays.Count(ray => ray.PhaseDeg == 0 && !line.HasLengthOf(ray.OnTrial()));
        bouncesWithPhase += rays.Count(ray => Math.Abs(Math.Abs(ray.PhaseDeg) - 180) < SamePhaseDeg);
    }

    private void RemarkOnPhases()
    {
        // Diffuse rays have random phases, and a few of those are near π by chance.
        const int ZerosForEachPi = 10;
        if (missingCarrierGhz is null || bouncesWithoutPhase <= ZerosForEachPi * (long)bouncesWithPhase)
            return;
        job.Warnings.Add(
            "the file has no phases of its own, so each was made from the ray's delay, without the 180 degrees of a "
                + $"bounce; trace again with enablePhaseOutput 1 in {NistSettings.Name}"
        );
    }

    private void RemarkOnArrays(bool centresLoneArrays)
    {
        int turned = nodes.Placed.Values.Count(array => array.IsTurned);
        int offset = nodes.Placed.Values.Count(array => array.IsOffset && !(centresLoneArrays && array.IsAlone));
        if (turned > 0)
            job.Assumptions.Add(
                $"The angles at {Phrase.Count(turned, "turned array")} were brought into the room's frame."
            );
        if (offset > 0)
            job.Assumptions.Add(
                $"The offset in its NodePaa file was added to the position of {Phrase.Count(offset, "node")}."
            );
        if (centresLoneArrays)
            job.Assumptions.Add("The straight rays show that a node with one array was traced from its centre.");
        if (hasOtherArrays || nodes.Placed.Keys.Any(node => nodes.ArraysOf(node) > 1))
            job.Warnings.Add("took each node's first phased array, and left out the links of its others");
    }

    private void RemarkOnMissingLinks(int links)
    {
        long allPairs = (long)nodes.Placed.Count * (nodes.Placed.Count - 1);
        if (links >= allPairs || (jsonPath is null && output.IsOneFile))
            return;
        string share = $"{NumberText.Count(links)} of the {Phrase.Count(allPairs, "link")}";
        job.Warnings.Add($"{jsonPath ?? output.Given} holds {share} between its nodes, so it may be truncated");
    }

    /// <summary>A link in the room's frame, with the table's phases.</summary>
    private sealed record PlacedLink(SightLine Line, List<TracedRay> Rays);
}

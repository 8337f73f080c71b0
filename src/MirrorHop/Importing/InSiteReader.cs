using System.Text.RegularExpressions;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>
/// Wireless InSite. Each transmitter and set of receivers has a .paths file. Its .pl twin lists the same points with
/// their path loss, which places those that have no rays and shows the transmit power.
/// </summary>
internal sealed partial class InSiteReader
{
    /// <summary>The loss, and minus the power, that InSite gives a point with next to no signal.</summary>
    private const double FloorDb = 250;

    private readonly ImportJob job;
    private readonly TracerFile[] chosen;
    private readonly ILookup<string, TracerFile> byTransmitter;
    private readonly Dictionary<string, TracerFile> lossFiles = [];
    private readonly Dictionary<string, Point?> sites = [];
    private readonly SortedSet<double> powersDbm = [];
    private int unplaced;

    private InSiteReader(TracerFiles files, ImportJob job)
    {
        this.job = job;
        job.RequireTimeStep(steps: 1);
        chosen = files.Chosen(PathsName());
        string project = chosen[0]["project"];
        if (chosen.FirstOrDefault(file => file["project"] != project) is { } other)
        {
            string both = $"{UserText.Quote(project)} and {UserText.Quote(other["project"])}";
            throw new InvalidInputException($"it mixes the projects {both}; give each a folder", file: files.Given);
        }
        byTransmitter = files.All(PathsName()).Where(file => file["project"] == project).ToLookup(file => file["tx"]);
        foreach (TracerFile file in files.All(LossName()).Where(file => file["project"] == project))
            lossFiles[file["pair"]] = file;
    }

    public static TracerKind Kind { get; } =
        new(
            TracerFormat.Insite,
            "*.paths.t001_01.r001.p2m",
            files => files.Has(PathsName()),
            (files, job) => new InSiteReader(files, job).Rows()
        );

    private IEnumerable<RayRow> Rows()
    {
        foreach (var (index, file) in chosen.Index())
        {
            if (!sites.TryGetValue(file["tx"], out Point? site))
                sites[file["tx"]] = site = FindSite(file);
            foreach (RayRow row in RowsOf(file, index, site))
                yield return row;
        }

        if (job.Options.TransmitPowerDbm is null)
        {
            string powers = Phrase.List(powersDbm.Select(NumberText.Exact));
            job.Assumptions.Add(
                $"The transmit power was taken as {powers} dBm: the received power plus the path loss."
            );
        }
        if (unplaced > 0)
            job.Warnings.Add($"left out {Phrase.Count(unplaced, "link")} with no rays, whose ends no .pl file places");
    }

    private static Loss ReadLoss(NumberLines lines)
    {
        ReadOnlySpan<double> row = lines.Next(6, "a point's number, x, y, z, distance and path loss");
        return new(row[0], new(row[1], row[2], row[3]), row[5]);
    }

    /// <summary>Positions are written with six digits.</summary>
    private static bool IsSamePlace(Point a, Point b) => a.Minus(b).Length <= 0.001 + 2e-5 * a.Length;

    [GeneratedRegex(@"^(?<project>.+)\.paths\.(?<pair>t(?<tx>(?<point>[0-9]{1,9})_(?<set>[0-9]{1,9}))\.r[0-9]+)\.p2m$")]
    private static partial Regex PathsName();

    [GeneratedRegex(@"^(?<project>.+)\.pl\.(?<pair>t[0-9]+_[0-9]+\.r(?<set>[0-9]{1,9}))\.p2m$")]
    private static partial Regex LossName();

    private IEnumerable<RayRow> RowsOf(TracerFile file, int index, Point? site)
    {
        using var paths = new InSitePaths(file.Path);
        using NumberLines? losses = lossFiles.TryGetValue(file["pair"], out TracerFile? twin) ? new(twin.Path) : null;
        double? powerDbm = null;
        foreach (InSitePoint point in paths.Points(job.Links))
        {
            job.Advance((index + paths.ShareRead) / chosen.Length);
            Point? place = PlaceOf(point, losses, file);
            if (site is not { } from || place is not { } to)
            {
                unplaced++;
                continue;
            }
            List<TracedRay> rays = [];
            foreach (InSitePath path in LinkRegister.IsToItself(from, to) ? [] : point.Paths)
            {
                powerDbm ??= TransmitPowerOf(file, twin);
                rays.Add(Convert(path, from, to, powerDbm.Value, file));
            }
            foreach (RayRow row in job.Links.Admit(from, to, rays, paths.Refusal))
                yield return row;
        }
        if (losses?.MoveNext() == true)
            throw losses.Refusal($"it has more points than {file.Name.Value}, so they are not from one run");
    }

    private static Point? PlaceOf(InSitePoint point, NumberLines? losses, TracerFile file)
    {
        Point? traced = point.Paths is [var first, ..] ? first.To : null;
        if (losses is null)
            return traced;
        Loss loss = ReadLoss(losses);
        if (loss.Number != point.Number || !IsSamePlace(traced ?? loss.Position, loss.Position))
            throw losses.Refusal($"this is not the next point of {file.Name.Value}, so they are not from one run");
        return loss.Position;
    }

    private TracedRay Convert(InSitePath path, Point from, Point to, double powerDbm, TracerFile file)
    {
        if (!IsSamePlace(path.From, from) || !IsSamePlace(path.To, to))
            throw Refusal($"the path does not run from {from.InBrackets()} to {to.InBrackets()}, as those before do");
        return path.Ray.Converted(powerDbm, Refusal);

        InvalidInputException Refusal(string cause) => new(cause, file: file.Path, line: path.Line);
    }

    /// <summary>Where its first ray starts. With no ray at all, it may still be listed as a receiver.</summary>
    private Point? FindSite(TracerFile file)
    {
        foreach (TracerFile sibling in byTransmitter[file["tx"]].Prepend(file).Distinct())
        {
            using var paths = new InSitePaths(sibling.Path);
            if (paths.Points(job.Links).FirstOrDefault(point => point.Paths.Length > 0) is { } reached)
                return reached.Paths[0].From;
        }
        if (lossFiles.Values.FirstOrDefault(loss => loss.Number("set") == file.Number("set")) is not { } ofItsSet)
            return null;
        using var losses = new NumberLines(ofItsSet.Path);
        Loss listed = ReadLoss(losses);
        while (listed.Number != file.Number("point"))
            listed = ReadLoss(losses);
        return listed.Position;
    }

    private double TransmitPowerOf(TracerFile file, TracerFile? twin)
    {
        double? shown = twin is null ? null : ReceivedPlusLoss(file, twin);
        double powerDbm = job.TransmitPower(shown, "path loss of a .pl file", file.Path);
        powersDbm.Add(powerDbm);
        return powerDbm;
    }

    /// <summary>Both figures have six digits, so their sum is good to two decimals.</summary>
    private static double? ReceivedPlusLoss(TracerFile file, TracerFile twin)
    {
        using var paths = new InSitePaths(file.Path);
        using var losses = new NumberLines(twin.Path);
        foreach (InSitePoint point in paths.Points(new()))
        {
            double lossDb = ReadLoss(losses).LossDb;
            if (Math.Abs(point.ReceivedDbm) < FloorDb && Math.Abs(lossDb) < FloorDb)
                return NumberText.Round(point.ReceivedDbm + lossDb, 2);
        }
        return null;
    }

    /// <summary>A row of a .pl file.</summary>
    private readonly record struct Loss(double Number, Point Position, double LossDb);
}

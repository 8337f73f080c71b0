using MirrorHop.Reports.Prose;
using MirrorHop.Reports.Templates;
using MirrorHop.Wording;

namespace MirrorHop.Reports.Pages;

/// <summary>The index page of the paper's figures, and the tables of all measurements.</summary>
internal sealed class ReproductionSite(Reproduction reproduction, SiteFolder folder)
{
    private readonly ReproductionOptions options = reproduction.Options;

    public void Write()
    {
        folder.WriteTable("measurements.csv", Measurements());
        folder.WriteTable("findings.csv", Findings());
        Markup body = $"""
            {Introduction()}
            {Markup.Lines(reproduction.Rooms, Section)}
            <h2>Data</h2>
            <p>
              <a href="measurements.csv">Every measurement</a> and <a href="findings.csv">the tables above</a>, made by:
            </p>
            <pre>{Command()}</pre>
            """;
        folder.WriteIndex("MirrorHop: the paper's figures, measured again", body);
    }

    private static Markup FindingsTable(ReproducedRoom room)
    {
        string[] headings =
        [
            "method",
            "objective",
            "median share of the bound",
            "least share",
            "cases where ParallelSlide is better",
            "best size",
        ];
        return Html.Table(headings, room.Findings.Select(Row).Select(HtmlRow.OfText));

        static string[] Row(ReproductionFinding finding) =>
            [
                finding.Method,
                EnumNames.Of(finding.Objective),
                NumberText.Percent(finding.MedianShare),
                NumberText.Percent(finding.LeastShare),
                finding.Method == Methods.ParallelSlide.Name
                    ? "–"
                    : NumberText.Percent(finding.BeatenByParallelSlide, 0),
                $"{finding.BestSize}",
            ];
    }

    private Markup Introduction()
    {
        string simplified = ParallelSlideInBaseRoom(Objective.Simplified);
        string worstCase = ParallelSlideInBaseRoom(Objective.WorstCase);
        string cycleTime = NumberText.Exact(options.CycleTime);
        string seed = NumberText.Exact(options.Seed);
        int rooms = options.Rooms!.Value;
        return $"""
            <p class="answer">
              On the paper's own objective ParallelSlide reaches a median {simplified} of the best set in the base room;
              against the worst attacker it reaches {worstCase} of the bound.
            </p>
            <p>
              The paper is Malandrino, Nordio and Chiasserini, “Eavesdropping with Intelligent Reflective Surfaces:
              Near-Optimal Configuration Cycling”, arXiv 2402.14737. It does not give its geometry or timing, so its
              trends can be checked and its numbers cannot. Our assumptions are the wall, the users' area, the facings,
              a scan time of one unit a surface, and a cycle time of {cycleTime}.
            </p>
            <p>
              Curves are means over {rooms} base and {rooms} extended rooms with users dropped at random (seed {seed}),
              and bands are 95% confidence intervals. The paper's simplified objective is on the left, and the worst
              user against the worst of three attackers on the right. “genetic” is the paper's “optimum”.
              “{Reproduction.BestSetBound}” is exactly the best set on the simplified objective, and an upper bound on
              it on the worst-case one.
            </p>
            """;
    }

    private Markup Section(ReproducedRoom room)
    {
        var figures = new ReproductionFigures(room, options, folder);
        return $"""
            <h2>The {room.Name} room: {room.Example.Users.Count} users and {room.Example.Surfaces.Count} surfaces</h2>
            {figures.WriteLayout()}
            {FindingsTable(room)}
            <h3>Rate and secrecy against the number of configurations</h3>
            <div class="pair">{figures.WriteRates()}</div>
            <div class="pair">{figures.WriteSecrecies()}</div>
            <h3>The trade-off between rate and secrecy</h3>
            <div class="pair">{figures.WriteTradeOffs()}</div>
            <h3>Where the time goes</h3>
            <p>
              {StudyProse.ThresholdRemark(room, options)}
              top-rate and parallel-slide choose the same sets under both objectives.
            </p>
            <div class="pair">{figures.WriteTimeSplitAtThreshold()}</div>
            <div class="pair">{figures.WriteTimeSplitAtMedian()}</div>
            """;
    }

    private string ParallelSlideInBaseRoom(Objective objective)
    {
        bool IsWanted(ReproductionFinding finding) =>
            finding.Method == Methods.ParallelSlide.Name && finding.Objective == objective;
        return NumberText.Percent(reproduction.Rooms[0].Findings.First(IsWanted).MedianShare);
    }

    private string Command() =>
        $"mirrorhop reproduce --out DIR{(options.Quick ? " --quick" : "")} --rooms {options.Rooms}"
        + $" --cycle-time {NumberText.Exact(options.CycleTime)}"
        + $" --threshold {NumberText.Exact(options.ThresholdMbps)} --seed {NumberText.Exact(options.Seed)}";

    private CsvTable Measurements()
    {
        var table = new CsvTable(
            "room",
            "drop",
            "objective",
            "method",
            "configurations",
            "dwell",
            "rate_mbps",
            "secrecy_mbps",
            "share_below_threshold",
            "share_below_median"
        );
        foreach (ReproducedRoom room in reproduction.Rooms)
        {
            foreach (ReproductionMeasurement each in room.Measurements)
                table.Add(
                    room.Name,
                    each.Drop,
                    EnumNames.Of(each.Objective),
                    each.Method,
                    each.Size,
                    each.Score.Dwell,
                    each.Score.RateMbps,
                    each.Score.SecrecyMbps,
                    each.ShareBelowThreshold,
                    each.ShareBelowMedian
                );
        }
        return table;
    }

    private CsvTable Findings()
    {
        var table = new CsvTable(
            "room",
            "objective",
            "method",
            "median_share_of_bound",
            "least_share_of_bound",
            "beaten_by_parallel_slide",
            "best_size"
        );
        foreach (ReproducedRoom room in reproduction.Rooms)
        {
            foreach (ReproductionFinding each in room.Findings)
                table.Add(
                    room.Name,
                    EnumNames.Of(each.Objective),
                    each.Method,
                    each.MedianShare,
                    each.LeastShare,
                    each.BeatenByParallelSlide,
                    each.BestSize
                );
        }
        return table;
    }
}

using MirrorHop.Attackers;
using MirrorHop.Formats;
using MirrorHop.Formats.Tables;
using MirrorHop.Studies;
using MirrorHop.Wording;

namespace MirrorHop.Reports;

/// <summary>The paper's figures as SVG files, each with its CSV, and an index page.</summary>
internal sealed class ReproductionSite(Reproduction data, string folder)
{
    private const string SizeAxis = "number of configurations",
        RateAxis = "rate (Mbit/s)",
        SecrecyAxis = "secrecy rate (Mbit/s)";

    private static readonly Objective[] Objectives = [Objective.Simplified, Objective.WorstCase];
    private static readonly string[] TimeShareMethods = ["top-rate", "parallel-slide", "genetic"];

    private readonly List<ReproductionFinding> findings = ReproductionFinding.Of(data);

    private ReproductionOptions Options => data.Options;

    public IReadOnlyList<ReproductionFinding> Findings => findings;

    /// <summary>Whether the paper's line between high and low rates separates anything in this room.</summary>
    public string ThresholdRemark(string room) =>
        data.SlowShare[room] == 0
            ? $"No configuration of the {room} rooms falls below {NumberText.Exact(Options.ThresholdMbps)} Mbit/s, so the time is also split at each room's median rate."
            : $"{NumberText.Percent(data.SlowShare[room], 2)} of the {room} rooms' configurations fall below {NumberText.Exact(Options.ThresholdMbps)} Mbit/s. The time is also split at each room's median rate.";

    public void Write()
    {
        Table(
            "measurements.csv",
            [
                "room",
                "drop",
                "objective",
                "method",
                "configurations",
                "dwell",
                "rate_mbps",
                "secrecy_mbps",
                "share_below_threshold",
                "share_below_median",
            ],
            data.Rows.Select(r =>
                (object[])
                    [
                        r.Room,
                        r.Drop,
                        EnumNames.Of(r.Objective),
                        r.Method,
                        r.Size,
                        r.Dwell,
                        r.RateMbps,
                        r.SecrecyMbps,
                        r.BelowThreshold,
                        r.BelowMedian,
                    ]
            )
        );
        Table(
            "findings.csv",
            [
                "room",
                "objective",
                "method",
                "median_share_of_bound",
                "least_share_of_bound",
                "beaten_by_parallel_slide",
                "best_size",
            ],
            findings.Select(f =>
                (object[])
                    [
                        f.Room,
                        EnumNames.Of(f.Objective),
                        f.Method,
                        f.MedianShare,
                        f.LeastShare,
                        f.BeatenByParallelSlide,
                        f.BestSize,
                    ]
            )
        );
        AtomicFile.WriteText(
            Path.Combine(folder, "index.html"),
            Html.Page(
                "MirrorHop: the paper's figures, measured again",
                $"""
                <p class="answer">On the paper's own objective ParallelSlide reaches a median {Share(
                    Objective.Simplified
                )} of the best set in the base room; against the worst attacker it reaches {Share(
                    Objective.WorstCase
                )} of the bound.</p>
                <p>The paper is Malandrino, Nordio and Chiasserini, “Eavesdropping with Intelligent Reflective Surfaces: Near-Optimal Configuration Cycling”, arXiv 2402.14737.
                It does not give its geometry or timing, so its trends can be checked and its numbers cannot. Our assumptions are the wall, the users' area, the facings, a scan time of one unit a surface, and a cycle time of {NumberText.Exact(
                    Options.CycleTime
                )}.</p>
                <p>Curves are means over {Options.Rooms} base and {Options.Rooms} extended rooms with users dropped at random (seed {NumberText.Exact(
                    Options.Seed
                )}), and bands are 95% confidence intervals.
                The paper's simplified objective is on the left, and the worst user against the worst of three attackers on the right. “genetic” is the paper's “optimum”.
                “{Reproduction.BestSet}” is exactly the best set on the simplified objective, and an upper bound on it on the worst-case one.</p>
                {((int[])[6, 8]).Select(Section)}
                <h2>Data</h2>
                <p><a href="measurements.csv">Every measurement</a> and <a href="findings.csv">the tables above</a>, made by:</p>
                <pre>mirrorhop reproduce --out DIR{(
                    Options.Quick ? " --quick" : ""
                )} --rooms {Options.Rooms} --cycle-time {NumberText.Exact(Options.CycleTime)} --threshold {NumberText.Exact(
                    Options.ThresholdMbps
                )} --seed {NumberText.Exact(Options.Seed)}</pre>
                """,
                linksImages: true
            )
        );
    }

    private static string Title(string room, Objective objective) =>
        $"{char.ToUpperInvariant(room[0])}{room[1..]} room, {EnumNames.Of(objective)} objective";

    private string Share(Objective objective) =>
        NumberText.Percent(
            findings.First(f => f is { Room: "base", Method: "parallel-slide" } && f.Objective == objective).MedianShare
        );

    private Markup Section(int users)
    {
        string room = PaperRooms.NameOf(users);
        Markup Pair(string kind, string caption, Func<List<Mean>, int, Curve> curve, string x, string y) =>
            $"<div class=\"pair\">{Objectives.Select(objective => Curves(room, objective, kind, caption, curve, x, y))}</div>";
        return $"""
            <h2>The {room} room: {users} users and {users} surfaces</h2>
            {Room(users)}
            {Html.Table(["method", "objective", "median share of the bound", "least share", "cases where ParallelSlide is better", "best size"], findings.Where(f => f.Room == room).Select(f => (f.Method,
                ((string[])[EnumNames.Of(f.Objective), NumberText.Percent(f.MedianShare), NumberText.Percent(f.LeastShare), f.Method == "parallel-slide" ? "–" : NumberText.Percent(f.BeatenByParallelSlide, 0), $"{f.BestSize}"]).Select(cell => Html.Cell(cell)))))}
            <h3>Rate and secrecy against the number of configurations</h3>
            {Pair("rate", "Rate.", (means, style) => new(means[0].Method, style, [.. means.Select(m => Sample.Of(m.Size, m.Rate))]), SizeAxis, RateAxis)}
            {Pair("secrecy", "Secrecy.", (means, style) => new(means[0].Method, style, [.. means.Select(m => Sample.Of(m.Size, m.Secrecy))]), SizeAxis, SecrecyAxis)}
            <h3>The trade-off between rate and secrecy</h3>
            {Pair("trade-off", "The number of configurations grows from right to left.", (means, style) => new(means[0].Method, style, [.. means.Select(m => Sample.Of(m.Rate.Mean, m.Secrecy))]), RateAxis, SecrecyAxis)}
            <h3>Where the time goes</h3>
            <p>{ThresholdRemark(room)} top-rate and parallel-slide choose the same sets under both objectives.</p>
            {((bool[])[false, true]).Select(atMedian => Markup.Of($"<div class=\"pair\">{TimeShareMethods.Select(method => TimeShares(room, Objective.Simplified, method, atMedian))}{TimeShares(room, Objective.WorstCase, "genetic", atMedian)}</div>"))}
            """;
    }

    private Markup Room(int users)
    {
        Scenario scenario = PaperRooms.Drop(users, Options.Seed, 0);
        var drawing = new RoomDrawing(scenario);
        static object[] Node(string kind, int number, Point p) => [kind, number, p.X, p.Y];
        return Figure(
            $"{PaperRooms.NameOf(users)}-room",
            "The first random room, in the configuration that gives user k surface k.",
            drawing.ToSvg(drawing.Beams(new Configuration([.. Enumerable.Range(1, users)]))),
            ["node", "number", "x_m", "y_m"],
            [
                Node("base-station", 1, scenario.BaseStation.Position),
                Node("wall-from", 1, scenario.Obstacles[0].From),
                Node("wall-to", 1, scenario.Obstacles[0].To),
                .. scenario.Surfaces.Select((s, n) => Node("surface", n + 1, s.Position)),
                .. scenario.Users.Select((u, k) => Node("user", k + 1, u.Position)),
            ]
        );
    }

    private Markup Curves(
        string room,
        Objective objective,
        string kind,
        string caption,
        Func<List<Mean>, int, Curve> curve,
        string x,
        string y
    )
    {
        List<Mean> means =
        [
            .. data
                .Rows.Where(row => row.Room == room && row.Objective == objective)
                .GroupBy(row => (row.Method, row.Size))
                .Select(g => new Mean(
                    g.Key.Method,
                    g.Key.Size,
                    g.First().Dwell,
                    Estimate.Of(g.Select(row => row.RateMbps)),
                    Estimate.Of(g.Select(row => row.SecrecyMbps))
                )),
        ];
        return Figure(
            $"{room}-{kind}-{EnumNames.Of(objective)}",
            caption,
            new Chart(
                Title(room, objective),
                x,
                y,
                [.. means.GroupBy(mean => mean.Method).Select(g => curve([.. g], Palette.StyleOf(g.Key)))]
            ).ToSvg(),
            [
                "method",
                "configurations",
                "dwell",
                "rate_mbps",
                "rate_low_mbps",
                "rate_high_mbps",
                "secrecy_mbps",
                "secrecy_low_mbps",
                "secrecy_high_mbps",
            ],
            means.Select(m =>
                (object[])
                    [
                        m.Method,
                        m.Size,
                        m.Dwell,
                        m.Rate.Mean,
                        m.Rate.Low,
                        m.Rate.High,
                        m.Secrecy.Mean,
                        m.Secrecy.Low,
                        m.Secrecy.High,
                    ]
            )
        );
    }

    private Markup TimeShares(string room, Objective objective, string method, bool atMedian)
    {
        var shares = data
            .Rows.Where(row => row.Room == room && row.Objective == objective && row.Method == method)
            .GroupBy(row => row.Size)
            .Select(size =>
            {
                double duty = Pace.DutyOf(size.First().Dwell);
                var low = Estimate.Of(size.Select(row => duty * (atMedian ? row.BelowMedian : row.BelowThreshold)));
                return (Size: size.Key, High: Math.Max(0, duty - low.Mean), Low: low, Duty: duty);
            })
            .ToList();
        string line = atMedian ? "the median" : $"{NumberText.Exact(Options.ThresholdMbps)} Mbit/s";
        var chart = new Chart(
            $"{Title(room, objective)}: {method}",
            SizeAxis,
            "share of the time (%)",
            [
                new(
                    $"at or above {line}",
                    0,
                    [.. shares.Select(s => new Sample(s.Size, 0, 0, 100 * s.High))],
                    Look.Area
                ),
                new(
                    $"below {line}",
                    4,
                    [.. shares.Select(s => new Sample(s.Size, 0, 100 * s.High, 100 * s.Duty))],
                    Look.Area
                ),
                new("switching", 8, [.. shares.Select(s => new Sample(s.Size, 0, 100 * s.Duty, 100))], Look.Area),
                new(
                    "95% interval",
                    6,
                    [
                        .. shares.Select(s => new Sample(s.Size, 100 * Math.Max(0, s.Duty - s.Low.High))),
                        new(double.NaN, double.NaN),
                        .. shares.Select(s => new Sample(s.Size, 100 * Math.Min(s.Duty, s.Duty - s.Low.Low))),
                    ],
                    Look.DashedLine
                ),
            ]
        )
        {
            XRange = (1, shares[^1].Size),
            YRange = (0, 100),
        };
        return Figure(
            $"{room}-time-{method}-{EnumNames.Of(objective)}-{(atMedian ? "median" : "threshold")}",
            $"{method}, split at {line}.",
            chart.ToSvg(),
            ["configurations", "high_rate_share", "low_rate_share", "switching_share", "low_rate_half_width"],
            shares.Select(s => (object[])[s.Size, s.High, s.Low.Mean, 1 - s.Duty, s.Low.HalfWidth])
        );
    }

    private Markup Figure(string name, string caption, Markup svg, object[] header, IEnumerable<object[]> rows)
    {
        AtomicFile.WriteText(Path.Combine(folder, name + ".svg"), svg + "\n");
        Table(name + ".csv", header, rows);
        return Html.LinkedFigure(name + ".svg", name + ".csv", caption);
    }

    private void Table(string name, object[] header, IEnumerable<object[]> rows) =>
        AtomicFile.WriteText(Path.Combine(folder, name), writer =>
        {
            foreach (object[] row in rows.Prepend(header))
                writer.WriteRow(row);
        });

    private sealed record Mean(string Method, int Size, double Dwell, Estimate Rate, Estimate Secrecy);
}

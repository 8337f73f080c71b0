using MirrorHop.Cli.Shell;
using MirrorHop.Common;
using MirrorHop.Formats;
using MirrorHop.Formats.Documents;
using MirrorHop.Formats.Tables;
using MirrorHop.Planning;
using MirrorHop.Reports;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal static class SimulateCommand
{
    private static readonly Option<string> Slots = Flags.Value("--slots", "N", "The number of slots to play (200000).");
    private static readonly Option<string> Order = Flags.Value(
        "--order",
        "keyed|round-robin",
        "round-robin repeats one order, to show what the key is worth (keyed)."
    );
    private static readonly Option<string> Key = Flags.Value(
        "--key-file",
        "KEY",
        "Play this key's schedule. By default the key is derived from --seed."
    );
    private static readonly Option<string> Label = Flags.Value(
        "--run",
        "LABEL",
        "The schedule's run label (simulation)."
    );
    private static readonly Option<string> Out = Flags.Value(
        "--out",
        "FILE.csv",
        "Write each slot's rates and secrecy as CSV, or the result as JSON if the name ends in .json."
    );

    public static Verb Verb { get; } =
        new("simulate", "Play a plan slot by slot against attackers.", Run, Flags.Plan, Slots, Order, Key, Label, Out);

    private static void Run(Invocation call)
    {
        var options = new SimulationOptions { Order = call.Choice<SlotOrder>(Order), Seed = call.Seed };
        options = options with
        {
            Slots = call.Whole(Slots, 1, Limits.Slot) ?? options.Slots,
            Run = call.Text(Label) ?? options.Run,
        };
        string? file = call.OutputFile(Out),
            csv = file is null || Invocation.HasExtension(file, ".json") ? null : file;
        Plan plan = call.LoadPlan();
        FigureTable figures = plan.Figures("simulate", call.Work);

        SimulationResult result = call.Text(Key) is { } path
            ? ScheduleCommand.WithKey(call, path, key => Play(call, plan, figures, options with { Key = key }, csv))
            : Play(call, plan, figures, options, csv);
        Show(call, PlanBuilder.Scored(plan, figures), options, result, csv is null ? file : null);
    }

    private static SimulationResult Play(
        Invocation call,
        Plan plan,
        FigureTable figures,
        SimulationOptions options,
        string? csv
    )
    {
        if (csv is null)
            return Simulator.Run(plan, figures, options, call.Work, null);
        SimulationResult? result = null;
        AtomicFile.WriteText(
            csv,
            writer =>
            {
                writer.WriteRow([
                    "slot",
                    "configuration",
                    .. Enumerable
                        .Range(1, plan.Users)
                        .SelectMany(
                            _ => Simulator.AttackersFor(figures).Prepend("rate"),
                            (k, name) => $"{name.Replace('-', '_')}_mbps_{k}"
                        ),
                ]);
                result = Simulator.Run(plan, figures, options, call.Work, (slot, configuration, values) =>
                {
                    writer.Write($"{slot},{configuration + 1}");
                    Array.ForEach(values, value => writer.WriteCell(value));
                    writer.WriteLine();
                });
            },
            ownerOnly: !options.Key.IsEmpty
        );
        return result!;
    }

    private static void Show(
        Invocation call,
        Plan plan,
        SimulationOptions options,
        SimulationResult result,
        string? file
    )
    {
        double? Planned(string name) =>
            EnumNames.Parse<Attacker>(name) is { } attacker ? plan.SecrecyByUserMbps[attacker].Min() : null;
        static Node Interval(Estimate e) => Node.Numbers([e.Low, e.High]);
        Node Each(Func<string, Node?> value) => Node.Table(result.SecrecyMbps.Keys.Select(name => (name, value(name))));

        Node document = Node.Table(
            ("format", 1),
            ("slots", options.Slots),
            ("order", EnumNames.Of(options.Order)),
            ("rate_mbps", result.RateMbps.Mean),
            ("secrecy_mbps", Each(name => result.SecrecyMbps[name].Mean)),
            ("rate_interval_mbps", Interval(result.RateMbps)),
            ("secrecy_interval_mbps", Each(name => Interval(result.SecrecyMbps[name]))),
            ("worst_user", Each(name => result.WorstUser[name])),
            (
                "plan",
                Node.Table(
                    ("rate_mbps", plan.RateByUserMbps.Min()),
                    ("secrecy_mbps", Each(name => Node.Optional(Planned(name))))
                )
            )
        );
        call.Show(
            document,
            output =>
            {
                static string[] Row(string name, Estimate measured, double? planned, string user) =>
                    [
                        name,
                        SweepSite.Interval(measured),
                        planned is { } p ? NumberText.Fixed(p, 1) : "-",
                        planned > 0 ? NumberText.Percent(measured.Mean / planned.Value - 1, 2) : "-",
                        user,
                    ];
                output.WriteLine(
                    $"{Phrase.Count(options.Slots, "slot")} in {EnumNames.Of(options.Order)} order. The worst user's figures in Mbit/s, pauses included, with 95% confidence intervals."
                );
                output.WriteTable(
                    ["", "measured", "plan", "difference", "worst user"],
                    [
                        Row("rate", result.RateMbps, plan.RateByUserMbps.Min(), ""),
                        .. result.SecrecyMbps.Select(pair =>
                            Row(
                                $"secrecy against {pair.Key}",
                                pair.Value,
                                Planned(pair.Key),
                                $"{result.WorstUser[pair.Key]}"
                            )
                        ),
                    ]
                );
                output.WriteLine(
                    result.SecrecyMbps.ContainsKey("learning")
                        ? "The learning attacker starts with no knowledge and predicts the next surface from the recent past."
                        : "The plan's table has no per-pointing figures, so only full-scan can be played."
                );
            },
            file
        );
    }
}

using MirrorHop.Cli.Shell;
using MirrorHop.Formats;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Commands;

internal sealed class DropsCommand()
    : Subcommand("drops", $"List a study's random rooms, {MostAtOnce} at a time.", StudyPath, Flags.Set, From)
{
    private const int MostAtOnce = 500;

    private static readonly Argument<string> StudyPath = new("STUDY") { Description = "A study, as TOML." };
    private static readonly Option<string> From = Flags.Value("--from", "N", "Skip this many rooms (0).");

    public override void Run(Invocation call)
    {
        CommandLineValues given = call.Given;
        long? seed = given.Has(Flags.Seed) ? call.Seed : null;
        int from = (int)(given.Whole(From, 0, int.MaxValue - MostAtOnce) ?? 0);
        IEnumerable<SweepDrop> all = Sweep.DropsOf(
            given.Text(StudyPath)!,
            given.Texts(Flags.Set),
            seed,
            call.Terminal.Warn
        );
        SweepDrop[] drops = [.. all.Skip(from).Take(MostAtOnce)];
        if (drops.Any(drop => drop.IsShadowed))
        {
            throw new InvalidInputException(
                "a scenario cannot hold shadowing, so these would not be the rooms that the sweep plans; "
                    + "leave [shadowing] out, or give your own method to the sweep, which shadows its figures",
                "shadowing.sigma_db"
            );
        }
        int? next = drops.Length == MostAtOnce ? from + MostAtOnce : null;
        call.Show(new DropsJson([.. drops.Select(ToJson)], next), output => WriteRooms(output, drops));
    }

    private static DropJson ToJson(SweepDrop drop) =>
        new(drop.Keys, drop.Values, drop.Index, drop.Seed, new(drop.Scenario));

    private static void WriteRooms(TextWriter output, SweepDrop[] drops)
    {
        foreach (SweepDrop drop in drops)
        {
            output.WriteLine($"# {UserText.Printable(drop.ToString())}");
            output.WriteLine(ScenarioFile.ToToml(drop.Scenario));
        }
    }

    private sealed record DropsJson(DropJson[] Drops, int? Next) : VersionedJson;

    private sealed record DropJson(
        IReadOnlyList<string> Keys,
        IReadOnlyList<string> Values,
        int Index,
        long Seed,
        ScenarioJson Room
    );
}

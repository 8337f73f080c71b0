using MirrorHop.Common;
using MirrorHop.Wording;

namespace MirrorHop.Cli.Shell;

/// <summary>The flags that put measured powers in place of a scenario.</summary>
internal static class PowerFlags
{
    public static readonly Option<string[]> File = Flags.Repeated(
        "--powers",
        "TABLE.csv",
        "Use measured powers in place of a scenario: surface, beam, position, power_dbm. "
            + "Or repeat it with a wide table for each surface."
    );

    private static readonly Option<string[]> Users = Flags.Repeated(
        "--users",
        "A,B",
        "With --powers: the positions at which users are served."
    );
    private static readonly Option<string> Bandwidth = Flags.Value(
        "--bandwidth-ghz",
        "B",
        "With --powers: the band that the network will use."
    );
    private static readonly Option<string> Noise = Flags.Value(
        "--noise-dbm",
        "N",
        "With --powers: a receiver's noise in that band."
    );
    private static readonly Option<string[]> Floor = Flags.Repeated(
        "--min-rate-of",
        "USER=MBPS",
        "With --powers: one user's own rate floor. May be repeated."
    );
    private static readonly Option<string[]> Unprotected = Flags.Repeated(
        "--unprotected",
        "A,B",
        "With --powers: the users who need no secrecy."
    );

    /// <summary>The key of a scenario that each flag stands for.</summary>
    public static readonly OrderedDictionary<Option, string> Keys = new()
    {
        [Users] = "users.1.position",
        [Bandwidth] = "radio.bandwidth_ghz",
        [Noise] = "radio.noise_figure_db",
        [Floor] = "users.1.min_rate_mbps",
        [Unprotected] = "users.1.protected",
    };

    public static PlanningSession Open(Invocation call)
    {
        CommandLineValues given = call.Given;
        Option[] missing = Array.FindAll<Option>([Users, Bandwidth, Noise], flag => !given.Has(flag));
        if (missing is not [])
            throw new InvalidInputException(
                $"it needs {Phrase.List(missing.Select(flag => flag.Name))} too",
                File.Name
            );
        double bandwidthGhz = given.Number(Bandwidth, Limits.LeastBandGhz, Limits.MostGhz)!.Value;
        double noiseDbm = given.Number(Noise, -Limits.Dbm, Limits.Dbm)!.Value;

        TableOptions reading = TableFlags.Read(given, Flags.Sheet);
        PowerTable table = PowerFile.Load(given.Texts(File), call.Terminal.Warn, reading, call.Cancellation);
        var options = new PowerOptions
        {
            Users = ReadUsers(given, table),
            BandwidthGhz = bandwidthGhz,
            NoiseDbm = noiseDbm,
        };
        return new(table, SampleFlags.Read(given, options));
    }

    private static List<MeasuredUser> ReadUsers(CommandLineValues given, PowerTable table)
    {
        List<MeasuredUser> users = [.. LabelsIn(given.Texts(Users), table).Select(label => new MeasuredUser(label))];
        foreach (string label in LabelsIn(given.Texts(Unprotected), table))
        {
            int k = Find(label, Unprotected);
            users[k] = users[k] with { Protected = false };
        }
        foreach (string setting in given.Texts(Floor))
        {
            // A label may have an equals sign of its own.
            int sign = setting.LastIndexOf('=');
            if (sign < 0 || NumberText.Parse(setting[(sign + 1)..]) is not (>= 0 and var mbps))
                throw new InvalidInputException($"expected USER=MBPS, found {UserText.Quote(setting)}", Floor.Name);
            int k = Find(setting[..sign], Floor);
            users[k] = users[k] with { MinRateMbps = mbps };
        }
        return users;

        int Find(string label, Option flag) =>
            users.FindIndex(user => AreAlike(user.Position, label)) is >= 0 and var k
                ? k
                : throw new InvalidInputException($"{UserText.Quote(label)} is not among {Users.Name}", flag.Name);
    }

    /// <summary>Commas separate labels, unless the whole value is a position, as "1.5,2" may be.</summary>
    private static IEnumerable<string> LabelsIn(string[] values, PowerTable table) =>
        values.SelectMany(value => table.Positions.Any(each => AreAlike(each, value)) ? [value] : value.Split(','));

    private static bool AreAlike(string label, string other) =>
        label.Trim().Equals(other.Trim(), StringComparison.OrdinalIgnoreCase);
}

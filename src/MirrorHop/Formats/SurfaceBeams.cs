using MirrorHop.Common;
using MirrorHop.Formats;

namespace MirrorHop;

/// <summary>
/// A plan as its surfaces see it: what each surface is called, and which beam it forms in each configuration.
/// </summary>
public sealed class SurfaceBeams
{
    private const string Idle = "idle";

    /// <summary>The other columns of a schedule by surface.</summary>
    private static readonly string[] ReservedNames = ["slot", "time"];

    private readonly Plan plan;
    private readonly BeamNamer nameOfBeam;

    /// <param name="plan">The plan whose configurations are looked up.</param>
    /// <param name="givenNames">One for each surface, and null if the user gave it none.</param>
    /// <param name="nameOfBeam">Names the beams.</param>
    private SurfaceBeams(Plan plan, IReadOnlyList<string?> givenNames, BeamNamer nameOfBeam)
    {
        this.plan = plan;
        this.nameOfBeam = nameOfBeam;
        Surfaces = ValueList.Of(UniqueNames(givenNames));
    }

    /// <summary>The surface and the user count from 1. The user is null if the surface serves no one.</summary>
    private delegate string BeamNamer(int surface, int? user);

    /// <summary>
    /// Each surface's name, or surface_N if it has none. A name that is "slot", "time" or another surface's, in upper
    /// or lower case, gets _N added.
    /// </summary>
    public IReadOnlyList<string> Surfaces { get; }

    /// <summary>
    /// In a plan of a room, a beam is named after its file of phases: surface-N-user-K.csv or surface-N-idle.csv. In a
    /// plan from measured powers, it has its label, or is idle. In any other plan, it is user-K or idle.
    /// </summary>
    public static SurfaceBeams Of(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        if (plan.Scenario is { } room)
            return new(plan, [.. room.Surfaces.Select(surface => surface.Name)], PhaseFolder.NameOf);
        if (plan.Powers is { } powers)
            return new(plan, powers.Surfaces, (surface, user) => MeasuredLabel(powers, surface, user));
        return new(plan, new string?[SurfacesKnownTo(plan)], UserServed);
    }

    /// <summary>Each surface's beam, in the order of <see cref="Surfaces"/>.</summary>
    /// <param name="configuration">An index from 0, as <see cref="HopSchedule.Next"/> returns it.</param>
    public IReadOnlyList<string> BeamsIn(int configuration)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(configuration);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(configuration, plan.Configurations.Count);
        ReadOnlySpan<short> paths = plan.Configurations[configuration].Configuration.Paths;
        string[] beams = new string[Surfaces.Count];
        for (short surface = 1; surface <= beams.Length; surface++)
        {
            int k = paths.IndexOf(surface);
            beams[surface - 1] = nameOfBeam(surface, k < 0 ? null : k + 1);
        }
        return beams;
    }

    private static string MeasuredLabel(PowerOrigin powers, int surface, int? user) =>
        user is { } served ? powers.Beams[surface - 1][served - 1].Label : Idle;

    private static string UserServed(int surface, int? user) => user is null ? Idle : $"user-{user}";

    /// <summary>With no room, only its own figures tell of a surface after the last that a plan uses.</summary>
    private static int SurfacesKnownTo(Plan plan)
    {
        int highestUsed = plan.Configurations.Max(entry => entry.Configuration.Surfaces.Max());
        return Math.Max(highestUsed, plan.OwnFigures?.Surfaces ?? 0);
    }

    private static string[] UniqueNames(IReadOnlyList<string?> givenNames)
    {
        // Spreadsheets and databases do not tell upper case from lower in a heading.
        StringComparer anyCase = StringComparer.OrdinalIgnoreCase;
        string[] names = [.. givenNames.Select((name, n) => IsMissing(name) ? $"surface_{n + 1}" : name!)];
        string[] wanted = [.. ReservedNames, .. names];
        var taken = new HashSet<string>(wanted, anyCase);
        for (int n = 0; n < names.Length; n++)
        {
            bool clashes = wanted.Count(other => anyCase.Equals(other, names[n])) > 1;
            if (!clashes || IsMissing(givenNames[n]))
                continue;
            while (!taken.Add(names[n]))
                names[n] += $"_{n + 1}";
        }
        return names;

        static bool IsMissing(string? name) => string.IsNullOrWhiteSpace(name);
    }
}

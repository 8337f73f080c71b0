using MirrorHop.Configurations;
using MirrorHop.Samples;
using MirrorHop.Wording;

namespace MirrorHop.Figures.Powers;

/// <summary>Samples that come from measured powers: one for each position but the victim's own.</summary>
internal sealed class PowerSource : ListedSource
{
    private readonly PowerOrigin powers;

    /// <exception cref="InvalidInputException">The users need turns, and do not take them.</exception>
    public PowerSource(PowerOrigin powers)
        : base(LayoutOf(powers), samples: null)
    {
        this.powers = powers;
        var engine = new PowerEngine(powers, Layout);
        Engine = engine;
        Space = FindSpace(engine);
    }

    private PowerSource(PowerSource like, ConfigurationSpace space, SampleSet? samples)
        : base(like.Layout, samples)
    {
        powers = like.powers;
        Engine = like.Engine;
        Space = space;
    }

    public override SampleEngine Engine { get; }

    public override ConfigurationSpace Space { get; }

    public override ISampleOrigin Origin => powers;

    protected override int Draws => 1;

    protected override int[] SpotCounts => [.. Enumerable.Repeat(powers.Positions.Count - 1, Layout.Users)];

    public override string LabelOfSpot(int victim, int spot) =>
        powers.Positions[spot < powers.PositionOf(victim) ? spot : spot + 1];

    public override string? WhyNot(Configuration configuration) => InFlags(base.WhyNot(configuration));

    protected override ListedSource With(ConfigurationSpace space, SampleSet? samples) =>
        new PowerSource(this, space, samples);

    private static RowLayout LayoutOf(PowerOrigin powers) =>
        new(powers.Options.Users.Count, powers.Surfaces.Count, hasDirect: false)
        {
            Unprotected = RowLayout.MaskOf([.. powers.Options.Users.Select(user => !user.Protected)]),
        };

    private ConfigurationSpace FindSpace(PowerEngine engine)
    {
        PowerOptions options = powers.Options;
        int streams = Math.Min(Layout.Users, Math.Min(Layout.Surfaces, options.MaxStreams ?? Layout.Users));
        if (!options.TakeTurns && streams < Layout.Users)
        {
            string scarce = streams == Layout.Surfaces ? "surface" : "stream";
            throw new InvalidInputException(
                $"{Layout.Users} users cannot all be served at once with {Phrase.Count(streams, scarce)}; "
                    + "let them take turns (--take-turns in the tool)",
                "take_turns"
            );
        }

        double[,] powerNeeded = new double[Layout.Users, 1 + Layout.Surfaces];
        for (int k = 0; k < Layout.Users; k++)
        {
            powerNeeded[k, 0] = double.PositiveInfinity;
            for (int path = 1; path <= Layout.Surfaces; path++)
                powerNeeded[k, path] = 1 / engine.SnrOf(k, path);
        }
        static string WhyBlocked(int k, int path) => "measured powers have no direct path";
        return new(powerNeeded, Roster.Labels, WhyBlocked, options.TakeTurns ? streams : null);
    }
}

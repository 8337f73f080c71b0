using MirrorHop.Channel;
using MirrorHop.Configurations;
using MirrorHop.Samples;

namespace MirrorHop.Figures;

/// <summary>Samples that come from a room's geometry and physics.</summary>
internal sealed class RoomSource : SampleSource
{
    private readonly Func<RoomChannel, RowLayout, FigureEngine> engineFor;

    /// <exception cref="InvalidInputException">The room is outside the model, or has no configuration.</exception>
    public RoomSource(RoomChannel channel, Func<RoomChannel, RowLayout, FigureEngine> engineFor)
        : base(RowLayout.Of(channel.Scenario), samples: null, rateDraws: null)
    {
        InvalidInputException.ThrowIfAny(ProblemsOf(channel));
        Allowed = new(channel);
        InvalidInputException.ThrowIfAny(Space.WhyEmpty);
        this.engineFor = engineFor;
        Engine = engineFor(channel, Layout);
        Region = Region.Of(channel);
    }

    private RoomSource(RoomSource room, FigureEngine engine, SampleSet? samples, SampleSet? rateDraws, Point[][]? spots)
        : base(engine.Layout, samples, rateDraws)
    {
        engineFor = room.engineFor;
        Allowed = room.Space;
        Region = room.Region;
        Engine = engine;
        FixedSpots = spots;
    }

    public override FigureEngine Engine { get; }

    public override ConfigurationSpace Space => Allowed;

    private ConfigurationSpace Allowed { get; init; }

    public override Point[][]? FixedSpots { get; }

    public RoomChannel Channel => Engine.Room;

    public Region Region { get; }

    public override Scenario Scenario => Channel.Scenario;

    public override bool IsSampled => Scenario.IsSampled;

    /// <summary>In an area, an eavesdropper at a fixed spot shakes.</summary>
    public override bool HasDraws => Scenario.Uncertainty.HasDraws || (IsSampled && FixedSpots is not null);

    public override double Precision => Scenario.Goal.Precision;

    /// <summary>Why no figure of a valid scenario would mean anything, whatever its configurations.</summary>
    public static IEnumerable<InputProblem> ProblemsOf(RoomChannel room) =>
        ModelLimits.Problems(room) is [_, ..] problems ? problems : Region.Problems(room);

    public override RoomSource On(SampleSet other, SampleSet? rateDraws = null) =>
        new(this, Engine, other, rateDraws, FixedSpots);

    /// <summary>The same draws with only these of their positions[victim][i].</summary>
    public static SampleSet Cut(SampleSet all, int[][] positions)
    {
        Draw WithFewer(Draw draw) =>
            draw with
            {
                Spots = [.. draw.Spots.Zip(positions, (spots, kept) => Array.ConvertAll(kept, i => spots[i]))],
            };
        return all with
        {
            PositionsADraw = Array.ConvertAll(positions, kept => kept.Length),
            DrawAt = draw => WithFewer((Draw)all.DrawAt(draw)),
        };
    }

    public override RoomSource? OnOnly(int[][] samples) => Samples.Groups > 1 ? null : On(Cut(Samples, samples));

    public override RoomSource WithDigitalArray(bool isWanted = true) =>
        isWanted == Layout.HasDigitalArray
            ? this
            : new(this, engineFor(Channel, Layout.WithDigitalArray(isWanted)), GivenSamples, RateDraws, FixedSpots);

    public override RoomSource? WithoutTurns() =>
        Space.WithoutTurns() is { } space
            ? new(this, Engine, GivenSamples, RateDraws, FixedSpots) { Allowed = space }
            : null;

    /// <summary>
    /// The same room with the eavesdropper at these spots[victim][spot] in every draw, and no samples yet.
    /// </summary>
    public RoomSource At(Point[][] spots) => new(this, Engine, samples: null, rateDraws: null, spots);

    /// <summary>A place for the eavesdropper of a user whose secrecy does not count.</summary>
    public Point AnySpotOf(int user) => Region.EvenSpots(Channel.Users[user].Position).First();

    public override Point[][] AllSpots() =>
        FixedSpots ?? [.. Channel.Users.Select(user => Region.AllSpots(user.Position))];

    public override ISampler Sampler(long seed, SamplePurpose purpose, int run = 0)
    {
        var states = new Sampler(Channel, Region, seed, purpose, run);
        return FixedSpots is null ? states : new SpotSampler(states, FixedSpots);
    }

    protected override SampleSet AllSamples() => SampleSet.Of(new(Channel, AllSpots()));
}

using MirrorHop.Configurations;
using MirrorHop.Numerics;
using MirrorHop.Samples;
using MirrorHop.Scenarios;
using MirrorHop.Warnings;
using MirrorHop.Wording;

namespace MirrorHop.Figures.Arrays;

/// <summary>Samples that come from a <see cref="ChannelSet"/>.</summary>
internal sealed class ChannelSource : ListedSource
{
    private readonly ChannelSet channels;
    private readonly ChannelOptions options;

    /// <exception cref="InvalidInputException">
    /// The options do not suit the channels, or those allow no configuration.
    /// </exception>
    public ChannelSource(ChannelSet channels, ChannelOptions options)
        : base(channels.Terms.Sizes.Layout, samples: null)
    {
        this.channels = channels;

        // A list that has waits in it leaves no doubt that the users take turns.
        bool hasWaits = channels.Listed?.Any(each => !each.ServesEveryone) ?? false;
        this.options = options with { TakeTurns = options.TakeTurns || hasWaits };
        RequireSuitableOptions();
        Space = FindSpace();
        int served = channels.HasDirectPath ? Space.Streams : Math.Min(Space.Streams, channels.Surfaces);
        var transmitter = new Transmitter(
            channels.PowerShares,
            channels.Precoders?.Streams ?? served,
            channels.Antennas,
            options.Precoder
        );
        Engine = Lanes.Widest switch
        {
            8 => new ChannelEngine<Lanes8>(channels, transmitter),
            4 => new ChannelEngine<Lanes4>(channels, transmitter),
            _ => new ChannelEngine<Lanes2>(channels, transmitter),
        };
    }

    private ChannelSource(ChannelSource like, ConfigurationSpace space, SampleSet? samples)
        : base(like.Layout, samples)
    {
        channels = like.channels;
        options = like.options;
        Engine = like.Engine;
        Space = space;
    }

    public override SampleEngine Engine { get; }

    public override ConfigurationSpace Space { get; }

    public override ISampleOrigin Origin => new ChannelOrigin(channels.File, _ => channels, options);

    /// <summary>Null unless it sends artificial noise that no eavesdropper can hear.</summary>
    public ModelWarning? WastedNoise
    {
        get
        {
            double share = options.Precoder.NoiseShare;
            bool hasOtherWays = channels.HasDirectPath || channels.Terms.Feeds.Any(feed => feed.Count > 1);
            if (share == 0 || hasOtherWays)
                return null;
            return new(
                WastedNoiseWarning.Code,
                "the artificial noise reaches no eavesdropper, because each surface is fed from one direction "
                    + $"and there is no direct path, so {NumberText.Percent(share)} of the power is wasted"
            );
        }
    }

    /// <summary>
    /// The most users at a time. A user's own precoders may serve more users than there are antennas.
    /// </summary>
    private int Streams =>
        Math.Min(
            channels.Users,
            options.MaxStreams ?? (channels.Precoders is null ? channels.Antennas : channels.Users)
        );

    protected override int Draws => channels.Draws;

    protected override int[] SpotCounts => channels.SpotCounts;

    protected override ListedSource With(ConfigurationSpace space, SampleSet? samples) =>
        new ChannelSource(this, space, samples);

    private void RequireSuitableOptions()
    {
        var check = new RangeChecks();
        options.Check(check);
        if (channels.Precoders is not null && options.Precoder != new Precoding())
            check.Fail("precoder", "the channels come with their own precoders, so no kind or noise can be chosen");
        if (channels.Precoders is null && options.MaxStreams > channels.Antennas)
            check.Fail("max_streams", $"each stream needs an antenna, and there are {channels.Antennas}");
        else if (!options.TakeTurns && channels.Users > Streams && Streams > 0)
            check.Fail(
                "take_turns",
                $"{channels.Users} users cannot all be served at once with {Phrase.Count(Streams, "stream")}; "
                    + "let them take turns (--take-turns in the tool)"
            );
        InvalidInputException.ThrowIfAny(check.Problems);
    }

    private ConfigurationSpace FindSpace()
    {
        double[,] powerNeeded = new double[channels.Users, 1 + channels.Surfaces];
        for (int k = 0; k < channels.Users; k++)
        {
            for (int path = 0; path <= channels.Surfaces; path++)
            {
                double gain = Enumerable
                    .Range(0, channels.Draws)
                    .Average(draw => channels.Terms.OwnPower(draw, k, path));
                powerNeeded[k, path] =
                    gain > 0 ? Math.Min(1e100, channels.PowerShares[k] / gain) : double.PositiveInfinity;
            }
        }
        string WhyBlocked(int k, int path) =>
            path == 0 && !channels.HasDirectPath
                ? "the channels have no direct path"
                : "its own term is zero in every draw";
        var space = new ConfigurationSpace(powerNeeded, Roster.Labels, WhyBlocked, options.TakeTurns ? Streams : null);
        InvalidInputException.ThrowIfAny(space.WhyEmpty.Select(ForChannels));
        if (channels.Listed is not { } listed)
            return space;
        InputProblem? ProblemOf(Configuration each) =>
            space.WhyNot(each) is { } cause ? ForChannels(new(cause, $"configuration {each}")) : null;
        InvalidInputException.ThrowIfAny(listed.Select(ProblemOf).OfType<InputProblem>().Take(20));
        return space.Only(listed);
    }

    private InputProblem ForChannels(InputProblem problem) =>
        problem with
        {
            Message = InFlags(problem.Message),
            File = channels.File.Name,
        };
}

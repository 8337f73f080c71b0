using MirrorHop.Channel;
using MirrorHop.Channel.Tracing;
using MirrorHop.Common;
using MirrorHop.Planning.Assessing;
using MirrorHop.Scenarios;
using MirrorHop.Wording;

namespace MirrorHop.Simulation;

/// <summary>The changes that an audit tries, one at a time.</summary>
internal static class WhatIfs
{
    private const double WorstTenth = 0.1;
    private const double ChannelErrorDb = -20;
    private const int PassersBy = 4;

    /// <param name="plan">With its figures in its own room.</param>
    /// <param name="room">That room.</param>
    /// <param name="job">How hard to try.</param>
    /// <param name="work">Threads, progress and cancellation.</param>
    public static IReadOnlyList<WhatIf> For(Plan plan, Scenario room, AuditJob job, Work work)
    {
        Change[] changes =
        [
            .. Movement(room),
            .. StrongerAttackers(plan.Settings, room),
            .. RealisticOptions(plan, room),
            .. RealisticHardware(room),
            .. IdlePatterns(plan, room),
        ];

        List<WhatIf> rows = [];
        foreach (var (words, other, settings) in changes)
        {
            work.Report("Asking what if", (double)rows.Count / changes.Length);
            Plan changed = plan with { Settings = settings ?? plan.Settings };
            bool isAsPlanned = other == room && changed.Settings == plan.Settings;
            var (there, whyNot) = isAsPlanned
                ? new Variation(plan, WhyNot: null)
                : Variation.Of(changed, other, job.WhatIfEffort, work.Quiet(), job.Memo);
            rows.Add(
                new()
                {
                    Change = words,
                    SecrecyMbps = there?.SecrecyMbps,
                    RateMbps = there?.RateMbps,
                    SecrecyIntervalMbps = there?.SecrecyIntervalMbps,
                    RateIntervalMbps = there?.RateIntervalMbps,
                    IsAsPlanned = isAsPlanned,
                    WhyNot = whyNot,
                }
            );
        }
        return ValueList.Of(rows);
    }

    /// <summary>
    /// A grid flatters the plan that was fitted to it, so a grid room's users move on the continuous square.
    /// </summary>
    private static IEnumerable<Change> Movement(Scenario room)
    {
        Scenario onSquare = room.OnWholeSquare();
        if (room.Eavesdropper.Whereabouts != Whereabouts.Room)
            yield return new("the continuous square", onSquare);

        bool hasGrid = room.Eavesdropper.Whereabouts == Whereabouts.Grid;
        Scenario start = hasGrid ? onSquare : room;
        string where = hasGrid ? ", on that square" : "";
        Uncertainty written = room.Uncertainty;
        yield return With("users 2 cm off", written with { PositionM = 0.02 });
        yield return With("users 25 cm off", written with { PositionM = 0.25 });
        yield return With("5 cm of aim error", written with { AimM = 0.05 });
        Uncertainty withError = written with { ChannelErrorDb = ChannelErrorDb };
        if (written.ChannelErrorDb is null)
            yield return With($"a channel error of {ChannelErrorDb} dB", withError);
        if (written.People == 0 && HasRoomForPassersBy(room))
            yield return With($"{PassersBy} people who stand at random", written with { People = PassersBy });

        Change With(string words, Uncertainty changed) => new(words + where, start with { Uncertainty = changed });
    }

    /// <summary>People need an outline to stand in, and heights for a ray to pass over them.</summary>
    private static bool HasRoomForPassersBy(Scenario room) =>
        room is { Room: not null, Propagation.Rays: null }
        && room.Users.Any(user => user.Position.Z != 0)
        && Bystanders.FreeAreaM2(room) >= PassersBy * Bystanders.AreaEachM2;

    private static IEnumerable<Change> StrongerAttackers(PlanSettings settings, Scenario room)
    {
        // The simplified objective knows of no other attacker, so these rows score the worst case.
        PlanSettings worstCase = settings.AsWorstCase;
        foreach (Attacker kind in Enum.GetValues<Attacker>().Except(Goal.DefaultAttackers))
        {
            PlanSettings withIt = worstCase with { Attackers = [.. worstCase.Attackers.Union([kind]).Order()] };
            yield return new($"the {EnumNames.Of(kind)} attacker", room, withIt);
        }

        Eavesdropper written = room.Eavesdropper;
        bool isHeeded = settings.Objective != Objective.Simplified;
        if (!isHeeded || !written.BestSpot)
        {
            Eavesdropper weaker = written with { BestSpot = false };
            double? share = isHeeded ? written.ShareItPicks : null;
            if (share is null)
                yield return Against(
                    "that knows its position",
                    weaker with
                    {
                        KnowsPosition = true,
                        WorstShare = null,
                    }
                );
            if (share is null or > WorstTenth)
                yield return Against("in the worst tenth", weaker with { WorstShare = WorstTenth });
            yield return Against("at its best spot", written.AtItsBestSpot());
        }

        // Where all users are at z = 0 the room is flat, and has no other heights to try.
        Eavesdropper roaming = written.AtItsBestSpot() with
        {
            Sampling = Sampling.Room,
            Offsets = null,
            Positions = null,
            Zones = null,
        };
        if (written.HeightsM is null && room.Users.Any(user => user.Position.Z != 0))
            roaming = roaming with { HeightsM = HeightRange.OfPeopleIn(room) };
        if (roaming != written.AtItsBestSpot())
            yield return Against("at its best spot in the whole room", roaming);

        Change Against(string words, Eavesdropper other) =>
            new($"an eavesdropper {words}", room with { Eavesdropper = other }, worstCase);
    }

    private static IEnumerable<Change> RealisticOptions(Plan plan, Scenario room)
    {
        Propagation model = room.Propagation;
        Scenario With(Propagation other) => room with { Propagation = other };
        if (model.Wavefront != Wavefront.Spherical)
            yield return new("spherical wavefronts", With(model with { Wavefront = Wavefront.Spherical }));
        if (!model.ProjectedArea)
            yield return new("projected area", With(model with { ProjectedArea = true }));
        Scenario withDirectPath = With(model with { DirectPath = true });
        if (!model.DirectPath)
            yield return new("the direct path", withDirectPath, RoomChange.SettingsIn(withDirectPath, plan));
    }

    internal static IEnumerable<Change> RealisticHardware(Scenario room)
    {
        int subcarriers = new BandSampling(new(room)).Enough() ?? Limits.Subcarriers;
        Radio sampled = room.Radio with { Subcarriers = subcarriers };
        if (subcarriers > room.Radio.Subcarriers)
            yield return new($"{subcarriers} subcarriers", room with { Radio = sampled });

        if (room is { Room: { } outline, Propagation.Rays: null } && !Mirror.AllIn(room).Any())
        {
            Room walled = outline with { WallMaterial = Material.Named("plasterboard") };
            yield return new("plasterboard walls", room with { Room = walled });
        }
        if (room.Arrays.All(array => array.Pattern == AntennaPattern.Isotropic))
            yield return new("the tr38901 pattern on every antenna", WithPattern(room, AntennaPattern.Tr38901));
    }

    /// <summary>Plans take a surface that serves no one to reflect nothing, which no real surface can do.</summary>
    private static IEnumerable<Change> IdlePatterns(Plan plan, Scenario room)
    {
        if (room.Surfaces.Count == 0)
            yield break;
        bool LeavesOneIdle(Configuration each) => each.Surfaces.Count(path => path > 0) < room.Surfaces.Count;

        // A surface is idle too while its user is hidden from it, by a draw or by a change to the room.
        var channel = new RoomChannel(room);
        bool HidesAUser(Configuration each) =>
            each.Surfaces.Where((path, k) => path > 0 && !channel.Serves(k, path)).Any();
        bool mayBeIdle =
            room.Uncertainty.HasDraws || plan.ConfigurationsAlone.Any(each => LeavesOneIdle(each) || HidesAUser(each));
        yield return new("idle surfaces that scatter", room with { IdleSurfacesScatter = mayBeIdle });
    }

    private static Scenario WithPattern(Scenario room, AntennaPattern pattern) =>
        room with
        {
            BaseStation = room.BaseStation with { Pattern = pattern },
            Users = [.. room.Users.Select(user => user with { Pattern = pattern })],
            Eavesdropper = room.Eavesdropper with { Pattern = pattern },
        };

    /// <param name="Words">What differs.</param>
    /// <param name="Room">The room after the change.</param>
    /// <param name="Settings">Null for the plan's own.</param>
    internal sealed record Change(string Words, Scenario Room, PlanSettings? Settings = null);
}

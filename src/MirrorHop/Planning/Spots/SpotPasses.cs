using MirrorHop.Figures;

namespace MirrorHop.Planning.Spots;

/// <summary>One pass of a search for spots.</summary>
/// <param name="Draws">The number that it scores each spot on.</param>
/// <param name="StartsALeader">It hands on one leader for so many of the search's starting points.</param>
/// <param name="StepM">The longest step that is tried from each leader. With 0 none is.</param>
/// <param name="ApartM">Its leaders are at least this far apart, so that they do not all lie in one hollow.</param>
internal sealed record SpotPass(int Draws, int StartsALeader, double StepM, double ApartM);

/// <summary>How quickly a search narrows its spots down.</summary>
/// <param name="EvaluationsAStart">
/// Roughly the spots that all passes score in one draw, for each starting point.
/// </param>
/// <param name="Each">The passes, in order.</param>
internal sealed record SpotPasses(double EvaluationsAStart, SpotPass[] Each)
{
    /// <summary>An error of more than this moves a beam by a good part of its width.</summary>
    private const double SmallErrorM = 0.03;

    private static readonly SpotPasses Brisk = new(
        EvaluationsAStart: 6,
        [
            new(Draws: 2, StartsALeader: 32, StepM: 0.5, ApartM: 0.12),
            new(Draws: 4, StartsALeader: 64, StepM: 0.25, ApartM: 0.12),
            new(Draws: 8, StartsALeader: 128, StepM: 0.12, ApartM: 0.1),
            new(Draws: 16, StartsALeader: 256, StepM: 0.06, ApartM: 0.08),
            new(Draws: 32, StartsALeader: 512, StepM: 0.03, ApartM: 0.06),
            new(Draws: 64, StartsALeader: 1024, StepM: 0, ApartM: 0.04),
        ]
    );

    private static readonly SpotPasses Patient = new(
        EvaluationsAStart: 18,
        [
            new(Draws: 2, StartsALeader: 4, StepM: 0, ApartM: 0),
            new(Draws: 16, StartsALeader: 12, StepM: 0.25, ApartM: 0.07),
            new(Draws: 16, StartsALeader: 24, StepM: 0.12, ApartM: 0.07),
            new(Draws: 16, StartsALeader: 48, StepM: 0.06, ApartM: 0.06),
            new(Draws: 32, StartsALeader: 96, StepM: 0.03, ApartM: 0.05),
            new(Draws: 64, StartsALeader: 192, StepM: 0, ApartM: 0.025),
        ]
    );

    /// <summary>
    /// Where several rays interfere, or the beams move, a few draws rank spots mostly by luck. A good plan has many
    /// hollows of nearly equal depth, so a thorough search must then keep more of them, and score them on more draws.
    /// </summary>
    public static SpotPasses For(SampleSource source, SpotEffort effort)
    {
        if (!effort.IsThorough || source is not RoomSource room)
            return Brisk;
        Uncertainty errors = room.Scenario.Uncertainty;
        bool beamsMove = double.Hypot(errors.PositionM, errors.AimM) > SmallErrorM;
        return beamsMove || !room.Channel.HasOneRayALink ? Patient : Brisk;
    }
}

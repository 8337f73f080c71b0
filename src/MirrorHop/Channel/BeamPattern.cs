using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>
/// A surface's beam in one plane through its normal, at the distance of the user that it is aimed at.
/// </summary>
public sealed class BeamPattern
{
    private const double FloorDb = -300;
    private const double FinestStepDeg = 0.005;
    private const double CoarsestStepDeg = 0.5;
    private const int AnglesATask = 64;
    private const int SamplesInBeam = 4;

    /// <summary>A cut that sees less than this amplitude of the main beam, about half its power, misses it.</summary>
    private const double MainBeamEdge = 0.7;

    private static readonly int[] StepsADegree = [4, 10, 20, 50];

    private BeamPattern(RoomChannel channel, int surface, int user, double? stepDeg, BeamCut cut, Work work)
    {
        Link link = channel.ToUser(user - 1, surface);
        Bearing aim = link.Main.AtSite;
        var plane = CutPlane.Of(cut, aim);
        ElementGrid elements = channel.Surfaces[surface - 1].Elements;
        double[] angles = Angles(plane.Extent(elements), stepDeg);

        Scenario = channel.Scenario;
        Surface = surface;
        User = user;
        Cut = cut;
        FollowsReflection = link.MainTraced is { IsStraight: false };
        DistanceM = aim.Distance;
        UserAngleDeg = plane.Turned(aim).AzimuthDeg;
        UserElevationDeg = plane.Turned(aim).ElevationDeg;
        Blockage = Reachability.BlockageOf(channel, user - 1, surface);
        MissesMainBeam = plane.ShareOfBeam(elements, aim) < MainBeamEdge;
        AngleDeg = angles;
        GainDb = Trace(channel.Beams[surface - 1], aim, plane, angles, work);
    }

    /// <summary>The room.</summary>
    public Scenario Scenario { get; }

    /// <summary>The surface, from 1.</summary>
    public int Surface { get; }

    /// <summary>The user that it is aimed at, from 1.</summary>
    public int User { get; }

    /// <summary>The plane that it is shown in.</summary>
    public BeamCut Cut { get; }

    /// <summary>
    /// True if the strongest ray to the user is not straight. The distance and angles are then that ray's.
    /// </summary>
    public bool FollowsReflection { get; }

    /// <summary>The user's distance from the surface.</summary>
    public double DistanceM { get; }

    /// <summary>The user's angle from the surface's normal, within the plane of the cut.</summary>
    public double UserAngleDeg { get; }

    /// <summary>
    /// The user's angle out of that plane. For a cut along the rows it is positive towards the surface's top.
    /// </summary>
    public double UserElevationDeg { get; }

    /// <summary>Why this surface cannot in fact serve this user; null if it can.</summary>
    public Blockage? Blockage { get; }

    /// <summary>True if the user is so far out of the plane that the main beam is not in it.</summary>
    public bool MissesMainBeam { get; }

    /// <summary>
    /// From −90 to 90 from the normal. They rise counter-clockwise along the rows, towards the surface's top along the
    /// columns, and towards the user through the beam.
    /// </summary>
    public IReadOnlyList<double> AngleDeg { get; }

    /// <summary>For each angle, 20·log10 |F|: 0 for a perfect beam, and never below −300.</summary>
    public IReadOnlyList<double> GainDb { get; }

    /// <summary>Traces the beam of one surface while it is aimed at one user.</summary>
    /// <param name="scenario">The room.</param>
    /// <param name="surface">From 1.</param>
    /// <param name="user">From 1.</param>
    /// <param name="stepDeg">
    /// The largest step between angles, from 0.005 to 0.5. By default 0.25 or finer, to put four samples in the beam.
    /// </param>
    /// <param name="cut">The plane; along the surface's rows by default.</param>
    /// <param name="threads">All cores by default. It does not change the result.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The room is not valid, or a number is out of range.</exception>
    public static BeamPattern Of(
        Scenario scenario,
        int surface,
        int user,
        double? stepDeg = null,
        BeamCut cut = BeamCut.Rows,
        int? threads = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ScenarioValidator.Require(scenario);
        var check = new RangeChecks();
        check.Whole("surface", surface, 1, scenario.Surfaces.Count);
        check.Whole("user", user, 1, scenario.Users.Count);
        check.Number("step_deg", stepDeg, FinestStepDeg, CoarsestStepDeg);
        check.Defined("cut", cut);
        InvalidInputException.ThrowIfAny(check.Problems);
        var work = Work.With(threads, progress, cancellationToken);
        return new(new RoomChannel(scenario), surface, user, stepDeg, cut, work);
    }

    private static double[] Angles(double widthWavelengths, double? stepDeg)
    {
        // The small margin keeps a step that divides 90 from gaining an angle by rounding.
        int stepsASide = stepDeg is { } step
            ? (int)Math.Ceiling(90 / step - 1e-9)
            : 90 * DefaultStepsADegree(widthWavelengths);
        return [.. Enumerable.Range(-stepsASide, 2 * stepsASide + 1).Select(i => 90.0 * i / stepsASide)];
    }

    private static int DefaultStepsADegree(double widthWavelengths)
    {
        double beamWidthDeg = double.RadiansToDegrees(ElementGrid.HalfPowerWidth / widthWavelengths);
        return StepsADegree.FirstOrDefault(steps => steps * beamWidthDeg >= SamplesInBeam, StepsADegree[^1]);
    }

    private static double[] Trace(SurfaceBeam beam, Bearing aim, CutPlane plane, double[] angles, Work work)
    {
        double[] gains = new double[angles.Length];
        work.ForBatches(angles.Length, AnglesATask, "Tracing the beam", TraceBatch);
        return gains;

        void TraceBatch(Batch batch, int worker)
        {
            Bearing[] receivers = [.. angles[batch.First..batch.End].Select(angle => plane.At(aim.Distance, angle))];
            Complex[,] formed = beam.Towards(receivers, [aim], work.Cancellation);
            for (int i = 0; i < batch.Count; i++)
                gains[batch.First + i] = Math.Max(FloorDb, Decibels.OfAmplitude(formed[i, 0].Magnitude));
        }
    }
}

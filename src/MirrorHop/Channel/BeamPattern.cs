using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;

namespace MirrorHop;

/// <summary>A surface's beam in its horizontal plane, at the distance of the user that it is aimed at.</summary>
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

    private BeamPattern(RoomChannel channel, int surface, int user, double? stepDeg, Work work)
    {
        Bearing aim = channel.ToUser(user - 1, surface).Main.AtSite;
        ElementGrid elements = channel.Surfaces[surface - 1].Elements;
        double[] angles = Angles(elements, stepDeg);

        Scenario = channel.Scenario;
        Surface = surface;
        User = user;
        DistanceM = aim.Distance;
        UserAngleDeg = aim.AzimuthDeg;
        UserElevationDeg = aim.ElevationDeg;
        Blockage = Reachability.BlockageOf(channel, user - 1, surface);
        MissesMainBeam = Math.Abs(elements.ArrayFactor(0, aim.Up)) < MainBeamEdge;
        AngleDeg = angles;
        GainDb = Trace(channel.Beams[surface - 1], aim, angles, work);
    }

    /// <summary>The room.</summary>
    public Scenario Scenario { get; }

    /// <summary>The surface, from 1.</summary>
    public int Surface { get; }

    /// <summary>The user that it is aimed at, from 1.</summary>
    public int User { get; }

    /// <summary>The user's distance from the surface.</summary>
    public double DistanceM { get; }

    /// <summary>The user's azimuth from the surface's normal.</summary>
    public double UserAngleDeg { get; }

    /// <summary>The user's elevation above the plane of the cut.</summary>
    public double UserElevationDeg { get; }

    /// <summary>Why this surface cannot in fact serve this user; null if it can.</summary>
    public Blockage? Blockage { get; }

    /// <summary>True if the user is so far above or below the plane that the main beam is not in it.</summary>
    public bool MissesMainBeam { get; }

    /// <summary>Azimuths from −90 to 90 from the normal, counter-clockwise.</summary>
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
    /// <param name="threads">All cores by default. It does not change the result.</param>
    /// <param name="progress">Told how far the work has come.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The room is not valid, or a number is out of range.</exception>
    public static BeamPattern Of(
        Scenario scenario,
        int surface,
        int user,
        double? stepDeg = null,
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
        InvalidInputException.ThrowIfAny(check.Problems);
        var work = Work.With(threads, progress, cancellationToken);
        return new(new RoomChannel(scenario), surface, user, stepDeg, work);
    }

    private static double[] Angles(ElementGrid elements, double? stepDeg)
    {
        // The small margin keeps a step that divides 90 from gaining an angle by rounding.
        int stepsASide = stepDeg is { } step ? (int)Math.Ceiling(90 / step - 1e-9) : 90 * DefaultStepsADegree(elements);
        return [.. Enumerable.Range(-stepsASide, 2 * stepsASide + 1).Select(i => 90.0 * i / stepsASide)];
    }

    private static int DefaultStepsADegree(ElementGrid elements)
    {
        double widthWavelengths = elements.Columns * elements.SpacingWavelengths;
        double beamWidthDeg = double.RadiansToDegrees(ElementGrid.HalfPowerWidth / widthWavelengths);
        return StepsADegree.FirstOrDefault(steps => steps * beamWidthDeg >= SamplesInBeam, StepsADegree[^1]);
    }

    private static double[] Trace(SurfaceBeam beam, Bearing aim, double[] angles, Work work)
    {
        double[] gains = new double[angles.Length];
        work.ForBatches(angles.Length, AnglesATask, "Tracing the beam", TraceBatch);
        return gains;

        void TraceBatch(Batch batch, int worker)
        {
            Bearing[] receivers =
            [
                .. angles[batch.First..batch.End].Select(angle => Bearing.Level(aim.Distance, angle)),
            ];
            Complex[,] formed = beam.Towards(receivers, [aim], work.Cancellation);
            for (int i = 0; i < batch.Count; i++)
                gains[batch.First + i] = Math.Max(FloorDb, Decibels.OfAmplitude(formed[i, 0].Magnitude));
        }
    }
}

using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using static System.FormattableString;

namespace MirrorHop.Tests;

/// <summary>
/// Three of NIST's nodes above a floor, written as that tracer would write them. Each node moves and turns from step
/// to step, and carries arrays that are offset and turned. In the first step, nodes 0 and 2 have no rays between them.
/// </summary>
internal sealed class NistScene(int seed)
{
    public const int Steps = 3;

    private const int Nodes = 3;
    private const double FrequencyGhz = 28;

    public int Arrays { get; init; } = 1;

    public bool IsText { get; init; }

    /// <summary>As enablePhaseOutput 1 does.</summary>
    public bool HasWholePhases { get; init; }

    /// <summary>Older releases write π for a bounce, and newer ones 0.</summary>
    public double BouncePhase { get; init; } = Math.PI;

    /// <summary>Some releases trace a node's only array from the node's centre.</summary>
    public bool IgnoresOffsets { get; init; }

    /// <summary>In text, an empty step has a 0 for each pair of arrays, and not one for all.</summary>
    public bool RepeatsZeros { get; init; }

    private static IEnumerable<Link> Links =>
        from tx in Enumerable.Range(0, Nodes)
        from rx in Enumerable.Range(0, Nodes)
        where tx != rx
        select new Link(tx, rx);

    private IEnumerable<Link> ArrayPairs =>
        from tx in Enumerable.Range(0, Arrays)
        from rx in Enumerable.Range(0, Arrays)
        select new Link(tx, rx);

    /// <summary>What an import must give: the first arrays' rays, in the room's frame.</summary>
    public IEnumerable<RayRow> Rows(int step) =>
        Links.SelectMany(link =>
        {
            var pair = new RayRow(PositionOf(link.Tx, 0, step), PositionOf(link.Rx, 0, step), Ray: null);
            return RaysOf(link, new(0, 0), step).Select(ray => pair with { Ray = ray }).DefaultIfEmpty(pair);
        });

    public void Write(string folder)
    {
        string input = Directory.CreateDirectory(Path.Join(folder, "Input")).FullName;
        string output = Directory.CreateDirectory(Path.Join(folder, "Output/Ns3/QdFiles")).FullName;
        string phases = HasWholePhases ? "enablePhaseOutput\t1\n" : "";
        File.WriteAllText(
            Path.Join(input, "paraCfgCurrent.txt"),
            $"ParameterName\tParameterValue\nnumberOfTimeDivisions\t{Steps}\ncarrierFrequency\t28e9\n{phases}"
        );
        foreach (int node in Enumerable.Range(0, Nodes))
        {
            Save($"NodePosition{node}.dat", Steps, step => Xyz(Centre(node, step)));
            Save($"NodeRotation{node}.dat", Steps, step => Xyz(NodeTurn(node, step)));
            Save($"NodePaa{node}.dat", Arrays, array => $"{Xyz(Offset(node, array))},{Xyz(ArrayTurn(node, array))}");
        }
        foreach (Link link in IsText ? Links : [])
            File.WriteAllLines(Path.Join(output, $"Tx{link.Tx}Rx{link.Rx}.txt"), TextOf(link));
        if (!IsText)
            File.WriteAllLines(Path.Join(output, "qdOutput.json"), Links.SelectMany(JsonOf));

        void Save(string name, int rows, Func<int, string> row) =>
            File.WriteAllLines(Path.Join(input, name), Enumerable.Range(0, rows).Select(row));
    }

    private static string Xyz(Point at) => Invariant($"{at.X},{at.Y},{at.Z}");

    /// <summary>The rows of Rz(x) · Rx(y) · Ry(z), written out.</summary>
    private static Point[] Matrix(Point angles)
    {
        var (s1, c1) = Math.SinCos(angles.X);
        var (s2, c2) = Math.SinCos(angles.Y);
        var (s3, c3) = Math.SinCos(angles.Z);
        return
        [
            new(c1 * c3 - s1 * s2 * s3, -c2 * s1, c1 * s3 + c3 * s1 * s2),
            new(c3 * s1 + c1 * s2 * s3, c1 * c2, s1 * s3 - c1 * c3 * s2),
            new(-c2 * s3, s2, c2 * c3),
        ];
    }

    private static Point Outwards(Point[] rows, Point v) => new(rows[0].Dot(v), rows[1].Dot(v), rows[2].Dot(v));

    private static Point Inwards(Point[] rows, Point v) =>
        rows[0].Times(v.X).Plus(rows[1].Times(v.Y)).Plus(rows[2].Times(v.Z));

    private Point Draw(int kind, int node, int index, double size)
    {
        var random = new SeededRandom(seed, 100 * kind + 10 * node + index);
        return new Point(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5).Times(size);
    }

    private Point Centre(int node, int step) => new Point(4 * node, 3 * (node % 2), 2).Plus(Draw(0, node, step, 1));

    private Point NodeTurn(int node, int step) => Draw(1, node, step, Math.Tau);

    private Point Offset(int node, int array) => Draw(2, node, array, 0.6);

    private Point ArrayTurn(int node, int array) => Draw(3, node, array, Math.Tau);

    private Point PositionOf(int node, int array, int step) =>
        Centre(node, step).Plus(Outwards(Matrix(NodeTurn(node, step)), IgnoresOffsets ? default : Offset(node, array)));

    private TracedRay[] RaysOf(Link link, Link arrays, int step)
    {
        Point start = PositionOf(link.Tx, arrays.Tx, step);
        Point to = PositionOf(link.Rx, arrays.Rx, step);
        if (step == 0 && link.Tx + link.Rx == 2)
            return [];
        return [Ray(to, start, bounces: 0), Ray(to with { Z = -to.Z }, start with { Z = -start.Z }, bounces: 1)];

        TracedRay Ray(Point seenByTx, Point seenByRx, int bounces)
        {
            double delayNs = seenByTx.Minus(start).Length / 0.3;
            return new(
                GainDb: -20 * Math.Log10(4 * Math.PI * FrequencyGhz * delayNs) - 6 * bounces,
                PhaseDeg: -360 * FrequencyGhz * delayNs - double.RadiansToDegrees(BouncePhase) * bounces,
                delayNs,
                Direction.Of(seenByTx.Minus(start)),
                Direction.Of(seenByRx.Minus(to))
            );
        }
    }

    /// <summary>Delays, gains, phases, and the zeniths and azimuths of departure and arrival.</summary>
    private string[] ListsOf(Link link, Link arrays, int step)
    {
        TracedRay[] rays = RaysOf(link, arrays, step);
        return
        [
            List(ray => ray.DelayNs / 1e9),
            List(ray => ray.GainDb),
            List(ray =>
                HasWholePhases ? double.DegreesToRadians(-ray.PhaseDeg % 360)
                : ray == rays[0] ? 0
                : BouncePhase
            ),
            List(ray => 90 - AtTx(ray).ElevationDeg),
            List(ray => (AtTx(ray).AzimuthDeg + 360) % 360),
            List(ray => 90 - AtRx(ray).ElevationDeg),
            List(ray => (AtRx(ray).AzimuthDeg + 360) % 360),
        ];

        string List(Func<TracedRay, double> of) => string.Join(',', rays.Select(ray => Invariant($"{of(ray)}")));
        Direction AtTx(TracedRay ray) => Own(ray.Departure, link.Tx, arrays.Tx);
        Direction AtRx(TracedRay ray) => Own(ray.Arrival, link.Rx, arrays.Rx);
        Direction Own(Direction inRoom, int node, int array) =>
            Direction.Of(
                Inwards(Matrix(ArrayTurn(node, array)), Inwards(Matrix(NodeTurn(node, step)), inRoom.ToUnitVector()))
            );
    }

    private IEnumerable<string> TextOf(Link link)
    {
        for (int step = 0; step < Steps; step++)
        {
            if (RaysOf(link, new(0, 0), step) is [])
            {
                yield return string.Join('\n', Enumerable.Repeat("0", RepeatsZeros ? Arrays * Arrays : 1));
                continue;
            }
            foreach (Link arrays in ArrayPairs)
                yield return string.Join('\n', ListsOf(link, arrays, step).Prepend("2"));
        }
    }

    private IEnumerable<string> JsonOf(Link link)
    {
        string[] keys = ["Delay", "Gain", "Phase", "AODEL", "AODAZ", "AOAEL", "AOAAZ"];
        foreach (Link arrays in ArrayPairs)
        {
            string[][] steps = [.. Enumerable.Range(0, Steps).Select(step => ListsOf(link, arrays, step))];
            IEnumerable<string> lists = keys.Select(
                (key, i) => $"\"{key}\":[[{string.Join("],[", steps.Select(step => step[i]))}]]"
            );
            string ends = $"\"TX\":{link.Tx},\"RX\":{link.Rx},\"PAA_TX\":{arrays.Tx},\"PAA_RX\":{arrays.Rx}";
            yield return $"{{{ends},{string.Join(',', lists)}}}";
        }
    }

    private readonly record struct Link(int Tx, int Rx);
}

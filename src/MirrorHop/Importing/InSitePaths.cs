using MirrorHop.Wording;

namespace MirrorHop.Importing;

/// <summary>One receiver point of a .paths .p2m file.</summary>
/// <param name="Number">The tracer's number for it.</param>
/// <param name="ReceivedDbm">The power of all its rays together.</param>
/// <param name="Paths">It may have none.</param>
internal sealed record InSitePoint(double Number, double ReceivedDbm, InSitePath[] Paths);

/// <summary>A ray with its ends, and the line that gives it.</summary>
internal readonly record struct InSitePath(RawRay Ray, Point From, Point To, int Line);

/// <summary>
/// Reads a .paths .p2m file: the number of points, then each point with its rays. A ray is a line of figures, a line
/// such as Tx-R-Rx, and a line for the position of each of those.
/// </summary>
internal sealed class InSitePaths(string path) : IDisposable
{
    private const int MostInteractions = 1000;

    private readonly NumberLines lines = new(path);

    public double ShareRead => lines.ShareRead;

    public InvalidInputException Refusal(string cause) => lines.Refusal(cause);

    public IEnumerable<InSitePoint> Points(LinkRegister links)
    {
        const string Expected = "the number of receiver points";
        int count = Count(lines.Next(1, Expected)[0], Expected);
        links.RequireRoomFor(count, Refusal);
        for (int i = 0; i < count; i++)
            yield return ReadPoint();
        if (lines.MoveNext())
            throw lines.Unexpected($"the end of the file after {Phrase.Count(count, "point")}");
    }

    public void Dispose() => lines.Dispose();

    private InSitePoint ReadPoint()
    {
        const string Expected = "a point's number and its number of paths";
        ReadOnlySpan<double> start = lines.Next(2, Expected);
        double number = start[0];
        int count = Count(start[1], Expected);
        if (count == 0)
            return new(number, double.NegativeInfinity, []);
        LinkRegister.RequireFewRays(count, Refusal);

        double receivedDbm = lines.Next(3, "a point's received power, mean delay and delay spread")[0];
        var paths = new InSitePath[count];
        for (int i = 0; i < count; i++)
            paths[i] = ReadPath();
        return new(number, receivedDbm, paths);
    }

    private InSitePath ReadPath()
    {
        const string Expected = "a path's number, interactions, power, phase, delay and four angles";
        lines.Require(Expected);
        ReadOnlySpan<double> figures = lines.Numbers();
        // Older files lack the phase, so their delay comes fourth.
        if (figures is [_, _, _, > 0 and < 0.01, _, _, _, _])
            throw ImportJob.NoPhases("trace again with a Wireless InSite that writes them", path, lines.Line);
        if (figures.Length != 9 || figures[1] > MostInteractions)
            throw lines.Unexpected(Expected);
        int interactions = Count(figures[1], Expected);
        int line = lines.Line;
        var ray = new RawRay(
            LevelDb: figures[2],
            PhaseDeg: figures[3],
            DelayS: figures[4],
            ArrivalZenithDeg: figures[5],
            ArrivalAzimuthDeg: figures[6],
            DepartureZenithDeg: figures[7],
            DepartureAzimuthDeg: figures[8]
        );

        lines.Require("a path's interactions");
        Point from = ReadPosition();
        for (int i = 0; i < interactions; i++)
            lines.Require("the position of an interaction");
        return new(ray, from, ReadPosition(), line);
    }

    private Point ReadPosition()
    {
        ReadOnlySpan<double> xyz = lines.Next(3, "a position, as x y z");
        return new(xyz[0], xyz[1], xyz[2]);
    }

    private int Count(double value, string expected) =>
        value >= 0 && double.IsInteger(value) ? (int)Math.Min(value, int.MaxValue) : throw lines.Unexpected(expected);
}

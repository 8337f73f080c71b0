using System.Globalization;
using System.Text;
using MirrorHop.Numerics;
using MirrorHop.Scenarios;
using static System.FormattableString;

namespace MirrorHop.Tests;

/// <summary>
/// A seeded scene with a floor, written as each tracer would write it. Two sites reach some points by the straight ray
/// and the floor's, some by the floor's alone, and some not at all. Figures have six digits, as InSite's do.
/// </summary>
internal sealed class TracerScene
{
    public const double FrequencyGhz = 3.5;
    public const double PowerDbm = 20;

    private readonly Point[] sites = [new(0, 0, 3), new(8, 1.5, 2.5)];
    private readonly Point[] points;

    public TracerScene(int seed, int pointCount = 5)
    {
        var random = new SeededRandom(seed);
        points = [.. Enumerable.Range(0, pointCount).Select(_ => new Point(Anywhere(), Anywhere(), 1.2))];

        double Anywhere() => Math.Round(60 * random.NextDouble() - 30, 4);
    }

    /// <summary>What an import must give, in the files' order: for each site, the sites and then the points.</summary>
    public IEnumerable<RayRow> Rows =>
        sites.SelectMany(site => sites.Concat(points).Where(to => to != site).SelectMany(to => RowsOf(site, to)));

    private Point[][] ReceiverSets => [sites, points];

    public void Write(string format, string folder)
    {
        Directory.CreateDirectory(folder);
        if (format == "nist-qd")
            WriteNist(folder);
        else if (format == "insite")
            WriteInSite(folder);
        else if (format.StartsWith("deepmimo-v3", StringComparison.Ordinal))
            WriteDeepMimo3(folder, compressed: format.EndsWith("compressed", StringComparison.Ordinal));
        else
            WriteDeepMimo4(folder, ending: format["deepmimo-v4 ".Length..]);
    }

    /// <summary>
    /// With several steps, the last is this scene. In those before, all is a metre up and no link has a ray.
    /// </summary>
    public void WriteNist(string folder, int steps = 1)
    {
        Point[] nodes = [.. sites, .. points];
        string settings = $"ParameterName\tParameterValue\nnumberOfTimeDivisions\t{steps}\ncarrierFrequency\t3.5e9";
        File.WriteAllText(Path.Join(folder, "paraCfgCurrent.txt"), settings);
        foreach (var (node, at) in nodes.Index())
        {
            IEnumerable<Point> way = Enumerable.Repeat(at with { Z = at.Z + 1 }, steps - 1).Append(at);
            File.WriteAllLines(Path.Join(folder, $"NodePosition{node}.dat"), way.Select(point => Xyz(point, ',')));
        }
        using var json = new StreamWriter(Path.Join(folder, "qdOutput.json"));
        for (int tx = 0; tx < sites.Length; tx++)
        {
            foreach (int rx in Enumerable.Range(0, nodes.Length).Where(rx => rx != tx))
                json.Write(
                    $"{{\"TX\":{tx},\"RX\":{rx},\"PAA_TX\":0,\"PAA_RX\":0,{NistLists(tx, nodes[rx], steps)}}}\n"
                );
        }
    }

    public void WriteInSite(string folder)
    {
        foreach (var (tx, site) in sites.Index())
        {
            foreach (var (set, receivers) in ReceiverSets.Index())
            {
                var paths = new StringBuilder($"# <number of receiver points>\n{receivers.Length}\n");
                var losses = new StringBuilder("# <X(m)> <Y(m)> <Z(m)> <Distance(m)> <PathLoss(dB)>\n");
                foreach (var (rx, to) in receivers.Index())
                    AppendInSitePoint(paths, losses, rx + 1, site, to);
                string pair = $"t00{tx + 1}_01.r00{set + 1}.p2m";
                File.WriteAllText(Path.Join(folder, $"room.paths.{pair}"), paths.ToString());
                File.WriteAllText(Path.Join(folder, $"room.pl.{pair}"), losses.ToString());
            }
        }
    }

    public void WriteDeepMimo3(
        string folder,
        bool compressed = false,
        bool withSite = true,
        string name = "channels",
        Func<TracedRay, TracedRay>? change = null
    )
    {
        var mat = new MatBytes();
        Save("params.mat", mat.Doubles("carrier_freq", [1, 1], 3.5e9), mat.Doubles("transmit_power", [1, 1], PowerDbm));
        foreach (var (tx, site) in sites.Index())
        {
            foreach (Point[] receivers in ReceiverSets)
            {
                Save(
                    receivers == sites ? $"BS{tx + 1}_BS.mat" : $"BS{tx + 1}_UE_0-{points.Length}.mat",
                    mat.Cells(name, [.. receivers.Select(to => mat.Struct("", ["p"], MatrixP(site, to)))]),
                    mat.Singles("rx_locs", 5, [.. receivers.Select(to => (double[])[to.X, to.Y, to.Z, 0, 0])]),
                    mat.Singles(
                        withSite ? "tx_loc" : "other",
                        3,
                        [
                            [site.X, site.Y, site.Z],
                        ]
                    )
                );
            }
        }

        void Save(string file, params byte[][] variables) =>
            File.WriteAllBytes(
                Path.Join(folder, file),
                mat.File(compressed ? [.. variables.Select(mat.Compressed)] : variables)
            );

        byte[] MatrixP(Point site, Point to)
        {
            TracedRay[] rays = [.. Rays(site, to).Select(change ?? (ray => ray))];
            double[] Row(Func<TracedRay, double> of) => [.. rays.Select(of)];
            double[][] rows =
            [
                Row(ray => ray.PhaseDeg),
                Row(ray => ray.DelayNs / 1e9),
                Row(ray => ray.GainDb + PowerDbm),
                Row(ray => ray.Arrival.AzimuthDeg),
                Row(ray => 90 - ray.Arrival.ElevationDeg),
                Row(ray => ray.Departure.AzimuthDeg),
                Row(ray => 90 - ray.Departure.ElevationDeg),
                Row(ray => IsFree(ray, rays) ? 1 : 0),
            ];
            return mat.Singles("", rays.Length, rows);
        }
    }

    /// <summary>
    /// The change is made to each ray before it is written, as a converter with other conventions would.
    /// </summary>
    public void WriteDeepMimo4(
        string folder,
        string ending,
        string tracer = "Remcom Wireless Insite",
        Func<TracedRay, TracedRay>? change = null
    )
    {
        const int Padded = 3;
        var mat = new MatBytes();
        string settings =
            $"\"raytracer_name\": \"{tracer}\", \"frequency\": 3500000000.0, \"gps_bbox\": [NaN, -Infinity]";
        File.WriteAllText(Path.Join(folder, "params.json"), $"{{\"rt_params\": {{{settings}}}}}");
        foreach (var (tx, site) in sites.Index())
        {
            foreach (var (set, receivers) in ReceiverSets.Index())
            {
                TracedRay[][] links =
                [
                    .. receivers.Select(to => Rays(site, to).Select(change ?? (ray => ray)).ToArray()),
                ];
                Save(
                    "tx_pos",
                    [
                        [site.X, site.Y, site.Z],
                    ]
                );
                Save("rx_pos", [.. receivers.Select(to => (double[])[to.X, to.Y, to.Z])]);
                SaveRays("power", ray => ray.GainDb);
                SaveRays("phase", ray => ray.PhaseDeg);
                SaveRays("delay", ray => ray.DelayNs / 1e9);
                SaveRays("aod_az", ray => ray.Departure.AzimuthDeg);
                SaveRays("aod_el", ray => 90 - ray.Departure.ElevationDeg);
                SaveRays("aoa_az", ray => ray.Arrival.AzimuthDeg);
                SaveRays("aoa_el", ray => 90 - ray.Arrival.ElevationDeg);

                void SaveRays(string key, Func<TracedRay, double> of) =>
                    Save(key, [.. links.Select(rays => (double[])[.. rays.Select(of), .. Padding(rays.Length)])]);

                void Save(string key, double[][] rows)
                {
                    byte[] bytes = ending switch
                    {
                        "mat" => mat.File(mat.Singles(key, rows[0].Length, rows)),
                        "npz" => NumPyBytes.Npz(key, NumPyBytes.Singles(rows[0].Length, rows)),
                        _ => NumPyBytes.Singles(rows[0].Length, rows),
                    };
                    File.WriteAllBytes(Path.Join(folder, $"{key}_t000_tx00{tx}_r00{set}.{ending}"), bytes);
                }
            }
        }

        static IEnumerable<double> Padding(int rays) => Enumerable.Repeat(double.NaN, Padded - rays);
    }

    public static double CarrierDeg(TracedRay ray) => -360 * FrequencyGhz * ray.DelayNs;

    private static IEnumerable<RayRow> RowsOf(Point site, Point to) =>
        Rays(site, to).Select(ray => new RayRow(site, to, ray)).DefaultIfEmpty(new(site, to, null));

    private static TracedRay[] Rays(Point site, Point to)
    {
        TracedRay floor = Ray(to with { Z = -to.Z }, site with { Z = -site.Z }, lossDb: 6, turnDeg: 170);
        int shadow = to.Z > 2 ? 0 : (int)Math.Abs(1000 * (to.X + site.X)) % 4;
        if (site == to || shadow == 1)
            return [floor];
        return shadow == 2 ? [] : [Ray(to, site, lossDb: 0, turnDeg: 0), floor];

        TracedRay Ray(Point seenFromSite, Point seenFromPoint, double lossDb, double turnDeg)
        {
            double delayNs = Six(seenFromSite.Minus(site).Length / 0.299792458);
            double cycles = FrequencyGhz * delayNs;
            return new(
                Math.Round(-20 * Math.Log10(4 * Math.PI * cycles) - lossDb, 4),
                Six(Math.IEEERemainder(turnDeg - 360 * cycles, 360)),
                delayNs,
                Rounded(Direction.Of(seenFromSite.Minus(site))),
                Rounded(Direction.Of(seenFromPoint.Minus(to)))
            );
        }
    }

    private static bool IsFree(TracedRay ray, TracedRay[] link) => link.Length == 2 && ray == link[0];

    private static Direction Rounded(Direction exact) =>
        new(Math.Round(exact.AzimuthDeg, 3), Math.Round(exact.ElevationDeg, 3));

    private static double Six(double value) => double.Parse(Invariant($"{value:G6}"), CultureInfo.InvariantCulture);

    private static string Xyz(Point at, char gap = ' ') => Invariant($"{at.X}{gap}{at.Y}{gap}{at.Z}");

    private static void AppendInSitePoint(StringBuilder paths, StringBuilder losses, int number, Point site, Point to)
    {
        TracedRay[] rays = Rays(site, to);
        double lossDb = rays.Length == 0 ? 250 : -rays[0].GainDb;
        losses.Append(Invariant($"{number} {Xyz(to)} {to.Minus(site).Length:G6} {lossDb:G6}\n"));
        paths.Append(Invariant($"{number} {rays.Length}\n"));
        if (rays.Length > 0)
            paths.Append(Invariant($"{PowerDbm - lossDb:G6} 1e-08 0\n"));
        foreach (var (index, ray) in rays.Index())
        {
            bool isFree = IsFree(ray, rays);
            paths.Append(Invariant($"{index + 1} {(isFree ? 0 : 1)} {ray.GainDb + PowerDbm:G6} {ray.PhaseDeg:G6} "));
            paths.Append(Invariant($"{ray.DelayNs / 1e9:G6} {90 - ray.Arrival.ElevationDeg:G6} "));
            paths.Append(Invariant($"{ray.Arrival.AzimuthDeg:G6} {90 - ray.Departure.ElevationDeg:G6} "));
            paths.Append(Invariant($"{ray.Departure.AzimuthDeg:G6}\n"));
            string bounce = Xyz(site.Towards(to, site.Z / (site.Z + to.Z)) with { Z = 0 });
            paths.Append(
                isFree ? $"Tx-Rx \n{Xyz(site)}\n{Xyz(to)}\n" : $"Tx-R-Rx \n{Xyz(site)}\n{bounce}\n{Xyz(to)}\n"
            );
        }
    }

    private string NistLists(int tx, Point to, int steps)
    {
        TracedRay[] rays = Rays(sites[tx], to);
        return string.Join(
            ',',
            List("Delay", ray => ray.DelayNs / 1e9),
            List("Gain", ray => ray.GainDb),
            List("Phase", ray => double.DegreesToRadians((ray.PhaseDeg - CarrierDeg(ray)) % 360)),
            List("AODEL", ray => 90 - ray.Departure.ElevationDeg),
            List("AODAZ", ray => (ray.Departure.AzimuthDeg + 360) % 360),
            List("AOAEL", ray => 90 - ray.Arrival.ElevationDeg),
            List("AOAAZ", ray => (ray.Arrival.AzimuthDeg + 360) % 360)
        );

        string List(string key, Func<TracedRay, double> of)
        {
            string numbers = string.Join(',', rays.Select(ray => Invariant($"{of(ray):G15}")));
            return $"\"{key}\":[{string.Concat(Enumerable.Repeat("[],", steps - 1))}[{numbers}]]";
        }
    }
}

using MirrorHop.Configurations;
using MirrorHop.Numerics;
using MirrorHop.Studies.Paper;

namespace MirrorHop.Tests;

/// <summary>Seeded rooms for property tests.</summary>
internal static class RandomRooms
{
    /// <summary>A small room in which every option is drawn at random. It has at least one configuration.</summary>
    public static Scenario Any(int seed, int mostSurfaces = 4)
    {
        var r = new SeededRandom(seed, 77);
        double Between(double low, double high) => double.Lerp(low, high, r.NextDouble());
        bool Coin() => r.Next(2) == 0;
        while (true)
        {
            int surfaces = 2 + r.Next(mostSurfaces - 1),
                users = 1 + r.Next(Math.Min(3, surfaces));
            double tall = Coin() ? 1 : 0;
            var room = new Scenario
            {
                Radio = new(Between(28, 140), Between(0.1, 2), Between(25, 60)) { NoiseFigureDb = Between(0, 8) },
                Propagation = new()
                {
                    Wavefront = (Wavefront)r.Next(2),
                    ProjectedArea = Coin(),
                    DirectPath = r.Next(3) == 0,
                    AbsorptionDbPerKm = Between(0, 20),
                },
                BaseStation = new(new(0.2, Between(2, 6), tall * 2.5), Between(-30, 30), 8 + r.Next(24)),
                Eavesdropper = new(1 + r.Next(8))
                {
                    FacingDeg = Coin() ? Between(0, 360) : null,
                    Grid = 1 + r.Next(3),
                    SquareSideM = Between(0.2, 1.5),
                },
                Obstacles =
                [
                    .. Enumerable
                        .Range(0, r.Next(3))
                        .Select(_ => new Obstacle(new(Between(2, 5), Between(1, 4)), new(Between(2, 5), Between(4, 7)))
                        {
                            LossDb = Coin() ? Between(5, 30) : null,
                            HeightM = Coin() ? Between(1, 2.5) : null,
                        }),
                ],
                Surfaces =
                [
                    .. Enumerable
                        .Range(0, surfaces)
                        .Select(n => new Surface(
                            new(Between(2, 11), n % 2 * 8, tall * Between(1.5, 3)),
                            (n % 2 == 0 ? 90 : -90) + Between(-25, 25),
                            4 + r.Next(14)
                        )
                        {
                            SpacingWavelengths = Coin() ? 0.5 : Between(0.3, 1.2),
                            PhaseBits = Coin() ? 1 + r.Next(3) : null,
                            LossDb = Between(0, 3),
                            Steering = (Steering)r.Next(2),
                        }),
                ],
                Users =
                [
                    .. Enumerable
                        .Range(0, users)
                        .Select(_ => new User(
                            new(Between(5, 11), Between(1, 7), tall * Between(0.7, 1.5)),
                            Between(0, 360),
                            2 + r.Next(7)
                        )
                        {
                            PowerShare = Coin() ? 1 : Between(0.5, 2),
                        }),
                ],
                Timing = new() { MaxDwell = 12, ScanTime = Coin() ? null : Between(0, 9) },
            };
            if (ConfigurationSpace.Exists(room))
                return room;
        }
    }

    /// <summary>The paper's room with this many users and surfaces, and a coarse grid for speed.</summary>
    public static Scenario PaperLike(int users, int seed) =>
        PaperRooms.Drop(users, seed, 0) with
        {
            Eavesdropper = new(8) { Grid = 3 },
        };

    /// <summary>Figures that no physics ties together: unequal rates, and strong leaks at every pointing.</summary>
    public static FigureTable Table(int seed, int users = 2, int surfaces = 4)
    {
        var r = new SeededRandom(seed, 78);
        return FigureTable.From(
            ReferenceModel
                .Assignments(users, surfaces)
                .Where(paths => !paths.Contains(0))
                .Select(paths =>
                {
                    double[] rate = [.. paths.Select(_ => 500 + 1000 * r.NextDouble())];
                    double[][] pointed =
                    [
                        .. rate.Select(
                            (x, k) =>
                                Enumerable
                                    .Range(1, surfaces)
                                    .Select(n => x * (n == paths[k] ? 0.7 * r.NextDouble() : 1 - 0.5 * r.NextDouble()))
                                    .ToArray()
                        ),
                    ];
                    return new ConfigurationFigures(
                        new(paths),
                        rate,
                        [.. pointed.Select(p => p.Min() * (0.7 + 0.3 * r.NextDouble()))],
                        pointed
                    );
                })
        );
    }
}

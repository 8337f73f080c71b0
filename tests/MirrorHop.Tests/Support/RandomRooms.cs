using MirrorHop.Configurations;
using MirrorHop.Numerics;
using MirrorHop.Studies.Paper;

namespace MirrorHop.Tests;

/// <summary>Seeded rooms for property tests. The order of the draws decides which room a seed gives.</summary>
internal static class RandomRooms
{
    /// <summary>A small room in which every option is drawn at random. It has at least one configuration.</summary>
    public static Scenario Any(int seed, int mostSurfaces = 4)
    {
        var random = new SeededRandom(seed, 77);
        while (true)
        {
            Scenario room = DrawRoom(random, mostSurfaces);
            if (ConfigurationSpace.Exists(room))
                return room;
        }
    }

    /// <summary>
    /// The same room with tilt, rectangles, gains, patterns and subcarriers. Each link keeps its one ray.
    /// </summary>
    public static Scenario WithHardware(Scenario room, int seed)
    {
        var random = new SeededRandom(seed, 79);
        while (true)
        {
            Scenario changed = room with
            {
                Radio = room.Radio with { BandwidthGhz = 4 * room.Radio.BandwidthGhz, Subcarriers = Subcarriers() },
                BaseStation = room.BaseStation with
                {
                    Antennas = 4 + random.Next(5),
                    AntennaRows = 1 + random.Next(3),
                    TiltDeg = Tilt(),
                    GainDbi = Gain(),
                    Pattern = Pattern(),
                },
                Eavesdropper = room.Eavesdropper with
                {
                    AntennaRows = 1 + random.Next(2),
                    TiltDeg = random.Next(2) == 0 ? null : Tilt(),
                    GainDbi = Gain(),
                    Pattern = Pattern(),
                },
                Surfaces =
                [
                    .. room.Surfaces.Select(each => each with { TiltDeg = Tilt(), ElementRows = 3 + random.Next(9) }),
                ],
                Users = [.. room.Users.Select(WithOwnArray)],
            };
            if (ConfigurationSpace.Exists(changed))
                return changed;
        }

        User WithOwnArray(User user) =>
            user with
            {
                AntennaRows = 1 + random.Next(2),
                TiltDeg = Tilt(),
                GainDbi = Gain(),
                Pattern = Pattern(),
            };
        int Subcarriers() => random.Next(8) == 0 ? 9 : 1 + random.Next(3);
        double Tilt() => 60 * random.NextDouble() - 20;
        double Gain() => 12 * random.NextDouble();
        AntennaPattern Pattern() => AntennaPattern.BuiltIn[random.Next(2)];
    }

    /// <summary>
    /// The same room within an outline, with materials on some of its walls, its floor and its ceiling.
    /// </summary>
    public static Scenario WithMaterials(Scenario room, int seed)
    {
        var random = new SeededRandom(seed, 80);
        Material Any() =>
            random.Next(5) == 0 ? new(4, 0.3) : Material.Named(Material.Names[random.Next(Material.Names.Count)]);
        Material? Perhaps() => random.Next(3) == 0 ? null : Any();
        return room with
        {
            Room = new(12, 8)
            {
                HeightM = 3.2,
                WallMaterial = Any(),
                FloorMaterial = Perhaps(),
                CeilingMaterial = Perhaps(),
            },
            Obstacles = [.. room.Obstacles.Select(wall => wall with { Material = Perhaps() })],
            Propagation = room.Propagation with { RayRangeDb = random.Next(2) == 0 ? 40 : 15 },
        };
    }

    /// <summary>The same room with one or two more users, who all take turns. Some rooms lose their surfaces.</summary>
    public static Scenario WithTurns(Scenario room, int seed)
    {
        var random = new SeededRandom(seed, 83);
        while (true)
        {
            User Another() =>
                room.Users[0] with
                {
                    Position = room.Users[0].Position.Plus(new(random.NextDouble() - 0.5, random.NextDouble() - 0.5)),
                    PowerShare = 0.5 + random.NextDouble(),
                };
            Scenario changed = room with
            {
                Users = [.. room.Users, .. Enumerable.Range(0, 1 + random.Next(2)).Select(_ => Another())],
                Surfaces = room.Propagation.DirectPath && random.Next(4) == 0 ? [] : room.Surfaces,
                BaseStation = room.BaseStation with { MaxStreams = random.Next(3) == 0 ? null : 1 + random.Next(3) },
                Goal = room.Goal with { TakeTurns = true },
            };
            if (ConfigurationSpace.Exists(changed))
                return changed;
        }
    }

    /// <summary>The same room with floors of the users' own, up to a rate, and with some users unprotected.</summary>
    public static Scenario WithNeeds(Scenario room, double mostMbps, int seed)
    {
        var random = new SeededRandom(seed, 82);
        User WithOwn(User user, int k)
        {
            bool isProtected = k == 0 || random.Next(2) == 0;
            double floor = mostMbps * (0.02 + random.NextDouble());
            return user with
            {
                Protected = isProtected,
                MinRateMbps = isProtected && random.Next(2) == 0 ? null : floor,
            };
        }
        return room with { Users = [.. room.Users.Select(WithOwn)] };
    }

    /// <summary>
    /// The same room as an office: an outline with a notch and a slanted edge, people, and perhaps slabs for walls.
    /// </summary>
    public static Scenario AsOffice(Scenario room, int seed, bool hasSlabs)
    {
        var random = new SeededRandom(seed, 81);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        Point[] corners =
        [
            new(0, 0),
            new(12, 0),
            new(13, 8),
            new(0, 8),
            new(0, 7.3),
            new(Between(0.5, 1.9), 6.9),
            new(0, 6.5),
        ];
        Obstacle Slab(Obstacle wall) =>
            wall with
            {
                Material = Material.Named(random.Pick(["glass", "wood", "plasterboard"])),
                ThicknessM = Between(0.002, 0.05),
            };
        Person Someone() =>
            new(new(Between(2, 11), Between(1, 7))) { WidthM = Between(0.2, 1.5), HeightM = Between(1.2, 2.2) };
        return room with
        {
            Room = Room.FromCorners(seed % 2 == 0 ? corners : [.. corners.Reverse()]) with
            {
                HeightM = room.Room?.HeightM,
                WallMaterial = room.Room?.WallMaterial,
                FloorMaterial = room.Room?.FloorMaterial,
                CeilingMaterial = room.Room?.CeilingMaterial,
            },
            Obstacles = hasSlabs
                ? [.. room.Obstacles.Select(Slab), Slab(new(new(4.5, 0.3), new(4.8, 7.7)))]
                : room.Obstacles,
            People = [Someone(), Someone(), Someone()],
        };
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
        var random = new SeededRandom(seed, 78);
        IEnumerable<int[]> bySurfaces = ReferenceModel.Assignments(users, surfaces).Where(paths => !paths.Contains(0));
        return FigureTable.From(bySurfaces.Select(paths => DrawFigures(random, paths, surfaces)));
    }

    private static ConfigurationFigures DrawFigures(SeededRandom random, int[] paths, int surfaces)
    {
        double[] rate = [.. paths.Select(_ => 500 + 1000 * random.NextDouble())];
        double[][] pointed = new double[paths.Length][];
        for (int k = 0; k < paths.Length; k++)
        {
            pointed[k] = new double[surfaces];
            for (int surface = 1; surface <= surfaces; surface++)
            {
                // The surface that serves the victim tends to leak most.
                double secretShare = surface == paths[k] ? 0.7 * random.NextDouble() : 1 - 0.5 * random.NextDouble();
                pointed[k][surface - 1] = rate[k] * secretShare;
            }
        }

        // An attacker that tracks does at least as well as any one pointing.
        double[] tracked = [.. pointed.Select(byPointing => byPointing.Min() * (0.7 + 0.3 * random.NextDouble()))];
        return new(new(paths), rate, tracked, pointed);
    }

    private static Scenario DrawRoom(SeededRandom random, int mostSurfaces)
    {
        int surfaces = 2 + random.Next(mostSurfaces - 1);
        int users = 1 + random.Next(Math.Min(3, surfaces));

        // Half of the rooms are flat. Their heights are drawn all the same, and multiplied by 0.
        double heightScale = Coin() ? 1 : 0;
        return new Scenario
        {
            Radio = new(Between(28, 140), Between(0.1, 2), Between(25, 60)) { NoiseFigureDb = Between(0, 8) },
            Propagation = new()
            {
                Wavefront = (Wavefront)random.Next(2),
                ProjectedArea = Coin(),
                DirectPath = random.Next(3) == 0,
                AbsorptionDbPerKm = Between(0, 20),
            },
            BaseStation = new(new(0.2, Between(2, 6), heightScale * 2.5), Between(-30, 30), 8 + random.Next(24)),
            Eavesdropper = new(1 + random.Next(8))
            {
                FacingDeg = Coin() ? Between(0, 360) : null,
                Grid = 1 + random.Next(3),
                SquareSideM = Between(0.2, 1.5),
            },
            Obstacles = [.. Enumerable.Range(0, random.Next(3)).Select(_ => DrawWall())],
            Surfaces = [.. Enumerable.Range(0, surfaces).Select(n => DrawSurface(onNearWall: n % 2 == 0))],
            Users = [.. Enumerable.Range(0, users).Select(_ => DrawUser())],
            Timing = new() { MaxDwell = 12, ScanTime = Coin() ? null : Between(0, 9) },
        };

        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

        bool Coin() => random.Next(2) == 0;

        Obstacle DrawWall()
        {
            var from = new Point(Between(2, 5), Between(1, 4));
            var to = new Point(Between(2, 5), Between(4, 7));
            return new(from, to) { LossDb = Coin() ? Between(5, 30) : null, HeightM = Coin() ? Between(1, 2.5) : null };
        }

        Surface DrawSurface(bool onNearWall)
        {
            var position = new Point(Between(2, 11), onNearWall ? 0 : 8, heightScale * Between(1.5, 3));
            double facingDeg = (onNearWall ? 90 : -90) + Between(-25, 25);
            int elementsPerSide = 4 + random.Next(14);
            return new(position, facingDeg, elementsPerSide)
            {
                SpacingWavelengths = Coin() ? 0.5 : Between(0.3, 1.2),
                PhaseBits = Coin() ? 1 + random.Next(3) : null,
                LossDb = Between(0, 3),
                Steering = (Steering)random.Next(2),
            };
        }

        User DrawUser()
        {
            var position = new Point(Between(5, 11), Between(1, 7), heightScale * Between(0.7, 1.5));
            double facingDeg = Between(0, 360);
            int antennas = 2 + random.Next(7);
            return new(position, facingDeg, antennas) { PowerShare = Coin() ? 1 : Between(0.5, 2) };
        }
    }
}

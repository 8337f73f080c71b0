using System.Numerics;
using System.Runtime.CompilerServices;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Samples;

namespace MirrorHop.Figures.Vectorised;

/// <summary>Fills the <see cref="LinkTables"/> from the one ray of each of a draw's links.</summary>
/// <remarks>
/// It works on a block of receivers at once. A beam that needs a sum over elements is left out at first, and
/// multiplied in afterwards for many receivers together.
/// </remarks>
internal sealed unsafe class LinkTableBuilder<T>
    where T : unmanaged, ILanes<T>
{
    private const int BlocksATask = 32;

    /// <summary>The receivers that share one computation of a surface's element phases.</summary>
    private const int ReceiversASum = 320;

    private readonly LinkShape shape;
    private readonly RoomChannel channel;
    private readonly Subcarrier subcarrier;
    private readonly LinkTables tables;
    private readonly Work work;
    private readonly BaseSignatures signatures;

    /// <summary>The users, then each victim's eavesdropper at a block of its positions.</summary>
    private readonly Group[] groups;

    /// <summary>[surface][user].</summary>
    private readonly Bearing[][] aims;

    /// <summary>[surface]: all of its cascade but the onward hop and the beam.</summary>
    private readonly Complex[] feedGains;

    /// <summary>[surface][receiver]: the direction from it. Null for a surface whose beam needs no sum.</summary>
    private readonly Bearing[]?[] departures;

    private LinkTableBuilder(LinkShape shape, Draw draw, Subcarrier subcarrier, LinkTables tables, Work work)
    {
        this.shape = shape;
        this.subcarrier = subcarrier;
        this.tables = tables;
        this.work = work;
        channel = draw.Channel;
        signatures = new(channel, subcarrier);
        groups = [.. Groups(draw)];
        aims = new Bearing[shape.Surfaces][];
        feedGains = new Complex[shape.Surfaces];
        departures = new Bearing[shape.Surfaces][];
        for (int n = 0; n < shape.Surfaces; n++)
        {
            aims[n] = channel.AimsOf(n);
            feedGains[n] = channel.Cascade(n, subcarrier.GainOf(channel.Feeds[n].Main), channel.NoiseScale);
            if (channel.Beams[n].SumsOverElements && feedGains[n] != 0)
                departures[n] = new Bearing[groups[^1].Receivers.End];
        }
    }

    private static int Width => Lanes.Count<T>();

    /// <summary>Spare tables are written over if they have the right size.</summary>
    public static LinkTables Build(LinkShape shape, Draw draw, Subcarrier subcarrier, LinkTables? spare, Work work)
    {
        int positions = draw.MostPositions;
        TableLimits.RequireOneTable(shape.Bytes(positions));
        LinkTables tables = spare?.Blocks == Batch.CountFor(positions, Width) ? spare : new(shape, positions);
        new LinkTableBuilder<T>(shape, draw, subcarrier, tables, work).Fill(draw);
        TableLimits.RequireComputable(tables.SnrBound);
        return tables;
    }

    private IEnumerable<Group> Groups(Draw draw)
    {
        int receivers = 0;
        for (int block = 0; block < shape.UserBlocks.Length; block++)
        {
            int[] users = shape.UserBlocks[block];
            var numbers = new Batch(receivers, users.Length);
            yield return new(channel.Users[users[0]], Spots: null, Victim: 0, block, numbers);
            receivers += users.Length;
        }
        for (int victim = 0; victim < shape.Users; victim++)
        {
            var eavesdropper = Aperture.OfEavesdropper(channel.Scenario, victim);
            Point[] spots = draw.Spots[victim];
            for (int block = 0; block * Width < spots.Length; block++)
            {
                int count = Batch.At(block, spots.Length, Width).Count;
                yield return new(eavesdropper, spots, victim, block, Receivers: new(receivers, count));
                receivers += count;
            }
        }
    }

    private void Fill(Draw draw)
    {
        for (int k = 0; k < shape.Users; k++)
        {
            tables.Positions[k] = draw.Spots[k].Length;
            for (int path = 0; path <= shape.Surfaces; path++)
                tables.Serves[k * (shape.Surfaces + 1) + path] = channel.Serves(k, path);
        }
        signatures.FillOverlaps(tables.Overlap);

        // [pointing]: the largest power gain that a perfect beam would have.
        double[] largest = new double[shape.Pointings];
        work.ForBatches(groups.Length, BlocksATask, "Tracing links", TraceGroups);
        int[] summed = [.. Enumerable.Range(0, shape.Surfaces).Where(n => departures[n] is not null)];
        Group[][] batches = summed is [] ? [] : [.. groups.Chunk(ReceiversASum / Width)];
        work.For(summed.Length * batches.Length, "Forming beams", (task, _) =>
            MultiplyBeams(summed[task / batches.Length], batches[task % batches.Length])
        );

        // At most K surfaces and the direct path carry a signal at once, and at worst they add in phase.
        tables.SnrBound = Math.Pow(largest.OrderDescending().Take(shape.Users + 1).Sum(Math.Sqrt), 2);

        void TraceGroups(Batch batch, int worker)
        {
            using var memory = new CallMemory();
            var tracer = new GroupTracer(this, memory);
            for (int group = batch.First; group < batch.End; group++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                tracer.Trace(groups[group]);
            }
            lock (largest)
            {
                for (int j = 0; j < largest.Length; j++)
                    largest[j] = Math.Max(largest[j], tracer.LargestGains[j]);
            }
        }
    }

    private void MultiplyBeams(int n, Group[] batch)
    {
        int first = batch[0].Receivers.First;
        Bearing[] receivers = departures[n]![first..batch[^1].Receivers.End];
        var request = new BeamRequest([channel.Feeds[n].Main.AtSite], receivers, aims[n], subcarrier.Ratio);
        Complex[,] beams = channel.Beams[n].Reflect(request, work.Cancellation);
        foreach (Group group in batch)
        {
            for (int lane = 0; lane < group.Receivers.Count; lane++)
            {
                int receiver = group.Receivers.First + lane - first;
                for (int aim = 0; aim < shape.Users; aim++)
                    MultiplyCascade(group, lane, n * shape.Users + aim, beams[receiver, aim]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MultiplyCascade(Group group, int lane, int entry, Complex beam)
    {
        if (group.IsUser)
        {
            tables.UserCascade[shape.UserBlocks[group.Block][lane] * shape.Surfaces * shape.Users + entry] *= beam;
            return;
        }
        var cascades = new LaneView<T>((WideComplex<T>*)tables.EveCascade(group.Victim, group.Block), lane);
        cascades.Set(entry, cascades.Get(entry) * beam);
    }

    /// <summary>Receivers with arrays of one shape, one a lane.</summary>
    /// <param name="Aperture">The first of the users, or an eavesdropper.</param>
    /// <param name="Spots">All of that eavesdropper's positions; null for users.</param>
    /// <param name="Victim">That eavesdropper's.</param>
    /// <param name="Block">Which of the positions, or of the users, these are.</param>
    /// <param name="Receivers">Their numbers among all the draw's receivers.</param>
    private sealed record Group(Aperture Aperture, Point[]? Spots, int Victim, int Block, Batch Receivers)
    {
        public bool IsUser => Spots is null;
    }

    /// <summary>
    /// One thread's workspace. The users' entries are made in a block of their own, and copied from its lanes.
    /// </summary>
    private sealed class GroupTracer(LinkTableBuilder<T> builder, CallMemory memory)
    {
        private readonly LinkShape shape = builder.shape;
        private readonly RoomChannel channel = builder.channel;
        private readonly LinkTables tables = builder.tables;
        private readonly double ratio = builder.subcarrier.Ratio;
        private readonly StraightLines<T> lines = new(builder.channel.Scenario, builder.channel.Crowd, memory);
        private readonly WideRay<T>* rays = memory.Take<WideRay<T>>(builder.shape.Pointings);
        private readonly WideComplex<T>* userCascades = memory.Take<WideComplex<T>>(builder.shape.CascadeLength / 2);
        private readonly T* userResponses = memory.Take<T>(builder.shape.ResponseLength);

        /// <summary>[pointing]: the largest power gain met.</summary>
        public double[] LargestGains { get; } = new double[builder.shape.Pointings];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Trace(Group group)
        {
            FindRays(group);
            for (int j = 0; j < shape.Pointings; j++)
                Scale(j, group);

            int victim = group.Victim;
            FillCascades(group.IsUser ? userCascades : (WideComplex<T>*)tables.EveCascade(victim, group.Block));
            ElementGrid antennas = group.Aperture.Elements;
            T* responses = group.IsUser ? userResponses : (T*)tables.EveResponse(victim, group.Block);
            FillOverlaps(antennas, ratio, 1, responses);
            if (!group.IsUser && shape.OverlapLength > 0)
                FillOverlaps(antennas, ratio, ratio, (T*)tables.EveOverlap(victim, group.Block));
            for (int lane = 0; group.IsUser && lane < group.Receivers.Count; lane++)
                CopyUser(shape.UserBlocks[group.Block][lane], lane);
            if (!group.IsUser && shape.HasDirect)
                FillDirectPath((WideComplex<T>*)tables.EveDirect(victim, group.Block), group.Receivers.Count);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void FindRays(Group group)
        {
            if (!group.IsUser)
            {
                ReadOnlySpan<Point> spots = group.Spots.AsSpan(group.Block * Width, group.Receivers.Count);
                lines.Trace(channel.Sites, group.Aperture, spots, rays);
                return;
            }
            new Span<WideRay<T>>(rays, shape.Pointings).Clear();
            int[] users = shape.UserBlocks[group.Block];
            for (int lane = 0; lane < users.Length; lane++)
            {
                for (int j = 0; j < shape.Pointings; j++)
                    WideRay<T>.Set(rays + j, lane, channel.ToUser(users[lane], shape.Layout.PathOf(j)).Main);
            }
        }

        /// <summary>Turns a site's rays' gains into whole gains from the base station, but for the beam.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Scale(int j, Group group)
        {
            WideRay<T>* ray = rays + j;
            if (!builder.subcarrier.IsCarrier)
                builder.subcarrier.FindGain(ray, &ray->Gain);
            bool isSurface = j < shape.Surfaces;
            Complex before = isSurface ? builder.feedGains[j] : channel.NoiseScale;
            var factor = new WideComplex<T> { Re = T.Broadcast(before.Real), Im = T.Broadcast(before.Imaginary) };
            WideRows<T>.Multiply(&ray->Gain, &ray->Gain, &factor, 1);
            T power = WideRows<T>.SquaredMagnitude(&ray->Gain);
            LargestGains[j] = Math.Max(LargestGains[j], Lanes.Most(&power));

            if (!isSurface || builder.departures[j] is not { } kept)
                return;
            for (int lane = 0; lane < group.Receivers.Count; lane++)
                kept[group.Receivers.First + lane] = WideBearing<T>.Get(&ray->AtSite, lane);
        }

        /// <summary>Writes [surface, aimed user]. A surface whose user the draw hides from it is idle.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void FillCascades(WideComplex<T>* cascades)
        {
            for (int n = 0; n < shape.Surfaces; n++)
            {
                SurfaceBeam beam = channel.Beams[n];
                bool isClosedForm = !beam.SumsOverElements;
                Bearing feed = channel.Feeds[n].Main.AtSite;
                WideBearing<T>* leaving = &rays[n].AtSite;
                for (int aim = 0; aim < shape.Users; aim++, cascades++)
                {
                    T formed = T.Broadcast(tables.Serves[aim * (shape.Surfaces + 1) + n + 1] ? 1 : 0);
                    if (isClosedForm)
                        formed *= beam.Reflect(feed, leaving->Axis, leaving->Up, builder.aims[n][aim], ratio);
                    cascades->Re = rays[n].Gain.Re * formed;
                    cascades->Im = rays[n].Gain.Im * formed;
                }
            }
        }

        /// <summary>
        /// Writes [a, b]: the overlap of the signatures along two rays, each on a subcarrier of its own.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void FillOverlaps(ElementGrid antennas, double ratioOfA, double ratioOfB, T* overlaps)
        {
            int size = shape.Pointings;
            bool isSymmetric = ratioOfA == ratioOfB;
            for (int a = 0; a < size; a++)
            {
                T axis = T.Broadcast(ratioOfA) * rays[a].AtNode.Axis;
                T up = T.Broadcast(ratioOfA) * rays[a].AtNode.Up;
                overlaps[a * size + a] = T.Broadcast(1);
                for (int b = 0; b < (isSymmetric ? a : size); b++)
                {
                    overlaps[a * size + b] = antennas.ArrayFactor(
                        T.AddProduct(axis, T.Broadcast(-ratioOfB), rays[b].AtNode.Axis),
                        T.AddProduct(up, T.Broadcast(-ratioOfB), rays[b].AtNode.Up)
                    );
                    if (isSymmetric)
                        overlaps[b * size + a] = overlaps[a * size + b];
                }
            }
        }

        /// <summary>
        /// Writes [signature]: the direct gain times the overlap of each position's signature with it.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void FillDirectPath(WideComplex<T>* entries, int lanes)
        {
            WideRay<T>* ray = rays + shape.Layout.PointingOf(path: 0);
            T axis = T.Broadcast(ratio) * ray->AtSite.Axis;
            T up = T.Broadcast(ratio) * ray->AtSite.Up;
            ReadOnlySpan<Bearing> directions = builder.signatures.Directions;
            for (int s = 0; s < directions.Length; s++)
            {
                T axisDifference = axis - T.Broadcast(directions[s].Axis);
                T upDifference = up - T.Broadcast(directions[s].Up);
                T overlap = channel.BaseStation.Elements.ArrayFactor(axisDifference, upDifference);
                entries[s].Re = ray->Gain.Re * overlap;
                entries[s].Im = ray->Gain.Im * overlap;
            }

            if (shape.HearsNoise)
                entries[shape.Signatures] = ray->Gain;

            // The channel error's signatures are no directions, so they have no closed form.
            for (int lane = 0; lane < lanes && shape.HasChannelError; lane++)
            {
                var direction = new Bearing(Distance: 1, Normal: 0, Lanes.Get(&axis, lane), Lanes.Get(&up, lane));
                Complex[] overlaps = builder.signatures.OverlapsWith(direction);
                Complex gain = new LaneView<T>(&ray->Gain, lane).Get(0);
                for (int s = directions.Length; s < overlaps.Length; s++)
                    new LaneView<T>(entries, lane).Set(s, gain * overlaps[s]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void CopyUser(int user, int lane)
        {
            int cascades = shape.Surfaces * shape.Users;
            for (int entry = 0; entry < cascades; entry++)
                tables.UserCascade[user * cascades + entry] = new LaneView<T>(userCascades, lane).Get(entry);
            int size = shape.Pointings;
            for (int pointing = 0; pointing < size; pointing++)
            {
                Span<double> row = tables.UserResponse.AsSpan((user * size + pointing) * size, size);
                for (int path = 0; path < size; path++)
                    row[path] = Lanes.Get(userResponses + path * size + pointing, lane);
            }
            if (shape.HasDirect)
                tables.UserDirect[user] = new LaneView<T>(&rays[shape.Layout.PointingOf(path: 0)].Gain, lane).Get(0);
        }
    }
}

using System.Numerics;
using MirrorHop.Channel;
using MirrorHop.Common;
using MirrorHop.Numerics;
using MirrorHop.Wording;

namespace MirrorHop.Figures.Vectorised;

/// <summary>Fills the <see cref="LinkTables"/> from the one ray of each of a room's links.</summary>
internal sealed unsafe class LinkTableBuilder
{
    /// <summary>Above this signal-to-noise ratio, eight lanes of 1 + SINR overflow a double when multiplied.</summary>
    private const double HighestSnr = 1e30;

    private const int ReceiversATask = 64;
    private const string Remedy = "reduce eavesdropper.grid or its offsets, or the number of surfaces or users";

    private readonly RoomChannel channel;
    private readonly LinkTables tables;
    private readonly Work work;

    /// <summary>The users, then each victim's eavesdropper at each of its positions.</summary>
    private readonly Receiver[] receivers;

    /// <summary>[signature]: its direction from the base station.</summary>
    private readonly Bearing[] signatures;

    /// <summary>[receiver][pointing]: the direction in which it points.</summary>
    private readonly Bearing[][] arrivals;

    private LinkTableBuilder(RoomChannel channel, int width, Work work)
    {
        this.channel = channel;
        this.work = work;
        tables = new(channel.Scenario, width);
        receivers = [.. Receivers()];
        arrivals = Array.ConvertAll(receivers, _ => new Bearing[tables.Pointings]);
        signatures =
        [
            .. channel.Feeds.Select(feed => feed.Main.AtNode),
            .. channel.Users.Select((_, k) => channel.ToUser(k, path: 0).Main.AtSite),
        ];
    }

    public static LinkTables Build(RoomChannel channel, int width, Work work)
    {
        RequireMemory(channel.Scenario);
        LinkTables tables = new LinkTableBuilder(channel, width, work).Fill();
        if (tables.SnrBound <= HighestSnr)
            return tables;
        throw new InvalidInputException(
            $"the signal-to-noise ratio reaches {NumberText.Fixed(Decibels.OfPower(tables.SnrBound), 0)} dB, and at "
                + "most 300 dB can be computed; check the units of the power, noise, frequency and positions",
            "radio"
        );
    }

    private static void RequireMemory(Scenario scenario)
    {
        double bytes = LinkTables.Bytes(RowLayout.Of(scenario), scenario.Eavesdropper.Positions);
        Limits.RequireMemory(bytes, "the link tables", Remedy);
        if (bytes / sizeof(double) <= Array.MaxLength)
            return;
        throw new InvalidInputException(
            $"the link tables would need about {NumberText.Bytes(bytes)} of memory, "
                + $"more than one table can hold; {Remedy}"
        );
    }

    private IEnumerable<Receiver> Receivers()
    {
        for (int k = 0; k < tables.Users; k++)
            yield return new(channel.Users[k], k, IsUser: true, Block: 0, Lane: 0);
        for (int victim = 0; victim < tables.Users; victim++)
        {
            for (int position = 0; position < tables.Positions; position++)
            {
                var (block, lane) = Math.DivRem(position, tables.Width);
                var aperture = Aperture.OfEavesdropper(channel.Scenario, victim, position);
                yield return new(aperture, victim, IsUser: false, block, lane);
            }
        }
    }

    private LinkTables Fill()
    {
        FillOverlaps(tables.Overlap, stride: 1, channel.BaseStation.Elements, signatures);

        // One task is one pointing's links to one batch of receivers.
        int batches = Batch.CountFor(receivers.Length, ReceiversATask);
        double[] largestGains = new double[tables.Pointings * batches];
        work.For(largestGains.Length, "Tracing links", TraceTask);
        work.ForBatches(receivers.Length, ReceiversATask, null, (batch, _) => FillResponses(batch));

        // At most K surfaces and the direct path carry a signal at once, and at worst they add in phase.
        IEnumerable<double> largestByPointing = largestGains.Chunk(batches).Select(gains => gains.Max());
        tables.SnrBound = Math.Pow(largestByPointing.OrderDescending().Take(tables.Users + 1).Sum(), 2);
        return tables;

        void TraceTask(int task, int worker)
        {
            var (pointing, index) = Math.DivRem(task, batches);
            var batch = Batch.At(index, receivers.Length, ReceiversATask);
            largestGains[task] = pointing < tables.Surfaces ? FillCascades(pointing, batch) : FillDirectPaths(batch);
        }
    }

    /// <summary>Returns the largest gain that a perfect beam would have.</summary>
    private double FillCascades(int n, Batch batch)
    {
        var onward = new LinkRay[batch.Count];
        for (int i = 0; i < batch.Count; i++)
        {
            onward[i] = channel.FromSurface(n, receivers[batch.First + i].Aperture).Main;
            arrivals[batch.First + i][n] = onward[i].AtNode;
        }
        Complex feedGain = channel.Feeds[n].Main.Gain * channel.NoiseScale;
        if (feedGain == 0)
            return 0;

        Bearing[] directions = Array.ConvertAll(onward, ray => ray.AtSite);
        Complex[,] beams = channel.Beams[n].Towards(directions, channel.AimsOf(n), work.Cancellation);
        double largest = 0;
        for (int i = 0; i < batch.Count; i++)
        {
            Complex gain = channel.Cascade(n, feedGain, onward[i].Gain);
            largest = Math.Max(largest, gain.Magnitude);
            for (int aim = 0; aim < tables.Users; aim++)
                StoreCascade(receivers[batch.First + i], n, aim, gain * beams[i, aim]);
        }
        return largest;
    }

    /// <summary>Returns the largest gain.</summary>
    private double FillDirectPaths(Batch batch)
    {
        double largest = 0;
        for (int r = batch.First; r < batch.End; r++)
        {
            Receiver receiver = receivers[r];
            LinkRay direct = channel.FromBaseStation(receiver.Aperture).Main;
            arrivals[r][tables.Layout.PointingOf(path: 0)] = direct.AtNode;
            Complex gain = direct.Gain * channel.NoiseScale;
            largest = Math.Max(largest, gain.Magnitude);
            if (receiver.IsUser)
            {
                tables.UserDirect[receiver.User] = gain;
                continue;
            }
            double* block = tables.EveDirect(receiver.User, receiver.Block);
            for (int s = 0; s < signatures.Length; s++)
                StoreInLane(
                    block,
                    s,
                    receiver.Lane,
                    gain * channel.BaseStation.Elements.Overlap(direct.AtSite, signatures[s])
                );
        }
        return largest;
    }

    private void FillResponses(Batch batch)
    {
        int entries = tables.Pointings * tables.Pointings;
        for (int r = batch.First; r < batch.End; r++)
        {
            Receiver receiver = receivers[r];
            ElementGrid antennas = receiver.Aperture.Elements;
            if (receiver.IsUser)
            {
                FillOverlaps(tables.UserResponse.AsSpan(receiver.User * entries), stride: 1, antennas, arrivals[r]);
                continue;
            }
            var block = new Span<double>(tables.EveResponse(receiver.User, receiver.Block), entries * tables.Width);
            FillOverlaps(block[receiver.Lane..], tables.Width, antennas, arrivals[r]);
        }
    }

    /// <summary>Writes the symmetric matrix [direction, direction], with its entries this far apart.</summary>
    private static void FillOverlaps(Span<double> matrix, int stride, ElementGrid antennas, Bearing[] directions)
    {
        int size = directions.Length;
        for (int a = 0; a < size; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                double overlap = antennas.Overlap(directions[a], directions[b]);
                matrix[(a * size + b) * stride] = overlap;
                matrix[(b * size + a) * stride] = overlap;
            }
        }
    }

    private void StoreCascade(Receiver receiver, int n, int aim, Complex gain)
    {
        int entry = n * tables.Users + aim;
        if (receiver.IsUser)
            tables.UserCascade[receiver.User * tables.Surfaces * tables.Users + entry] = gain;
        else
            StoreInLane(tables.EveCascade(receiver.User, receiver.Block), entry, receiver.Lane, gain);
    }

    /// <summary>Writes block[entry, re or im, lane].</summary>
    private void StoreInLane(double* block, int entry, int lane, Complex value)
    {
        block[2 * entry * tables.Width + lane] = value.Real;
        block[(2 * entry + 1) * tables.Width + lane] = value.Imaginary;
    }

    /// <summary>A user, or its eavesdropper at the position that has this block and lane.</summary>
    private sealed record Receiver(Aperture Aperture, int User, bool IsUser, int Block, int Lane);
}

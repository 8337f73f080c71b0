using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using MirrorHop.Common;

namespace MirrorHop;

/// <summary>
/// The secret order of configurations. Nodes that share the tickets, the key and the run label agree on every slot.
/// It keeps no copy of the key, allocates nothing per slot, and is for one thread.
/// </summary>
/// <remarks>
/// state[0] = HMAC(key, "mirrorhop-schedule-1" ‖ run), state[e + 1] = HMAC(state[e], 0x01), and a slot's draw is the
/// first four bytes of HMAC(state[slot / 65536], 0x02 ‖ slot mod 65536), all big-endian and with SHA-256. Each state is
/// overwritten by the next, so a captured node does not give away earlier epochs.
/// </remarks>
public sealed class HopSchedule : IDisposable
{
    /// <summary>The length of a key.</summary>
    public const int KeyBytes = 32;

    /// <summary>The highest slot number: 2⁴⁰.</summary>
    public const long LastSlot = Limits.Slot;

    private const int EpochBits = 16;
    private const string Domain = "mirrorhop-schedule-1";

    // The first byte of a message keeps the chain's two uses of a state apart.
    private const byte AdvanceTag = 1;
    private const byte DrawTag = 2;

    /// <summary>[configuration]: its tickets and those of all before it.</summary>
    private readonly long[] runningTotals;

    // Pinned, so that the garbage collector leaves no copy behind by moving it.
    private readonly byte[] state = GC.AllocateArray<byte>(HMACSHA256.HashSizeInBytes, pinned: true);
    private long epoch;
    private bool disposed;

    /// <summary>The schedule of a plan.</summary>
    /// <exception cref="InvalidInputException">The key is not 32 bytes, or the run label is empty.</exception>
    public HopSchedule(Plan plan, ReadOnlySpan<byte> key, string run)
        : this(TicketsOf(plan), key, run) { }

    /// <summary>The schedule for a plan's tickets alone.</summary>
    /// <param name="tickets">In the plan's order, summing to 2³².</param>
    /// <param name="key">32 secret bytes.</param>
    /// <param name="run">
    /// Text that must be new for every run under this key: the same label repeats the same order.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// The tickets do not sum to 2³², the key is not 32 bytes, or the run label is empty.
    /// </exception>
    public HopSchedule(IReadOnlyList<long> tickets, ReadOnlySpan<byte> key, string run)
    {
        RequireSound(tickets, key, run);
        runningTotals = [.. tickets];
        for (int i = 1; i < runningTotals.Length; i++)
            runningTotals[i] += runningTotals[i - 1];
        HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(Domain + run), state);
    }

    /// <summary>The slot that <see cref="Next"/> returns next, from 0.</summary>
    public long Slot { get; private set; }

    /// <summary>
    /// The configuration of the present slot, as an index from 0 into the plan's. Then moves on one slot.
    /// </summary>
    /// <exception cref="InvalidOperationException">The last slot has been used.</exception>
    public int Next()
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        if (Slot > LastSlot)
            throw new InvalidOperationException("The schedule has ended; start a new run.");
        uint draw = Draw();
        Slot++;
        if (Slot >> EpochBits > epoch)
            Advance();
        return FirstTotalAbove(draw);
    }

    /// <summary>Moves to a slot, at the cost of one HMAC for every 65 536 slots passed.</summary>
    /// <param name="slot">
    /// Up to <see cref="LastSlot"/>, and not in an earlier epoch of 65 536 slots: that state is gone, so make a new
    /// schedule.
    /// </param>
    /// <param name="cancellationToken">Stops a long seek, and leaves the schedule at some slot on the way.</param>
    public void Seek(long slot, CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        ArgumentOutOfRangeException.ThrowIfLessThan(slot, epoch << EpochBits);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(slot, LastSlot);
        while (epoch < slot >> EpochBits)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Advance();
            Slot = epoch << EpochBits;
        }
        Slot = slot;
    }

    /// <summary>Wipes the chain's state.</summary>
    public void Dispose()
    {
        CryptographicOperations.ZeroMemory(state);
        disposed = true;
    }

    private static long[] TicketsOf(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        plan.RequireRunnable();
        return [.. plan.Configurations.Select(entry => entry.Tickets)];
    }

    private static void RequireSound(IReadOnlyList<long> tickets, ReadOnlySpan<byte> key, string run)
    {
        ArgumentNullException.ThrowIfNull(tickets);
        if (tickets.Any(count => count is < 0 or > Plan.TotalTickets) || tickets.Sum() != Plan.TotalTickets)
        {
            string message = $"expected counts that are not negative and sum to 2^32 = {Plan.TotalTickets}";
            throw new InvalidInputException(message, "tickets");
        }
        if (key.Length != KeyBytes)
            throw new InvalidInputException($"expected {KeyBytes} bytes, found {key.Length}", "key");
        if (string.IsNullOrEmpty(run))
            throw new InvalidInputException(
                "expected a label that is new for this key, such as the date and time",
                "run"
            );
    }

    private uint Draw()
    {
        uint slotInEpoch = (uint)(Slot % (1 << EpochBits));
        Span<byte> message = stackalloc byte[1 + sizeof(uint)];
        message[0] = DrawTag;
        BinaryPrimitives.WriteUInt32BigEndian(message[1..], slotInEpoch);
        Span<byte> hash = stackalloc byte[HMACSHA256.HashSizeInBytes];
        HMACSHA256.HashData(state, message, hash);
        return BinaryPrimitives.ReadUInt32BigEndian(hash);
    }

    /// <summary>
    /// By bisection. Array.BinarySearch could land on any of the equal totals that zero tickets leave.
    /// </summary>
    private int FirstTotalAbove(uint draw)
    {
        int low = 0;
        int high = runningTotals.Length - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (runningTotals[middle] > draw)
                high = middle;
            else
                low = middle + 1;
        }
        return low;
    }

    private void Advance()
    {
        Span<byte> next = stackalloc byte[HMACSHA256.HashSizeInBytes];
        HMACSHA256.HashData(state, [AdvanceTag], next);
        next.CopyTo(state);
        CryptographicOperations.ZeroMemory(next);
        epoch++;
    }
}

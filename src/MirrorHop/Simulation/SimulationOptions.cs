using System.Security.Cryptography;
using System.Text;
using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>The order in which a simulation plays a plan's configurations.</summary>
public enum SlotOrder
{
    /// <summary>The real, secret schedule.</summary>
    Keyed,

    /// <summary>A repeating order with nearly the same probabilities, to show what the key is worth.</summary>
    RoundRobin,
}

/// <summary>How to simulate.</summary>
public sealed record SimulationOptions
{
    /// <summary>1 to 2⁴⁰; 200 000 by default.</summary>
    public long Slots { get; init; } = 200_000;

    /// <summary>Keyed by default.</summary>
    public SlotOrder Order { get; init; }

    /// <summary>
    /// The schedule's 32-byte key. By default one is derived from <see cref="Seed"/>, which is no secret.
    /// </summary>
    public ReadOnlyMemory<byte> Key { get; init; }

    /// <summary>The schedule's run label.</summary>
    public string Run { get; init; } = "simulation";

    /// <summary>Stands in for the key when there is none; 0 by default.</summary>
    public long Seed { get; init; }

    /// <summary>All cores by default. It does not change the result.</summary>
    public int? Threads { get; init; }

    /// <summary>Told what happened in each slot, in order and on the calling thread.</summary>
    public Action<SimulatedSlot>? OnSlot { get; init; }

    internal HopSchedule Schedule(Plan plan)
    {
        if (!Key.IsEmpty)
            return new(plan, Key.Span, Run);
        byte[] demonstrationKey = SHA256.HashData(
            Encoding.UTF8.GetBytes($"mirrorhop-demonstration-{NumberText.Exact(Seed)}")
        );
        return new(plan, demonstrationKey, Run);
    }
}

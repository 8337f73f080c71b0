using MirrorHop.Attackers;
using MirrorHop.Studies.Paper;

namespace MirrorHop;

/// <summary>All measurements in one kind of room.</summary>
public sealed class ReproducedRoom
{
    internal ReproducedRoom(DropMeasurer[] drops)
    {
        Example = drops[0].Scenario;
        Name = PaperRooms.NameOf(Example.Users.Count);
        ShareBelowThreshold = drops.Average(drop => drop.ShareBelowThreshold);
        Measurements = [.. drops.SelectMany(drop => drop.Measurements)];
        Findings = ReproductionFinding.From(Measurements);
    }

    /// <summary>"base" or "extended".</summary>
    public string Name { get; }

    /// <summary>The first of the random rooms.</summary>
    public Scenario Example { get; }

    /// <summary>The share of all the rooms' configurations whose R̂ is below the threshold.</summary>
    public double ShareBelowThreshold { get; }

    /// <summary>By drop, objective, size and method.</summary>
    public IReadOnlyList<ReproductionMeasurement> Measurements { get; }

    /// <summary>By objective and method.</summary>
    public IReadOnlyList<ReproductionFinding> Findings { get; }
}

/// <summary>One method at one size in one random room.</summary>
public sealed record ReproductionMeasurement
{
    internal ReproductionMeasurement() { }

    /// <summary>The random room, from 0.</summary>
    public int Drop { get; internal init; }

    /// <summary>What the secrecy means.</summary>
    public Objective Objective { get; internal init; }

    /// <summary>A method's name, or <see cref="Reproduction.BestSetBound"/>.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>The number of configurations.</summary>
    public int Size { get; internal init; }

    /// <summary>The set's dwell, rate and secrecy.</summary>
    public Score Score { get; internal init; }

    /// <summary>The share of the time on air.</summary>
    public double Duty => SlotTiming.DutyOf(Score.Dwell);

    /// <summary>The share of its configurations whose R̂ is below the threshold.</summary>
    public double ShareBelowThreshold { get; internal init; }

    /// <summary>The share of its configurations whose R̂ is below the room's median.</summary>
    public double ShareBelowMedian { get; internal init; }
}

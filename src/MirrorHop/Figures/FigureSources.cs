using MirrorHop.Channel;
using MirrorHop.Figures.Multipath;
using MirrorHop.Figures.Vectorised;
using MirrorHop.Scenarios;

namespace MirrorHop.Figures;

/// <summary>Chooses the source and the engine that suit a room. A new engine is registered here.</summary>
internal static class FigureSources
{
    /// <exception cref="InvalidInputException">The room is not valid, or has no configuration.</exception>
    public static RoomSource For(Scenario scenario)
    {
        ScenarioValidator.Require(scenario);
        return For(new RoomChannel(scenario));
    }

    public static RoomSource For(RoomChannel channel) => new(channel, EngineFor);

    public static TableSource For(FigureTable figures)
    {
        ArgumentNullException.ThrowIfNull(figures);

        // A plan from a table holds no room, so it could not say afterwards whom it had left unprotected.
        return figures.Count > 0
            ? new(figures.ProtectingEveryone())
            : throw new InvalidInputException("the table has no configuration");
    }

    private static FigureEngine EngineFor(RoomChannel room, RowLayout layout) =>
        room.HasOneRayALink && !room.Scenario.IdleSurfacesScatter
            ? new VectorEngine(room, layout)
            : new MultipathEngine(room, layout);
}

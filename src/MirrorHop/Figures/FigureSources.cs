using MirrorHop.Channel;
using MirrorHop.Figures.Matrices;
using MirrorHop.Figures.Vectorised;
using MirrorHop.Scenarios;

namespace MirrorHop.Figures;

/// <summary>Chooses the figure source that suits a room. A new source is registered here.</summary>
internal static class FigureSources
{
    /// <exception cref="InvalidInputException">The room is not valid, or has no configuration.</exception>
    public static RoomSource For(Scenario scenario)
    {
        ScenarioValidator.Require(scenario);
        return For(new RoomChannel(scenario));
    }

    public static RoomSource For(RoomChannel channel) =>
        channel.HasOneRayALink ? new VectorSource(channel) : new MatrixSource(channel);

    public static TableSource For(FigureTable figures)
    {
        ArgumentNullException.ThrowIfNull(figures);
        return figures.Count > 0 ? new(figures) : throw new InvalidInputException("the table has no configuration");
    }
}

using MirrorHop.Wording;

namespace MirrorHop.Cli.Editing;

/// <summary>Who can reach whom, and what is wrong or doubtful in the room.</summary>
internal sealed class ReachJson(RoomCheck check)
{
    public IEnumerable<ProblemJson> Problems => check.Problems.Select(ProblemJson.Of);
    public IEnumerable<string> Warnings => check.Warnings.Select(warning => warning.Message);
    public IEnumerable<FeedJson> Feeds => check.LinkBudget.Feeds.Select(feed => new FeedJson(feed));
    public IEnumerable<PathJson> Paths => check.LinkBudget.Paths.Select(path => new PathJson(path));

    /// <summary>Where the strongest ray is reflected, if it is.</summary>
    private static Point? BounceOf(IReadOnlyList<RayBudget> rays) =>
        rays is [var strongest, ..] ? strongest.Bounce : null;

    internal sealed class FeedJson(FeedBudget feed)
    {
        public bool IsOpen => double.IsFinite(feed.HopDb);
        public Point? Bounce => BounceOf(feed.Rays);
    }

    internal sealed class PathJson(PathBudget path)
    {
        public int User => path.User;
        public int Surface => path.Surface;
        public bool IsOpen => path.Blockage is null;
        public Point? Bounce => BounceOf(path.Rays);
        public string Verdict => path.Blockage?.ToString() ?? $"{NumberText.Fixed(path.SnrDb, 1)} dB";
    }
}

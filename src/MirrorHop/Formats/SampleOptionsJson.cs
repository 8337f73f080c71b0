using MirrorHop.Parsing.Documents;

namespace MirrorHop.Formats;

/// <summary>The keys that a plan's channels and its measured powers share.</summary>
[OmitNulls]
internal class SampleOptionsJson(SampleOptions options)
{
    public bool KnowsPosition => options.KnowsPosition;
    public double? WorstShare => options.WorstShare;
    public bool BestSpot => options.BestSpot;
    public bool TakeTurns => options.TakeTurns;
    public int? MaxStreams => options.MaxStreams;

    /// <summary>These options with the shared keys of a table.</summary>
    public static T Read<T>(Fields table, T own)
        where T : SampleOptions =>
        own with
        {
            KnowsPosition = table.Flag("knows_position"),
            WorstShare = table.OptionalNumber("worst_share"),
            BestSpot = table.Flag("best_spot"),
            TakeTurns = table.Flag("take_turns"),
            MaxStreams = table.OptionalWhole("max_streams"),
        };
}

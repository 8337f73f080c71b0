namespace MirrorHop.Common;

/// <summary>
/// What each job may cost at the default precision, in multiply-adds. A job ends by counting these and never by reading
/// a clock, so that a seed gives the same result on any machine.
/// </summary>
internal static class Budget
{
    /// <summary>Roughly what two recent cores do in a second.</summary>
    public const double Second = 3e10;

    /// <summary>One step of a long job, after which a request to stop is heard.</summary>
    public const double Step = Second / 3;

    /// <summary>A local search on samples gets at least this, however small the room.</summary>
    public const double LeastSearch = Second / 6;

    /// <summary>A local search on samples gets at most this, however large the room.</summary>
    public const double MostSearch = 20 * Second;

    /// <summary>A sampled room is searched locally if trying every configuration on few samples costs more.</summary>
    public const double SeeingAll = 1.5 * Second;

    /// <summary>A larger set of samples that costs no more than this to search on is always affordable.</summary>
    public const double LargerSample = Second;

    /// <summary>Tracing one set of samples to search on.</summary>
    public const double Tracing = 3 * Second;

    /// <summary>The table from which the set methods choose in a sampled room.</summary>
    public const double Table = 2 * Step;

    /// <summary>Judging a plan.</summary>
    public const double Judging = 2e12;

    /// <summary>Judging a plan that is only compared with another.</summary>
    public const double Rival = 2 * Second;

    /// <summary>A figure that only stands beside a plan's own.</summary>
    public const double SideFigure = Second;

    /// <summary>A side figure is left out if even its roughest estimate costs more.</summary>
    public const double MostForSideFigure = 20 * Second;

    /// <summary>One of many figures, such as the points of a curve.</summary>
    public const double CurvePoint = 2 * Step;

    /// <summary>Judging one of the many plans that a report shows beside its own.</summary>
    public const double Sketch = Step / 2;

    /// <summary>The search for the spots at which a plan is judged.</summary>
    public const double SpotSearch = 6 * Second;

    /// <summary>The samples on which an audit compares attackers.</summary>
    public const double Audit = 20 * Step;

    /// <summary>Tracing the colluders' positions. Choosing their pointings gets as much again.</summary>
    public const double Colluders = 2 * Second;

    /// <summary>The rough plans of a search for a placement. Trying every placement may take twice as much.</summary>
    public const double Placing = 15 * Second;

    /// <summary>A map of the room.</summary>
    public const double Map = 10 * Step;

    /// <summary>The same in a report, which shows it small. The maps around the users get a quarter of this.</summary>
    public const double MapInReport = 4 * Step;

    /// <summary>What a map may cost rather than have pixels too wide to show an eavesdropper's best spots.</summary>
    public const double MostForMap = 60 * Second;
}

using MirrorHop.Common;
using MirrorHop.Figures;
using MirrorHop.Figures.Powers;

namespace MirrorHop;

/// <summary>
/// The measurements that a plan was made from: the beam that each surface takes for each user, and where its power
/// goes. A plan holds them, and so does not need its tables again.
/// </summary>
public sealed record PowerOrigin : ISampleOrigin
{
    /// <summary>The most powers that are kept, so that a plan's file stays within the size that can be read.</summary>
    internal const int MostPowers = 300_000;

    internal PowerOrigin(PowerOptions options) => Options = options;

    /// <summary>The options that the plan was made with. Its users are spelt as in <see cref="Positions"/>.</summary>
    public PowerOptions Options { get; }

    /// <inheritdoc cref="PowerTable.Positions"/>
    public IReadOnlyList<string> Positions
    {
        get;
        internal init => field = ValueList.Of(value);
    } = ValueList.Empty<string>();

    /// <summary>The surfaces' labels. A configuration numbers them from 1 in this order.</summary>
    public IReadOnlyList<string> Surfaces
    {
        get;
        internal init => field = ValueList.Of(value);
    } = ValueList.Empty<string>();

    /// <summary>
    /// [surface][user], both from 0: the beam that gives that user the most power. Of equal ones, it is the first.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<MeasuredBeam>> Beams
    {
        get;
        internal init => field = ValueList.Of(value.Select(beams => ValueList.Of(beams)));
    } = ValueList.Empty<IReadOnlyList<MeasuredBeam>>();

    /// <summary>
    /// For each surface, the label of the beam whose highest power is lowest. It suits a surface that serves no one.
    /// </summary>
    public IReadOnlyList<string> QuietestBeams
    {
        get;
        internal init => field = ValueList.Of(value);
    } = ValueList.Empty<string>();

    /// <summary>What was doubtful in the whole table, of which only a part is kept.</summary>
    internal IReadOnlyList<ModelWarning> Warnings
    {
        get;
        init => field = ValueList.Of(value);
    } = ValueList.Empty<ModelWarning>();

    string ISampleOrigin.Kind => "measured powers";

    SampleOptions ISampleOrigin.Options => Options;

    /// <summary>The place of a user, from 0, in <see cref="Positions"/>.</summary>
    public int PositionOf(int user) => Positions.Index().First(each => each.Item == Options.Users[user].Position).Index;

    SampleSource ISampleOrigin.Open(Work work) => new PowerSource(this);
}

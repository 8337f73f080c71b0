using MirrorHop.Common;
using MirrorHop.Parsing.Documents;

namespace MirrorHop.Formats;

/// <summary>A scenario's [placement] table as it is written.</summary>
[OmitNulls]
internal sealed class PlacementRulesJson(Placement rules)
{
    public int? Count => rules.Count;
    public double SpacingM => rules.SpacingM;
    public double? HeightM => rules.HeightM;
    public double ClearanceM => rules.ClearanceM;
    public IReadOnlyList<Support> On => rules.On;
    public Node? Avoid =>
        rules is { AvoidedWalls: [], AvoidedAreas: [] }
            ? null
            : Node.ListOf([.. rules.AvoidedWalls, .. rules.AvoidedAreas.Select(Node.From)]);
    public Node? Surface => rules.Surface is { } surface ? WithoutPlace(Node.From(new SurfaceJson(surface))) : null;
    public IEnumerable<Site>? Sites => rules.Sites.Count == 0 ? null : rules.Sites;

    private static Node WithoutPlace(Node surface)
    {
        foreach (string key in (string[])["name", "position", "facing_deg", "tilt_deg", "pinned"])
            surface.Entries.Remove(key);
        return surface;
    }
}

/// <summary>Reads what <see cref="PlacementRulesJson"/> writes.</summary>
internal static class PlacementDocument
{
    public static Placement Read(Fields table, LinkedFiles files)
    {
        var defaults = new Placement();
        List<string> walls = [];
        List<IReadOnlyList<Point>> areas = [];
        Node ReadAvoided(string key, Node node)
        {
            if (node.Kind == ValueKind.Text)
                walls.Add(node.Text);
            else if (table.Values.Expect(key, node, ValueKind.List, "a wall's name in quotes, or a list of corners"))
                areas.Add(table.Values.List(key, node, table.Values.Position));
            return node;
        }
        table.OptionalList("avoid", ReadAvoided);
        return new()
        {
            Count = table.OptionalWhole("count"),
            SpacingM = table.OptionalNumber("spacing_m") ?? defaults.SpacingM,
            HeightM = table.OptionalNumber("height_m"),
            ClearanceM = table.OptionalNumber("clearance_m") ?? defaults.ClearanceM,
            On = table.OptionalList("on", table.Values.Choice<Support>) ?? defaults.On,
            AvoidedWalls = walls,
            AvoidedAreas = areas,
            Surface = table.OptionalTable("surface", surface => ScenarioDocument.ReadHardware(surface, files)),
            Sites = table.Tables("sites", Limits.Sites, ReadSite, required: false),
        };
    }

    private static Site ReadSite(Fields table) =>
        new(table.Position("position"), table.Number("facing_deg"))
        {
            TiltDeg = table.OptionalNumber("tilt_deg") ?? 0,
            Name = table.OptionalText("name"),
        };
}

namespace MirrorHop.Scenarios;

internal enum NodeKind
{
    BaseStation,
    Surface,
    User,
}

/// <summary>Names a node; the index counts from 0.</summary>
internal readonly record struct NodeId(NodeKind Kind, int Index = 0)
{
    /// <summary>Its table in a scenario file, such as "users[2]".</summary>
    public string Key =>
        Kind switch
        {
            NodeKind.Surface => $"surfaces[{Index + 1}]",
            NodeKind.User => $"users[{Index + 1}]",
            _ => "base_station",
        };

    public override string ToString() =>
        Kind switch
        {
            NodeKind.Surface => $"surface {Index + 1}",
            NodeKind.User => $"user {Index + 1}",
            _ => "the base station",
        };
}

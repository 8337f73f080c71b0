namespace MirrorHop.Scenarios;

internal enum NodeKind
{
    BaseStation,
    Surface,
    User,
}

/// <summary>Names a node; the index counts from 0.</summary>
internal readonly record struct NodeId(NodeKind Kind, int Index = 0);

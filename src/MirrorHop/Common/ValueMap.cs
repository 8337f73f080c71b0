using System.Collections.ObjectModel;

namespace MirrorHop.Common;

/// <summary>A dictionary that cannot change, and that equals another with the same entries.</summary>
internal sealed class ValueMap<TKey, TValue>(IEnumerable<KeyValuePair<TKey, TValue>> entries)
    : ReadOnlyDictionary<TKey, TValue>(entries.ToDictionary())
    where TKey : notnull
{
    public override bool Equals(object? obj) =>
        obj is ValueMap<TKey, TValue> other && Count == other.Count && this.All(other.Contains);

    public override int GetHashCode() => Count;
}

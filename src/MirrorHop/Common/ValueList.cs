using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace MirrorHop.Common;

/// <summary>
/// A list that cannot change, and that equals another with the same items. Public records keep their lists as these,
/// which makes them values: a caller's later change to its own list is not seen, and equal contents compare equal.
/// </summary>
internal sealed class ValueList<T>(IEnumerable<T> source) : IReadOnlyList<T>
{
    private readonly T[] items = [.. source];

    public int Count => items.Length;

    public T this[int index] => items[index];

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is ValueList<T> other && items.SequenceEqual(other.items);

    public override int GetHashCode() => items.Aggregate(Count, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", items)}]";
}

internal static class ValueList
{
    [return: NotNullIfNotNull(nameof(items))]
    public static IReadOnlyList<T>? Of<T>(IEnumerable<T>? items) =>
        items is null ? null : items as ValueList<T> ?? new(items);

    public static IReadOnlyList<T> Empty<T>() => new ValueList<T>([]);
}

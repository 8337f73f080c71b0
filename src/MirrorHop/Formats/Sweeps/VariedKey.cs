using MirrorHop.Formats.Documents;
using MirrorHop.Wording;

namespace MirrorHop.Formats.Sweeps;

/// <summary>Puts a study's value into a scenario's document.</summary>
internal static class VariedKey
{
    /// <summary>The varied keys that set how many there are, and are no key of a scenario's table.</summary>
    public static readonly string[] Counts = ["users", "surfaces"];

    /// <summary>Sets table.key, list.key for every entry, or list.2.key or list[2].key for one.</summary>
    /// <returns>What is wrong with the key, or null if the value was set.</returns>
    public static string? Set(Node document, string key, Node value, bool dropsUsers)
    {
        string[] parts = key.Replace("]", "").Split('.', '[');
        if (parts.Length is not (2 or 3))
        {
            string suggestion = Spelling.DidYouMean(key, Counts);
            return $"expected users, surfaces, or a key such as radio.transmit_power_dbm{suggestion}";
        }

        string sectionName = parts[0];
        string? entryNumber = parts.Length == 3 ? parts[1] : null;
        string leaf = parts[^1];
        if (dropsUsers && sectionName == "users" && leaf == "position")
            return "users are dropped in the [area], so their positions cannot be varied";
        if (sectionName == "obstacles" && document[sectionName] is null)
            return "the scenario has no obstacle";

        // A misspelt section is added like any other, and is refused with a suggestion when the document is read.
        document.Entries.TryAdd(sectionName, Node.EmptyTable());
        Node section = document.Entries[sectionName];
        if (section.Kind == ValueKind.List)
            return SetInList(section.Items, sectionName, entryNumber, leaf, value);
        if (section.Kind != ValueKind.Table || entryNumber is not null)
            return $"{sectionName} has no such key";
        section.Entries[leaf] = value;
        return null;
    }

    private static string? SetInList(List<Node> tables, string listName, string? entryNumber, string leaf, Node value)
    {
        if (entryNumber is null)
        {
            foreach (Node table in tables)
                table.Entries[leaf] = value;
            return null;
        }

        bool isNumber = int.TryParse(entryNumber, out int number);
        if (!isNumber || number < 1 || number > tables.Count)
            return $"expected a number from 1 to {tables.Count} after {listName}";
        tables[number - 1].Entries[leaf] = value;
        return null;
    }
}

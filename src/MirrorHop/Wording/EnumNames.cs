using System.Text;

namespace MirrorHop.Wording;

/// <summary>The names that files and flags use for an enum's members: <c>FullScan</c> is "full-scan".</summary>
internal static class EnumNames
{
    public static string Of(Enum value)
    {
        var name = new StringBuilder();
        foreach (char letter in value.ToString())
        {
            if (char.IsUpper(letter) && name.Length > 0)
                name.Append('-');
            name.Append(char.ToLowerInvariant(letter));
        }
        return name.ToString();
    }

    public static string[] All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(value => Of(value))];

    /// <summary>The member with this name in any case, or null.</summary>
    public static T? Parse<T>(string name)
        where T : struct, Enum
    {
        foreach (T value in Enum.GetValues<T>())
        {
            if (Of(value).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
                return value;
        }
        return null;
    }

    /// <summary>The message for a name that no member has.</summary>
    public static string ExpectedOneOf<T>(string found)
        where T : struct, Enum => Spelling.ExpectedOneOf(found, All<T>());
}

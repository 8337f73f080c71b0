using System.Globalization;
using System.Text.RegularExpressions;

namespace MirrorHop.Configurations;

/// <summary>A configuration's paths as people type them.</summary>
internal static partial class PathText
{
    /// <summary>Parses "3,1,2", "3 1 2", "3-1-2", "[3, -1, 2]" or "3,x,2". Null for anything else.</summary>
    public static List<int>? Split(string text)
    {
        string list = text.Trim().TrimStart('[', '(').TrimEnd(']', ')');
        List<int> paths = [];
        foreach (string part in Separator().Split(list).Where(part => part.Length > 0))
        {
            if (MeansWaiting(part))
                paths.Add(Configuration.Waits);
            else if (int.TryParse(part, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int path))
                paths.Add(path);
            else
                return null;
        }
        return paths;
    }

    /// <summary>A command line can take a leading minus sign for a flag, so an x may stand for the path −1.</summary>
    public static bool MeansWaiting(string text) => text is "x" or "X";

    /// <summary>A hyphen is a minus sign only if a digit follows it and no path comes straight before it.</summary>
    [GeneratedRegex(@"[, ;|]|(?<=[0-9xX])-|-(?![0-9])")]
    private static partial Regex Separator();
}

using MirrorHop.Wording;

namespace MirrorHop;

/// <summary>One thing that is wrong with an input.</summary>
/// <param name="Message">What was found and what was expected.</param>
/// <param name="Key">The key or column, such as <c>users[2].position</c>, if the problem has one.</param>
/// <param name="File">The file, if the input came from one.</param>
/// <param name="Line">The line in that file, from 1, if known.</param>
public sealed record InputProblem(string Message, string? Key = null, string? File = null, int? Line = null)
{
    /// <summary>The problem on one line: <c>file:line: key: message</c>.</summary>
    public override string ToString()
    {
        string place = (File, Line) switch
        {
            (null, null) => "",
            (null, _) => $"line {Line}: ",
            (_, null) => $"{File}: ",
            _ => $"{File}:{Line}: ",
        };
        string key = Key is null ? "" : $"{Key}: ";
        return UserText.Printable(place + key + Message);
    }
}

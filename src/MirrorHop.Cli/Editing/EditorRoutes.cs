using System.Net;
using MirrorHop.Parsing.Documents;

namespace MirrorHop.Cli.Editing;

/// <summary>
/// What the page can ask for. Its own files are fetched with GET, and all else is a POST of JSON. The page holds the
/// scenario and sends it each time, so the server has no copy that could be out of date.
/// </summary>
internal sealed class EditorRoutes(EditedFile file, PlanningDesk desk)
{
    public void Answer(string route, PageRequest request)
    {
        if (request.Method == "POST")
            AnswerPost(route, request);
        else if (request.Method != "GET")
            request.Refuse(HttpStatusCode.MethodNotAllowed, "Only GET and POST are answered.");
        else if (PageFiles.Find(route) is { } found)
            request.Send(found.Bytes, found.ContentType);
        else
            request.Refuse(HttpStatusCode.NotFound, "The page has no such file.");
    }

    private static Node Part(Node body, string key, ValueKind kind) =>
        body[key] is { } part && part.Kind == kind
            ? part
            : throw new InvalidInputException($"the request lacks its {key}");

    private static string Text(Node body, string key) => Part(body, key, ValueKind.Text).Text;

    private static string? OptionalText(Node body, string key) =>
        body[key] is { Kind: ValueKind.Text } part ? part.Text : null;

    private static Node DocumentIn(Node body) => Part(body, "scenario", ValueKind.Table);

    private void AnswerPost(string route, PageRequest request)
    {
        try
        {
            if (request.ReadBody() is not { } body)
                return;
            if (JobFor(route, body) is { } job)
                job(request);
            else if (Reply(route, body) is { } reply)
                request.Send(reply);
            else
                request.Refuse(HttpStatusCode.NotFound, "There is no such request.");
        }
        catch (Exception failure)
        {
            request.SendLine(FailureJson.Of(failure));
        }
    }

    private object? Reply(string route, Node body) =>
        route switch
        {
            "setup" => PageFiles.Setup(),
            "open" => file.Open(),
            "version" => new VersionJson(file.Version),
            "text" => new TextJson(file.TextOf(Text(body, "text"), DocumentIn(body))),
            "save" => file.Save(
                Text(body, "text"),
                DocumentIn(body),
                OptionalText(body, "version"),
                OptionalText(body, "name")
            ),
            "picture" => new TextJson(file.Picture(Text(body, "name"))),
            "check" => desk.Check(() => file.Editor.Read(DocumentIn(body))),
            "stop" => desk.StopErrand(),
            _ => null,
        };

    /// <summary>Long work answers with a stream of news. Null for any other request.</summary>
    private Action<PageRequest>? JobFor(string route, Node body)
    {
        Scenario Room() => file.Editor.Read(DocumentIn(body));
        Node Spelt(Scenario placed) => file.Editor.Changed(DocumentIn(body), placed);
        return route switch
        {
            "plan" => request => desk.Plan(Room(), request),
            "place" => request => desk.Place(Room(), Spelt, request),
            "report" => request => desk.Report(Room(), request),
            _ => null,
        };
    }

    private sealed record VersionJson(string? Version);

    private sealed record TextJson(string Text);
}

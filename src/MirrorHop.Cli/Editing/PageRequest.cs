using System.Net;
using System.Text;
using MirrorHop.Parsing.Documents;

namespace MirrorHop.Cli.Editing;

/// <summary>One request, and the means to answer it. Nothing fails because the browser has gone.</summary>
internal sealed class PageRequest : IDisposable
{
    public const int MostMegabytes = 8;

    /// <summary>The page runs only its own scripts, talks only to this server, and cannot be framed.</summary>
    private const string ContentPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private readonly Lock gate = new();
    private readonly HttpListenerRequest request;
    private readonly HttpListenerResponse response;

    public PageRequest(HttpListenerContext context)
    {
        request = context.Request;
        response = context.Response;
        response.Headers["Content-Security-Policy"] = ContentPolicy;
        response.Headers["X-Content-Type-Options"] = "nosniff";
        response.Headers["Referrer-Policy"] = "no-referrer";
        response.Headers["Cache-Control"] = "no-store";
    }

    public string Method => request.HttpMethod;

    /// <summary>Whether a line could not be sent, so that nobody waits for more.</summary>
    public bool IsAbandoned { get; private set; }

    /// <summary>The JSON that was posted. Null if the request had to be refused, or broke off.</summary>
    /// <exception cref="InvalidInputException">It is not JSON.</exception>
    public Node? ReadBody()
    {
        const int MostBytes = MostMegabytes << 20;
        if (request.ContentLength64 < 0)
            Refuse(HttpStatusCode.LengthRequired, "A request must state its length.");
        else if (request.ContentLength64 > MostBytes)
            Refuse(HttpStatusCode.RequestEntityTooLarge, $"A request may hold at most {MostMegabytes} MB.");
        else if (request.ContentType?.Split(';')[0] != "application/json")
            Refuse(HttpStatusCode.UnsupportedMediaType, "A request must be JSON.");
        else
        {
            byte[] body = new byte[request.ContentLength64];
            UnlessGone(() => request.InputStream.ReadExactly(body));
            return IsAbandoned ? null : JsonReader.Parse(Encoding.UTF8.GetString(body), file: null);
        }
        return null;
    }

    public void Refuse(HttpStatusCode status, string cause)
    {
        response.StatusCode = (int)status;

        // Its body has not been read, and is not worth reading.
        response.KeepAlive = false;
        Send(Encoding.UTF8.GetBytes(cause + "\n"), "text/plain; charset=utf-8");
    }

    /// <summary>Gives the whole answer.</summary>
    public void Send(byte[] body, string contentType) =>
        UnlessGone(() =>
        {
            response.ContentType = contentType;
            response.ContentLength64 = body.Length;
            response.OutputStream.Write(body);
        });

    /// <summary>Gives a record as the whole answer.</summary>
    public void Send(object record) => Send(LineOf(record), "application/json");

    /// <summary>Makes the answer a stream, with one record of JSON on each line.</summary>
    public void BeginLines()
    {
        response.ContentType = "application/x-ndjson";
        response.SendChunked = true;
    }

    /// <summary>Any thread may call it.</summary>
    public void SendLine(object record)
    {
        byte[] line = LineOf(record);
        UnlessGone(() => response.OutputStream.Write(line));
    }

    public void Dispose()
    {
        UnlessGone(response.Close);
        if (IsAbandoned)
            response.Abort();
    }

    private static byte[] LineOf(object record) => Encoding.UTF8.GetBytes(JsonText.Inline(Node.From(record)) + "\n");

    private void UnlessGone(Action talk)
    {
        lock (gate)
        {
            try
            {
                if (!IsAbandoned)
                    talk();
            }
            catch (Exception fault) when (fault is HttpListenerException or IOException or ObjectDisposedException)
            {
                IsAbandoned = true;
            }
        }
    }
}

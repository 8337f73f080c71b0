using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace MirrorHop.Cli.Editing;

/// <summary>A web server that only its own page, on this machine, can use.</summary>
/// <remarks>
/// Other programs and other sites in the same browser can reach loopback too. So every path starts with a random token,
/// the Host must be ours (against DNS rebinding), and so must any Origin (against cross-site requests).
/// </remarks>
internal sealed class LocalServer : IDisposable
{
    private const int TokenDigits = 32;
    private const int PortsTried = 10;

    /// <summary>
    /// Planning takes a pool thread for each core, and a request that would cancel it must still get one.
    /// </summary>
    private const int SpareThreads = 8;

    private static readonly TimeSpan TimeToFinish = TimeSpan.FromSeconds(5);

    private readonly string token = RandomNumberGenerator.GetHexString(TokenDigits, lowercase: true);
    private readonly Action<string, PageRequest> answer;
    private readonly HttpListener listener;
    private readonly string host;

    /// <param name="port">0 for any free one.</param>
    /// <param name="answer">
    /// Gets each request that passes the guards, with the part of its path after the token.
    /// </param>
    /// <exception cref="InvalidInputException">The port cannot be used.</exception>
    public LocalServer(int port, Action<string, PageRequest> answer)
    {
        this.answer = answer;
        listener = Listen(port);
        host = new Uri(listener.Prefixes.Single()).Authority;
    }

    public string Address => $"http://{host}/{token}/";

    /// <summary>Answers each request on a thread of its own, until it is stopped.</summary>
    public void Serve(CancellationToken stop)
    {
        ThreadPool.GetMinThreads(out int workers, out int ports);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + SpareThreads), ports);
        List<Task> inHand = [];
        while (Next(stop) is { } context)
        {
            inHand.RemoveAll(task => task.IsCompleted);
            inHand.Add(Task.Factory.StartNew(() => Handle(context), TaskCreationOptions.LongRunning));
        }

        // A save is finished, and the solver is not unloaded under a plan.
        Task.WaitAny([Task.WhenAll(inHand)], TimeToFinish);
    }

    public void Dispose() => listener.Close();

    private static HttpListener Listen(int port)
    {
        // HttpListener cannot pick a free port, and another program may take the one that we pick for it.
        for (int attempt = 1; ; attempt++)
        {
            var listener = new HttpListener { IgnoreWriteExceptions = false };
            listener.Prefixes.Add($"http://{IPAddress.Loopback}:{(port == 0 ? FreePort() : port)}/");
            try
            {
                listener.Start();
                return listener;
            }
            catch (HttpListenerException fault)
            {
                if (port != 0 || attempt == PortsTried)
                    throw new InvalidInputException($"cannot listen there: {fault.Message}; choose another", "--port");
            }
        }
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, port: 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private HttpListenerContext? Next(CancellationToken stop)
    {
        try
        {
            return listener.GetContextAsync().WaitAsync(stop).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private void Handle(HttpListenerContext context)
    {
        using var request = new PageRequest(context);
        string[] path = (context.Request.RawUrl ?? "").Split('/', count: 3);
        if (!context.Request.IsLocal || context.Request.Headers["Host"] != host)
            request.Refuse(HttpStatusCode.Forbidden, "This server answers only at the address that it printed.");
        else if (context.Request.Headers["Origin"] is { } origin && origin != $"http://{host}")
            request.Refuse(HttpStatusCode.Forbidden, "This server answers only its own page.");
        else if (path is not ["", var given, var route] || !IsToken(given))
            request.Refuse(HttpStatusCode.Forbidden, "Use the whole address that `mirrorhop edit` printed.");
        else
            answer(route, request);
    }

    private bool IsToken(string given) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token));
}

using System.Buffers.Text;
using System.Text;
using EdgeEstimator.Gateway.Web;
using Microsoft.AspNetCore.Http;
using static EdgeEstimator.Gateway.Web.Routes;

namespace EdgeEstimator.Gateway.Watching.Pages;

/// <summary>The fleet's page and metrics, and the plant's own page under a path for each gateway.</summary>
internal sealed class WatchRoutes(Fleet fleet, WatchSettings settings) : IDisposable
{
    // An answer about the whole fleet holds on to all its messages until the client has taken it.
    private const int MostLargeAnswers = 4, FlushBytes = 32_768;

    private static readonly TimeSpan LongestAnswer = TimeSpan.FromSeconds(30);

    private readonly SemaphoreSlim largeAnswers = new(MostLargeAnswers);

    /// <summary>A topic may hold anything, such as <c>/../</c>, so it is encoded.</summary>
    public static string PageOf(string topic) => $"gateway/{Base64Url.EncodeToString(Encoding.UTF8.GetBytes(topic))}/";

    public Task AnswerAsync(HttpContext context)
    {
        if (!HttpMethods.IsGet(context.Request.Method) && !HttpMethods.IsHead(context.Request.Method))
        {
            context.Response.Headers.Allow = "GET, HEAD";
            return RefuseAsync(context, StatusCodes.Status405MethodNotAllowed, "The fleet view can only be read.");
        }

        return (context.Request.Path.Value ?? "").Split('/', 4) switch
        {
            ["", ""] => SendAssetAsync(context, "/fleet.html"),
            ["", "healthz"] => fleet.BrokerTrouble is null
                ? SendAsync(context, Text, "ok\n"u8.ToArray())
                : RefuseAsync(context, StatusCodes.Status503ServiceUnavailable, "no broker"),
            ["", "metrics"] => InTurnAsync(context, SendMetricsAsync),
            ["", "api", "fleet"] => InTurnAsync(context, SendFleetAsync),
            ["", "gateway", var id, var route] when Base64Url.IsValid(id) =>
                AnswerOfGatewayAsync(context, Encoding.UTF8.GetString(Base64Url.DecodeFromChars(id)), route),
            ["", var asset and not "index.html"] => SendAssetAsync(context, $"/{asset}"),
            _ => RefuseAsync(context, StatusCodes.Status404NotFound, "There is no such page."),
        };
    }

    public void Dispose() => largeAnswers.Dispose();

    private Task AnswerOfGatewayAsync(HttpContext context, string topic, string route) =>
        (route, fleet.ViewOf(topic, Moment.Now)) switch
        {
            ("", _) => SendAssetAsync(context, "/index.html"),
            ("api/plant" or "api/state" or "api/diagram", null) => RefuseAsync(
                context, StatusCodes.Status410Gone, "this gateway has been retired, or has not been heard of"),
            ("api/plant", { } gateway) => SendAsync(context, Json, RemotePlant.Of(gateway)),
            ("api/state", { } gateway) => SendAsync(context, Json, RemoteState.Of(gateway)),
            ("api/diagram", { } gateway) when RemotePlant.DiagramOf(gateway) is { } svg =>
                SendAsync(context, "image/svg+xml", Encoding.UTF8.GetBytes(svg)),
            _ => SendAssetAsync(context, $"/{route}"),
        };

    private async Task InTurnAsync(HttpContext context, Func<HttpResponse, CancellationToken, Task> send)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        deadline.CancelAfter(LongestAnswer);
        await largeAnswers.WaitAsync(deadline.Token);
        try
        {
            await send(context.Response, deadline.Token);
        }
        finally
        {
            largeAnswers.Release();
        }
    }

    private async Task SendFleetAsync(HttpResponse response, CancellationToken cancel)
    {
        response.ContentType = Json;
        await response.StartAsync(cancel);
        FleetMessage.Write(response.BodyWriter, fleet.View(Moment.Now), settings);
        await response.BodyWriter.FlushAsync(cancel);
    }

    private async Task SendMetricsAsync(HttpResponse response, CancellationToken cancel)
    {
        response.ContentType = PrometheusText.ContentType;
        await response.StartAsync(cancel);
        foreach (string piece in FleetMetrics.Of(fleet.View(Moment.Now)))
        {
            Encoding.UTF8.GetBytes(piece, response.BodyWriter);
            if (response.BodyWriter.UnflushedBytes > FlushBytes)
                await response.BodyWriter.FlushAsync(cancel);
        }
    }
}

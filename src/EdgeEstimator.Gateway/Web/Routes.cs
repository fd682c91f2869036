using System.Text;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Totals;
using EdgeEstimator.Gateway.Web.Trends;
using EdgeEstimator.Plants;
using Microsoft.AspNetCore.Http;

namespace EdgeEstimator.Gateway.Web;

internal sealed class Routes(
    Plant plant, GatewaySettings settings, LiveView view, Outbox outbox, TotalsKeeper totals, IDemo? demo)
{
    public const string Json = "application/json", Text = "text/plain; charset=utf-8";

    private readonly TrendQuery trends = new(plant, settings, outbox, totals);
    private readonly TotalsRoute today = new(totals);
    private readonly DiagramRoute diagram = new(plant);

    public static Task RefuseAsync(HttpContext context, int status, string why) => SendAsync(context, Text, Encoding.UTF8.GetBytes($"{why}\n"), status);

    public static async Task SendAsync(HttpContext context, string type, ReadOnlyMemory<byte> body, int status = StatusCodes.Status200OK)
    {
        (context.Response.StatusCode, context.Response.ContentType, context.Response.ContentLength) = (status, type, body.Length);
        await context.Response.Body.WriteAsync(body, context.RequestAborted);
    }

    public Task AnswerAsync(HttpContext context)
    {
        string path = context.Request.Path.Value ?? "";
        if (demo is not null && HttpMethods.IsPost(context.Request.Method) && path.StartsWith("/demo/", StringComparison.Ordinal))
            return ControlAsync(context, demo, path);
        if (!HttpMethods.IsGet(context.Request.Method) && !HttpMethods.IsHead(context.Request.Method))
        {
            context.Response.Headers.Allow = "GET, HEAD";
            return RefuseAsync(context, StatusCodes.Status405MethodNotAllowed, "The gateway can only be read.");
        }

        return (path, view.Latest) switch
        {
            ("/healthz", _) =>
                view.IsScanning ? SendAsync(context, Text, "ok\n"u8.ToArray()) : RefuseAsync(context, StatusCodes.Status503ServiceUnavailable, "not scanning"),
            ("/api/plant", _) => SendAsync(context, Json, PlantMessage.Of(plant, settings, isDemo: demo is not null)),
            ("/api/diagram", _) => diagram.AnswerAsync(context),
            ("/api/totals", _) => today.AnswerAsync(context),
            ("/api/history", _) => trends.AnswerAsync(context),
            ("/api/scan" or "/api/state" or "/metrics", null) => RefuseAsync(context, StatusCodes.Status503ServiceUnavailable, "There has been no scan yet."),
            ("/api/scan", { } latest) => SendAsync(context, Json, latest.Record.Scan),
            ("/api/state", { } latest) => SendAsync(context, Json, StateMessage.Of(plant, view, latest)),
            ("/metrics", { } latest) =>
                SendAsync(context, PrometheusText.ContentType, PrometheusText.Of(plant, view, latest)),
            _ => SendAssetAsync(context, path == "/" ? "/index.html" : path),
        };
    }

    public static async Task SendAssetAsync(HttpContext context, string name)
    {
        await using var asset = name.StartsWith('/') ? typeof(Routes).Assembly.GetManifestResourceStream(name) : null;
        if (asset is null)
        {
            await RefuseAsync(context, StatusCodes.Status404NotFound, "There is no such page.");
            return;
        }

        byte[] content = new byte[asset.Length];
        asset.ReadExactly(content);
        await SendAsync(context, Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => Text,
        }, content);
    }

    private async Task ControlAsync(HttpContext context, IDemo controls, string path)
    {
        // Another site's page can post a form here, but cannot add a header.
        if (!context.Request.Headers.ContainsKey("X-Demo"))
            await RefuseAsync(context, StatusCodes.Status403Forbidden, "Use the demo's own page.");
        else if (path is "/demo/cut" or "/demo/restore")
            await controls.SetBrokerAsync(path == "/demo/restore");
        else if (!TryFault(controls, path["/demo/".Length..], context.Request.Query))
            await RefuseAsync(context, StatusCodes.Status400BadRequest, "There is no such tag or fault.");
    }

    private bool TryFault(IDemo controls, string action, IQueryCollection query)
    {
        if (action is "start" or "mend")
            return controls.SetPlantFault(query["fault"].ToString(), isPresent: action == "start");
        int tag = Array.FindIndex(plant.Tags, other => other.Name == query["tag"]);
        return tag >= 0 && controls.Break(tag, action);
    }
}

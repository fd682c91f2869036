using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Gateway.Totals;
using EdgeEstimator.Plants;
using Microsoft.AspNetCore.Http;

namespace EdgeEstimator.Gateway.Web.Trends;

/// <summary>Answers <c>/api/history</c>, for a few clients at a time.</summary>
internal sealed class TrendQuery(Plant plant, GatewaySettings settings, Outbox outbox, TotalsKeeper totals)
{
    private const int MostAtOnce = 3;

    // With more scans than this in its span, a query would only spend its time and then fall back to spaced ones.
    private const long MostScans = 1_000_000;

    private readonly ScanField[] fields = [.. ScanFields.Tags(plant), .. ScanFields.Results(plant)];
    private readonly HourlyTrend hours = new(plant, totals.Tallies, totals.SlotsIn);
    private int running;

    public async Task AnswerAsync(HttpContext context)
    {
        if (TrendRequest.Read(context.Request.Query, fields, out string? mistake) is not { } request)
        {
            await Routes.RefuseAsync(context, StatusCodes.Status400BadRequest, mistake!);
            return;
        }

        try
        {
            if (Interlocked.Increment(ref running) > MostAtOnce)
            {
                await Routes.RefuseAsync(
                    context, StatusCodes.Status503ServiceUnavailable, "Other trends are being read. Try again.");
                return;
            }

            var trend = await Task.Factory.StartNew(() => Read(request), TaskCreationOptions.LongRunning);
            await Routes.SendAsync(context, "application/json", trend.Json(plant.Name, request.Fields));
        }
        finally
        {
            Interlocked.Decrement(ref running);
        }
    }

    private Trend Read(TrendRequest request)
    {
        if (request.IsByHour)
            return hours.Read(request);
        bool isTooLong = (request.Until - request.From) / settings.Scan.TotalMilliseconds > MostScans;
        var scans = isTooLong
            ? new ScanTrend(request, plant) { TimeForEveryScan = TimeSpan.Zero }
            : new ScanTrend(request, plant);
        return scans.Read(Path.Combine(settings.DataDirectory, Database.FileName), outbox.Unstored());
    }
}

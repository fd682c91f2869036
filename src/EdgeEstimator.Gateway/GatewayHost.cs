using EdgeEstimator.Field.Chips;
using EdgeEstimator.Gateway.Acquisition;
using EdgeEstimator.Gateway.Fallback;
using EdgeEstimator.Gateway.Mqtt;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Scanning;
using EdgeEstimator.Gateway.Service;
using EdgeEstimator.Gateway.Sparkplug;
using EdgeEstimator.Gateway.Totals;
using EdgeEstimator.Gateway.Web;
using EdgeEstimator.Plants;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway;

internal static class GatewayHost
{
    /// <summary>Runs the gateway until it is cancelled or gets SIGINT or SIGTERM. A worker's failure is thrown.</summary>
    /// <param name="demo">Null for a real plant.</param>
    public static async Task RunAsync(
        Plant plant, GatewaySettings settings, ScanListener listener, Health health, ILogger log, IDemo? demo,
        CancellationToken stop)
    {
        var json = settings.Mqtt is { SendsJson: true } ? new Feed("json", settings.Stride) : null;
        var sparkplug = settings.Mqtt?.Sparkplug is null ? null : new Feed("sparkplug", settings.Stride);
        Feed[] feeds = [.. new[] { json, sparkplug }.OfType<Feed>()];
        // It is disposed of last, so that the totals are never saved ahead of the history.
        await using var totals = new TotalsKeeper(plant, settings, health);
        using var outbox = new Outbox(settings.DataDirectory, settings.Storage, feeds, health, log);
        using var wiring = new Wiring(plant, settings, Buses.OfMachine);
        var workers = new List<BackgroundService>();
        if (json is not null)
            workers.Add(new JsonPublisher(plant, settings, outbox, json, health, log));
        if (sparkplug is not null)
            workers.Add(new SparkplugPublisher(plant, settings, outbox, sparkplug, health, log));
        if (settings.ModbusServer is not null)
            workers.Add(new RegisterServer(plant, settings.ModbusServer, settings.FreshFor, health, log));
        if (settings.Gpio is { } gpio)
            workers.Add(new GpioOutput(gpio, settings.FreshFor, gpio.OpenDriver, health));
        foreach (var output in workers.OfType<IScanOutput>())
            listener += (in scan, _) => output.Show(scan);
        if (settings.Web is not null)
        {
            var view = new LiveView(settings.Scan, outbox, health, feeds);
            var routes = new Routes(plant, settings, view, outbox, totals, demo);
            workers.Add(new WebServer(settings.Web, routes, health, log));
            listener += view.OnScan;
        }

        var watchdog = new SystemdWatchdog(settings.Scan);
        listener += (in _, _) => watchdog.OnScan();

        // Services stop in reverse order, so the outputs outlive the last scan and can still send it.
        double clockRate = demo?.ClockRate ?? 1;
        workers.Add(new ScanWorker(plant, settings, wiring, clockRate, outbox, health, totals, listener, log));
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        foreach (var worker in workers)
            builder.Services.AddSingleton<IHostedService>(_ => worker);

        try
        {
            await builder.Build().RunAsync(stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // Stopped while still starting.
        }

        foreach (var worker in workers.Where(worker => worker.ExecuteTask is { IsFaulted: true }))
            await worker.ExecuteTask!;
    }
}

using System.Buffers;
using System.Diagnostics;
using EdgeEstimator.Estimation;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Field;
using EdgeEstimator.Gateway.Acquisition;
using EdgeEstimator.Gateway.Alarms;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Gateway.Totals;
using EdgeEstimator.Plants;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Scanning;

/// <summary>Called on the scan loop, so it must not block.</summary>
internal delegate void ScanListener(in Scan scan, IReadOnlyList<ScanEvent> events);

/// <summary>The scan loop: ask the devices, give them a fixed time to answer, estimate, and post the result.</summary>
/// <param name="clockRate">Seconds of plant time for each real one. Only the demo's plant runs fast.</param>
internal sealed class ScanWorker(
    Plant plant, GatewaySettings settings, Wiring wiring, double clockRate, Outbox outbox, Health health,
    TotalsKeeper totals, ScanListener listener, ILogger log) : BackgroundService
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(500);

    private readonly Estimator estimator = plant.CreateEstimator();
    private readonly PollLoop[] loops = [.. wiring.Pollers.Select(poller => new PollLoop(poller))];
    private readonly SourceSelector sources = new(plant, wiring);
    private readonly ChangeWatch changes = new(plant.Tags.Length);
    private readonly FindingWatch findings = new(plant, clockRate);
    private readonly AlarmWatch alarms = new(plant.Alarms);
    private readonly Reading[] readings = new Reading[plant.Tags.Length];
    private readonly MessageWriter writer = new(isLive: true);
    private readonly ArrayBufferWriter<byte> messages = new();
    private readonly ClockWatch clock = new(settings.Scan, health);
    private readonly Dictionary<DeviceSamples, DeviceHealth> reportedHealth = [];
    private ScanResult? lastResult;

    public override void Dispose()
    {
        base.Dispose();
        writer.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // The first task to end can only have failed or been stopped, and either must end the service.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
        Task[] tasks = [.. loops.Select(loop => Task.Run(() => loop.RunAsync(stop.Token), stop.Token)), ScanAsync(stop.Token)];
        await Task.WhenAny(tasks);
        await stop.CancelAsync();
        await Task.WhenAll(tasks);
    }

    private async Task ScanAsync(CancellationToken stop)
    {
        using var sequence = new SequenceCounter(settings.DataDirectory, log, outbox.LastStored);
        await using var meterStore = new MeterStore(settings.DataDirectory, estimator.Memory, plant.Renames, log);
        await using var baselineStore = new BaselineStore(settings.DataDirectory, estimator.Findings, findings, log);
        await using var alarmStore = new AlarmStore(settings.DataDirectory, alarms, log);
        changes.Alarms = alarms.Statuses;
        await using var drumStore = estimator.Drum is { } drum
            ? new DrumStore(settings.DataDirectory, plant, drum, log)
            : null;

        // Connecting can take longer than a short scan, and should not make the first one report every tag as lost.
        Array.ForEach(loops, loop => loop.Request());
        await Task.WhenAll(loops.Select(loop => loop.FirstPoll)).WaitAsync(LongestWait, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ScanOnceAsync(sequence.Next());

        var answerTime = settings.Scan / 2 < LongestWait ? settings.Scan / 2 : LongestWait;
        await Task.Delay(settings.Scan - answerTime, stop);
        using var timer = new PeriodicTimer(settings.Scan);
        do
        {
            Array.ForEach(loops, loop => loop.Request());
            await Task.Delay(answerTime, stop);
            await ScanOnceAsync(sequence.Next());
            meterStore.SaveIfDue();
            alarmStore.SaveIfDue();
            baselineStore.Update(isChanging: lastResult is { Findings.Count: > 0 } or { Baseline.Learning: > 0 });
            drumStore?.SaveIfDue();
        }
        while (await timer.WaitForNextTickAsync(stop));
    }

    private async ValueTask ScanOnceAsync(long sequence)
    {
        // The wall clock only labels a scan: on a Pi it can jump by days.
        var time = DateTimeOffset.UtcNow;
        double elapsedSeconds = clockRate * clock.Tick(Stopwatch.GetTimestamp(), time).TotalSeconds;
        sources.Collect(lastResult);
        sources.Readings.CopyTo(readings, 0);
        plant.MarkOutOfService(readings, time);
        lastResult = estimator.Step(readings, elapsedSeconds);
        var scan = new Scan(plant, sequence, time, lastResult, sources.OnBackup)
        {
            Findings = findings.Publish(lastResult, time),
        };
        scan = scan with { Alarms = alarms.Update(scan, elapsedSeconds) };
        health.Baseline = BaselineProgress.Of(lastResult.Baseline, health.Baseline);

        var events = changes.Since(scan);
        ReportDevices(events);
        messages.ResetWrittenCount();
        messages.Write(ScanMessage.Write(writer, scan));
        foreach (var change in events)
        {
            messages.Write([ScanRecord.Separator]);
            messages.Write(change.Write(writer, scan));
        }

        totals.Add(scan);
        while (totals.TakeMessage() is { } ended)
        {
            messages.Write([ScanRecord.Separator]);
            messages.Write(ended);
        }

        var record = new ScanRecord(sequence, time.ToUnixTimeMilliseconds(), messages.WrittenSpan.ToArray());
        await outbox.PostAsync(LiveSnapshot.IsNeededBy(settings) ? new LiveRecord(record, LiveSnapshot.Of(scan)) : record);
        listener(scan, events);
    }

    private void ReportDevices(List<ScanEvent> events)
    {
        int reported = 0;
        foreach (var device in wiring.Devices)
        {
            // A device that is down may fail in a new way on each try, which is no news.
            var before = reportedHealth.GetValueOrDefault(device);
            if (device.Health is not { } now || now == before || (!now.IsUp && before is { IsUp: false }))
                continue;
            reportedHealth[device] = now;
            log.DeviceChanged(now.Trouble is null ? LogLevel.Information : LogLevel.Warning, now);
            health.Devices = [.. reportedHealth.Values];
            if (before is not null || now.Trouble is not null)
                events.Insert(reported++, new DeviceChange(now));
        }
    }
}

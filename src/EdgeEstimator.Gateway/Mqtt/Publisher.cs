using System.Diagnostics;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using MQTTnet;

namespace EdgeEstimator.Gateway.Mqtt;

/// <summary>Delivers one feed, live scans first and backlog between them, and reconnects for as long as it takes. The scan loop never waits for it.</summary>
internal abstract class Publisher(MqttSettings settings, Outbox outbox, Feed feed, ILogger log) : BackgroundService
{
    // Each turn ends with a wait for the broker, which Nagle's algorithm can stretch to 40 ms even on one machine.
    private const int MostScansInTurn = 64;

    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(2), LongestTurn = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(250), LongestRetry = TimeSpan.FromSeconds(4);

    protected Feed Feed => feed;

    protected abstract string Topic { get; }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var giveUp = new CancellationTokenSource();
        using var registration = stoppingToken.Register(() =>
        {
            giveUp.CancelAfter(Farewell);
            feed.Wake();
        });
        var (address, retry, reported) = ($"{settings.Host}:{settings.Port}", FirstRetry, new HashSet<string>());
        while (!stoppingToken.IsCancellationRequested)
        {
            // A client that has failed once cannot be relied on to connect again.
            using var access = new BrokerAccess(settings);
            using var link = new BrokerLink(feed.Wake, giveUp.Token);
            try
            {
                await link.ConnectAsync(Options(access).Build(), stoppingToken);
                await BeginAsync(link, stoppingToken);
                feed.Trouble = null;
                log.BrokerConnected(address, Topic);
                await DeliverAsync(link, stoppingToken);
                await EndAsync(link);
                await link.DisconnectAsync();
            }
            catch (Exception failure) when (failure is not OutOfMemoryException && !stoppingToken.IsCancellationRequested)
            {
                if (link.HasDelivered)
                    (retry, reported) = (FirstRetry, []);
                feed.Trouble = access.Explain(failure, link.WasConnected);
                if (reported.Count < 10 && reported.Add(feed.Trouble))
                    log.BrokerUnreachable(address, feed.Trouble);
            }
            catch (Exception failure) when (failure is not OutOfMemoryException)
            {
                return;
            }

            link.Dispose();
            await Task.Delay(retry, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            retry = retry * 2 < LongestRetry ? retry * 2 : LongestRetry;
        }
    }

    /// <summary>The options with this feed's client id and last will.</summary>
    protected abstract MqttClientOptionsBuilder Options(BrokerAccess access);

    protected abstract Task BeginAsync(BrokerLink link, CancellationToken stop);

    /// <summary>Sends what is not a scan. It is called between deliveries.</summary>
    protected abstract Task AttendAsync(BrokerLink link);

    /// <summary>Ends only when the broker has them all.</summary>
    protected abstract Task SendAsync(BrokerLink link, ScanRecord[] records, bool isLate);

    protected abstract Task EndAsync(BrokerLink link);

    private async Task DeliverAsync(BrokerLink link, CancellationToken stop)
    {
        var (backlog, window, clock, backlogDue) = (new Queue<ScanRecord>(), 1, Stopwatch.StartNew(), TimeSpan.Zero);
        while (true)
        {
            link.ThrowIfLost();
            await AttendAsync(link);
            bool isStopping = stop.IsCancellationRequested;
            var live = feed.TakeLive(MostScansInTurn);
            await SendAndAcknowledgeAsync(link, live, isLate: false);
            if (isStopping && live.Length == 0)
                return;

            while (backlog.Count < window && !isStopping && outbox.ReadBacklog(feed, from: backlog.Count == 0 ? 0 : backlog.Last().Sequence + 1) is [_, ..] next)
                Array.ForEach(next, backlog.Enqueue);
            if (backlog.Count == 0 || isStopping)
            {
                if (live.Length == 0)
                    await feed.WhenWoken(CancellationToken.None);
                continue;
            }

            if (backlogDue - clock.Elapsed is { Ticks: > 0 } early)
            {
                await Task.Delay(Math.Clamp((int)early.TotalMilliseconds, 1, 50), CancellationToken.None);
                continue;
            }

            // On a slow link less is sent at a time, so that the next live scan is not kept waiting.
            var began = clock.Elapsed;
            ScanRecord[] late = [.. Enumerable.Range(0, Math.Min(Math.Min(window, (settings.BacklogRate ?? 500)), backlog.Count)).Select(_ => backlog.Dequeue())];
            await SendAndAcknowledgeAsync(link, late, isLate: true);
            window = Math.Clamp(clock.Elapsed - began > LongestTurn ? window / 2 : window + 1, 1, MostScansInTurn);
            backlogDue = (began - backlogDue > LongestTurn / 10 ? began : backlogDue) + TimeSpan.FromSeconds((double)late.Length / (settings.BacklogRate ?? 500));
        }
    }

    private async Task SendAndAcknowledgeAsync(BrokerLink link, ScanRecord[] records, bool isLate)
    {
        if (records.Length == 0)
            return;
        await SendAsync(link, records, isLate);
        link.HasDelivered = true;
        Array.ForEach(records, feed.Acknowledge);
    }
}

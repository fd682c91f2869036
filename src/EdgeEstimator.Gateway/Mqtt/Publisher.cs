using EdgeEstimator.Gateway.Mqtt.Connection;
using EdgeEstimator.Gateway.Mqtt.Delivery;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Mqtt;

/// <summary>
/// Delivers one feed, live scans first and backlog between them, and reconnects for as long as it takes.
/// The scan loop never waits for it.
/// </summary>
internal abstract class Publisher(MqttSettings settings, Outbox outbox, Feed feed, Refusals refusals, ILogger log)
    : BackgroundService
{
    private const int MostCausesLogged = 10;

    // Only commands, a host's state and our own messages come in.
    private const int MostBytesReceived = 8 << 20;

    private static readonly TimeSpan TimeToSayGoodbye = TimeSpan.FromSeconds(2);

    private readonly Throttle throttle = new();
    private readonly HashSet<string> loggedCauses = [];
    private readonly Redialler redialler = new(settings);

    protected Feed Feed => feed;

    protected abstract string Topic { get; }

    protected abstract string ClientId { get; }

    /// <summary>In scans a second, unless the plant file sets it.</summary>
    protected abstract int UsualBacklogRate { get; }

    /// <summary>False if what the broker takes now may reach nobody, and so stays owed.</summary>
    protected virtual bool MayConclude => true;

    private string Address => $"{settings.Host}:{settings.Port}";

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var giveUp = new CancellationTokenSource();
        using var registration = stoppingToken.Register(() =>
        {
            giveUp.CancelAfter(TimeToSayGoodbye);
            feed.Wake();
        });
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await ServeAsync(giveUp.Token, stoppingToken);
                await Task.Delay(redialler.NextPause(), stoppingToken);
            }
            catch (Exception failure) when (failure is not OutOfMemoryException
                && stoppingToken.IsCancellationRequested)
            {
                // What was not delivered in the time left is still owed.
            }
        }
    }

    /// <summary>For the next attempt to connect.</summary>
    protected abstract LastWill NextWill();

    /// <summary>Called after each attempt in which the will was sent to the broker.</summary>
    protected virtual void SpendWill()
    {
    }

    protected abstract Task BeginAsync(Courier courier, CancellationToken stop);

    /// <summary>Sends what is not a scan, between deliveries.</summary>
    /// <returns>False if no scan may be sent now.</returns>
    protected abstract Task<bool> AttendAsync(Courier courier);

    /// <summary>Posts a scan's letters. Each is put into the parcel before any is posted.</summary>
    /// <returns>False if neither this scan nor the rest of its turn may be sent.</returns>
    protected abstract ValueTask<bool> PostAsync(Courier courier, ScanRecord record, bool isLate, Parcel parcel);

    /// <summary>Called when the broker has answered for a turn's letters, before the feed is told.</summary>
    protected abstract Task EndTurnAsync(Courier courier, List<Parcel> parcels, bool isLate);

    /// <summary>Says goodbye and disconnects.</summary>
    protected abstract Task EndAsync(Courier courier);

    /// <summary>One connection, from the attempt to its end. A client that has failed is never used again.</summary>
    private async Task ServeAsync(CancellationToken giveUp, CancellationToken stop)
    {
        using var link = new BrokerLink(settings, MostBytesReceived, feed.Wake, giveUp);
        var will = NextWill();
        var courier = new Courier(link, refusals, throttle, unsubscribedTopic: will.Topic);
        try
        {
            await ConnectAsync(link, will, stop);
            await BeginAsync(courier, stop);
            feed.Trouble = null;
            log.BrokerConnected(Address, Topic);
            await DeliverAsync(courier, stop);
            await EndAsync(courier);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException && !stop.IsCancellationRequested)
        {
            courier.Investigate(failure);
            if (await redialler.DiagnoseAsync(link, failure, ClientId, stop) is not { } cause)
                return;
            feed.Trouble = cause;
            if (loggedCauses.Count < MostCausesLogged && loggedCauses.Add(cause))
                log.BrokerUnreachable(Address, cause);
        }
    }

    private async Task ConnectAsync(BrokerLink link, LastWill will, CancellationToken stop)
    {
        try
        {
            await link.ConnectAsync(ClientId, will, redialler.Expected, stop);
            redialler.Connected(link);
        }
        finally
        {
            if (link.HasOpened)
                SpendWill();
        }
    }

    private async Task DeliverAsync(Courier courier, CancellationToken stop)
    {
        var backlog = new Queue<ScanRecord>();
        var pace = new BacklogPace(settings.BacklogRate ?? UsualBacklogRate);
        while (true)
        {
            courier.Link.ThrowIfLost();
            bool isStopping = stop.IsCancellationRequested;
            bool maySend = await AttendAsync(courier);
            int most = throttle.MessagesIn(BacklogPace.LongestTurn, BacklogPace.MostScansInTurn);
            var live = maySend ? feed.TakeLive(RecordsFor(most)) : [];
            await SendAsync(courier, live, isLate: false);
            if (isStopping && live.Length == 0)
                return;

            int wanted = RecordsFor(Math.Min(most, pace.Scans));
            if (maySend && !isStopping && Refill(backlog, wanted))
                await SendBacklogAsync(courier, backlog, wanted, pace);
            else if (live.Length == 0)
                await feed.WhenWoken(CancellationToken.None);
        }
    }

    /// <summary>On a thin link, most records have nothing to send.</summary>
    private int RecordsFor(int scans) => (int)Math.Min((long)scans * feed.Stride, BacklogPace.MostScansInTurn);

    /// <summary>False if there is no backlog to send.</summary>
    private bool Refill(Queue<ScanRecord> backlog, int wanted)
    {
        // One that was not taken, or was set aside, is sent again before any later one.
        if (backlog.TryPeek(out var head) && feed.BacklogFrom(0) < head.Sequence)
            backlog.Clear();
        while (backlog.Count < wanted
            && outbox.ReadBacklog(feed, from: backlog.Count == 0 ? 0 : backlog.Last().Sequence + 1) is [_, ..] next)
        {
            Array.ForEach(next, backlog.Enqueue);
        }

        return backlog.Count > 0;
    }

    private async Task SendBacklogAsync(Courier courier, Queue<ScanRecord> backlog, int wanted, BacklogPace pace)
    {
        if (pace.Early is { Ticks: > 0 } early)
        {
            await Task.Delay(Math.Clamp((int)early.TotalMilliseconds, 1, 50), CancellationToken.None);
            return;
        }

        var began = pace.Now;
        ScanRecord[] late = [.. Enumerable.Range(0, Math.Min(wanted, backlog.Count)).Select(_ => backlog.Dequeue())];
        pace.EndTurn(began, scansSent: await SendAsync(courier, late, isLate: true));
    }

    /// <returns>How many of the scans had anything sent.</returns>
    private async Task<int> SendAsync(Courier courier, ScanRecord[] records, bool isLate)
    {
        if (records.Length == 0)
            return 0;
        var parcels = new List<Parcel>(records.Length);
        try
        {
            foreach (var record in records)
            {
                var parcel = new Parcel(record.Sequence);
                if (!await PostAsync(courier, record, isLate, parcel))
                    break;
                parcels.Add(parcel);
            }

            await courier.SettleAsync();
            await EndTurnAsync(courier, parcels, isLate);
        }
        finally
        {
            // Those that the broker had answered for before a failure are not sent twice.
            if (MayConclude)
                refusals.Conclude(parcels);
        }

        if (parcels.Exists(parcel => parcel.Letters is [{ Fate: Fate.Accepted }, ..]))
        {
            redialler.Delivered();
            loggedCauses.Clear();
        }

        return parcels.Count(parcel => parcel.Letters.Exists(letter => letter.WasSent));
    }
}

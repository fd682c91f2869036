using System.Text.Json;
using EdgeEstimator.Gateway.Watching.Intake;
using EdgeEstimator.Gateway.Web;

namespace EdgeEstimator.Gateway.Watching;

/// <summary>Follows the messages of one gateway, and decides whether what they say is live.</summary>
/// <param name="firstHeard">On the steady clock, as are all times here but the scans' own dates.</param>
internal sealed class WatchedGateway(string topic, TimeSpan firstHeard)
{
    private static readonly TimeSpan RefusalShownFor = TimeSpan.FromMinutes(10);

    // By then the broker has sent all the retained messages that it is going to.
    private static readonly TimeSpan RetainedDueIn = TimeSpan.FromSeconds(5);

    private readonly DelayGauge gauge = new();
    private readonly ScanPace pace = new();
    private string plant = "";
    private bool isOffline, wasAskedFor;

    // Of the scan that is held, unless that came from a backlog or from the broker's store.
    private (double Sequence, DateTimeOffset Date)? latest;

    // When the last live scan was made.
    private TimeSpan? madeAt;

    // True if the held scan came in time, and no event can have been missed since.
    private bool isScanPresent;

    private TimeSpan? scanCameAt, backlogCameAt;
    private TimeSpan expectedSince = firstHeard;

    public HeldMessages Held { get; private set; } = new();

    public Refusal? Refusal { get; set; }

    /// <summary>An event of its was refused, so the held scan may lack an alarm.</summary>
    public void MissEvent()
    {
        isScanPresent = false;
        scanCameAt = null;
    }

    /// <summary>From now on a scan is awaited, and none that came before is live.</summary>
    public void Interrupt(TimeSpan now)
    {
        isScanPresent = false;
        scanCameAt = null;
        backlogCameAt = null;
        expectedSince = now;
        wasAskedFor = false;
    }

    /// <summary>The topics of its retained messages that are overdue. Each is given once in a connection.</summary>
    public string[] TakeOverdue(TimeSpan now)
    {
        if (wasAskedFor || now - expectedSince < RetainedDueIn)
            return [];
        wasAskedFor = true;
        string?[] lacking =
        [
            Held.Description is null ? $"{topic}/description" : null,
            Held.Status is null && !isOffline ? $"{topic}/status" : null,
        ];
        return [.. lacking.OfType<string>()];
    }

    public void NoteBacklog(TimeSpan now) => backlogCameAt = now;

    /// <param name="room">By how many bytes <see cref="Held"/> may grow.</param>
    /// <exception cref="RefusedException">That is too little.</exception>
    public void Take(Arrival arrival, byte[] clean, long room)
    {
        using var document = JsonDocument.Parse(clean);
        var message = document.RootElement;
        switch (arrival.Kind)
        {
            case MessageKind.Description:
                Hold(Held with { Description = clean }, room);
                pace.Stated = TimeSpan.FromSeconds(message.Number("every"));
                break;
            case MessageKind.Status:
                TakeStatus(message, clean, arrival.At.Steady, room);
                break;
            case MessageKind.Scan when arrival.IsRetained || message.IsTrue("late"):
                Hold(Held with { Scan = Held.Scan ?? clean }, room);
                backlogCameAt = arrival.IsRetained ? backlogCameAt : arrival.At.Steady;
                break;
            case MessageKind.Scan:
                TakeScan(message, clean, arrival.At, room);
                break;
            case MessageKind.Event when !arrival.IsRetained:
                TakeEvent(message, room);
                break;
        }

        if (plant == "" || !(arrival.IsRetained || message.IsTrue("late")))
            plant = message.Text("plant")!;
    }

    /// <summary>The broker's copy of its description or its status has been cleared.</summary>
    public void Clear(MessageKind? kind) =>
        Held = kind == MessageKind.Status ? Held with { Status = null } : Held with { Description = null };

    public bool IsLive(TimeSpan now) => isScanPresent && now - madeAt < pace.Patience;

    public GatewayView View(TimeSpan now, bool hasBroker)
    {
        var liveness = hasBroker ? LivenessAt(now) : Liveness.Unknown;
        bool areScansComing = hasBroker && now - scanCameAt < pace.Patience;

        // The time that a live scan was on its way is known, and is no fault of a clock.
        var behind = liveness == Liveness.Live ? gauge.Behind - (scanCameAt - madeAt)!.Value : gauge.Behind;
        return new GatewayView(topic, plant, liveness, Held)
        {
            LiveFor = liveness == Liveness.Live ? madeAt!.Value + pace.Patience - now : TimeSpan.Zero,
            Every = pace.Known,
            ScanAge = now - madeAt,
            Behind = areScansComing && !DelayGauge.IsAgreement(behind) ? behind : null,
            Refusal = now - Refusal?.At.Steady < RefusalShownFor ? Refusal : null,
        };
    }

    private Liveness LivenessAt(TimeSpan now)
    {
        if (isOffline)
            return Liveness.Offline;
        if (IsLive(now))
            return Liveness.Live;
        if ((!isScanPresent && now - scanCameAt < pace.Patience) || now - backlogCameAt < pace.Patience)
            return Liveness.Late;
        return scanCameAt is null && now - expectedSince < pace.Patience ? Liveness.Waiting : Liveness.Stale;
    }

    private void TakeStatus(JsonElement status, byte[] clean, TimeSpan now, long room)
    {
        bool saysOffline = status.Text("state") == "offline";
        Hold(Held with { Status = saysOffline ? null : clean }, room);
        if (saysOffline)
            gauge.Forget();
        if (saysOffline || isOffline)
            Interrupt(now);
        isOffline = saysOffline;
    }

    private void TakeScan(JsonElement scan, byte[] clean, Moment at, long room)
    {
        double sequence = scan.Number("seq");
        var date = scan.Time("time")!.Value;
        bool isRepeat = latest == (sequence, date);
        bool isOvertaken = sequence < latest?.Sequence && date < latest?.Date;
        if ((isRepeat || isOvertaken) && IsLive(at.Steady))
            return;

        // A repeat would undo the events that have been laid over it.
        Hold(Held with { Scan = isRepeat ? Held.Scan : clean }, room);
        if (sequence > latest?.Sequence && date < latest?.Date)
            gauge.Forget();
        if (scanCameAt is not null)
            pace.Note(date - latest!.Value.Date);
        latest = (sequence, date);
        scanCameAt = at.Steady;
        isOffline = false;

        var delay = gauge.DelayOf(date, at, pace.Every);
        isScanPresent = delay < pace.Patience;
        madeAt = isScanPresent ? at.Steady - delay : madeAt;
    }

    private void TakeEvent(JsonElement change, long room)
    {
        var entry = new PageEvent(change.Time("time")!.Value, change.Text("type")!, change.Text("text")!);
        var events = Held.Events.Remove(entry).Prepend(entry).OrderByDescending(other => other.Time);
        var next = Held with { Events = [.. events.Take(WatchLimits.Events)] };

        // An event of the held scan itself is in that scan already, but the scan says nothing of devices.
        bool isPresent = !change.IsTrue("late");
        double scansLater = change.Number("seq") - latest?.Sequence ?? double.NaN;
        if (isPresent && entry.Label == "device" && scansLater >= 0 && !isOffline)
            next = next with { Status = EventOverlay.OnStatus(Held.Status, change) };
        else if (isPresent && scansLater > 0)
            next = next with { Scan = EventOverlay.OnScan(Held.Scan!, change) };
        Hold(next, room);
    }

    private void Hold(HeldMessages next, long room) =>
        Held = next.Bytes - Held.Bytes <= room ? next : throw RefusedException.NoRoom();
}

using EdgeEstimator.Gateway.Mqtt;
using EdgeEstimator.Gateway.Mqtt.Connection;
using EdgeEstimator.Gateway.Mqtt.Delivery;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using Google.Protobuf;
using Microsoft.Extensions.Logging;
using MQTTnet;

namespace EdgeEstimator.Gateway.Sparkplug;

/// <summary>The gateway as a Sparkplug B edge node. It has a connection of its own, for its own last will.</summary>
internal sealed class SparkplugPublisher : Publisher
{
    private readonly MqttSettings mqtt;
    private readonly SparkplugSettings node;
    private readonly NodePayloads payloads;
    private readonly PrimaryHost? host;
    private readonly Outbox outbox;
    private readonly ProofChoice proof;
    private readonly StoredFile sessionFile;
    private byte session, nextSession;
    private long scanOfBirth;
    private bool isScanAwaited;
    private volatile bool isBirthDue;

    public SparkplugPublisher(
        Plant plant, GatewaySettings settings, Outbox outbox, Feed feed, Health health, ILogger log)
        : base(settings.Mqtt!, outbox, feed, new Refusals(feed, health, Health.Sparkplug, TimeProvider.System), log)
    {
        mqtt = settings.Mqtt!;
        node = mqtt.Sparkplug!;
        Topic = TopicOf("NDATA");
        ClientId = mqtt.ClientId is { } id ? $"{id}-sparkplug" : BrokerLink.ClientIdOf(Topic);
        payloads = new NodePayloads(plant, node, feed.Stride, () => health.StatusOf(feed));
        host = node.PrimaryHost is { } hostId ? new PrimaryHost(hostId, feed, log) : null;
        this.outbox = outbox;
        proof = new ProofChoice(node.Proof, health);
        sessionFile = new StoredFile(settings.DataDirectory, "sparkplug.json", log.StoredFileUnusable);
        sessionFile.TryRead(stored => nextSession = stored.GetProperty("bd_seq").GetByte());
    }

    protected override string Topic { get; }

    protected override string ClientId { get; }

    protected override int UsualBacklogRate => SparkplugSettings.UsualBacklogRate;

    // Scans that no host has seen stay owed.
    protected override bool MayConclude => host?.IsOnline != false;

    protected override LastWill NextWill()
    {
        session = nextSession;
        return new LastWill(TopicOf("NDEATH"), NodePayloads.Death(session).ToByteArray(), IsRetained: false);
    }

    protected override void SpendWill() => nextSession++;

    protected override async Task BeginAsync(Courier courier, CancellationToken stop)
    {
        var link = courier.Link;
        sessionFile.TryWrite(json => json.WriteNumber("bd_seq", nextSession));
        link.Received += HearCommand;
        await link.SubscribeAsync(TopicOf("NCMD"));
        await proof.SubscribeAsync(link, TopicOf("NBIRTH"), Topic);
        if (host is not null)
            await host.WaitUntilOnlineAsync(link, stop);
        isBirthDue = true;
    }

    protected override async Task<bool> AttendAsync(Courier courier)
    {
        await LeaveIfHostHasAsync(courier);
        if (isBirthDue)
            await BeBornAsync(courier);
        return !isBirthDue;
    }

    protected override async ValueTask<bool> PostAsync(Courier courier, ScanRecord record, bool isLate, Parcel parcel)
    {
        if (isBirthDue)
            return false;
        bool hasNews = record.Scan.Length < record.Messages.Length;
        if (!Feed.IsDue(record.Sequence) && !hasNews && (isLate || !isScanAwaited))
            return true;

        // The birth has given the host this scan or a later one, so this one is no longer the present.
        bool isHistorical = isLate || record.Sequence <= scanOfBirth;
        isScanAwaited &= isHistorical;
        if (payloads.Data(record, isHistorical) is not { } data)
            return true;
        var letter = new Letter(Topic, data.ToByteArray(), proof.Receipt) { Sequence = record.Sequence };
        parcel.Letters.Add(letter);
        parcel.HasScan = true;
        await courier.PostAsync(letter);
        if (letter.WasSent)
            payloads.Sent(data);

        // The host's values and its count of messages are then behind ours.
        if (letter.HasFailed)
            isBirthDue = true;
        return true;
    }

    protected override Task EndTurnAsync(Courier courier, List<Parcel> parcels, bool isLate)
    {
        if (parcels.Exists(parcel => parcel.Letters is [{ HasFailed: true }]))
            isBirthDue = true;
        return LeaveIfHostHasAsync(courier);
    }

    protected override async Task EndAsync(Courier courier)
    {
        if (!mqtt.IsVersion5)
            await courier.SendAsync(new Letter(TopicOf("NDEATH"), NodePayloads.Death(session).ToByteArray()));
        await courier.Link.DisconnectAsync(withWill: mqtt.IsVersion5);
    }

    private string TopicOf(string type) => $"spBv1.0/{node.Group}/{type}/{node.Node}";

    private async Task BeBornAsync(Courier courier)
    {
        isBirthDue = false;
        var scan = (outbox.Latest as LiveRecord)?.Snapshot;
        var birth = payloads.Birth(session, scan);
        var letter = new Letter(TopicOf("NBIRTH"), birth.ToByteArray(), proof.Receipt) { IsTrial = proof.IsOpen };
        bool isBorn = await courier.SendAsync(letter) == Fate.Accepted;
        if (letter.WasSent)
            payloads.Sent(birth);
        if (proof.IsOpen && letter.WasSent)
        {
            proof.Settle(hearsItself: isBorn || await HearsSmallestDataAsync(courier));
            isBorn |= proof.Receipt == Receipt.Arrival;
        }

        if (!isBorn)
            isBirthDue = true;
        Feed.Trouble = isBorn ? null : "it does not take the node's birth";
        scanOfBirth = scan?.Sequence ?? 0;
        Feed.EndLiveThrough(scanOfBirth);

        // On a thin link, a birth without values is followed by the first scan, due or not.
        isScanAwaited = scan is null;
    }

    /// <summary>Tells a birth that the broker has discarded from one that it has only not sent back.</summary>
    private async Task<bool> HearsSmallestDataAsync(Courier courier)
    {
        var data = payloads.SmallestData();
        var letter = new Letter(Topic, data.ToByteArray(), Receipt.Echo) { IsTrial = true };
        await courier.SendAsync(letter);
        if (letter.WasSent)
            payloads.Sent(data);
        return letter.Fate == Fate.Accepted;
    }

    private async Task LeaveIfHostHasAsync(Courier courier)
    {
        if (host?.IsOnline != false)
            return;
        await EndAsync(courier);
        throw new BrokerRefusalException($"the primary host {node.PrimaryHost} has gone offline");
    }

    private void HearCommand(MqttApplicationMessage message)
    {
        try
        {
            if (message.Topic == TopicOf("NCMD") && Payload.Parser.ParseFrom(message.Payload).Metrics
                .Any(metric => metric is { Name: NodePayloads.Rebirth, BooleanValue: true }))
            {
                isBirthDue = true;
            }
        }
        catch (InvalidProtocolBufferException)
        {
            // Anyone on the broker can send this, and it is no command.
        }
    }
}

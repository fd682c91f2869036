using EdgeEstimator.Gateway.Fallback;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Mqtt.Connection;
using EdgeEstimator.Gateway.Mqtt.Delivery;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Mqtt;

/// <summary>The gateway's own topics: scans, events and totals, and those that are retained.</summary>
internal sealed class JsonPublisher : Publisher, IScanOutput
{
    private readonly string scanTopic;
    private readonly string eventTopic;
    private readonly string totalsTopic;
    private readonly string tagFamily;
    private readonly string[] tagTopics;
    private readonly TagMessages? tagMessages;
    private readonly Announcer announcer;
    private long lastLiveSequence;

    // So that a thin link shows the plant at once, the first scan of a connection is sent whether it is due or not.
    private bool isScanAwaited;

    public JsonPublisher(Plant plant, GatewaySettings settings, Outbox outbox, Feed feed, Health health, ILogger log)
        : base(settings.Mqtt!, outbox, feed, new Refusals(feed, health, Health.Broker, TimeProvider.System), log)
    {
        var mqtt = settings.Mqtt!;
        Topic = mqtt.Topic;
        ClientId = mqtt.ClientId ?? BrokerLink.ClientIdOf(Topic);
        scanTopic = $"{Topic}/scan";
        eventTopic = $"{Topic}/events";
        totalsTopic = $"{Topic}/totals";
        tagFamily = $"{Topic}/tags/+";
        tagTopics = [.. plant.Tags.Select(tag => $"{Topic}/tags/{TopicLevel(tag.Name)}")];
        tagMessages = mqtt.HasTagTopics ? new TagMessages(plant.Tags.Length) : null;
        announcer = new Announcer(plant, settings, () => health.StatusOf(feed));
    }

    protected override string Topic { get; }

    protected override string ClientId { get; }

    protected override int UsualBacklogRate => MqttSettings.UsualBacklogRate;

    /// <summary>A tag's name as one level of a topic. Distinct names stay distinct.</summary>
    public static string TopicLevel(string name) =>
        name.Replace("%", "%25").Replace("/", "%2F").Replace("+", "%2B").Replace("#", "%23");

    public void Show(Scan scan)
    {
        if (tagMessages is null || !Feed.IsDue(scan.Sequence))
            return;
        tagMessages.Write(scan);
        Feed.Wake();
    }

    public override void Dispose()
    {
        base.Dispose();
        tagMessages?.Dispose();
    }

    protected override LastWill NextWill() => announcer.Will;

    protected override Task BeginAsync(Courier courier, CancellationToken stop)
    {
        isScanAwaited = true;
        announcer.Forget();
        return announcer.TellStatusAsync(courier);
    }

    protected override async Task<bool> AttendAsync(Courier courier)
    {
        // A scan can be sent before the scan loop has written its tags' messages.
        await SendTagsAsync(courier, tagMessages?.Take(throughSequence: lastLiveSequence) ?? []);
        await announcer.TellStatusAsync(courier);
        await announcer.DescribeAsync(courier);
        return true;
    }

    protected override async ValueTask<bool> PostAsync(Courier courier, ScanRecord record, bool isLate, Parcel parcel)
    {
        void Add(string topic, ReadOnlyMemory<byte> message) =>
            parcel.Letters.Add(new Letter(topic, isLate ? MarkLate(message) : message) { Sequence = record.Sequence });

        parcel.HasScan = Feed.IsDue(record.Sequence) || (isScanAwaited && !isLate);
        if (parcel.HasScan)
            Add(scanTopic, record.Scan);
        foreach (var change in record.Events)
            Add(eventTopic, change);
        foreach (var totals in record.Totals)
            Add(totalsTopic, totals);
        if (!isLate)
        {
            isScanAwaited = false;
            lastLiveSequence = record.Sequence;
        }

        foreach (var letter in parcel.Letters)
            await courier.PostAsync(letter);
        return true;
    }

    protected override Task EndTurnAsync(Courier courier, List<Parcel> parcels, bool isLate) =>
        SendTagsAsync(courier, (isLate ? null : tagMessages?.Take()) ?? []);

    protected override async Task EndAsync(Courier courier)
    {
        await courier.SendAsync(new Letter(announcer.Will.Topic, announcer.Will.Payload) { IsRetained = true });
        await courier.Link.DisconnectAsync();
    }

    private static byte[] MarkLate(ReadOnlyMemory<byte> message) => [.. message.Span[..^1], .. ",\"late\":true}"u8];

    private async Task SendTagsAsync(Courier courier, byte[][] messages)
    {
        for (int tag = 0; tag < messages.Length; tag++)
        {
            await courier.PostAsync(
                new Letter(tagTopics[tag], messages[tag], Receipt.Arrival) { IsRetained = true, Family = tagFamily });
        }

        await courier.SettleAsync();
    }
}

using System.Diagnostics;
using System.Text.Json;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using Microsoft.Extensions.Logging;
using MQTTnet;
using MQTTnet.Protocol;

namespace EdgeEstimator.Gateway.Mqtt;

/// <summary>The gateway's own topics: scans, events, the status, and a retained topic for each tag.</summary>
internal sealed class JsonPublisher(
    Plant plant, MqttSettings settings, Outbox outbox, Feed feed, Health health, ILogger log)
    : Publisher(settings, outbox, feed, log)
{
    private static readonly TimeSpan CountsEvery = TimeSpan.FromSeconds(1);

    private readonly string scanTopic = $"{settings.Topic}/scan";
    private readonly string eventTopic = $"{settings.Topic}/events";
    private readonly string statusTopic = $"{settings.Topic}/status";
    private readonly bool hasTagTopics = settings.HasTagTopics;
    private readonly MessageWriter writer = new();
    private (Status Status, long At) told;

    protected override string Topic { get; } = settings.Topic;

    /// <summary>A tag's name as one level of a topic. Distinct names stay distinct.</summary>
    public static string TopicLevel(string name) => name.Replace("%", "%25").Replace("/", "%2F").Replace("+", "%2B").Replace("#", "%23");

    public override void Dispose()
    {
        base.Dispose();
        writer.Dispose();
    }

    protected override MqttClientOptionsBuilder Options(BrokerAccess access) => access.Options(Topic, idSuffix: "")
        .WithWillTopic(statusTopic).WithWillPayload(StatusMessage.Offline(plant.Name)).WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce)
        .WithWillRetain();

    protected override Task BeginAsync(BrokerLink link, CancellationToken stop)
    {
        told = default;
        return AttendAsync(link);
    }

    protected override async Task AttendAsync(BrokerLink link)
    {
        // Counts change with every message of a backlog, so they are told once a second, and when it ends.
        var status = health.StatusOf(Feed);
        bool isUrgent = status.Devices != told.Status.Devices || status.Troubles != told.Status.Troubles || (status.Backlog == 0 && told.Status.Backlog > 0);
        if (!isUrgent && (status == told.Status || Stopwatch.GetElapsedTime(told.At) < CountsEvery))
            return;
        told = (status, Stopwatch.GetTimestamp());
        await link.PublishAsync(statusTopic, StatusMessage.Online(plant.Name, status), retain: true);
        await link.SettleAsync();
    }

    protected override async Task SendAsync(BrokerLink link, ScanRecord[] records, bool isLate)
    {
        foreach (var record in records)
        {
            await link.PublishAsync(scanTopic, isLate ? MarkLate(record.Scan) : record.Scan);
            foreach (var change in record.Events)
                await link.PublishAsync(eventTopic, isLate ? MarkLate(change) : change);
        }

        await link.SettleAsync();
        if (!isLate && hasTagTopics)
            await PublishTagsAsync(link, records[^1]);
    }

    protected override async Task EndAsync(BrokerLink link) => await link.PublishAsync(statusTopic, StatusMessage.Offline(plant.Name), retain: true);

    private static byte[] MarkLate(ReadOnlyMemory<byte> message) => [.. message.Span[..^1], .. ",\"late\":true}"u8];

    private async Task PublishTagsAsync(BrokerLink link, ScanRecord record)
    {
        using var scan = JsonDocument.Parse(record.Scan);
        foreach (var tag in scan.RootElement.GetProperty("tags").EnumerateObject())
        {
            writer.Begin(plant.Name);
            writer.Json.WriteNumber("seq", record.Sequence);
            writer.Json.WriteString("time", scan.RootElement.GetProperty("time").GetString());
            writer.Json.WriteString("tag", tag.Name);
            foreach (var field in tag.Value.EnumerateObject())
                field.WriteTo(writer.Json);
            await link.PublishUnprovenAsync($"{Topic}/tags/{TopicLevel(tag.Name)}", writer.End().ToArray(), retain: true);
        }
    }
}

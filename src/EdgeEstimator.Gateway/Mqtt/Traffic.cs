using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Gateway.Sparkplug;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Gateway.Totals;
using EdgeEstimator.Plants;
using static System.TimeSpan;

namespace EdgeEstimator.Gateway.Mqtt;

/// <summary>
/// The bytes that a healthy plant puts on the link to its broker in a day, both ways and with TCP/IP.
/// </summary>
/// <param name="Sparkplug">As if every metric changed in each scan.</param>
internal sealed record Traffic(double Json, double Sparkplug)
{
    // IPv4 and TCP with timestamps, on a link of 1,500 bytes; a TLS 1.2 record; a masked WebSocket frame.
    private const int SegmentHeader = 52, SegmentPayload = 1448, RecordOverhead = 29, FrameOverhead = 8;
    private const int PublishHeader = 8, ShortPacket = 4;

    // A figure in the message of totals, without its name.
    private const int FigureBytes = 135;

    public double Total => Json + Sparkplug;

    /// <summary>Null if there is no broker.</summary>
    public static Traffic? Of(Plant plant, GatewaySettings settings)
    {
        if (settings.Mqtt is not { } mqtt)
            return null;
        var period = settings.Stride * settings.Scan;
        var scan = new Scan(plant, 1_000_000, DateTimeOffset.UtcNow, plant.CreateEstimator().Step(Readings(plant), 0));
        double scans = FromDays(1) / period;
        double pings = scans * Math.Floor(period / mqtt.KeepAlive) * Answered(ShortPacket, mqtt);
        return new Traffic(
            mqtt.SendsJson ? (scans * JsonOfScan(scan, mqtt)) + JsonBesideScans(plant, settings) + pings : 0,
            mqtt.Sparkplug is { } node ? (scans * SparkplugOfScan(scan, node, mqtt)) + pings : 0);
    }

    /// <summary>Near the nominal values, with as many digits as real readings have.</summary>
    private static Reading[] Readings(Plant plant) =>
    [
        .. plant.Tags.Select(tag => tag.Meter).Select((meter, index) => new Reading(
            meter.Typical + (meter.IsContact ? 0 : 1e-3 * Math.Sin(index + 1) * Math.Max(1, meter.Typical)))),
    ];

    private static double JsonOfScan(in Scan scan, MqttSettings mqtt)
    {
        using var writer = new MessageWriter(isLive: true);
        double bytes = Answered(Packet(ScanMessage.Write(writer, scan).Length, mqtt.Topic), mqtt);
        if (!mqtt.HasTagTopics)
            return bytes;
        using var tags = new TagMessages(scan.Plant.Tags.Length);
        tags.Write(scan);
        return bytes + tags.Take().Sum(tag => Sent(Packet(tag.Length, mqtt.Topic), mqtt)) + Barrier(mqtt);
    }

    /// <summary>The totals of each hour and day, and what is repeated for a broker that retains nothing.</summary>
    private static double JsonBesideScans(Plant plant, GatewaySettings settings)
    {
        var mqtt = settings.Mqtt!;
        var figures = Tallies.Of(plant).Where(tally => tally.IsAlwaysGiven);
        int totals = figures.Sum(tally => tally.Name.Length + FigureBytes);
        double bytes = (24 + 1 + plant.Calendar.Shifts.Length) * Answered(Packet(totals, mqtt.Topic), mqtt);
        if (mqtt.Limits.Retains || !mqtt.SendsDescription)
            return bytes;
        double repeats = FromDays(1) / (mqtt.Every is null ? Announcer.RepeatAfter : Announcer.DescriptionRest);
        return bytes + (repeats * Answered(Packet(PlantDescription.Of(plant, settings).Length, mqtt.Topic), mqtt));
    }

    private static double SparkplugOfScan(in Scan scan, SparkplugSettings node, MqttSettings mqtt)
    {
        var status = new Status([], new Dictionary<string, string>(), 0, 0, 0, null);
        var record = new LiveRecord(new ScanRecord(scan.Sequence, Time: 1L << 40, default), LiveSnapshot.Of(scan));
        var data = new NodePayloads(scan.Plant, node, 1, () => status).Data(record, isHistorical: false)!;
        int copies = node.Proof == DeliveryProof.Arrival ? 1 : 2;
        return (copies * Sent(Packet(data.CalculateSize(), node.Group + node.Node), mqtt)) + Barrier(mqtt);
    }

    // The rest of a topic is about as long as a header.
    private static int Packet(int payload, string topic) => payload + topic.Length + (2 * PublishHeader);

    private static double Barrier(MqttSettings mqtt) => Answered(Packet(0, mqtt.Topic), mqtt);

    private static double Answered(int packet, MqttSettings mqtt) => Sent(packet, mqtt) + Sent(ShortPacket, mqtt);

    /// <summary>A packet with its segments, and TCP's acknowledgement of every second one.</summary>
    private static double Sent(int packet, MqttSettings mqtt)
    {
        int bytes = packet + (mqtt.Tls is null ? 0 : RecordOverhead) + (mqtt.WebSocketPath is null ? 0 : FrameOverhead);
        double segments = Math.Ceiling((double)bytes / SegmentPayload);
        return bytes + (SegmentHeader * (segments + Math.Ceiling(segments / 2)));
    }
}

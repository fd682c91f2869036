using System.Text.Json.Nodes;
using EdgeEstimator.Tests.Delivery;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Sparkplug;

/// <summary>One life of a node: it waits for its host, is reborn, loses its host, and is stopped.</summary>
internal sealed class Recording : Site
{
    public NodeMessage[] All { get; private set; } = [];

    public bool IsByException { get; private init; }

    /// <summary>How many packets the node had sent when each thing was done to it.</summary>
    public Dictionary<string, int> At { get; } = [];

    public NodeMessage[] Published => [.. All.Where(message => message.Packet.Type == PacketType.Publish)];

    public IEnumerable<JsonNode> Metrics => Published.SelectMany(message => message.Metrics);

    /// <summary>Each begins with its request to connect.</summary>
    public NodeMessage[][] Connections =>
        [.. All.Index().GroupBy(at => All[..(at.Index + 1)].Count(IsConnect), at => at.Item).Select(all =>
            all.ToArray())];

    public NodeMessage[] Of(string kind) => [.. All.Where(message => message.Kind == kind)];

    public static async Task<Recording> MakeAsync(string protocol, bool isByException)
    {
        using var recording = new Recording { IsByException = isByException };
        await recording.RecordAsync($"json: false, protocol: {protocol}, "
            + $"sparkplug: {{ group: süd, node: unit-3, primary_host: scada, by_exception: {isByException} }}");
        return recording;
    }

    private static bool IsConnect(NodeMessage message) => message.Packet.Type == PacketType.Connect;

    private async Task RecordAsync(string keys)
    {
        using var device = await Peer.Pymodbus(DevicePort, [100, 60, 40]);
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var tap = new Tap(Port);
        using var log = new NodeLog(tap);
        using var gateway = Run(Plant($"{keys}, backlog_rate: 500", broker: tap.Address, scan: "10ms"));
        void Mark(string step) => At[step] = tap.Packets.Length;

        await gateway.Says("waiting for the primary host");
        HostSays("other", isOnline: true, 1000);
        HostSays("scada", isOnline: false, 1000);
        HostSays("scada", isOnline: true, 999);
        await Scans(gateway, 30);
        Mark("host online");
        HostSays("scada", isOnline: true, 2000);
        HostSays("scada", isOnline: false, 1999);
        int step = 0;
        await log.Until(
            () =>
            {
                // Every second reading moves by more than the deadband, and the numbers of the messages wrap.
                double rise = 2 * (++step % 2);
                device.Serve([100 + rise, 60 + rise, 40]);
                return log.Of("NDATA").Length > (IsByException ? 20 : 270);
            },
            "data");

        string command = FileNamed("rebirth");
        using (var encoder = Peer.Node("sparkplug.js", "sparkplug-payload", "rebirth", command))
            Assert.Equal(0, encoder.WaitForExit());
        Publish("spBv1.0/süd/NCMD/unit-3", "-f", command);
        await log.Until(() => log.Of("NBIRTH").Length == 2, "a rebirth");
        await Scans(gateway, 10);

        Mark("host offline");
        HostSays("scada", isOnline: false, 2000);
        await log.Until(() => log.Of("Connect").Length == 2, "a new connection");
        await Scans(gateway, 10);
        Mark("host back");
        HostSays("scada", isOnline: true, 3000);
        await log.Until(() => log.Of("NBIRTH").Length == 3, "a new birth");
        await Scans(gateway, 10);
        gateway.Stop();
        await log.Until(() => log.Of("Disconnect").Length == 2, "the goodbye");
        All = log.All;
    }

    private void HostSays(string host, bool isOnline, int time) => Publish(
        $"spBv1.0/STATE/{host}", "-r", "-m",
            new JsonObject { ["online"] = isOnline, ["timestamp"] = time }.ToJsonString());
}

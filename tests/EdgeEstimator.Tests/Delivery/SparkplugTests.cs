using System.Text.Json.Nodes;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Delivery;

/// <summary>Everything here is decoded by npm's sparkplug-payload.</summary>
public sealed class SparkplugTests : Site
{
    [Fact]
    public async Task It_is_born_sends_graded_data_is_reborn_on_request_and_dies_with_its_session_number()
    {
        using var device = await Peer.Pymodbus(DevicePort, [100, 60, 40]);
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var host = await Host.Start(this, "spBv1.0/#");
        string plant = Plant("sparkplug: { group: site }", scan: "10ms"), command = Path.Combine(Scratch.Folder, "rebirth");
        using var gateway = Run(plant);
        await host.Until(all => all.Length > 300 && Value(all[^1], "quality/a") == "good", "the sequence to wrap");

        var (birth, data) = (host.Messages[0], host.Messages[^1]);
        Assert.Equal(("spBv1.0/site/NBIRTH/splitter", "0", "false"), (birth.Text("topic"), Value(birth, "bdSeq"), Value(birth, "Node Control/Rebirth")));
        Assert.Equal("kg/s", Metric(birth, "tags/a").Text("properties.engUnit.value"));
        Assert.Equal(("60", 192), (Value(data, "tags/a"), Metric(data, "tags/a").Number("properties.Quality.value")));
        Assert.Equal((null, 0), (Value(data, "tags/x%2F%2B%23"), Metric(data, "tags/x%2F%2B%23").Number("properties.Quality.value")));
        Assert.Empty(Names(data).Except(Names(birth)));
        Assert.Equal(Enumerable.Range(0, 300).Select(count => count % 256), host.Messages[..300].Select(message => (int)message.Number("seq")));

        device.Serve([100, 80, 60]);
        await host.Until(all => Value(all[^1], "quality/a") is not "good", "a doubted reading");
        Assert.All(host.Messages[1..].Where(message => Value(message, "quality/a") == "suspect"),
            message => Assert.Equal(0, Metric(message, "tags/a").Number("properties.Quality.value")));

        using (var encoder = Peer.Node("sparkplug.js", "sparkplug-payload", "rebirth", command))
            Assert.Equal(0, encoder.WaitForExit());
        Publish("spBv1.0/site/NCMD/splitter", "-m", "not protobuf");
        Publish("spBv1.0/site/NCMD/splitter", "-f", command);
        await host.Until(all => OfType(all, "NBIRTH").Length == 2, "a rebirth");
        Assert.Equal(("0", 0), (Value(OfType(host.Messages, "NBIRTH")[1], "bdSeq"), OfType(host.Messages, "NBIRTH")[1].Number("seq")));

        gateway.Kill();
        await host.Until(all => OfType(all, "NDEATH").Length == 1, "the will");
        using var restarted = Run(plant);
        await host.Until(all => OfType(all, "NBIRTH").Length == 3, "a new birth");
        restarted.Stop();
        await host.Until(all => OfType(all, "NDEATH").Length == 2, "a farewell");
        Assert.Equal(["0", "1"], OfType(host.Messages, "NDEATH").Select(death => Value(death, "bdSeq")));
    }

    [Fact]
    public async Task While_the_primary_host_or_the_broker_is_away_scans_wait_and_then_come_as_historical()
    {
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var host = await Host.Start(this, "#");
        using var gateway = Run(Plant("json: false, protocol: 5, sparkplug: { group: site, node: unit-3, primary_host: scada }"));
        void HostSays(bool isOnline, int time) =>
            Publish("spBv1.0/STATE/scada", "-r", "-m", new JsonObject { ["online"] = isOnline, ["timestamp"] = time }.ToJsonString());
        Task AllThrough(long last) =>
            host.Until(all => !Enumerable.Range(1, (int)last).Except(OfType(all, "NDATA").Select(data => int.Parse(Value(data, "scan/seq")!))).Any(), "every scan");

        await gateway.Says("waiting for the primary host scada");
        await Scans(gateway, 60);
        Assert.Empty(host.Messages);
        HostSays(isOnline: true, 1000);
        HostSays(isOnline: false, 999);
        await AllThrough(LastScanOf(gateway) + 5);
        Assert.Empty(OfType(host.Messages, "NDEATH"));
        var live = OfType(host.Messages, "NDATA").First(data => Metric(data, "tags/a")["isHistorical"] is null);
        Assert.Equal(int.Parse(Value(host.Messages[0], "scan/seq")!) + 1, int.Parse(Value(live, "scan/seq")!));
        var oldest = Metric(OfType(host.Messages, "NDATA").Single(data => Value(data, "scan/seq") == "1"), "tags/a");
        Assert.Equal((true, DateTimeOffset.Parse(JsonNode.Parse(gateway.Lines[0])!.Text("time")!).ToUnixTimeMilliseconds()),
            ((bool)oldest["isHistorical"]!, (long)oldest.Number("timestamp")));

        HostSays(isOnline: false, 1000);
        await host.Until(all => OfType(all, "NDEATH").Length == 1, "a death");
        await Scans(gateway, 10);
        HostSays(isOnline: true, 2000);
        await AllThrough(LastScanOf(gateway) + 5);

        broker.Signal("STOP");
        await gateway.Says("no answer in time");
        broker.Signal("CONT");
        await AllThrough(LastScanOf(gateway) + 5);
    }

    private static JsonNode[] OfType(JsonNode[] messages, string type) => [.. messages.Where(message => message.Text("topic")!.Contains(type))];

    private static IEnumerable<string?> Names(JsonNode message) => message["metrics"]!.AsArray().Select(metric => metric!.Text("name"));

    private static JsonNode Metric(JsonNode message, string name) => message["metrics"]!.AsArray().Single(metric => metric!.Text("name") == name)!;

    private static string? Value(JsonNode message, string name) => Metric(message, name)["value"]?.ToString();

    private sealed class Host(Peer subscriber, Peer decoder) : IDisposable
    {
        private readonly List<JsonNode> messages = [];
        private int forwarded;

        public JsonNode[] Messages => [.. messages];

        public static async Task<Host> Start(SparkplugTests test, string topics)
        {
            var decoder = Peer.Node("sparkplug.js", "sparkplug-payload", "decode");
            test.Publish("ready", "-r", "-m", "1");
            var subscriber = Peer.Start(
                "mosquitto_sub", "-h", "127.0.0.1", "-p", $"{test.Port}", "-F", "%t %x", "-t", "ready", "-t", topics, "-T", "spBv1.0/site/NCMD/#", "-T",
                    "spBv1.0/STATE/#");
            await Wait.Until(() => subscriber.Lines.Length > 0, "the subscriber");
            return new Host(subscriber, decoder);
        }

        public Task Until(Func<JsonNode[], bool> holds, string what) => Wait.Until(
            () =>
            {
                Assert.True(decoder.Errors == "", decoder.Errors);
                for (string[] lines = [.. subscriber.Lines.Where(line => !line.StartsWith("ready"))]; forwarded < lines.Length; forwarded++)
                    decoder.Send(lines[forwarded]);
                messages.AddRange(decoder.Lines.Skip(messages.Count).Select(line => JsonNode.Parse(line)!));
                return holds(Messages);
            },
            what, () => decoder.Errors);

        public void Dispose()
        {
            subscriber.Dispose();
            decoder.Dispose();
        }
    }
}

using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Gateway;

/// <summary>The real program, between pymodbus and Mosquitto.</summary>
public sealed class RunTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly int modbusPort = Ports.Free(), brokerPort = Ports.Free();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_subscriber_gets_the_same_verdicts_as_reconcile()
    {
        var expected = Invocation.Scans("reconcile", AlDoura.PlantFile, AlDoura.ReadingsFile);
        using var device = await Peer.Pymodbus(modbusPort, AlDoura.Rows[0]);
        using var broker = await Peer.Mosquitto(scratch, brokerPort);
        using var subscriber = new Subscriber(brokerPort);
        using var gateway = Peer.Product("run", WithSources(AlDoura.Yaml));

        foreach (var (step, table) in new[] { 0, 1, 2, 3, 0 }.Index())
        {
            device.Serve(AlDoura.Rows[table]);
            var scan = await subscriber.Latest("scan", scan => HasSameVerdicts(expected[table], scan), $"the verdicts on table {table + 1}");

            Assert.Equal(AlDoura.Planted[table], scan.TagsThatAre("substituted"));

            // Once the readings have jumped, the series allows for passing errors, which a row on its own does not have.
            double objective = expected[table].Number("reconciliation.objective");
            Assert.InRange(scan.Number("reconciliation.objective"), step == 0 ? objective - 1e-3 : 0, objective + 1e-3);
            Assert.All(AlDoura.Plant.Tags, tag => Assert.Equal(
                expected[table].Number($"tags.{tag.Name}.value"),
                scan.Number($"tags.{tag.Name}.value"),
                step == 0 ? 1e-3 : scan.Number($"tags.{tag.Name}.sigma")));
        }

        var caught = subscriber.On("events").First(change => change.Text("tag") == "T_drw" && change.Text("reason") == "out-of-range");
        Assert.Equal(("quality", "good", "substituted"), (caught.Text("type"), caught.Text("from"), caught.Text("quality")));
        Assert.Equal("T_drw reads 0 degC, out of range; using 286.80 ± 0.22 from the model", caught.Text("text"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Readings_that_never_jumped_get_the_same_numbers_as_from_reconcile(int table)
    {
        var expected = Invocation.Scans("reconcile", AlDoura.PlantFile, AlDoura.ReadingsFile)[table];
        using var device = await Peer.Pymodbus(modbusPort, AlDoura.Rows[table]);
        using var broker = await Peer.Mosquitto(scratch, brokerPort);
        using var subscriber = new Subscriber(brokerPort);
        using var gateway = Peer.Product("run", WithSources(AlDoura.Yaml));

        var scan = await subscriber.Latest("scan", scan => HasSameVerdicts(expected, scan), "the same verdicts");

        string[] numbers = ["reconciliation.objective", .. AlDoura.Plant.Tags.Select(tag => $"tags.{tag.Name}.value")];
        Assert.All(numbers, path => Assert.Equal(expected.Number(path), scan.Number(path), 1e-3));
    }

    [Fact]
    public async Task It_starts_with_everything_down_and_reconnects_to_each()
    {
        using var gateway = Peer.Product("run", WithSources(Rig.Splitter), "--format", "jsonl");
        await Wait.Until(() => gateway.Lines.Length >= 3, "scans with nothing up");
        Assert.Equal(["a", "b", "feed"], JsonNode.Parse(gateway.Lines[0])!.TagsThatAre("bad"));

        for (int outage = 0; outage < 2; outage++)
        {
            using var broker = await Peer.Mosquitto(scratch, brokerPort);
            using var subscriber = new Subscriber(brokerPort);
            using (await Peer.Pymodbus(modbusPort, [100, 60, 40]))
            {
                await subscriber.Latest("scan", scan => scan.TagsThatAre("good").Length == 3, "good readings");
                await subscriber.Latest("status", status => status.Text("devices.io.state") == "up", "the device to be reported up");
            }

            var lost = await subscriber.Latest("scan", scan => scan.Text("tags.a.reason") == "no-reply", "the device to be missed");
            Assert.Equal((null, null, "bad"), (lost.At("tags.a.value"), lost.At("tags.a.raw"), lost.Text("tags.a.quality")));
            await subscriber.Latest("status", status => status.Text("devices.io.state") == "down", "the device to be reported down");
        }

        Assert.Equal(Enumerable.Range(1, 10), gateway.Lines[..10].Select(line => (int)JsonNode.Parse(line)!.Number("seq")));
    }

    [Fact]
    public async Task A_device_that_never_answers_holds_up_neither_the_scan_nor_the_others()
    {
        // Its timeout is far longer than the test's patience, so a scan that waited for it would never come.
        using var mute = new TcpListener(IPAddress.Loopback, 0);
        mute.Start();
        using var device = await Peer.Pymodbus(modbusPort, [100, 60, 40]);
        string path = WithSources(Rig.Splitter, $"  mute: {{ modbus: \"tcp://{mute.LocalEndpoint}\", timeout: 1h }}\n");
        File.WriteAllText(path, File.ReadAllText(path).Replace("device: io, holding: 0", "device: mute, holding: 0"));
        using var gateway = Peer.Product("run", path, "--format", "jsonl");

        await Wait.Until(() => gateway.Lines.Select(line => JsonNode.Parse(line)!).Count(scan => scan.TagsThatAre("substituted") is ["feed"]) >= 20, "twenty scans");
        Assert.Equal(100, JsonNode.Parse(gateway.Lines.Last(line => line.Contains("substituted")))!.Number("tags.feed.value"), 1e-6);
    }

    [Fact]
    public async Task Status_goes_offline_and_no_scan_number_repeats_however_it_is_stopped()
    {
        using var broker = await Peer.Mosquitto(scratch, brokerPort);
        using var subscriber = new Subscriber(brokerPort);
        string path = WithSources(Rig.Splitter);
        foreach (string signal in new[] { "TERM", "KILL", "TERM" })
        {
            int before = subscriber.On("scan").Length;
            using var gateway = Peer.Product("run", path);
            await Wait.Until(() => subscriber.On("scan").Length > before + 2, "scans");
            await subscriber.Latest("status", status => status.Text("state") == "online", "online");
            gateway.Signal(signal);

            Assert.Equal(signal == "TERM", gateway.WaitForExit() == 0);
            using var latecomer = new Subscriber(brokerPort);
            await latecomer.Latest("status", status => status.Text("state") == "offline", "a retained offline status");
        }

        double[] numbers = [.. subscriber.On("scan").Where(scan => scan["late"] is null).Select(scan => scan.Number("seq"))];
        Assert.Equal(numbers.Distinct().Order(), numbers);
    }

    private static bool HasSameVerdicts(JsonNode row, JsonNode scan) =>
        AlDoura.Plant.Tags.All(tag => IsSameVerdict(row["tags"]![tag.Name]!, scan["tags"]![tag.Name]!, tag.Meter.Accuracy.Floor));

    /// <summary>In a series, a check of 11 to 15 sigmas that was lost for a moment waits ten minutes to count again.</summary>
    private static bool IsSameVerdict(JsonNode inRow, JsonNode inScan, double sigma)
    {
        static string Verdict(JsonNode tag) => $"{tag["raw"]} {tag["quality"]} {tag["reason"]}";
        bool isOnTheEdge = inRow.Text("quality") == "good" && inRow.Number("detectable") > 11 * sigma;
        return Verdict(inRow) == Verdict(inScan) || (isOnTheEdge && Verdict(inScan) == $"{inRow["raw"]} unchecked weak-check");
    }

    private string WithSources(string yaml, string moreDevices = "")
    {
        int address = 0;
        return scratch.Write("plant.yaml", Regex.Replace(yaml, "sigma: ", _ => $"source: {{ device: io, holding: {2 * address++}, type: float32 }}, sigma: ") + $$"""

            scan: 100ms
            mqtt: { broker: "mqtt://127.0.0.1:{{brokerPort}}", topic: plants/test }
            devices:
              io: { modbus: "tcp://127.0.0.1:{{modbusPort}}", timeout: 30s, stale_after: 30s }
            {{moreDevices}}
            """);
    }
}

using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EdgeEstimator.Tests.Sparkplug;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Delivery;

public sealed class ThinLinkTests : Site
{
    [Fact]
    public async Task Scans_are_thinned_live_and_late_while_the_history_and_the_events_are_whole()
    {
        using var device = await Peer.Pymodbus(DevicePort, [100, 60, 40]);
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var tap = new Tap(Port) { Rule = _ => Handling.HangUp };
        using var subscriber = await Listen();
        string plant = Plant("every: 500ms, tag_topics: true", broker: tap.Address);
        using var gateway = Run(plant);
        await Scans(gateway, 13);
        device.Serve([100, 999, 40]);

        // So many that the first are no longer live.
        await Scans(gateway, 180);

        tap.Rule = _ => Handling.Pass;
        await subscriber.Latest("status", status => (int?)status["backlog"] == 0, "the backlog");
        await Scans(gateway, 25);
        gateway.Stop();
        await subscriber.Latest("status", status => status.Text("state") == "offline", "the goodbye");

        int last = (int)LastScanOf(gateway);
        var scans = subscriber.On("scan");
        Assert.Equal(Enumerable.Range(1, last), Numbers(Invocation.Scans("export", plant)));
        Assert.Equal(Enumerable.Range(1, last / 10).Select(due => 10 * due), Numbers(scans).Where(IsDue).Order());
        Assert.Subset(Numbers(scans[..1]).ToHashSet(), Numbers(scans).Where(seq => !IsDue(seq)).ToHashSet());
        Assert.Equal(Numbers(Invocation.Scans("export", plant, "--events")), Numbers(subscriber.On("events")).Order());
        Assert.Contains(subscriber.On("events"), change => change.Text("reason") == "out-of-range");
        Assert.All(Numbers(subscriber.On("tags/a")), seq => Assert.True(IsDue(seq)));
        Assert.InRange(subscriber.On("status").First().Number("backlog"), 1, last / 10);
    }

    [Fact]
    public async Task By_Sparkplug_a_fault_is_sent_in_its_own_scan_and_a_mere_change_waits()
    {
        using var device = await Peer.Pymodbus(DevicePort, [100, 60, 40]);
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var tap = new Tap(Port);
        using var log = new NodeLog(tap);
        using var gateway = Run(Plant("every: 1h, json: false, sparkplug: { group: site }", broker: tap.Address));
        await log.Until(() => log.All.Any(sent => sent["quality/a"]?.Text("stringValue") == "good"), "good values");

        device.Serve([102, 62, 40]);
        await Scans(gateway, 10);
        device.Serve([102, 62, 999]);
        await log.Until(() => log.Of("NDATA").Any(IsFault), "the fault");

        var fault = gateway.Lines.Select(line => JsonNode.Parse(line)!).First(scan =>
            scan.Text("tags.b.reason") == "out-of-range");
        var moved = log.Of("NDATA").First(data => (double?)data["tags/a"]?["doubleValue"] == 62);
        Assert.Equal((fault.Number("seq"), true), ((double)moved.Scan!, IsFault(moved)));

        static bool IsFault(NodeMessage data) => data["quality/b"]?.Text("stringValue") == "substituted";
    }

    /// <summary>A minute is 100 ms here. The bytes of TCP/IP are measured by <c>tests/soak/thin_link.py</c>.</summary>
    [Fact]
    public async Task The_load_follower_sends_what_check_says_and_its_fault_is_told_at_once()
    {
        const int ScansInDay = 1440, TcpBytesOfScan = 8 * 52;
        string draft = File.ReadAllText(Path.Combine(Repository.Root, "examples", "load-follower", "draft.yaml"));
        double[] values =
            [.. Regex.Matches(draft, @"nominal: ([\d.]+)").Select(tag => double.Parse(tag.Groups[1].Value) + 0.01234)];
        using var device = await Peer.Pymodbus(DevicePort, values);
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var tap = new Tap(Port);
        using var gateway = Run(LoadFollower(draft, "scan: 50ms", "100ms", tap));
        await Wait.Until(() => tap.On("/scan").Length > 10, "the start");

        var (bytesBefore, scansBefore) = (tap.Bytes, tap.On("/scan").Length);
        await Wait.Until(() => tap.On("/scan").Length >= scansBefore + 30, "thirty scans");
        double daily =
            ScansInDay * (TcpBytesOfScan + ((tap.Bytes - bytesBefore) / (tap.On("/scan").Length - scansBefore)));
        device.Serve([-999, .. values[1..]]);
        await Wait.Until(() => tap.On("/events").Any(change => change.Text.Contains("out-of-range")), "the event");

        var check = Invocation.Scans("check", LoadFollower(draft, "scan: 1s", "1min", tap)).Single();
        Assert.InRange(daily, 7e6, 10e6);
        Assert.InRange(check.Number("traffic_mb_a_month") / 31 * 1e6, 0.93 * daily, 1.07 * daily);
        var told = tap.Packets.TakeWhile(sent => !sent.IsOn("/events") || !sent.Text.Contains("out-of-range"));
        Assert.InRange(told.Count(sent => sent.IsOn("/scan") && sent.Text.Contains("out-of-range")), 0, 1);
    }

    private static bool IsDue(int sequence) => sequence % 10 == 0;

    private static IEnumerable<int> Numbers(IEnumerable<JsonNode> messages) =>
        messages.Select(message => (int)message.Number("seq"));

    private string LoadFollower(string draft, string scan, string every, Tap tap)
    {
        int register = -2;
        string wired = Regex.Replace(
            draft, "nominal: ", _ => $"source: {{ device: io, holding: {register += 2}, type: float32 }}, nominal: ");
        return Scratch.Write($"every-{every}.yaml", $$"""
            {{wired}}
            {{scan}}
            devices: { io: { modbus: "tcp://127.0.0.1:{{DevicePort}}", timeout: 30s, stale_after: 30s } }
            mqtt: { broker: "{{tap.Address}}", every: {{every}} }
            """);
    }
}

using System.Text.Json.Nodes;
using EdgeEstimator.Tests.Gateway;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Delivery;

/// <summary>Whatever a broker refuses, the rest is delivered, and each scan is accounted for.</summary>
public sealed class RefusalTests : Site
{
    // A scan of the splitter has about 720 bytes, and 870 while its three meters disagree.
    private const int BetweenSizes = 830;

    [Theory]
    [InlineData("5", "max_packet_size", "above its limit of 830 bytes", 1)]
    [InlineData("5", "message_size_limit", "it answers that they are too large", 1)]
    [InlineData("3.1.1", "max_packet_size", "it closes the connection on them, but takes others", 12)]
    public async Task Scans_that_a_fault_makes_too_large_are_dropped_with_their_cause_and_block_nothing(
        string protocol, string limit, string cause, int mostConnections)
    {
        using var device = await Peer.Pymodbus(DevicePort, [100, 60, 40]);
        using var broker = await Peer.Mosquitto(Scratch, Port, $"{limit} {BetweenSizes}");
        using var tap = new Tap(Port);
        using var subscriber = await Listen();
        using var gateway = Run(Plant($"protocol: {protocol}, description: false", broker: tap.Address));
        await subscriber.Latest("scan", scan => scan.Text("tags.a.quality") == "good", "a healthy scan");

        device.Serve([100, 80, 60]);
        await subscriber.Latest("status", status => (int?)status["dropped"] > 10, "scans to be dropped");
        device.Serve([100, 60, 40]);
        long faultEnded = LastScanOf(gateway);
        await subscriber.Latest("scan", scan => scan.Number("seq") > faultEnded && scan["late"] is null, "live scans");
        var status = await Accounted(subscriber, gateway);

        Assert.Contains(cause, status.Text("dropped_because"));
        Assert.Contains(cause, status["refused"]!["plants/test/scan"]!.Text("cause"));
        Assert.Contains("some messages on plants/test/scan", status.Text("trouble.broker"));
        Assert.Contains(subscriber.On("events"), change => change.Text("from") == "good");
        Assert.InRange(tap.Connections, 1, mostConnections);
    }

    [Fact]
    public async Task Events_that_the_access_list_denies_are_counted_and_the_scans_go_on()
    {
        string rules = Scratch.Write("acl", "topic read #\ntopic write plants/ready\n"
            + "topic write plants/test/scan\ntopic write plants/test/status\n");
        using var broker = await Peer.Mosquitto(Scratch, Port, $"acl_file {rules}");
        using var tap = new Tap(Port);
        using var subscriber = await Listen();
        using var gateway = Run(Plant("protocol: 5", broker: tap.Address));

        await subscriber.HasAllThrough(40);

        // The absent device gives one event, and so does each of its three meters.
        var status = await subscriber.Latest(
            "status", status => (int?)status["refused"]?["plants/test/events"]?["count"] == 4, "the count");
        Assert.Contains("on plants/test/description (it answers NotAuthorized", status.Text("trouble.broker"));
        Assert.Equal(0, status.Number("dropped"));
        Assert.Equal(1, tap.Connections);
    }

    [Theory]
    [InlineData(true, "it closes the connection on them")]
    [InlineData(false, "it does not acknowledge them")]
    public async Task A_broker_that_hangs_up_on_a_topic_or_ignores_it_is_soon_spared_it(bool hangsUp, string cause)
    {
        var refusal = hangsUp ? Handling.HangUp : Handling.Discard;
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var tap = new Tap(Port) { Rule = packet => packet.IsOn("/events") ? refusal : Handling.Pass };
        using var subscriber = await Listen();
        using var gateway = Run(Plant(hangsUp ? "" : "timeout: 2s", broker: tap.Address));

        await gateway.Says($"refuses the messages on plants/test/events ({cause}");
        await subscriber.HasAllThrough(LastScanOf(gateway) + 20);

        Assert.Equal(0, (await Accounted(subscriber, gateway)).Number("dropped"));
        Assert.InRange(tap.Connections, 4, 6);
    }

    [Theory]
    [InlineData("3.1.1")]
    [InlineData("5")]
    public async Task One_scan_that_is_refused_for_no_known_reason_takes_no_other_with_it(string protocol)
    {
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var tap = new Tap(Port)
        {
            Rule = packet => !packet.IsOn("/scan") || !packet.Text.Contains("\"seq\":20,") ? Handling.Pass
                : packet.IsVersion5 ? Handling.Acknowledge(packet, reasonCode: 0x83)
                : Handling.HangUp,
        };
        using var subscriber = await Listen();
        using var gateway = Run(Plant($"protocol: {protocol}", broker: tap.Address));

        await subscriber.Latest("status", status => (int?)status["dropped"] > 0, "the scan to be dropped");

        Assert.Equal(1, (await Accounted(subscriber, gateway)).Number("dropped"));
        Assert.DoesNotContain(subscriber.On("scan"), scan => scan.Number("seq") == 20);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Over_its_quota_the_gateway_slows_down_and_loses_nothing(bool hangsUp)
    {
        const byte QuotaExceeded = 0x97;
        int refusals = 0;
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var tap = new Tap(Port) { Rule = _ => Handling.HangUp };
        using var subscriber = await Listen();
        using var gateway = Run(Plant("protocol: 5", broker: tap.Address, scan: "25ms"));
        await Scans(gateway, 100);

        tap.Rule = Tap.Limit(perSecond: 80, packet =>
        {
            refusals++;
            return hangsUp ? Handling.Disconnect(QuotaExceeded) : Handling.Acknowledge(packet, QuotaExceeded);
        });
        await subscriber.HasAllThrough(200);

        // At the usual 500 a second, most of the backlog would be refused again and again.
        Assert.InRange(refusals, 1, 60);
        Assert.DoesNotContain("refuses", gateway.Errors);
    }

    /// <summary>Waits until nothing is owed, and each scan has been either delivered or counted.</summary>
    private static async Task<JsonNode> Accounted(Subscriber subscriber, Peer gateway)
    {
        JsonNode? status = null;
        await Wait.Until(
            () =>
            {
                status = subscriber.On("status").LastOrDefault(told => told["backlog"] is not null);
                double[] delivered = [.. subscriber.On("scan").Select(scan => scan.Number("seq")).Distinct()];
                return status?.Number("backlog") == 0 && delivered.Max() == delivered.Length + status.Number("dropped");
            },
            "every scan to be delivered or counted",
            () => $"{status} {gateway.Errors}");
        return status!;
    }
}

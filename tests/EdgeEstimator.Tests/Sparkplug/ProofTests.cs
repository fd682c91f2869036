using EdgeEstimator.Gateway.Sparkplug;
using EdgeEstimator.Tests.Delivery;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Sparkplug;

/// <summary>Brokers discard data at QoS 0 without a word.</summary>
public sealed class ProofTests : Site
{
    private const string Node = "json: false, sparkplug: { group: site }";
    private const string MayRead = "topic read #\ntopic write plants/ready\n";

    [Fact]
    public async Task Data_that_the_access_list_denies_stays_owed_until_it_is_allowed()
    {
        string rules = Scratch.Write("acl", $"{MayRead}topic write spBv1.0/site/NBIRTH/#\n");
        using var broker = await Peer.Mosquitto(Scratch, Port, $"acl_file {rules}");
        using var host = await StartHost();
        using var gateway = Run(Plant(Node, scan: "100ms"));
        await gateway.Says("refuses the messages on spBv1.0/site/NDATA/splitter (it does not pass them on");

        File.WriteAllText(rules, $"{MayRead}topic write spBv1.0/#\n");
        broker.Signal("HUP");

        await HasAllThrough(host, LastScanOf(gateway) + 5);
    }

    [Fact]
    public async Task A_birth_that_is_too_large_is_noticed_and_no_scan_is_let_go()
    {
        string plant = Plant(Node, scan: "100ms");
        long last;
        using (await Peer.Mosquitto(Scratch, Port, "message_size_limit 500"))
        {
            using var refused = Run(plant);
            await refused.Says("refuses the messages on spBv1.0/site/NBIRTH/splitter");
            refused.Stop();
            last = LastScanOf(refused);
        }

        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var host = await StartHost();
        using var gateway = Run(plant);
        await HasAllThrough(host, last);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("backlog_rate: 500,", true)]
    public async Task A_broker_that_discards_past_a_rate_loses_nothing(string rate, bool isReached)
    {
        int discarded = 0;
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var tap = new Tap(Port) { Rule = _ => Handling.HangUp };
        using var host = await StartHost();
        using var gateway = Run(Plant(rate + Node, broker: tap.Address, scan: "40ms"));
        await Scans(gateway, 120);

        tap.Rule = Tap.Limit(perSecond: 100, _ =>
        {
            discarded++;
            return Handling.Discard;
        });
        await HasAllThrough(host, 150);

        Assert.Equal(isReached, discarded > 0);
        Assert.DoesNotContain("refuses", gateway.Errors);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_node_that_may_not_read_its_own_topics_sends_all_the_same_and_says_what_it_cannot_tell(
        bool hangsUp)
    {
        using var broker = await Peer.Mosquitto(Scratch, Port);
        bool IsForItself(Packet packet) => packet.Type == PacketType.Subscribe && !packet.Topic.Contains("NCMD");
        using var tap = new Tap(Port)
        {
            // Mosquitto grants such a subscription, and sends nothing on it.
            Rule = packet => !IsForItself(packet) ? Handling.Pass
                : hangsUp ? Handling.HangUp
                : new Handling(IsPassedOn: false, [0x90, 3, .. packet.Id, 0]),
        };
        using var host = await StartHost();
        using var gateway = Run(Plant(Node, broker: tap.Address, scan: "100ms"));

        await gateway.Says("would be lost unnoticed");
        await HasAllThrough(host, LastScanOf(gateway) + 5);
        Assert.Single(tap.On("NBIRTH"));
    }

    private static Task HasAllThrough(Peer host, long last)
    {
        IEnumerable<int> Missing() => Enumerable.Range(1, (int)last).Except(
            host.Lines.Skip(1).SelectMany(hex => Payload.Parser.ParseFrom(Convert.FromHexString(hex)).Metrics)
                .Where(metric => metric.Name == "scan/seq").Select(metric => (int)metric.LongValue));
        return Wait.Until(() => !Missing().Any(), "every scan", () => string.Join(' ', Missing()));
    }

    private async Task<Peer> StartHost()
    {
        Publish("plants/ready", "-r", "-m", "{}");
        var host = Peer.Start(
            "mosquitto_sub", "-h", "127.0.0.1", "-p", $"{Port}", "-F", "%x", "-t", "plants/ready", "-t",
                "spBv1.0/+/NDATA/#");
        await Wait.Until(() => host.Lines.Length > 0, "the host");
        return host;
    }
}

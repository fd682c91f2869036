using EdgeEstimator.Gateway.Mqtt.Connection;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Delivery;

public sealed class BrokerLimitTests : Site
{
    [Theory]
    [InlineData("retain_available false", "protocol: 5", 1, false)]
    [InlineData("max_qos 0", "protocol: 5", 0, true)]
    [InlineData("retain_available false\nmax_qos 0", "retain: false, qos: 0", 0, false)]
    public async Task A_broker_without_retained_messages_or_QoS_1_gets_every_scan_and_the_will(
        string limits, string keys, int qos, bool retains)
    {
        using var broker = await Peer.Mosquitto(Scratch, Port, limits);
        using var tap = new Tap(Port);
        using var subscriber = await ListenWithoutRetaining();
        using var gateway = Run(Plant($"{keys}, tag_topics: true", broker: tap.Address));

        await subscriber.HasAllThrough(10);
        await subscriber.Latest("description", description => description.Text("plant") == "splitter", "a description");
        gateway.Kill();
        await subscriber.Latest("status", status => status.Text("state") == "offline", "the will");

        Assert.All(tap.On("/scan"), scan => Assert.Equal(qos, scan.Qos));
        Assert.All(tap.On("/status"), status => Assert.Equal(retains, status.IsRetained));
        Assert.InRange(tap.Connections, 1, 2);
        Assert.DoesNotContain("unreachable", gateway.Errors);
    }

    [Fact]
    public async Task On_3_1_1_a_refused_will_is_named_and_not_taken_for_TLS()
    {
        using var broker = await Peer.Mosquitto(Scratch, Port, "retain_available false");
        using var gateway = Run(Plant());

        await gateway.Says("set 'retain: false'");

        Assert.DoesNotContain("TLS", gateway.Errors);
    }

    [Theory]
    [InlineData("max_inflight_messages 2", "protocol: 5")]
    [InlineData("", "max_in_flight: 2")]
    public async Task No_more_are_in_flight_than_the_broker_takes(string limit, string keys)
    {
        using var broker = await Peer.Mosquitto(Scratch, Port, limit);
        using var tap = new Tap(Port);
        using var subscriber = await Listen();
        using var gateway = Run(Plant($"{keys}, timeout: 1s", broker: tap.Address));
        await subscriber.HasAllThrough(10);

        // One slow answer lets the scans pile up, and then no answer comes at all.
        int unanswered = -1;
        tap.Rule = packet => packet.Type == PacketType.Connect ? Handling.HangUp
            : !packet.IsOn("/scan") ? Handling.Pass
            : ++unanswered == 0 ? Handling.Pass with { DelaySeconds = 0.6 }
            : Handling.Discard;
        await gateway.Says("no answer in time");

        Assert.InRange(unanswered, 1, 2);
    }

    [Fact]
    public async Task An_idle_connection_is_kept_alive_as_often_as_the_broker_asks()
    {
        using var broker = await Peer.Mosquitto(Scratch, Port, "max_keepalive 10");
        using var tap = new Tap(Port);
        using var gateway = Run(Plant("protocol: 5, every: 1h, keep_alive: 1h", broker: tap.Address));

        await Wait.Until(() => tap.Packets.Any(packet => packet.Type == PacketType.Ping), "a ping");

        Assert.Equal(1, tap.Connections);
    }

    [Fact]
    public async Task A_stated_limit_of_size_that_no_scan_meets_keeps_them_owed()
    {
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var subscriber = await Listen();
        using (var tooStrict = Run(Plant("max_packet: 600")))
        {
            await tooStrict.Says("refuses the messages on plants/test/scan (they are above its limit of 600 bytes)");
            await Scans(tooStrict, 10);
            tooStrict.Stop();
        }

        Assert.Empty(subscriber.On("scan"));
        using var mended = Run(Plant());
        await subscriber.HasAllThrough(20);
    }

    [Theory]
    [InlineData("", "publishing to")]
    [InlineData("connect_timeout: 1s", "raise 'connect_timeout'")]
    public async Task A_slow_link_has_longer_to_connect_than_to_answer(string keys, string message)
    {
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var tap = new Tap(Port)
        {
            Rule = packet => Handling.Pass with { DelaySeconds = packet.Type == PacketType.Connect ? 5.5 : 0 },
        };
        using var gateway = Run(Plant(keys, broker: tap.Address));

        await gateway.Says(message);

        Assert.Equal(keys != "", gateway.Errors.Contains("unreachable"));
    }

    [Fact]
    public async Task A_packet_that_is_too_large_is_read_past_and_the_others_are_whole()
    {
        var random = new Random(1);
        byte[] PacketOf(params byte[] length) =>
        [
            0x30, .. length,
            .. random.GetItems<byte>([0, 0x30, 0xFF], length.Select((digit, k) => (digit & 0x7F) << (7 * k)).Sum()),
        ];
        byte[][] small = [PacketOf(0), PacketOf(0x7F), PacketOf(0x80, 1), PacketOf(0xE8, 7)];
        using var stream = new MemoryStream(
            [.. small[0], .. PacketOf(0xE9, 7), .. small[1], .. small[2], .. PacketOf(0x81, 0x80, 3), .. small[3]]);
        var sieve = new PacketSieve(mostBytes: 1000);

        var passed = new List<byte>();
        byte[] buffer = new byte[300];
        var cancel = TestContext.Current.CancellationToken;
        while (await sieve.ReadAsync(stream, buffer.AsMemory(0, random.Next(1, 300)), cancel) is > 0 and var count)
            passed.AddRange(buffer[..count]);

        Assert.Equal(small.SelectMany(packet => packet), passed);
        Assert.Equal(2, sieve.Discarded);
    }
}

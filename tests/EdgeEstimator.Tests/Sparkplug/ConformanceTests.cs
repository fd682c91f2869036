using EdgeEstimator.Tests.Delivery;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Sparkplug;

public sealed class ConformanceTests : Site
{
    [Theory]
    [InlineData("3.1.1", false)]
    [InlineData("5", true)]
    public async Task The_node_meets_each_requirement_that_is_listed_as_met_and_misses_the_others(
        string protocol, bool isByException)
    {
        var life = await Recording.MakeAsync(protocol, isByException);
        string? FailureOf(Requirement requirement) => Record.Exception(() => requirement.Check(life)) is { } failure
            ? $"{requirement.Ids[0]}: {failure.Message}"
            : null;

        Assert.Equal(
            "", string.Join('\n', Requirements.Met.Append(Requirements.NotUsed).Select(FailureOf).OfType<string>()));
        Assert.All(Requirements.MetByException, requirement =>
            Assert.Equal(isByException, FailureOf(requirement) is null));
    }

    /// <summary>This is tck-id-operational-behavior-data-commands-rebirth-action-1.</summary>
    [Fact]
    public async Task Data_stops_at_a_request_for_rebirth_even_in_the_middle_of_a_turn()
    {
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var tap = new Tap(Port);
        using var log = new NodeLog(tap);
        string command = FileNamed("rebirth");
        using (var encoder = Peer.Node("sparkplug.js", "sparkplug-payload", "rebirth", command))
            Assert.Equal(0, encoder.WaitForExit());
        using var gateway = Run(Plant("json: false, sparkplug: { group: site }", broker: tap.Address));
        await log.Until(() => log.Of("NDATA").Length > 5, "data");

        // The request comes while the node waits for the broker, and a second's scans pile up behind it.
        int asked = 0;
        tap.Rule = packet =>
        {
            if (packet.Type != PacketType.Unsubscribe || asked > 0)
                return Handling.Pass;
            asked = tap.Packets.Length;
            Publish("spBv1.0/site/NCMD/splitter", "-f", command);
            return Handling.Pass with { DelaySeconds = 1 };
        };
        await log.Until(() =>
            log.Of("NBIRTH").Length == 2 && log.Of("NDATA").Any(data => data.IsHistorical), "a rebirth");

        Assert.Equal("NBIRTH", log.All[asked..].First(sent => sent.Packet.Type == PacketType.Publish).Kind);
    }

    [Theory]
    [InlineData("STATE/scada")]
    [InlineData("spBv1.0/STATE/scada")]
    public async Task A_host_of_version_2_2_is_named_as_the_reason_for_waiting(string topic)
    {
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var tap = new Tap(Port);
        Publish(topic, "-r", "-m", "ONLINE");
        using var gateway =
            Run(Plant("json: false, sparkplug: { group: site, primary_host: scada }", broker: tap.Address));

        await gateway.Says("scada gives its state as Sparkplug 2.2 does");

        Assert.Empty(tap.On("NBIRTH"));
    }
}

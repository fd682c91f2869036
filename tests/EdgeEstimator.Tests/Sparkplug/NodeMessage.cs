using System.Text.Json.Nodes;
using EdgeEstimator.Tests.Delivery;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Sparkplug;

/// <summary>A packet, with the fields that npm's sparkplug-payload finds in its payload or its will.</summary>
internal sealed record NodeMessage(Packet Packet, JsonNode Fields)
{
    /// <summary>Such as NDATA, or the type of a packet that is no message.</summary>
    public string Kind => Packet.Type == PacketType.Publish ? Packet.Topic.Split('/')[2] : Packet.Type.ToString();

    public JsonNode[] Metrics => [.. Fields["metrics"]?.AsArray().OfType<JsonNode>() ?? []];

    public string[] Names => [.. Metrics.Select(metric => metric.Text("name")!)];

    public int? Number => (int?)Fields["seq"];

    public long? Scan => (long?)this["scan/seq"]?["longValue"];

    public long? Session => (long?)this["bdSeq"]?["longValue"];

    public bool IsHistorical => Metrics.Any(metric => (bool?)metric["isHistorical"] == true);

    public JsonNode? this[string name] => Metrics.SingleOrDefault(metric => metric.Text("name") == name);
}

/// <summary>Decodes the Sparkplug connection's packets as a tap records them.</summary>
internal sealed class NodeLog(Tap tap) : IDisposable
{
    private readonly Peer decoder = Peer.Node("sparkplug.js", "sparkplug-payload", "fields");
    private readonly List<Packet> asked = [];
    private readonly List<NodeMessage> decoded = [];

    public NodeMessage[] All => [.. decoded];

    public NodeMessage[] Of(string kind) => [.. decoded.Where(message => message.Kind == kind)];

    public Task Until(Func<bool> holds, string what) => Wait.Until(
        () =>
        {
            Assert.True(decoder.Errors == "", decoder.Errors);
            foreach (var packet in tap.Packets.Skip(asked.Count))
            {
                asked.Add(packet);
                decoder.Send(Convert.ToHexString(packet.Payload));
            }

            foreach (string line in decoder.Lines.Skip(decoded.Count))
                decoded.Add(new NodeMessage(asked[decoded.Count], JsonNode.Parse(line)!));
            return holds();
        },
        what);

    public void Dispose() => decoder.Dispose();
}

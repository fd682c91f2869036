using System.Text.Json.Nodes;
using EdgeEstimator.Tests.Delivery;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Sparkplug;

/// <param name="Ids">The specification says many things more than once.</param>
internal sealed record Requirement(string[] Ids, Action<Recording> Check);

/// <summary>
/// What Sparkplug 3.0.0 asks of an edge node. One more has a test of its own in <see cref="ConformanceTests"/>.
/// These are left to the plant file, since a gateway cannot see other nodes, and the names are the user's:
/// tck-id-intro-edge-node-id-uniqueness, tck-id-topic-structure-namespace-unique-edge-node-descriptor,
/// tck-id-payloads-nbirth-edge-node-descriptor, tck-id-case-sensitivity-sparkplug-ids and
/// tck-id-case-sensitivity-metric-names.
/// </summary>
internal static class Requirements
{
    // The codes of the types Int32, Int64, Double, Boolean and String.
    private const int Int32 = 3, Int64 = 4, Double = 10, Boolean = 11, Text = 12;
    private const byte SessionExpiryProperty = 0x11, WithWillMessage = 0x04;

    public static readonly Requirement[] Met =
    [
        new(
            [
                "tck-id-intro-group-id-string", "tck-id-intro-group-id-chars", "tck-id-intro-edge-node-id-string",
                "tck-id-intro-edge-node-id-chars", "tck-id-topic-structure", "tck-id-topic-structure-namespace-a",
                "tck-id-topic-structure-namespace-valid-group-id",
                "tck-id-topic-structure-namespace-valid-edge-node-id",
                "tck-id-topic-structure-namespace-device-id-non-associated-message-types", "tck-id-topics-nbirth-topic",
                "tck-id-topics-ndata-topic", "tck-id-topics-ndeath-topic",
                "tck-id-message-flow-edge-node-birth-publish-nbirth-topic",
            ],
            life => Assert.All(life.Published, sent =>
                Assert.Matches("^spBv1.0/süd/N(BIRTH|DATA|DEATH)/unit-3$", sent.Packet.Topic))),
        new(
            ["tck-id-principles-persistence-clean-session-311", "tck-id-principles-persistence-clean-session-50"],
            life => Assert.All(life.Of("Connect"), connect => Assert.True(
                connect.Packet.IsCleanStart && !connect.Packet.Properties.Contains(SessionExpiryProperty)))),
        new(
            [
                "tck-id-message-flow-edge-node-birth-publish-will-message",
                "tck-id-message-flow-edge-node-birth-publish-will-message-topic",
                "tck-id-message-flow-edge-node-birth-publish-will-message-qos",
                "tck-id-message-flow-edge-node-birth-publish-will-message-will-retained",
                "tck-id-payloads-ndeath-will-message", "tck-id-payloads-ndeath-will-message-qos",
                "tck-id-payloads-ndeath-will-message-retain",
            ],
            life => Assert.All(life.Of("Connect"), will => Assert.Equal(
                ("spBv1.0/süd/NDEATH/unit-3", 1, false),
                    (will.Packet.Topic, will.Packet.Qos, will.Packet.IsRetained)))),
        new(
            [
                "tck-id-message-flow-edge-node-birth-publish-will-message-payload", "tck-id-topics-ndeath-payload",
                "tck-id-topics-ndeath-seq", "tck-id-payloads-ndeath-seq",
            ],
            life => Assert.All([.. life.Of("Connect"), .. life.Of("NDEATH")], death =>
            {
                Assert.Equal(["bdSeq"], death.Names);
                Assert.Null(death.Number);
            })),
        new(
            [
                "tck-id-message-flow-edge-node-birth-publish-will-message-payload-bdSeq",
                "tck-id-topics-nbirth-bdseq-increment",
            ],
            life => Assert.Equal(
                [(0, Int64), (1, Int64)],
                    life.Of("Connect").Select(will => (will.Session!.Value, TypeOf(will["bdSeq"]!))))),
        new(
            [
                "tck-id-topics-nbirth-bdseq-included", "tck-id-topics-nbirth-bdseq-matching",
                "tck-id-payloads-nbirth-bdseq", "tck-id-payloads-nbirth-bdseq-repeat", "tck-id-payloads-ndeath-bdseq",
                "tck-id-message-flow-edge-node-birth-publish-nbirth-payload",
                "tck-id-message-flow-edge-node-birth-publish-nbirth-payload-bdSeq",
                "tck-id-operational-behavior-data-commands-rebirth-action-3",
            ],
            life => Assert.All(life.Connections, all => Assert.All(
                all.Where(sent => sent.Kind is "NBIRTH" or "NDEATH"),
                sent => Assert.Equal((all[0].Session, Int64), (sent.Session, TypeOf(sent["bdSeq"]!)))))),
        new(
            ["tck-id-message-flow-edge-node-ncmd-subscribe", "tck-id-topics-ncmd-topic"],
            life => Assert.All(life.Connections, all => Assert.Contains(
                all.TakeWhile(sent => sent.Kind != "NBIRTH").Select(sent => sent.Packet),
                packet => packet is { Type: PacketType.Subscribe, Topic: "spBv1.0/süd/NCMD/unit-3", Qos: 1 }))),
        new(
            [
                "tck-id-principles-birth-certificates-order", "tck-id-payloads-ndata-order",
                "tck-id-message-flow-edge-node-birth-publish-connect",
            ],
            life => Assert.All(life.Connections, all =>
                Assert.Equal("NBIRTH", all.First(sent => sent.Packet.Type == PacketType.Publish).Kind))),
        new(
            [
                "tck-id-topics-nbirth-mqtt", "tck-id-topics-ndata-mqtt", "tck-id-payloads-nbirth-qos",
                "tck-id-payloads-nbirth-retain", "tck-id-payloads-ndata-qos", "tck-id-payloads-ndata-retain",
                "tck-id-message-flow-edge-node-birth-publish-nbirth-qos",
                "tck-id-message-flow-edge-node-birth-publish-nbirth-retained",
            ],
            life => Assert.All([.. life.Of("NBIRTH"), .. life.Of("NDATA")], sent =>
                Assert.Equal((0, false), (sent.Packet.Qos, sent.Packet.IsRetained)))),
        new(
            [
                "tck-id-topics-nbirth-seq-num", "tck-id-topics-ndata-seq-num",
                "tck-id-payloads-sequence-num-always-included", "tck-id-payloads-sequence-num-req-nbirth",
                "tck-id-payloads-sequence-num-zero-nbirth", "tck-id-payloads-sequence-num-incrementing",
                "tck-id-payloads-nbirth-seq", "tck-id-payloads-ndata-seq", "tck-id-payloads-ndata-seq-inc",
                "tck-id-message-flow-edge-node-birth-publish-nbirth-payload-seq",
            ],
            CheckNumbers),
        new(
            [
                "tck-id-topics-nbirth-timestamp", "tck-id-topics-ndata-timestamp", "tck-id-payloads-nbirth-timestamp",
                "tck-id-payloads-ndata-timestamp", "tck-id-payloads-timestamp-in-UTC",
            ],
            life => Assert.All(life.Published, sent => AssertIsRecent(sent.Fields, sent))),
        new(
            ["tck-id-payloads-name-birth-data-requirement", "tck-id-payloads-metric-timestamp-in-UTC"],
            life => Assert.All(life.Published, sent =>
                Assert.All(sent.Metrics, metric => AssertIsRecent(metric, sent)))),
        new(
            [
                "tck-id-payloads-name-requirement", "tck-id-topics-nbirth-metric-reqs",
                "tck-id-operational-behavior-data-publish-nbirth",
            ],
            life => Assert.Empty(
                life.Metrics.Select(metric => metric.Text("name")).Except(life.Of("NBIRTH")[0].Names))),
        new(
            [
                "tck-id-topics-nbirth-metrics", "tck-id-operational-behavior-data-publish-nbirth-values",
                "tck-id-payloads-metric-datatype-req", "tck-id-payloads-metric-datatype-value",
                "tck-id-payloads-metric-datatype-value-type",
            ],
            life => Assert.All(life.Of("NBIRTH").SelectMany(birth => birth.Metrics), CheckValue)),
        new(
            [
                "tck-id-topics-nbirth-rebirth-metric", "tck-id-payloads-nbirth-rebirth-req",
                "tck-id-operational-behavior-data-commands-rebirth-name",
                "tck-id-operational-behavior-data-commands-rebirth-datatype",
                "tck-id-operational-behavior-data-commands-rebirth-value",
                "tck-id-operational-behavior-data-commands-rebirth-name-aliases",
            ],
            life => Assert.All(life.Of("NBIRTH").Select(birth => birth["Node Control/Rebirth"]!), metric =>
                Assert.Equal(
                    (Boolean, false, null), (TypeOf(metric), (bool)metric["booleanValue"]!, metric["alias"])))),
        new(
            ["tck-id-operational-behavior-data-commands-rebirth-action-2"],
            life => Assert.Equal(
                life.Of("NBIRTH")[0].Names, life.Connections[0].Last(sent => sent.Kind == "NBIRTH").Names)),
        new(
            [
                "tck-id-payloads-propertyset-keys-array-size", "tck-id-payloads-propertyset-values-array-size",
                "tck-id-payloads-metric-propertyvalue-type-type", "tck-id-payloads-metric-propertyvalue-type-value",
                "tck-id-payloads-metric-propertyvalue-type-req", "tck-id-payloads-propertyset-quality-value-type",
                "tck-id-payloads-propertyset-quality-value-value",
            ],
            life => Assert.All(
                life.Metrics.Select(metric => metric["properties"]).OfType<JsonNode>(), CheckProperties)),
        new(
            ["tck-id-operational-behavior-data-publish-nbirth-order"],
            CheckOrderInTime),
        new(
            ["tck-id-topics-ndata-payload"],
            CheckChangesAreReported),
        new(
            [
                "tck-id-message-flow-edge-node-birth-publish-phid-wait",
                "tck-id-message-flow-edge-node-birth-publish-phid-wait-id",
                "tck-id-message-flow-edge-node-birth-publish-phid-wait-online",
                "tck-id-message-flow-edge-node-birth-publish-phid-wait-timestamp",
                "tck-id-operational-behavior-edge-node-birth-sequence-wait",
            ],
            life => Assert.DoesNotContain(
                [.. life.All[..life.At["host online"]], .. life.All[life.At["host offline"]..life.At["host back"]]],
                sent => sent.Kind == "NBIRTH")),
        new(
            ["tck-id-operational-behavior-edge-node-termination-host-offline-timestamp"],
            life => Assert.DoesNotContain(life.All[..life.At["host offline"]], sent =>
                sent.Kind is "NDEATH" or "Disconnect")),
        new(
            [
                "tck-id-message-flow-edge-node-birth-publish-phid-offline",
                "tck-id-operational-behavior-edge-node-termination-host-offline",
                "tck-id-operational-behavior-edge-node-termination-host-offline-reconnect",
                "tck-id-operational-behavior-primary-application-state-with-multiple-servers-walk",
                "tck-id-operational-behavior-primary-application-state-with-multiple-servers-single-server",
            ],
            life => Assert.Equal(
                ["Disconnect", "Connect"],
                life.All[life.At["host offline"]..life.At["host back"]].Select(sent => sent.Kind)
                    .Where(kind => kind.EndsWith("onnect")))),
        new(
            [
                "tck-id-operational-behavior-edge-node-intentional-disconnect-ndeath",
                "tck-id-operational-behavior-edge-node-intentional-disconnect-packet",
                "tck-id-payloads-ndeath-will-message-publisher",
                "tck-id-payloads-ndeath-will-message-publisher-disconnect-mqtt311",
                "tck-id-payloads-ndeath-will-message-publisher-disconnect-mqtt50",
            ],
            life => Assert.All(life.Connections, CheckGoodbye)),
    ];

    /// <summary>
    /// Missed unless <c>by_exception</c> is set, since hosts of the first release expect every metric.
    /// </summary>
    public static readonly Requirement[] MetByException =
    [
        new(
            ["tck-id-payloads-metric-datatype-not-req"],
            life => Assert.All(life.Of("NDATA").SelectMany(data => data.Metrics), metric =>
                Assert.Null(metric["datatype"]))),
        new(
            ["tck-id-principles-rbe-recommended", "tck-id-operational-behavior-data-publish-nbirth-change"],
            CheckNothingIsRepeated),
    ];

    /// <summary>The node has no devices, aliases, data sets or templates. A star stands for a whole family.</summary>
    public static readonly Requirement NotUsed = new(
        [
            "tck-id-intro-device-id-*", "tck-id-topic-structure-namespace-*-device-id*", "tck-id-topics-dbirth-*",
            "tck-id-topics-ddata-*", "tck-id-topics-ddeath-*", "tck-id-topics-dcmd-*", "tck-id-message-flow-device-*",
            "tck-id-operational-behavior-device-ddeath", "tck-id-operational-behavior-data-publish-dbirth*",
            "tck-id-payloads-dbirth-*", "tck-id-payloads-ddata-*", "tck-id-payloads-ddeath-*",
            "tck-id-payloads-alias-*", "tck-id-payloads-dataset-*", "tck-id-payloads-template-*",
            "tck-id-topics-nbirth-templates",
        ],
        life =>
        {
            Assert.DoesNotContain(life.Published, sent => sent.Kind.StartsWith('D'));
            Assert.All(life.Metrics, metric =>
                Assert.Null(metric["alias"] ?? metric["datasetValue"] ?? metric["templateValue"]));
        });

    private static int TypeOf(JsonNode metric) => (int)metric["datatype"]!;

    private static void AssertIsRecent(JsonNode stamped, NodeMessage sent) =>
        Assert.InRange(sent.Packet.Time.ToUnixTimeMilliseconds() - stamped.Number("timestamp"), 0,
            Wait.Patience.TotalMilliseconds);

    private static void CheckNumbers(Recording life)
    {
        int expected = 0;
        foreach (var sent in life.Published.Where(sent => sent.Kind != "NDEATH"))
        {
            expected = sent.Kind == "NBIRTH" ? 0 : (expected + 1) % 256;
            Assert.Equal(expected, sent.Number);
        }

        Assert.True(life.IsByException || life.Of("NDATA").Any(data => data.Number == 0));
    }

    private static void CheckValue(JsonNode metric)
    {
        string field = TypeOf(metric) switch
        {
            Int64 => "longValue",
            Double => "doubleValue",
            Boolean => "booleanValue",
            Text => "stringValue",
            var other => throw new InvalidDataException($"type {other}"),
        };
        Assert.NotEqual((bool?)metric["isNull"] == true, metric[field] is not null);
    }

    private static void CheckProperties(JsonNode properties)
    {
        var (keys, values) = (properties["keys"]!.AsArray(), properties["values"]!.AsArray());
        Assert.Equal(keys.Count, values.Count);
        foreach (var (key, value) in keys.Zip(values))
        {
            Assert.Equal((string?)key == "Quality" ? Int32 : Text, value!.Number("type"));
            Assert.True((string?)key != "Quality" || value!.Number("intValue") is 0 or 192 or 500);
        }
    }

    /// <summary>No scan passes for the present after a birth or a message that gave a later one.</summary>
    private static void CheckOrderInTime(Recording life)
    {
        var present = life.Published.Where(sent => sent.Scan is not null && !sent.IsHistorical).ToArray();
        Assert.All(present.Zip(present.Skip(1)), pair =>
            Assert.True(pair.Second.Scan > pair.First.Scan
                || (pair.Second.Kind == "NBIRTH" && pair.Second.Scan == pair.First.Scan)));
        Assert.Contains(life.Of("NDATA"), data => data.IsHistorical);
    }

    private static void CheckChangesAreReported(Recording life)
    {
        var values = life.Of("NDATA").Where(data => !data.IsHistorical).Select(data =>
            (double?)data["tags/a"]?["doubleValue"]);
        Assert.Contains(60, values);
        Assert.Contains(62, values);
    }

    private static void CheckNothingIsRepeated(Recording life)
    {
        var live = life.Of("NDATA").Where(data => !data.IsHistorical).ToArray();
        Assert.DoesNotContain(live, data => data.Names is ["scan/seq"]);
        Assert.DoesNotContain(live, data => data["tags/b"] is not null);
    }

    /// <summary>On MQTT 5 the broker publishes the death, which is the will. On 3.1.1 the node must.</summary>
    private static void CheckGoodbye(NodeMessage[] connection)
    {
        var last = connection[^1].Packet;
        Assert.Equal(PacketType.Disconnect, last.Type);
        Assert.Equal(last.IsVersion5 ? WithWillMessage : 0, last.ReasonCode);
        Assert.Equal(!last.IsVersion5, connection[^2].Kind == "NDEATH");
    }
}

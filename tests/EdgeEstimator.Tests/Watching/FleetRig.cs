using System.Buffers;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using EdgeEstimator.Gateway.Watching;
using EdgeEstimator.Gateway.Watching.Intake;
using EdgeEstimator.Gateway.Watching.Pages;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Tests.Watching;

/// <summary>A fleet with no broker and no server, on a clock that the test moves.</summary>
internal sealed class FleetRig
{
    public const string Topic = "plants/one";

    private static readonly WatchSettings Settings =
        new(new MqttSettings("127.0.0.1", 1883, ""), "plants/#", new(new(IPAddress.Loopback, 8090)), text => text);

    public FleetRig() => Fleet.Connect(Now);

    public Fleet Fleet { get; } = new();

    public Moment Now { get; private set; } = new(TimeSpan.FromDays(3), DateTimeOffset.Parse("2026-02-12T15:00:00Z"));

    public FleetView View => Fleet.View(Now);

    public GatewayView Gateway => Fleet.ViewOf(Topic, Now)!;

    public Liveness Liveness => Gateway.Liveness;

    public JsonNode State => JsonNode.Parse(RemoteState.Of(Gateway))!;

    public JsonNode Plant => JsonNode.Parse(RemotePlant.Of(Gateway))!;

    public string Metrics => string.Concat(FleetMetrics.Of(View));

    public JsonNode[] Rows
    {
        get
        {
            var body = new ArrayBufferWriter<byte>();
            FleetMessage.Write(body, View, Settings);
            return [.. JsonNode.Parse(body.WrittenSpan)!["gateways"]!.AsArray().Select(row => row!)];
        }
    }

    public void Pass(double seconds) =>
        Now = new(Now.Steady + TimeSpan.FromSeconds(seconds), Now.Wall.AddSeconds(seconds));

    public void Send(string kind, string message, bool isRetained = false, string topic = Topic) =>
        Fleet.Take(new Arrival($"{topic}/{kind}", Encoding.UTF8.GetBytes(message), isRetained, Now));

    public void SendEvents(MessageSource source) => Array.ForEach(source.Events, change => Send("events", change));

    /// <summary>As a subscriber finds a running gateway.</summary>
    public void Meet(MessageSource source, string topic = Topic)
    {
        Send("description", source.Description, isRetained: true, topic);
        Send("status", source.Online, isRetained: true, topic);
    }
}

using System.Text.Json.Nodes;
using EdgeEstimator.Tests.Delivery;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Released;

public sealed class ReleasedTopicTests : Site
{
    [Fact]
    public async Task Events_the_status_and_a_tags_topic_keep_their_fields()
    {
        using var device = await Peer.Pymodbus(DevicePort, [100.5, 100.4, 98, 15, 200, 200, -3]);
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var subscriber = await Listen();
        using var gateway = Run(Release.Site(Scratch, DevicePort, Port));
        JsonNode[] Events(string type) => [.. subscriber.On("events").Where(change => change.Text("type") == type)];
        Task Told(string type) => Wait.Until(() => Events(type).Length > 0, $"an event of type {type}");
        await subscriber.Latest("tags/draught", tag => tag["value"] is not null, "a reading");

        // The feed's first source and the draught go out of range, and the water heats by 100 K.
        device.Serve([999, 100.4, 98, 15, 300, 200, 999]);
        await Told("source");
        await Told("alarm");
        device.Kill();
        await Told("device");
        await subscriber.Latest("status", status => status.Text("devices.io.state") == "down", "the device's loss");
        gateway.Stop();
        await subscriber.Latest("status", status => status.Text("state") == "offline", "the farewell");

        foreach (var released in Release.Messages("published/events.jsonl"))
        {
            var today = Events(released.Text("type")!).Where(change => change.Text("tag") == released.Text("tag"));
            Shape.AssertKept([released], [.. today]);
        }

        Shape.AssertKept(Release.Messages("published/status.jsonl"), subscriber.On("status"));
        Shape.AssertKept(Release.Messages("published/tag.jsonl"), subscriber.On("tags/draught"));
    }
}

using System.Buffers;
using System.Diagnostics;
using System.Text.Json;
using EdgeEstimator.Gateway.Mqtt.Connection;
using EdgeEstimator.Gateway.Outgoing;
using Microsoft.Extensions.Logging;
using MQTTnet;

namespace EdgeEstimator.Gateway.Sparkplug;

/// <summary>Follows the state of the host that the node must not send without.</summary>
internal sealed class PrimaryHost(string id, Feed feed, ILogger log)
{
    // A host's state is retained, so it comes at once if there is one.
    private static readonly TimeSpan BeforeLookingElsewhere = TimeSpan.FromSeconds(2);

    private readonly string topic = $"spBv1.0/STATE/{id}";
    private readonly string version2Topic = $"STATE/{id}";
    private long stateTime;
    private bool hasLookedElsewhere;
    private volatile bool isOnline, hasSpoken, isVersion2;

    public bool IsOnline => isOnline;

    public async Task WaitUntilOnlineAsync(BrokerLink link, CancellationToken stop)
    {
        isOnline = false;
        hasSpoken = false;
        stateTime = 0;
        link.Received += Hear;
        await link.SubscribeAsync(topic);
        feed.Trouble = $"the primary host {id} is not online";
        log.WaitingForHost(id);
        bool hasWarned = false;
        for (var waited = Stopwatch.StartNew(); !isOnline; link.ThrowIfLost())
        {
            // Only once, since some brokers hang up on a subscription that they do not allow.
            if (!hasSpoken && !hasLookedElsewhere && waited.Elapsed > BeforeLookingElsewhere)
            {
                hasLookedElsewhere = true;
                await link.TrySubscribeAsync(version2Topic, isAcknowledged: false);
            }

            if (isVersion2 && !hasSpoken && !hasWarned)
            {
                hasWarned = true;
                feed.Trouble = $"the primary host {id} gives its state as Sparkplug 2.2 does, and 3.0 is needed; "
                    + "set the host to 3.0, or remove 'primary_host'";
                log.Troubled(feed.Trouble);
            }

            await feed.WhenWoken(stop);
        }
    }

    private void Hear(MqttApplicationMessage message)
    {
        if (message.Topic != topic && message.Topic != version2Topic)
            return;
        byte[] payload = message.Payload.ToArray();
        if (payload.AsSpan().SequenceEqual("ONLINE"u8) || payload.AsSpan().SequenceEqual("OFFLINE"u8))
            isVersion2 = true;
        else if (message.Topic == topic)
            ReadState(payload);
    }

    private void ReadState(byte[] payload)
    {
        try
        {
            // The will of a host's earlier session can arrive after its new birth.
            using var state = JsonDocument.Parse(payload);
            long time = state.RootElement.GetProperty("timestamp").GetInt64();
            if (time < stateTime)
                return;
            isOnline = state.RootElement.GetProperty("online").GetBoolean();
            stateTime = time;
            hasSpoken = true;
        }
        catch (Exception malformed) when (
            malformed is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            // Anyone on the broker can send this, and it is no state.
        }
    }
}

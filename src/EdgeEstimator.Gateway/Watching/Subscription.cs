using System.Buffers;
using System.Diagnostics;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Mqtt.Connection;
using EdgeEstimator.Gateway.Watching.Intake;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Watching;

/// <summary>Feeds the fleet from the broker, and reconnects for as long as it takes. It never publishes.</summary>
internal sealed class Subscription(WatchSettings settings, Fleet fleet, ILogger log)
{
    // The link does not say whose packet it discards. One that is only somewhat too large is let through, so that the
    // page can name its topic.
    public const int MostPacketBytes = 4 * WatchLimits.MessageBytes;

    // Messages are read in batches. After the silence the broker is asked if it is still there.
    private static readonly TimeSpan Batch = TimeSpan.FromMilliseconds(50), Silence = TimeSpan.FromSeconds(3);

    // A connection that is lost sooner is not tried again at once.
    private static readonly TimeSpan Lasting = TimeSpan.FromSeconds(5);

    // Two watchers with one id would throw each other off the broker.
    private readonly string clientId = settings.Broker.ClientId ?? BrokerLink.ClientIdOf(Guid.NewGuid().ToString());
    private long heardAt;
    private bool mayAskAgain = true;

    public async Task RunAsync(CancellationToken stop)
    {
        var redialler = new Redialler(settings.Broker);
        while (!stop.IsCancellationRequested)
        {
            long began = Stopwatch.GetTimestamp();
            await FollowUntilLostAsync(stop);
            if (Stopwatch.GetElapsedTime(began) > Lasting)
                redialler.Delivered();
            await Task.Delay(redialler.NextPause(), stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task FollowUntilLostAsync(CancellationToken stop)
    {
        var inbox = new Inbox(fleet);
        using var link = new BrokerLink(settings.Broker, MostPacketBytes, NoteHeard, stop);
        link.Received += message =>
            inbox.Add(new Arrival(message.Topic, message.Payload.ToArray(), message.Retain, Moment.Now));
        try
        {
            await link.ConnectAsync(clientId, will: null, settings.Broker.Limits, stop);

            // At QoS 1 the broker would queue scans for us, and would wait for ever for a discarded one.
            await link.SubscribeAsync(settings.Filter, isAcknowledged: false);
            fleet.Connect(Moment.Now);
            log.Watching(settings.Filter, settings.BrokerAddress);
            await FollowAsync(link, inbox, stop);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            string trouble = failure is FloodException ? failure.Message : settings.Reword(link.Explain(failure));
            if (trouble != fleet.BrokerTrouble && !stop.IsCancellationRequested)
                log.BrokerLost(settings.BrokerAddress, trouble);
            fleet.Disconnect(trouble);
        }
    }

    private async Task FollowAsync(BrokerLink link, Inbox inbox, CancellationToken stop)
    {
        long discarded = 0;
        while (true)
        {
            inbox.Deliver();
            for (; discarded < link.Discarded; discarded++)
                fleet.Refuse(new Arrival("an unknown topic", default, false, Moment.Now), RefusedException.TooLarge());
            link.ThrowIfLost();
            if (Stopwatch.GetElapsedTime(heardAt) > Silence)
            {
                await link.ProveArrivalAsync(unsubscribedTopic: $"{settings.Filter[..^1]}none", bytes: 0);
                NoteHeard();
            }

            foreach (string topic in mayAskAgain ? fleet.TakeOverdue(Moment.Now) : [])
                await AskAgainAsync(link, topic);
            await Task.Delay(Batch, stop);
        }
    }

    /// <summary>A broker sends all retained messages at once, and drops those that overflow its queue.</summary>
    private async Task AskAgainAsync(BrokerLink link, string topic)
    {
        // It stays false if the broker hangs up for this, so that the next connection lasts.
        mayAskAgain = false;
        await link.TrySubscribeAsync(topic, isAcknowledged: false);
        await link.ProveArrivalAsync(unsubscribedTopic: topic, bytes: PlantDescription.MostBytes);
        mayAskAgain = true;
    }

    private void NoteHeard() => heardAt = Stopwatch.GetTimestamp();
}

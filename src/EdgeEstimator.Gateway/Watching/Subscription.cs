using System.Buffers;
using System.Diagnostics;
using EdgeEstimator.Gateway.Mqtt;
using EdgeEstimator.Gateway.Watching.Intake;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Watching;

/// <summary>Feeds the fleet from the broker, and reconnects for as long as it takes. It never publishes.</summary>
internal sealed class Subscription(WatchSettings settings, Fleet fleet, ILogger log)
{
    private static readonly TimeSpan FirstRetry = TimeSpan.FromMilliseconds(250), LongestRetry = TimeSpan.FromSeconds(4);

    // Messages are read in batches. After the silence the broker is asked if it is still there.
    private static readonly TimeSpan Batch = TimeSpan.FromMilliseconds(50), Silence = TimeSpan.FromSeconds(3);

    // Two watchers with one id would throw each other off the broker.
    private readonly string identity = Guid.NewGuid().ToString();
    private long heardAt;

    public async Task RunAsync(CancellationToken stop)
    {
        var retry = FirstRetry;
        while (!stop.IsCancellationRequested)
        {
            long began = Stopwatch.GetTimestamp();
            await FollowUntilLostAsync(stop);
            retry = Stopwatch.GetElapsedTime(began) > LongestRetry ? FirstRetry : retry;
            await Task.Delay(retry, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            retry = 2 * retry < LongestRetry ? 2 * retry : LongestRetry;
        }
    }

    private async Task FollowUntilLostAsync(CancellationToken stop)
    {
        var inbox = new Inbox(fleet);
        using var access = new BrokerAccess(settings.Broker);
        using var link = new BrokerLink(() => heardAt = Stopwatch.GetTimestamp(), stop);
        link.Received += message =>
            inbox.Add(new Arrival(message.Topic, message.Payload.ToArray(), message.Retain, Moment.Now));
        try
        {
            await link.ConnectAsync(access.Options(identity, idSuffix: "").Build(), stop);
            await link.SubscribeAsync(settings.Filter);
            fleet.Connect(Moment.Now);
            log.Watching(settings.Filter, settings.BrokerAddress);
            await FollowAsync(link, inbox, stop);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            string trouble = settings.Reword(access.Explain(failure, link.WasConnected));
            if (trouble != fleet.BrokerTrouble && !stop.IsCancellationRequested)
                log.BrokerLost(settings.BrokerAddress, trouble);
            fleet.Disconnect(trouble);
        }
    }

    private async Task FollowAsync(BrokerLink link, Inbox inbox, CancellationToken stop)
    {
        while (true)
        {
            inbox.Deliver();
            link.ThrowIfLost();
            if (Stopwatch.GetElapsedTime(heardAt) > Silence)
            {
                await link.ProveDeliveryAsync(unusedTopic: identity);
                heardAt = Stopwatch.GetTimestamp();
            }

            await Task.Delay(Batch, stop);
        }
    }
}

using System.Collections.Concurrent;
using EdgeEstimator.Gateway.Watching.Intake;

namespace EdgeEstimator.Gateway.Watching;

/// <summary>The messages of one connection that have come and are not read yet, within a limit.</summary>
internal sealed class Inbox(Fleet fleet)
{
    // The objects around a message, which are all that an empty one costs.
    private const int BytesAroundMessage = 200;

    private readonly ConcurrentQueue<Arrival> waiting = [];
    private long waitingBytes;
    private volatile bool hasOverflowed;

    /// <summary>Quick, so that nothing piles up in the MQTT client, whose own queue has no limit.</summary>
    public void Add(Arrival arrival)
    {
        if (hasOverflowed || arrival.Kind is null || fleet.TryNoteBacklog(arrival))
            return;
        if (Interlocked.Add(ref waitingBytes, BytesOf(arrival)) > WatchLimits.WaitingBytes)
            hasOverflowed = true;
        else
            waiting.Enqueue(arrival);
    }

    /// <summary>Hands the fleet what has come so far.</summary>
    /// <exception cref="FloodException">A message has been lost.</exception>
    public void Deliver()
    {
        for (int left = waiting.Count; left > 0 && !hasOverflowed && waiting.TryDequeue(out var arrival); left--)
        {
            Interlocked.Add(ref waitingBytes, -BytesOf(arrival));
            fleet.Take(arrival);
        }

        if (hasOverflowed)
            throw new FloodException();
    }

    private static int BytesOf(Arrival arrival) =>
        BytesAroundMessage + (sizeof(char) * arrival.Topic.Length) + arrival.Payload.Length;
}

/// <summary>What was lost may have been an alarm, so nothing that came before is live.</summary>
internal sealed class FloodException()
    : Exception("messages came faster than they could be read; give a narrower topic filter");

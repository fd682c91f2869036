using System.Buffers;
using MQTTnet;

namespace EdgeEstimator.Gateway.Mqtt.Delivery;

/// <summary>The messages that have been sent and have yet to come back on our own subscription.</summary>
internal sealed class Echoes
{
    private readonly List<Letter> awaited = [];
    private readonly Lock gate = new();
    private TaskCompletionSource? news;

    public void Expect(Letter letter)
    {
        lock (gate)
            awaited.Add(letter);
    }

    public void Hear(MqttApplicationMessage message)
    {
        var payload = message.Payload.IsSingleSegment ? message.Payload.First : message.Payload.ToArray();
        bool IsSame(Letter sent) => sent.Topic == message.Topic && sent.Payload.Span.SequenceEqual(payload.Span);
        lock (gate)
        {
            if (awaited.RemoveAll(IsSame) > 0)
                news?.TrySetResult();
        }
    }

    /// <summary>Waits for as long as they keep coming, and gives those that have not.</summary>
    public async Task<Letter[]> TakeMissingAsync(TimeSpan patience, CancellationToken cancel)
    {
        while (NextEcho() is { } next)
        {
            await next.WaitAsync(patience, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancel.ThrowIfCancellationRequested();
            if (!next.IsCompleted)
                break;
        }

        lock (gate)
        {
            Letter[] missing = [.. awaited];
            awaited.Clear();
            return missing;
        }
    }

    private Task? NextEcho()
    {
        lock (gate)
        {
            news = awaited.Count == 0 ? null : new(TaskCreationOptions.RunContinuationsAsynchronously);
            return news?.Task;
        }
    }
}

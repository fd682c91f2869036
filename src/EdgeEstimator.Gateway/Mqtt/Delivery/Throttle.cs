using System.Diagnostics;

namespace EdgeEstimator.Gateway.Mqtt.Delivery;

/// <summary>A gap between messages, which doubles when the broker is over its quota, and then slowly shrinks.</summary>
internal sealed class Throttle
{
    private static readonly TimeSpan FirstGap = TimeSpan.FromMilliseconds(10), LongestGap = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan HalfLife = TimeSpan.FromSeconds(30);

    // Quotas are mostly counted by the second, so a message sent sooner would only be refused again.
    private static readonly TimeSpan RestAfterRefusal = TimeSpan.FromSeconds(1);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan gapAtRefusal, refusedAt, nextMessage;

    private bool IsSlowed => Gap > FirstGap / 10;

    private TimeSpan Gap => gapAtRefusal * Math.Pow(0.5, (clock.Elapsed - refusedAt) / HalfLife);

    /// <summary>At least one.</summary>
    public int MessagesIn(TimeSpan time, int most) => IsSlowed ? (int)Math.Clamp(time / Gap, 1, most) : most;

    /// <summary>Rises each time that it slows down.</summary>
    public int Round { get; private set; }

    /// <param name="round">That in which the refused message was sent. An earlier one is dealt with.</param>
    public void SlowDown(int round)
    {
        if (round < Round)
            return;
        Round++;
        gapAtRefusal = TimeSpan.FromTicks(Math.Clamp(2 * Gap.Ticks, FirstGap.Ticks, LongestGap.Ticks));
        refusedAt = clock.Elapsed;
        nextMessage = refusedAt + RestAfterRefusal + gapAtRefusal;
    }

    public async ValueTask WaitAsync(CancellationToken cancel)
    {
        if (!IsSlowed)
            return;
        if (nextMessage - clock.Elapsed is { Ticks: > 0 } early)
            await Task.Delay(early, cancel);
        nextMessage = clock.Elapsed + Gap;
    }
}

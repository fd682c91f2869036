namespace EdgeEstimator.Gateway.Watching;

/// <summary>
/// Finds how long one gateway's scans were on their way. A scan that is dated hours ago may have waited in a bridge's
/// queue, or may come from a wrong clock. One scan cannot tell which, but a run of them can: a queue is emptied faster
/// or slower than it was filled, while a wrong clock stays wrong by the same amount.
/// </summary>
internal sealed class DelayGauge
{
    // No sound clock loses more than this share of the time.
    private const double MostDrift = 200e-6;

    // A scan whose date is this near our own clock is believed at once.
    private static readonly TimeSpan Agreement = TimeSpan.FromSeconds(10);

    // Other scans are believed when their lag has stayed within the jitter for so long.
    private static readonly TimeSpan Proof = TimeSpan.FromSeconds(30), Jitter = TimeSpan.FromSeconds(1.5);

    // A lag is the arrival on our steady clock, less the scan's date. This is the lag of a scan that did not wait.
    private TimeSpan? promptLag;
    private (TimeSpan Lag, TimeSpan Since) run;
    private (DateTimeOffset Date, TimeSpan Arrival)? last;

    /// <summary>How far the latest scan's date was behind our own clock.</summary>
    public TimeSpan Behind { get; private set; }

    public static bool IsAgreement(TimeSpan behind) => behind.Duration() <= Agreement;

    /// <summary>The gateway's clock may be another from now on.</summary>
    public void Forget()
    {
        promptLag = null;
        last = null;
    }

    /// <summary>Null if it cannot be told.</summary>
    /// <param name="every">The time between the scans that the gateway sends.</param>
    public TimeSpan? DelayOf(DateTimeOffset date, Moment arrival, TimeSpan every)
    {
        var lag = arrival.Steady - (date - DateTimeOffset.UnixEpoch);
        Behind = arrival.Wall - date;

        // A queue that is full has a steady delay too, but it loses scans.
        bool isUnbroken = last is { } before && date - before.Date < (1.5 * every) + Jitter;
        if (!isUnbroken || (lag - run.Lag).Duration() > Jitter)
            run = (lag, arrival.Steady);
        promptLag += MostDrift * (arrival.Steady - last?.Arrival);
        last = (date, arrival.Steady);

        // Far sooner than prompt: a clock has jumped, or what passed for a wrong clock was a queue.
        if (lag < promptLag - Agreement)
            promptLag = null;
        bool isBelieved = IsAgreement(Behind) || arrival.Steady - run.Since >= Proof;
        if (promptLag is null ? isBelieved : lag < promptLag)
            promptLag = lag;
        return lag - promptLag;
    }
}

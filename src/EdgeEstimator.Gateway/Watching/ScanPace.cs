namespace EdgeEstimator.Gateway.Watching;

/// <summary>The time between the scans that one gateway sends, and so how long the last of them stays live.</summary>
internal sealed class ScanPace
{
    private const int StepsKept = 3;

    private static readonly TimeSpan Assumed = TimeSpan.FromSeconds(5), Slack = TimeSpan.FromSeconds(5);

    // A longer gap may be an outage. A gateway that is truly so slow must say so in its description.
    private static readonly TimeSpan LongestSeen = TimeSpan.FromMinutes(15);

    private readonly Queue<TimeSpan> steps = [];
    private TimeSpan? seen;

    /// <summary>From its description. Null if it has none.</summary>
    public TimeSpan? Stated { get; set; }

    public TimeSpan? Known => Stated ?? seen;

    public TimeSpan Every => Known ?? Assumed;

    /// <summary>One scan may be missed.</summary>
    public TimeSpan Patience => (2 * Every) + Slack;

    /// <param name="step">From the date of one scan to that of the next.</param>
    public void Note(TimeSpan step)
    {
        if (step <= TimeSpan.Zero || step > LongestSeen)
            return;
        if (steps.Count == StepsKept)
            steps.Dequeue();
        steps.Enqueue(step);

        // The median, or the shorter of two, so that one gap does not lengthen the patience.
        seen = steps.Order().ElementAt((steps.Count - 1) / 2);
    }
}

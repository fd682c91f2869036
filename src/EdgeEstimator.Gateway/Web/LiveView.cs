using System.Collections.Immutable;
using System.Diagnostics;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Snapshots;

namespace EdgeEstimator.Gateway.Web;

/// <param name="Label">One word for its kind.</param>
internal sealed record PageEvent(DateTimeOffset Time, string Label, string Text);

/// <summary>What the page needs of one scan, copied so that the next cannot change it.</summary>
/// <param name="Wall">Empty if the drum is not known.</param>
internal sealed record LatestScan(
    LiveRecord Record, long Timestamp, Concern[] Concerns, double[] Wall, double Level, ImmutableList<PageEvent> Events)
{
    public TimeSpan Age => Stopwatch.GetElapsedTime(Timestamp);
}

/// <summary>The latest of everything, written by the scan loop and read by requests.</summary>
internal sealed class LiveView(TimeSpan scanPeriod, Outbox outbox, Health health, Feed[] feeds)
{
    private const int MostEvents = 50;

    public LatestScan? Latest { get; private set; }

    public Feed[] Feeds => feeds;

    public Status Status => health.StatusOf(feeds.MaxBy(feed => feed.Backlog));

    /// <summary>A scan older than this is no longer live.</summary>
    public TimeSpan Patience => (2 * scanPeriod) + TimeSpan.FromSeconds(1.5);

    public bool IsScanning => Latest?.Age < Patience;

    public void OnScan(in Scan scan, IReadOnlyList<ScanEvent> events)
    {
        var recent = Latest?.Events ?? [];
        for (int k = Math.Max(0, events.Count - MostEvents); k < events.Count; k++)
        {
            if (events[k].IsNotable || events[k] is DeviceChange)
            {
                recent = (recent.Count < MostEvents ? recent : recent.RemoveAt(MostEvents - 1))
                    .Insert(0, new PageEvent(scan.Time!.Value, events[k].Label, events[k].TextForPage(scan)));
            }
        }

        var drum = scan.Result.Drum;
        double[] wall = drum is { Delta.Value: not double.NaN } ? drum.Wall.ToArray() : [];
        var record = (LiveRecord)outbox.Latest!;
        Latest = new LatestScan(record, Stopwatch.GetTimestamp(), Concerns.Of(scan), wall, drum?.Level ?? 0, recent);
    }
}

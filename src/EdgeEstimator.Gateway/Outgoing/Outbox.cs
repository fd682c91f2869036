using System.Diagnostics;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Outgoing;

/// <summary>
/// Takes each scan, offers it to the feeds at once, and puts it in the history at the next flush. The disk is written on a thread of
/// its own, and while it cannot be, the newest scans stay in memory.
/// </summary>
internal sealed class Outbox : IDisposable
{
    // Of messages. Snapshots, where there are any, come on top.
    private const int MostBytesInMemory = 8 << 20;

    // A commit must fit into SQLite's log, on a disk that may be nearly full.
    private const int MostScansInCommit = 256;

    private const string CannotShrink = "the history's file stays above 'max_size', since the disk has no room to "
        + "rebuild it; free a little more than twice 'max_size' for a while, or lower it further";

    private static readonly TimeSpan LongestShrinking = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestWaitForDisk = TimeSpan.FromMilliseconds(500), RetryAfter = TimeSpan.FromSeconds(1),
        LongestFarewell = TimeSpan.FromSeconds(10);

    private readonly Queue<ScanRecord> unstored = [];
    private readonly Lock gate = new();
    private readonly AutoResetEvent due = new(false);
    private readonly BatchCodec codec = new();
    private readonly GuardedStore store;
    private readonly Feed[] feeds;
    private readonly TimeSpan flushEvery;
    private readonly Health health;
    private readonly ILogger log;
    private readonly Thread writer;
    private TaskCompletionSource? awaitedFlush;
    private long unstoredBytes;
    private bool hasWarnedOfDisk;
    private (long Scans, long At) unreportedDrops;
    private volatile bool hasResumed, isFailing, isClosing;

    public Outbox(string directory, StorageSettings settings, Feed[] feeds, Health health, ILogger log)
    {
        store = new GuardedStore(directory, settings, health);
        flushEvery = settings.Flush;
        this.feeds = feeds;
        this.health = health;
        this.log = log;
        store.Try(Resume, out long last);
        LastStored = last;
        writer = new Thread(WriteUntilClosed) { IsBackground = true, Name = "history" };
        writer.Start();
    }

    /// <summary>The newest scan of earlier runs.</summary>
    public long LastStored { get; }

    public ScanRecord? Latest { get; private set; }

    /// <summary>Returns at once, unless the flush interval is zero: then a scan is on disk before anyone sees it, if the disk is working.</summary>
    public async ValueTask PostAsync(ScanRecord record)
    {
        foreach (var feed in feeds)
            feed.Owe(record.Sequence);
        if (Keep(record) is { } flush)
            await flush.WaitAsync(LongestWaitForDisk).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Latest = record;
        foreach (var feed in feeds)
            feed.OfferLive(record);
    }

    /// <summary>The next few scans of a feed's backlog, oldest first. None if it has none that can be read now.</summary>
    public ScanRecord[] ReadBacklog(Feed feed, long from = 0)
    {
        while (feed.BacklogFrom(from) is { } oldest)
        {
            // Memory is looked at first: a scan leaves it only once it is on disk.
            long endOfBacklog = feed.EndOfBacklog();
            var inMemory = Unstored();
            long firstInMemory = inMemory is [var first, ..] ? first.Sequence : long.MaxValue;
            if (oldest >= firstInMemory || !store.Try(history => history.BatchFrom(oldest), out var batch))
                return Owed(feed, inMemory, oldest);
            ScanRecord[] records;
            lock (codec)
                records = batch?.Unpack(codec) ?? [];
            if (records.Length > 0 && batch!.First <= oldest)
                return Owed(feed, records, oldest);

            const string cause = "the history that held them is damaged or gone";
            long lostThrough = batch is null ? Math.Min(firstInMemory - 1, endOfBacklog)
                : records.Length == 0 ? batch.Last
                : batch.First - 1;
            ReportDrops(feed.Drop(oldest, Math.Max(oldest, lostThrough), cause), cause);
        }

        return [];
    }

    /// <summary>The scans since the last flush.</summary>
    public ScanRecord[] Unstored()
    {
        lock (gate)
            return [.. unstored];
    }

    public void Dispose()
    {
        isClosing = true;
        due.Set();
        if (!writer.Join(LongestFarewell))
            return;
        store.Dispose();
        due.Dispose();
    }

    private static ScanRecord[] Owed(Feed feed, ScanRecord[] records, long from) =>
        [.. records.Where(record => record.Sequence >= from && feed.BacklogFrom(record.Sequence) == record.Sequence)];

    private Task? Keep(ScanRecord record)
    {
        lock (gate)
        {
            unstored.Enqueue(record);
            for (unstoredBytes += record.Messages.Length; unstoredBytes > MostBytesInMemory && unstored.Count > 1;)
            {
                var oldest = unstored.Dequeue();
                unstoredBytes -= oldest.Messages.Length;
                Drop(oldest.Sequence, oldest.Sequence, "the disk did not take them, and memory is full");
            }

            if (isFailing || (flushEvery > TimeSpan.Zero && unstoredBytes < MostBytesInMemory / 4))
                return null;
            due.Set();
            return flushEvery > TimeSpan.Zero ? null : (awaitedFlush ??= new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        }
    }

    private void WriteUntilClosed()
    {
        for (var took = TimeSpan.Zero; !isClosing;)
        {
            var period = isFailing || flushEvery == TimeSpan.Zero ? RetryAfter : flushEvery;
            due.WaitOne(period > took ? period - took : TimeSpan.Zero);
            long began = Stopwatch.GetTimestamp();
            Flush();
            took = isFailing ? TimeSpan.Zero : Stopwatch.GetElapsedTime(began);
        }

        Flush();
    }

    private void Flush()
    {
        ScanRecord[] records;
        TaskCompletionSource? awaited;
        lock (gate)
            (records, awaited, awaitedFlush) = ([.. unstored], awaitedFlush, null);
        if (records.Length == 0 && !isClosing)
            return;

        isFailing = !records.Chunk(MostScansInCommit).DefaultIfEmpty([]).All(TryCommit);
        awaited?.SetResult();
        if (!isFailing && !isClosing)
            Shrink();
    }

    private bool TryCommit(ScanRecord[] records)
    {
        if (!store.Try(history => Append(history, records), out var pruned, writes: true))
            return false;
        lock (gate)
        {
            long newest = records is [.., var last] ? last.Sequence : 0;
            while (unstored.TryPeek(out var oldest) && oldest.Sequence <= newest)
                unstoredBytes -= unstored.Dequeue().Messages.Length;
        }

        Drop(0, pruned.Through, pruned.Cause);
        return true;
    }

    private Pruned Append(HistoryStore history, ScanRecord[] records)
    {
        long last = Resume(history), through = records is [.., var newest] ? newest.Sequence : last;
        var pruned = history.Append(records, [.. feeds.Select(feed => feed.Save(through))]);
        if (history.IsDiskTheLimit && !hasWarnedOfDisk)
            log.DiskIsSmall();
        hasWarnedOfDisk = history.IsDiskTheLimit;
        return pruned;
    }

    /// <summary>
    /// After <c>max_size</c> has been lowered. It goes in small steps, so that scans are stored between.
    /// </summary>
    private void Shrink()
    {
        bool hasRoom = true;
        for (long began = Stopwatch.GetTimestamp(); hasRoom && Stopwatch.GetElapsedTime(began) < LongestShrinking;)
        {
            if (!store.Try(history => history.IsOversize, out bool isOversize) || !isOversize
                || !TryCommit([]) || !store.Try(history => history.TryShrink(), out hasRoom))
            {
                break;
            }
        }

        health.Report(Health.Oversize, hasRoom ? null : CannotShrink);
    }

    /// <summary>Takes over what earlier runs still owed, the first time that the store opens.</summary>
    private long Resume(HistoryStore history)
    {
        foreach (var state in hasResumed ? [] : history.Feeds)
            Array.Find(feeds, feed => feed.Name == state.Name)?.Resume(state);
        hasResumed = true;
        return history.LastSequence;
    }

    private void Drop(long first, long last, string cause) =>
        ReportDrops(feeds.Select(feed => feed.Drop(first, last, cause)).DefaultIfEmpty().Max(), cause);

    /// <summary>Once a minute at most, since a full outbox drops a scan for each new one.</summary>
    private void ReportDrops(long scans, string cause)
    {
        lock (gate)
        {
            unreportedDrops.Scans += scans;
            if (scans == 0 || (unreportedDrops.At != 0 && Stopwatch.GetElapsedTime(unreportedDrops.At) < TimeSpan.FromMinutes(1)))
                return;
            log.ScansDropped(unreportedDrops.Scans, cause);
            unreportedDrops = (0, Stopwatch.GetTimestamp());
        }
    }
}

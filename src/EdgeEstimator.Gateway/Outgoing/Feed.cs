using System.Collections.Immutable;
using System.Diagnostics;
using System.Threading.Channels;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Storage;

namespace EdgeEstimator.Gateway.Outgoing;

/// <summary>
/// What one connection to the broker is owed. A scan is live while it is fresh or the newest, and after that it is
/// backlog. On a thin link every scan is owed, for the events that it may hold, but only the due ones are counted.
/// </summary>
/// <param name="stride">One scan in so many is due.</param>
internal sealed class Feed(string name, int stride = 1)
{
    // A thin link may take seconds over one scan, and an event that has waited for that is still news.
    private readonly TimeSpan freshFor = TimeSpan.FromSeconds(stride > 1 ? 8 : 2);

    private readonly SequenceRanges owed = new();

    // Owed, but not offered while the broker refuses their topic.
    private readonly SequenceRanges aside = new();
    private readonly Queue<(ScanRecord Record, long PostedAt)> live = [];
    private readonly Lock gate = new();
    private readonly Channel<bool> news =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    // Scans below this are backlog. Until one is posted, that is all of them.
    private long liveFrom = long.MaxValue;
    private long dropped;

    public string Name => name;

    public int Stride => stride;

    /// <summary>Why the broker cannot be reached, or null while it can.</summary>
    public string? Trouble { get; set; } = "not connected yet";

    public long Dropped => Interlocked.Read(ref dropped);

    /// <summary>Why the latest were dropped, if any were in this run.</summary>
    public string? DropCause { get; private set; }

    /// <summary>By topic, in this run.</summary>
    public ImmutableSortedDictionary<string, Refused> Refused { get; private set; } =
        ImmutableSortedDictionary.Create<string, Refused>(StringComparer.Ordinal);

    public long Backlog
    {
        get
        {
            lock (gate)
                return owed.Count(0, liveFrom - 1, stride);
        }
    }

    /// <summary>It goes by the number alone, so that a backlog is thinned as the live scans were.</summary>
    public bool IsDue(long sequence) => sequence % stride == 0;

    public void Wake() => news.Writer.TryWrite(true);

    public ValueTask<bool> WhenWoken(CancellationToken cancel) => news.Reader.ReadAsync(cancel);

    public void Owe(long sequence)
    {
        lock (gate)
        {
            owed.Add(sequence, sequence);
            liveFrom = Math.Min(liveFrom, sequence);
        }
    }

    public void OfferLive(ScanRecord record)
    {
        lock (gate)
        {
            live.Enqueue((record, Stopwatch.GetTimestamp()));
            while (Stopwatch.GetElapsedTime(live.Peek().PostedAt) > freshFor)
                liveFrom = live.Dequeue().Record.Sequence + 1;
        }

        Wake();
    }

    /// <summary>Those that are not acknowledged afterwards become backlog.</summary>
    public ScanRecord[] TakeLive(int most)
    {
        lock (gate)
        {
            var taken = new ScanRecord[Math.Min(most, live.Count)];
            for (int k = 0; k < taken.Length; k++)
            {
                taken[k] = live.Dequeue().Record;
                liveFrom = taken[k].Sequence + 1;
            }

            return taken;
        }
    }

    /// <summary>Makes backlog of the live scans up to a number.</summary>
    public void EndLiveThrough(long sequence)
    {
        lock (gate)
        {
            while (live.TryPeek(out var oldest) && oldest.Record.Sequence <= sequence)
                liveFrom = live.Dequeue().Record.Sequence + 1;
        }
    }

    /// <summary>The oldest scan of the backlog at or after a number, apart from those that are set aside.</summary>
    public long? BacklogFrom(long sequence)
    {
        lock (gate)
        {
            long? found = owed.From(sequence);
            while (found is { } candidate && aside.EndOfRangeWith(candidate) is { } last)
                found = owed.From(last + 1);
            return found < liveFrom ? found : null;
        }
    }

    /// <summary>The newest scan that is no longer live.</summary>
    public long EndOfBacklog()
    {
        lock (gate)
            return liveFrom == long.MaxValue ? owed.Last : liveFrom - 1;
    }

    public void Acknowledge(long sequence)
    {
        lock (gate)
            owed.Remove(sequence, sequence);
    }

    public void SetAside(long sequence)
    {
        lock (gate)
            aside.Add(sequence, sequence);
    }

    /// <summary>A scan with nothing to send goes the way of the one before, so that the ranges stay few.</summary>
    public void PassOver(long sequence)
    {
        lock (gate)
        {
            if (!IsDue(sequence) && aside.EndOfRangeWith(sequence - 1) is not null)
                aside.Add(sequence, sequence);
            else
                owed.Remove(sequence, sequence);
        }
    }

    public void TakeBackAside()
    {
        lock (gate)
            aside.Remove(0, long.MaxValue);
    }

    /// <summary>Drops a scan that the broker will never take.</summary>
    public void GiveUp(long sequence, string cause)
    {
        lock (gate)
            CountDrops(owed.Remove(sequence, sequence), cause);
    }

    /// <summary>Gives up on scans that no longer exist, and returns how many of them were owed and due.</summary>
    public long Drop(long first, long last, string cause)
    {
        lock (gate)
        {
            long count = owed.Count(first, last, stride);
            owed.Remove(first, last);
            aside.Remove(first, last);
            CountDrops(count, cause);
            return count;
        }
    }

    public void CountRefusal(string topic, string cause) =>
        Refused = Refused.SetItem(topic, new Refused((Refused.GetValueOrDefault(topic)?.Count ?? 0) + 1, cause));

    public FeedState Save(long through)
    {
        lock (gate)
            return new FeedState(name, owed.Format(through), dropped);
    }

    public void Resume(FeedState state)
    {
        lock (gate)
        {
            owed.Add(state.Owed);
            Interlocked.Add(ref dropped, state.Dropped);
        }
    }

    private void CountDrops(long scans, string cause)
    {
        Interlocked.Add(ref dropped, scans);
        if (scans > 0)
            DropCause = cause;
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Totals;

namespace EdgeEstimator.Gateway.Totals;

/// <summary>
/// The running gateway's totals. They are saved only every few minutes, to spare an SD card: after a kill, the scans
/// since then are added again from the history. The disk is used on other threads, one job after another.
/// </summary>
internal sealed class TotalsKeeper : IAsyncDisposable
{
    private const long LongestUnsavedMilliseconds = 3_600_000, MillisecondsReadAtOnce = 2 * 86_400_000;

    private static readonly TimeSpan UsualSaveEvery = TimeSpan.FromMinutes(5), UsualRetryEvery = TimeSpan.FromSeconds(5);

    private readonly Plant plant;
    private readonly GatewaySettings settings;
    private readonly TotalsLedger ledger;
    private readonly Totaliser totaliser;
    private readonly PeriodEnds ends;
    private readonly ScanValues values;
    private readonly TimeSpan saveEvery, retryEvery;
    private readonly Lock gate = new();
    private readonly ConcurrentQueue<byte[]> messages = [];
    private readonly CancellationTokenSource stopping = new();
    private Task? jobs;
    private long restedSince = Stopwatch.GetTimestamp();
    private int unsentEnds;
    private bool hasCaughtUp;

    public TotalsKeeper(Plant plant, GatewaySettings settings, Health health)
    {
        this.plant = plant;
        this.settings = settings;
        Tallies = Totals.Tallies.Of(plant);
        ledger = new TotalsLedger(settings.DataDirectory, plant, Tallies, health);
        totaliser = new Totaliser(Tallies, SlotOf, settings.Scan, ledger.Add);
        ends = new PeriodEnds(plant.Calendar, OnEnd);
        values = new ScanValues(plant);

        // A period's message must be in the history before the totals say that they are past its end.
        var leastRest = 2 * settings.Storage.Flush;
        saveEvery = leastRest > UsualSaveEvery ? leastRest : UsualSaveEvery;
        retryEvery = leastRest > UsualRetryEvery ? leastRest : UsualRetryEvery;
    }

    /// <summary>In the order of the sums in a slot.</summary>
    public Tally[] Tallies { get; }

    /// <summary>Ends when the jobs so far have.</summary>
    public Task WhenIdle => jobs ?? Task.CompletedTask;

    // A disk that has been mended should not be reported as faulty for minutes.
    private bool IsSaveDue =>
        Stopwatch.GetElapsedTime(restedSince) > (ledger.IsFailing ? retryEvery : saveEvery);

    /// <summary>Call on the scan loop.</summary>
    public void Add(in Scan scan)
    {
        jobs ??= StartCatchingUp(new ScanValues(plant).Take(scan));
        lock (gate)
            totaliser.Add(values.Take(scan));
        ends.Pass(values.Time);
        if (unsentEnds == 0 && IsSaveDue)
            Save();
    }

    /// <summary>The next message of a period that has ended, if any. Call on the scan loop.</summary>
    public byte[]? TakeMessage()
    {
        if (!messages.TryDequeue(out byte[]? message))
            return null;
        Interlocked.Decrement(ref unsentEnds);
        restedSince = Stopwatch.GetTimestamp();
        return message;
    }

    /// <summary>
    /// The slots that overlap a time, the newest figures included. None is longer than an hour, and several may have
    /// the same time. This reads the disk, so keep it off the scan loop.
    /// </summary>
    public List<Slot> SlotsIn(TimeRange range) => ledger.Read(range, gate, () => totaliser.Open?.Copy());

    /// <summary>The day so far, as a message. This reads the disk too.</summary>
    public byte[] Today()
    {
        long now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        return MessageOf(Period.Day, plant.Calendar.RangeOf(Period.Day, now), until: now);
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await WhenIdle;

        // What is not saved now is added again at the next start, and the periods that end in it are told of then.
        if (jobs is not null && unsentEnds == 0)
        {
            Save();
            await jobs;
        }

        stopping.Dispose();
    }

    private TimeRange SlotOf(long time) => plant.Calendar.RangeOf(plant.Calendar.Periods, time);

    private void Then(Action job) =>
        jobs = jobs!.ContinueWith(
            earlier =>
            {
                earlier.GetAwaiter().GetResult();
                job();
            },
            TaskScheduler.Default);

    private void OnEnd(Period period, TimeRange range)
    {
        Interlocked.Increment(ref unsentEnds);
        Then(() => messages.Enqueue(MessageOf(period, range)));
    }

    private byte[] MessageOf(Period period, TimeRange range, long until = long.MaxValue)
    {
        // A month's slots of a large plant would take a hundred megabytes at once.
        var whole = new Slot(range, Tallies.Length);
        for (long from = range.From; from < range.To; from += MillisecondsReadAtOnce)
        {
            var part = range.Within(new TimeRange(from, from + MillisecondsReadAtOnce));
            whole.Add(Slot.Over(part, Tallies.Length, SlotsIn(part)));
        }

        return TotalsMessage.Write(plant.Name, PeriodTotals.Of(period, whole, Tallies, until));
    }

    private void Save()
    {
        restedSince = Stopwatch.GetTimestamp();
        lock (gate)
        {
            totaliser.Close();
            ledger.Seal(new TotalsProgress(values.Sequence, values.Time));
        }

        Then(() =>
        {
            if (hasCaughtUp && unsentEnds == 0)
                ledger.Save();
        });
    }

    private Task StartCatchingUp(ScanValues firstLive) =>
        Task.Factory.StartNew(() => CatchUp(firstLive), TaskCreationOptions.LongRunning);

    /// <summary>
    /// Adds the stored scans that the stored totals lack, and the step from them to this run's first.
    /// </summary>
    private void CatchUp(ScanValues firstLive)
    {
        // Without the stored progress, scans that are already in the file would be added to it again.
        if (!ledger.TryReadProgress(out var saved))
        {
            hasCaughtUp = true;
            return;
        }

        var slots = new List<Slot>();
        var ended = new List<(Period Period, TimeRange Range)>();
        var earlier = new Totaliser(Totals.Tallies.Of(plant), SlotOf, settings.Scan, slots.Add);
        var earlierEnds = new PeriodEnds(plant.Calendar, (period, range) => ended.Add((period, range)));
        earlierEnds.Pass(saved?.Time ?? firstLive.Time);
        void Take(ScanValues scan)
        {
            earlier.Add(scan);

            // The periods of a long history that has never had totals are past, and are not sent.
            if (saved is not null || firstLive.Time - scan.Time < LongestUnsavedMilliseconds)
                earlierEnds.Pass(scan.Time);
        }

        try
        {
            using var history = new HistoryReader(Path.Combine(settings.DataDirectory, Database.FileName));
            var records = history.From(saved?.Sequence ?? 0).TakeWhile(record => record.Sequence < firstLive.Sequence);
            foreach (var scan in ScanValues.Of(records, plant))
            {
                Take(scan);

                // A long history takes minutes, so a stop keeps what has been done of it.
                if (stopping.IsCancellationRequested && slots.Count > 1)
                {
                    earlier.Close();
                    ledger.SaveEarlier(slots, new TotalsProgress(scan.Sequence, scan.Time));
                    return;
                }
            }
        }
        catch (Exception failure) when (Database.IsFailure(failure))
        {
            // Those who write the history report its trouble. What cannot be read of it is missing in the totals.
        }

        Take(firstLive);
        earlier.Close();
        ledger.AddEarlier(slots);
        Interlocked.Add(ref unsentEnds, ended.Count);
        ended.ForEach(end => messages.Enqueue(MessageOf(end.Period, end.Range)));
        hasCaughtUp = true;
    }
}

using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Gateway.Totals;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Totals;

namespace EdgeEstimator.Output;

/// <summary>Feeds <c>export --totals</c>: the stored slots, and the stored scans that are not in them yet.</summary>
internal sealed class StoredTotals(Installation installation, TotalsOutput output, Terminal terminal)
{
    private readonly string totalsPath = Path.Combine(installation.Settings.DataDirectory, TotalsStore.FileName);
    private readonly string historyPath = Path.Combine(installation.Settings.DataDirectory, Database.FileName);

    /// <summary>Prints every period that has a part between the two times.</summary>
    public void Print(DateTimeOffset? from, DateTimeOffset? to)
    {
        TimeRange? PeriodAt(DateTimeOffset? time) => time is { } instant && SiteCalendar.Reaches(instant)
            ? output.Calendar.RangeOf(output.Period, instant.ToUnixTimeMilliseconds())
            : null;
        var range = new TimeRange(
            PeriodAt(from)?.From ?? DateTimeOffset.MinValue.ToUnixTimeMilliseconds(),
            PeriodAt(to?.AddMilliseconds(-1))?.To ?? DateTimeOffset.MaxValue.ToUnixTimeMilliseconds());

        using var store = output.Period.IsKept && File.Exists(totalsPath)
            ? TotalsStore.ForReading(totalsPath, installation.Plant, output.Tallies)
            : null;
        var (stored, progress) = store?.Snapshot(range) ?? ([], null);
        var fresh = new Queue<Slot>(SlotsOfScans(range, progress).OrderBy(slot => slot.Range.From));
        foreach (var slot in stored)
        {
            while (fresh.TryPeek(out var earlier) && earlier.Range.From < slot.Range.From)
                output.Add(fresh.Dequeue());
            output.Add(slot);
        }

        Array.ForEach([.. fresh], output.Add);
        output.Finish();
        if (store?.DamagedSlots > 0)
            Warn(totalsPath, $"{store.DamagedSlots} of its hours are damaged, and count as missing.");
    }

    private List<Slot> SlotsOfScans(TimeRange range, TotalsProgress? progress)
    {
        var slots = new List<Slot>();
        if (!File.Exists(historyPath))
            return slots;
        var (plant, settings) = installation;

        // Scans so far outside a period still give the step across its edge.
        long margin = (long)Totaliser.LongestStepMilliseconds(settings.Scan);
        using var history = new HistoryReader(historyPath);
        var records = progress is { } reached
            ? history.From(reached.Sequence)
            : history.Between(range.From - margin, range.To + margin);
        var totaliser = output.CreateTotaliser(settings.Scan, slots.Add);
        foreach (var scan in ScanValues.Of(records, plant))
            totaliser.Add(scan);
        totaliser.Close();
        if (history.DamagedScans > 0)
            Warn(historyPath, $"{history.DamagedScans} scans are damaged, and count as missing.");
        return slots.FindAll(slot => range.Holds(slot.Range.From));
    }

    private void Warn(string path, string text) => terminal.Warn(new Problem(path, 0, text, IsWarning: true));
}

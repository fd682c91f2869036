using System.Diagnostics;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Web.Trends;

/// <summary>Gathers the scans of a span into equal intervals: those in the history, and those in memory.</summary>
internal sealed class ScanTrend(TrendRequest request, Plant plant)
{
    private readonly SampleFinder[] finders = [.. request.Fields.Select(field => new SampleFinder(field, plant))];
    private readonly TrendRow?[] rows = new TrendRow?[request.Points];
    private readonly long began = Stopwatch.GetTimestamp();

    /// <summary>When this time is up, the intervals that are left get one scan each.</summary>
    public TimeSpan TimeForEveryScan { get; init; } = TimeSpan.FromSeconds(3);

    public TimeSpan TimeInAll { get; init; } = TimeSpan.FromSeconds(8);

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(began);

    /// <param name="unstored">Taken before the file is read, so that a flush between the two loses no scan.</param>
    public Trend Read(string historyPath, ScanRecord[] unstored)
    {
        bool isCovered = false, isComplete = false;
        try
        {
            using var history = new HistoryReader(historyPath);
            isCovered = history.Visit(request.From, request.Until, Add, () => Elapsed < TimeForEveryScan);
            isComplete = (isCovered || TryAddSpaced(history)) && history.DamagedScans == 0;
        }
        catch (Exception failure) when (Database.IsFailure(failure))
        {
            // What is in memory can still be shown, and the answer says that it is not all.
        }

        Array.ForEach(unstored, Add);
        return new Trend([.. rows.OfType<TrendRow>()], request.Step, isComplete, isCovered && isComplete)
        {
            LeftOut = [.. request.Fields.Where((_, index) => finders[index].HasLeftOut).Select(field => field.Heading)],
        };
    }

    private bool TryAddSpaced(HistoryReader history)
    {
        long from = rows.OfType<TrendRow>().Select(row => row.Time).DefaultIfEmpty(request.From).Max();
        foreach (var record in history.Spaced(from, request.Until, request.Step))
        {
            if (Elapsed > TimeInAll)
                return false;
            Add(record);
        }

        return true;
    }

    private void Add(ScanRecord record) => Add(new ScanText(record.Time, record.Scan.Span));

    private void Add(in ScanText scan)
    {
        if (scan.Time < request.From || scan.Time >= request.Until)
            return;
        ref var row = ref rows[(scan.Time - request.From) / request.Step];
        bool isFirst = row is null || scan.Time < row.Time;
        if (isFirst)
            row = new TrendRow(scan.Time, row?.Points ?? [.. finders.Select(_ => TrendPoint.Empty)]);
        for (int index = 0; index < finders.Length; index++)
            row!.Points[index] = row.Points[index].With(finders[index].In(scan), isFirst);
    }
}

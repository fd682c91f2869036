using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Estimation.Calibration;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning;

/// <summary>
/// The rows to fit, and the later ones to judge the result by. Of a long history, stretches are kept, evenly spread.
/// </summary>
internal sealed record HistorySplit(HistoryRow[] Fitted, HistoryRow[] Judged)
{
    private const int LeastRowsFitted = 20, LeastRowsJudged = 5;
    private const double ShareJudged = 0.25;

    // Lags and storage show only in consecutive rows, so rows are kept in stretches:
    // at most this many, of about this many readings.
    private const int MostStretches = 24, ReadingsInStretch = 60_000;
    private const int ShortestStretch = 50, LongestStretch = 3600;

    /// <param name="until">The end of the rows to fit; by default the last quarter is kept back.</param>
    public static HistorySplit Of(Plant plant, HistoryFile history, string dataPath, DateTimeOffset? until)
    {
        int length = Math.Clamp(ReadingsInStretch / plant.Tags.Length, ShortestStretch, LongestStretch);
        Thinned<HistoryRow[]> early = new(MostStretches), late = new(MostStretches);
        foreach (var stretch in history.Rest().Select(row => new HistoryRow(row.Time, row.Readings)).Chunk(length))
        {
            foreach (var part in stretch.GroupBy(row => row.Time >= until))
                (part.Key ? late : early).Add([.. part]);
        }

        HistoryRow[] first = [.. early.Kept.SelectMany(stretch => stretch)];
        int split = until is null ? (int)((1 - ShareJudged) * first.Length) : first.Length;
        var rows = new HistorySplit(first[..split], [.. first[split..], .. late.Kept.SelectMany(stretch => stretch)]);
        if (rows.Fitted.Length >= LeastRowsFitted && rows.Judged.Length >= LeastRowsJudged)
            return rows;
        throw new InputException(dataPath, 0,
            $"of its {history.RowsRead} rows, "
                + $"{rows.Fitted.Length} are there to fit and {rows.Judged.Length} later ones to judge by; "
            + $"{LeastRowsFitted} and {LeastRowsJudged} are needed. "
            + (until is null ? "Export a longer time." : "Move --until, or export a longer time."));
    }

    public static HistoryRow[] Sample(HistoryRow[] rows, int most)
    {
        var sample = new Thinned<HistoryRow>(most);
        Array.ForEach(rows, sample.Add);
        return [.. sample.Kept];
    }
}

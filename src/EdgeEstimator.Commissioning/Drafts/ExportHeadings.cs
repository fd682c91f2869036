using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Commissioning.History.Times;

namespace EdgeEstimator.Commissioning.Drafts;

/// <summary>Finds the headings of an export by its shape alone, with no tag's name to look for.</summary>
internal static class ExportHeadings
{
    /// <summary>
    /// The rows of the headings, -1 if there are none, and of the first readings. Null if it has none.
    /// </summary>
    public static (int Headings, int First)? Find(Excerpt excerpt)
    {
        var rows = excerpt.Rows;
        if (FirstReadings(rows) is not (>= 0 and var first))
            return null;
        int width = Filled(rows[first]), last = rows.Skip(first).Max(row => row.Length);

        // Titles stand above the headings, and units and descriptions below them.
        (bool, bool, bool, bool, int) Merit(string[] row) => (
            !RowLabels.IsComment(row[0]) || row.Length > 1,
            Filled(row) >= Math.Min(2, width) && !IsUnits(row) && 2 * Filled(row) >= width,
            row.Index().Any(cell => TimeHeadings.IsTime(cell.Item) && cell.Item != "TS" && Filled(row) >= width - 1),
            !row.Any(cell => Excerpt.IsNumber(cell) || Excerpt.IsDate(cell)) && row.Length <= last + 1,
            Math.Min(Filled(row), width - 1));
        var above = Enumerable.Range(0, first).Where(row => Filled(rows[row]) > 0).ToArray();
        return (above.Length == 0 ? -1 : above.MaxBy(row => Merit(rows[row])), first);
    }

    private static int FirstReadings(string[][] rows)
    {
        int[] timeAt = Array.ConvertAll(rows, row => Array.FindIndex(row, IsTime));
        bool IsMostlyNumbers(string[] row) =>
            row.Any(Excerpt.IsReading) && 2 * row.Count(cell => Excerpt.IsReading(cell) || IsTime(cell)) >= Filled(row);

        int headed = Array.FindIndex(rows, row => Filled(row) > 1 && row.Any(TimeHeadings.IsTime)
            && !row.Any(cell => Excerpt.IsNumber(cell) || IsTime(cell)));

        // A title may hold a date or a number too, but it is not shaped like most of the rows that do.
        var shapes = rows.Index().Skip(headed + 1).Where(row => !RowLabels.IsSummary(Excerpt.CellOf(row.Item, 0)))
            .Where(row => (timeAt[row.Index] >= 0 && Filled(row.Item) > 1) || IsMostlyNumbers(row.Item)
                || row.Item.Count(Excerpt.IsNumber) > 1)
            .GroupBy(row => (timeAt[row.Index], Width: row.Item.Length), row => row.Index);
        if (shapes.MaxBy(shape => (shape.Count(), shape.Last())) is not { } usual)
            return -1;
        int first = usual.Key.Item1 >= 0 ? usual.First()
            : usual.FirstOrDefault(row => Excerpt.IsNumber(rows[row][0]) == Excerpt.IsNumber(rows[usual.Last()][0]));
        while (first > 1 && timeAt[first] >= 0 && timeAt[first - 1] == timeAt[first])
            first--;
        return first;
    }

    private static bool IsTime(string cell) =>
        Excerpt.IsDate(cell) || (cell.Contains(':') && ClockCell.Of(cell) is not null);

    // Tags may well be called T, F and A.
    private static bool IsUnits(string[] row) =>
        2 * row.Count(cell => cell.Length > 1 && UnitLabels.IsUnit(cell)) > Filled(row);

    private static int Filled(string[] row) => row.Count(cell => cell != "");
}

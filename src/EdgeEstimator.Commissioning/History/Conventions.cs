using EdgeEstimator.Commissioning.History.Times;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>
/// How a data file writes its times, numbers and statuses, from reading ahead until cells prove each.
/// </summary>
/// <param name="Statuses">By column.</param>
internal sealed record Conventions(TimeForm Times, DecimalMark DecimalMark, Dictionary<int, StatusColumn> Statuses)
{
    private const int RowsSearched = 10_000;

    /// <summary>Null if the file has no rows.</summary>
    public static Conventions? Survey(DataRows rows, Layout layout, HistoryOptions options, string path)
    {
        if (!rows.MoveNext())
            return null;
        var times = new TimeForm(layout, options, path);
        var statuses = StatusesOf(layout, options);
        var mark = layout.IsOwn && layout.Separator == ',' ? DecimalMark.Point : options.DecimalMark;
        (int Line, string Text)? doubtful = null;
        int searched = 0;
        bool WantsMore() => mark is null || statuses.Values.Any(status => !status.IsUnderstood);
        do
        {
            times.Survey(rows);
            foreach (var (column, status) in statuses)
                status.Survey(rows[column]);
            foreach (int column in layout.Channels.Select(channel => channel.Value).TakeWhile(_ => mark is null))
            {
                var number = NumberCell.WithoutUnit(rows[column]);
                mark = NumberCell.MarkOf(number, out bool ambiguous);

                // Without a semicolon to hint at a comma country, 1.234 is simply a decimal.
                if (ambiguous && (layout.Separator == ';' || number.Contains(',')))
                    doubtful ??= (rows.Line, number.ToString());
            }
        }
        while ((times.WantsMore || (WantsMore() && ++searched < RowsSearched)) && rows.MoveNext());

        if (mark is null && doubtful is var (line, text))
        {
            throw new InputException(
                path, line, $"the mark in {Spelling.Quote(text)} could be a decimal mark or separate thousands. "
                    + "Say which with --decimal point or --decimal comma.");
        }

        foreach (var status in statuses.Values)
            status.StatedFitsSomeColumn = statuses.Values.Any(other => other.HasStatedGood);
        return new Conventions(times, mark ?? DecimalMark.Point, statuses);
    }

    private static Dictionary<int, StatusColumn> StatusesOf(Layout layout, HistoryOptions options)
    {
        int[] columns = [.. layout.Channels.SelectMany(channel => channel.Statuses).Distinct()];
        bool IsVague(string heading) =>
            layout.IsWide && StatusHeadings.IsVague(heading) && layout.Cells.Count(heading.Equals) == 1;
        return columns.ToDictionary(
            column => column,
            column => new StatusColumn(layout.Cells[column], IsVague(layout.Cells[column]), options.Good));
    }
}

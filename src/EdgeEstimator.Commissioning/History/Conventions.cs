using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>How a data file writes its times and numbers, from reading ahead until a cell proves each.</summary>
/// <param name="TimeTrouble">Why the times cannot be read, if so.</param>
/// <param name="StatusInUse">The status columns whose words are understood.</param>
internal sealed record Conventions(
    DateOrder? DateOrder, DecimalMark DecimalMark, Problem? TimeTrouble, HashSet<int> StatusInUse)
{
    private const int RowsSearched = 10_000;

    private static readonly string[] GoodWords =
        ["good", "ok", "true", "valid", "yes", "normal", "gut", "0x00000000", "0xC0"];

    public static Conventions Survey(DataRows rows, Layout layout, HistoryOptions options, string path)
    {
        if (!rows.MoveNext())
        {
            throw new InputException(
                path, Math.Max(
                    1, layout.Line), "there are no rows of readings below the headings. Export the data again.");
        }

        int[][] times = layout.TimeColumns;
        var (firstLine, firstTime) = (rows.Line, times.Select(rows.Text).FirstOrDefault(text => text != "", ""));
        var (order, mark, needsOrder) = (options.DateOrder, options.DecimalMark, TimeCell.NeedsOrder(firstTime));
        HashSet<int> unproven = [.. layout.Channels.Select(channel => channel.Status).Where(column => column >= 0)];
        HashSet<int> proven = [];
        (int Line, string Text)? doubtful = null;
        int searched = 0;
        do
        {
            order ??= times.Select(columns => TimeCell.OrderOf(rows.Text(columns)))
                .FirstOrDefault(found => found is not null);
            unproven.RemoveWhere(column =>
                (Headings.IsValidity(layout.Cells[column]) || IsGood(rows[column].ToString(), false, options.Good))
                && proven.Add(column));
            foreach (int column in layout.Channels.Select(channel => channel.Value).TakeWhile(_ => mark is null))
            {
                mark = NumberCell.MarkOf(rows[column], out bool ambiguous);

                // Without a semicolon to hint at a comma country, 1.234 is simply a decimal.
                if (ambiguous && (layout.Separator == ';' || rows[column].Contains(',')))
                    doubtful ??= (rows.Line, rows[column].ToString());
            }
        }
        while (((needsOrder && order is null) || ((mark is null || unproven.Count > 0) && ++searched < RowsSearched))
            && rows.MoveNext());

        if (mark is null && doubtful is var (line, text))
        {
            throw new InputException(
                path, line, $"the mark in {Spelling.Quote(text)} could be a decimal mark or separate thousands. "
                    + "Say which with --decimal point or --decimal comma.");
        }

        string? trouble =
            needsOrder && order is null
                ? $"{Spelling.Quote(firstTime)} could be day first or month first. "
                    + "Say which with --date-order dmy or --date-order mdy."
            : TimeCell.LooksLikeSerialDay(firstTime, mark ?? DecimalMark.Point)
            ? $"the time {Spelling.Quote(firstTime)} could be seconds or a spreadsheet's day number. "
                + "Format the column as date and time, or give --interval."
            : null;
        var timeProblem = trouble is null ? null : new Problem(path, firstLine, trouble);
        return new Conventions(order, mark ?? DecimalMark.Point, timeProblem, proven);
    }

    /// <summary>OPC's good codes run from 192, and WinCC's from 128.</summary>
    public static bool IsGood(string status, bool isValidity, string[]? stated) =>
        stated?.Contains(status, StringComparer.OrdinalIgnoreCase)
        ?? (GoodWords.Contains(status, StringComparer.OrdinalIgnoreCase)
            || status.StartsWith("good", StringComparison.OrdinalIgnoreCase)
            || (NumberCell.TryParse(status.Replace(',', '.'), DecimalMark.Point, out double code)
                && (code is 128 or (>= 192 and <= 219) || (isValidity && code == 1))));
}

using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>
/// The rows of a data file that hold readings:
/// not blank ones, comments, totals, or the headings and units again where files were joined.
/// </summary>
/// <param name="isUnitRow">Is given each row that holds no number.</param>
internal sealed class DataRows(TextFile file, Layout layout, Func<string[], int, bool> isUnitRow, Notices notices)
    : IDisposable
{
    private readonly CsvRows rows = new(file.ReadFromStart(), layout.Separator, layout.FirstLine - 1, notices.Path);
    private readonly int[] timeColumns = layout.TimeColumns[0].All;
    private string? firstLabel;

    public int Line => rows.Line;

    public int Count => rows.Count;

    public ReadOnlySpan<char> this[int column] => rows[column];

    public string Text(int[] columns) => columns is [var only]
        ? rows[only].ToString()
        : string.Join(' ', columns.Select(column => rows[column].ToString())).Trim();

    public bool MoveNext()
    {
        while (rows.MoveNext())
        {
            bool isComment = RowLabels.IsComment(rows[0]) && (layout.NameColumn != 0 || !HasNumber());
            if (rows.IsBlank || isComment || (!HasNumber() && IsHeadings()))
                continue;
            if (rows.SpansLines && Enumerable.Range(0, rows.Count).Any(SwallowsRows))
            {
                throw new InputException(notices.Path, Line, "a quote on this line is not closed, "
                    + "and would swallow the rows below. Close it or remove it.");
            }

            if (Label() is { } label)
            {
                notices.Once("summary", Line, $"this row is marked {Spelling.Quote(label)}, and has no time. "
                    + "Such rows are not readings, and are passed over.");
                continue;
            }

            if (rows.LastFilled >= layout.Cells.Length)
            {
                throw new InputException(notices.Path, Line,
                    $"this row has {rows.LastFilled + 1} cells, but there are {layout.Cells.Length} headings. "
                        + "Look for a decimal comma or a stray separator.");
            }

            return true;
        }

        return false;
    }

    public void Dispose() => rows.Dispose();

    private bool IsHeadings()
    {
        string[] cells = rows.Cells();
        if (cells.SequenceEqual(layout.Cells) || (!cells.Any(Excerpt.IsDate) && isUnitRow(cells, Line)))
            return true;

        // The rows below other headings would be read into the wrong tags.
        bool IsOurs(string cell) => layout.Channels.Any(channel => Headings.Split(layout.Cells[channel.Value]).Name
            .Equals(Headings.Split(cell).Name, StringComparison.OrdinalIgnoreCase));
        return !layout.IsLong && !cells.Any(Excerpt.IsDate) && cells.Any(IsOurs)
            ? throw new InputException(notices.Path, Line, $"these headings differ from those on line {layout.Line}. "
                + "Split the file here, and give both parts.")
            : false;
    }

    /// <summary>What a row of totals or a footer has in place of its time. Null for a row of readings.</summary>
    private string? Label()
    {
        int column = timeColumns.FirstOrDefault();
        if (rows[column] is [>= '0' and <= '9', ..] || layout.IsOwn)
        {
            firstLabel ??= "0";
            return null;
        }

        string text = timeColumns.Length > 0 ? Text(timeColumns) : rows[0].ToString();
        firstLabel ??= text;
        if (timeColumns.Length == 0)
            return text != firstLabel && RowLabels.IsSummary(text) ? text : null;
        if (text == "")
        {
            bool isFooter = !HasNumber() && rows.LastFilled == 0;
            return isFooter ? rows[0].ToString()
                : layout.IsWide || layout.IsLong ? Array.Find(rows.Cells(), RowLabels.IsSummary) : null;
        }

        bool isWords = !text.Any(char.IsAsciiDigit) && text.Any(char.IsLetter) && firstLabel.Any(char.IsAsciiDigit);
        return RowLabels.IsSummary(text) || (isWords && !HasNumber()) ? text : null;
    }

    private bool SwallowsRows(int column) =>
        rows[column].ContainsAny('\n', '\r')
            && (layout.Channels.Any(channel => channel.Value == column) || rows[column].Contains(layout.Separator));

    private bool HasNumber()
    {
        foreach (var channel in layout.Channels)
        {
            if (rows[channel.Value] is [>= '0' and <= '9', ..] or ['-', _, ..]
                && !rows[channel.Value].SequenceEqual(layout.Cells[channel.Value]))
            {
                return true;
            }
        }

        return false;
    }
}

using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>
/// The rows of a data file that hold readings:
/// not blank ones, comments, or the headings and units again where files were joined.
/// </summary>
internal sealed class DataRows(
    TextFile file, Layout layout, Func<string[], int, bool> isUnitRow, string path) : IDisposable
{
    private readonly CsvRows rows = new(file.ReadFromStart(), layout.Separator, layout.FirstLine - 1, path);

    public int Line => rows.Line;

    public int Count => rows.Count;

    public ReadOnlySpan<char> this[int column] => rows[column];

    public string Text(int[] columns) => columns switch
    {
        [] => "",
        [var only] => rows[only].ToString(),
        _ => $"{rows[columns[0]]} {rows[columns[1]]}".Trim(),
    };

    public bool MoveNext()
    {
        while (rows.MoveNext())
        {
            if (rows.SpansLines && Enumerable.Range(0, rows.Count).Any(SwallowsRows))
            {
                throw new InputException(path, Line, "a quote on this line is not closed, "
                    + "and would swallow the rows below. Close it or remove it.");
            }

            bool isComment = rows[0].StartsWith("# ") && !rows[0].StartsWith("# N/A");
            if (rows.IsBlank || isComment
                || (!HasNumber() && (rows.Cells().SequenceEqual(layout.Cells) || isUnitRow(rows.Cells(), Line))))
            {
                continue;
            }

            if (rows.LastFilled >= layout.Cells.Length)
            {
                throw new InputException(path, Line,
                    $"this row has {rows.LastFilled + 1} cells, but there are {layout.Cells.Length} headings. "
                        + "Look for a decimal comma or a stray separator.");
            }

            return true;
        }

        return false;
    }

    public void Dispose() => rows.Dispose();

    private bool SwallowsRows(int column) =>
        rows[column].ContainsAny('\n', '\r')
            && (layout.Channels.Any(channel => channel.Value == column) || rows[column].Contains(layout.Separator));

    private bool HasNumber()
    {
        foreach (var channel in layout.Channels)
        {
            if (rows[channel.Value] is [>= '0' and <= '9' or '-', _, ..] or [>= '0' and <= '9'])
                return true;
        }

        return false;
    }
}

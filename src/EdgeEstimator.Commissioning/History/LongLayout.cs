using EdgeEstimator.Commissioning.History.Times;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Lays out a file that has a row for each reading.</summary>
internal static class LongLayout
{
    /// <summary>The heading row and name column, if the headings or the user say that the file is long.</summary>
    public static (int Row, int Column)? ByHeadings(Excerpt excerpt, HistoryOptions options)
    {
        bool IsChosen(string cell) => cell.Equals(options.NameColumn, StringComparison.OrdinalIgnoreCase);
        foreach (var (row, cells) in excerpt.Rows.Take(Excerpt.LinesSearched).Index())
        {
            int column = Array.FindIndex(cells, options.NameColumn is null ? Headings.IsName : IsChosen);
            if (column >= 0 && (options.NameColumn is not null || cells.Any(Headings.IsValue)))
                return (row, column);
        }

        return null;
    }

    /// <summary>-1 if the readings begin in the first row.</summary>
    public static int HeadingAbove(Excerpt excerpt, int row)
    {
        while (row > 0 && (excerpt.Rows[row - 1].Any(Excerpt.IsReading) || Excerpt.HoldsTime(excerpt.Rows[row - 1])
            || excerpt.Rows[row - 1].All(cell => cell == "")))
        {
            row--;
        }

        return excerpt.Rows[0].All(cell => cell == "") && row == 0 ? -1 : row - 1;
    }

    public static Layout Of(Excerpt excerpt, int row, int name, HistoryOptions options, string path)
    {
        var sheet = new Sheet(excerpt, row, row + 1, path);
        int[] spare = [.. sheet.Columns.Where(column => column != name)];
        var finder = new TimeColumnFinder(sheet, spare, options);
        var time = options.Interval is null ? finder.Best(finder.Places(), isLong: true) : TimeColumns.None;
        spare = [.. spare.Except(time.All)];
        int[] statuses = Array.FindAll(spare, column => StatusHeadings.EndsInStatus(sheet.Headings[column]));

        // Without times the file is refused for that, and its readings do not matter.
        int value = time.All.Length == 0 ? name : ValueColumn(sheet, [.. spare.Except(statuses)], options, path);
        int unit = spare.FirstOrDefault(
            column => Headings.IsUnit(sheet.Headings[column]), spare.FirstOrDefault(sheet.HoldsUnits, -1));
        Channel[] channels = [new Channel(-1, value, time, statuses) { UnitColumn = unit }];
        return new Layout(sheet.Line, excerpt.Lines[row + 1], excerpt.Separator, sheet.Headings, [], channels)
        {
            NameColumn = name,
        };
    }

    private static int ValueColumn(Sheet sheet, int[] spare, HistoryOptions options, string path)
    {
        if (options.ValueColumn is { } chosen)
            return sheet.Chosen(chosen, spare, "--value-column")[0];
        int[] headed = Array.FindAll(spare, column => Headings.IsValue(sheet.Headings[column]));
        int[] numbers = Array.FindAll(headed.Length > 1 ? headed : spare,
            column => sheet.HoldsNumbers(column) && !Headings.IsBookkeeping(sheet.Headings[column]));
        if ((headed.Length == 1 ? headed : numbers) is [var value])
            return value;
        string choices = string.Join(", ", spare.Select(column => Spelling.Quote(sheet.Headings[column])));
        throw new InputException(path, Math.Max(1, sheet.Line), "this file has a row for each reading, "
            + $"but which column holds it is not clear. Give --value-column one of {choices}.");
    }
}

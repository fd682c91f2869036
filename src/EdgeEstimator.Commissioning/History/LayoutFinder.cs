using System.Text.RegularExpressions;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Works out a data file's layout from its first lines.</summary>
internal sealed partial class LayoutFinder(Plant plant, HistoryOptions options, string path)
{
    private readonly TagNames names = new(plant);

    /// <summary>
    /// The reading of the file that finds the most tags.
    /// Its layout is built only when asked for, since that can find mistakes.
    /// </summary>
    public (int Tags, Func<Layout>? Layout) Find(Excerpt[] excerpts) =>
        excerpts.SelectMany(excerpt => AsLong(excerpt) is { } found ? [found] : AsWide(excerpt))
            .Prepend((0, null!)).MaxBy(candidate => candidate.Item1);

    /// <summary>The heading row and name column of a long file, by its headings alone.</summary>
    public static (int Row, int Column)? NamedLong(Excerpt excerpt) =>
        excerpt.Rows.Take(Excerpt.LinesSearched).Index()
            .Where(row => row.Item.Any(Headings.IsName) && row.Item.Count(Headings.IsValue) == 1)
            .Select(row => ((int, int)?)(row.Index, Array.FindIndex(row.Item, Headings.IsName))).FirstOrDefault();

    private IEnumerable<(int, Func<Layout>)> AsWide(Excerpt excerpt) =>
        from row in excerpt.Rows.Take(Excerpt.LinesSearched).Index()
        where !Excerpt.HoldsTime(row.Item)
        let matches = names.Match(row.Item)
        select (
            matches.Count(columns => columns.Length > 0),
            new Func<Layout>(() => Wide(excerpt, row.Index, matches)));

    /// <summary>
    /// A file is long if one column names tags in rows that hold a number, or if its headings say so.
    /// </summary>
    private (int, Func<Layout>)? AsLong(Excerpt excerpt)
    {
        var named = NamedLong(excerpt);
        var rows = excerpt.Rows.Index()
            .Where(row => row.Item.Length is >= 2 and <= 20 && row.Item.Any(Excerpt.IsNumber)).ToArray();
        var hits = rows
            .SelectMany(row => names.Match(row.Item)
                .SelectMany((columns, tag) => columns.Select(column => (Row: row.Index, Column: column, Tag: tag))))
            .Where(hit => !Excerpt.IsNumber(excerpt.Rows[hit.Row][hit.Column]))
            .GroupBy(hit => hit.Column).MaxBy(column => column.Count())?.ToArray() ?? [];
        if (hits.Length < 2 && (named is null
            || (hits.Length == 0 && names.Match(excerpt.Rows[named.Value.Row]).Any(columns => columns.Length > 0))))
        {
            return null;
        }

        int column = hits.Length > 0 ? hits[0].Column : named!.Value.Column;
        int first = hits.Length > 0 ? hits[0].Row : named!.Value.Row + 1;
        while (named is null && first > 0 && excerpt.Rows[first - 1].Any(Excerpt.IsNumber))
            first--;
        return (hits.DistinctBy(hit => hit.Tag).Count() + 1, () => Long(excerpt, named?.Row ?? (first - 1), column));
    }

    private Layout Wide(Excerpt excerpt, int row, int[][] matches)
    {
        string[] cells = excerpt.Rows[row];
        if (matches.FirstOrDefault(columns => columns.Length > 1) is [var one, var other, ..])
        {
            throw new InputException(
                path, row + 1, $"columns {one + 1} and {other + 1} are both headed {Spelling.Quote(cells[one])}. "
                    + "Remove or rename one of them.");
        }

        int[] values = [.. matches.SelectMany(columns => columns)];
        int[] spare = [.. Enumerable.Range(0, cells.Length).Except(values)];
        int first = row + 1;
        bool hasDates = excerpt.Rows[first..].Any(line => line.Any(TimeCell.IsDate));
        while (first < excerpt.Rows.Length - 1 && first < row + 6 && IsPreamble(excerpt.Rows[first], values, hasDates))
            first++;

        var times = TimeColumns(excerpt, row, first, spare);
        bool isPerTag = times.Count > 1
            && times.Zip(times.Skip(1)).All(pair => pair.Second[0] - pair.First[^1] is > 1 and < 6)
            && (times.Count > 2 || cells[times[0][0]].Equals(cells[times[1][0]], StringComparison.OrdinalIgnoreCase)
                || values.Any(value => value > times[1][0]));
        int[] TimeOf(int value) => isPerTag
            ? times[0][0] < values.Min()
                ? times.FindLast(time => time[0] < value)!
                : times.Find(time => time[0] > value) ?? times[^1]
            : times.OrderBy(time => excerpt.FirstIn(time[^1], first).Contains(':') ? 0 : 1).FirstOrDefault([]);
        var preamble = excerpt.Rows.Index().Take((row + 1)..first).Select(line => (line.Index + 1, line.Item));
        return new Layout(row + 1, first + 1, excerpt.Separator, cells, [.. preamble],
            [.. matches.Index().Where(tag => tag.Item.Length > 0)
                .Select(tag => new Channel(
                    tag.Index, tag.Item[0], TimeOf(tag.Item[0]), StatusOf(tag.Item[0], cells, spare, isPerTag)))]);
    }

    /// <summary>
    /// A row of units or descriptions. In a file without times, a row of other words may be readings that are all bad.
    /// </summary>
    private bool IsPreamble(string[] row, int[] values, bool hasDates) =>
        !row.Any(cell => Excerpt.IsNumber(cell) || TimeCell.IsDate(cell))
        && (hasDates || options.Order == RowOrder.ByTime || row.All(cell => cell == "")
        || values.Any(column => UnitCheck.Named(plant, Excerpt.CellOf(row, column)) is not null));

    private static int StatusOf(int value, string[] cells, int[] spare, bool isPerTag)
    {
        if (cells[value].EndsWith(".raw", StringComparison.Ordinal))
            return -1;
        int[] unowned = Array.FindAll(spare, column => Headings.StatusOwner(cells[column]) == "");
        return spare.Where(column => Headings.Split(cells[value]).Name.Equals(
            Headings.StatusOwner(cells[column]), StringComparison.OrdinalIgnoreCase))
            .Concat(unowned.Length == 1 && !isPerTag ? unowned : unowned.Where(column => column == value + 1))
            .FirstOrDefault(-1);
    }

    private Layout Long(Excerpt excerpt, int row, int name)
    {
        string[] cells = row >= 0 ? excerpt.Rows[row] : [.. excerpt.Rows[0].Select((_, column) => $"{column + 1}")];
        int[] spare = [.. Enumerable.Range(0, cells.Length).Where(column => column != name)];
        var fromHeadings = excerpt with { Rows = [cells, .. excerpt.Rows[(row + 1)..]] };
        int[] time = TimeColumns(fromHeadings, 0, 1, spare).FirstOrDefault([]);
        if (time.Length == 0)
        {
            throw new InputException(path, Math.Max(1, row + 1),
                "this file has a row for each reading, and only times can group them. "
                    + "Name their column with --time-column, and leave out --interval.");
        }

        int status = spare.FirstOrDefault(column => Headings.StatusOwner(cells[column]) is not null, -1);
        int[] values = options.ValueColumn is { } chosen ? [Chosen(chosen, cells, spare, row + 1, "--value-column")]
            : Array.FindAll(spare, column => Headings.IsValue(cells[column])) is [_] headed ? headed
            : [.. spare.Except([.. time, status]).Where(
                column => excerpt.Rows.Skip(row + 1).Any(line => Excerpt.IsNumber(Excerpt.CellOf(line, column))))];
        if (values is not [var value])
        {
            string choices = string.Join(", ", spare.Except(time).Select(column => Spelling.Quote(cells[column])));
            throw new InputException(path, Math.Max(1, row + 1), "this file has a row for each reading, "
                + $"but which column holds it is not clear. Give --value-column one of {choices}.");
        }

        return new Layout(row + 1, row + 2, excerpt.Separator, cells, [], [new Channel(-1, value, time, status)])
        {
            NameColumn = name,
            UnitColumn = Array.FindIndex(cells, Headings.IsUnit),
        };
    }

    /// <summary>Each place that gives a time, from left to right.</summary>
    private List<int[]> TimeColumns(Excerpt excerpt, int row, int first, int[] spare)
    {
        string[] cells = excerpt.Rows[row];
        if (options.Interval is not null)
            return [];
        int[] dates = options.TimeColumn is { } chosen
            ? [Chosen(chosen, cells, spare, row + 1, "--time-column")]
            : Array.FindAll(spare, column => TimeCell.IsDate(excerpt.FirstIn(column, first)));

        // A tag with no readings still has its column of times, headed like the others.
        if (options.TimeColumn is null && dates is [var known, ..] && cells[known] != "")
            dates = Array.FindAll(spare, column => dates.Contains(column) || cells[column] == cells[known]);
        if (dates.Length == 0)
        {
            return [.. spare.Where(column => Headings.IsTime(cells[column]) || Headings.IsDate(cells[column]))
                .GroupBy(column => cells[column]).Take(1)
                .SelectMany(same => same).Select(column => new[] { column })];
        }

        int[] clocks = Array.FindAll(spare, column => Clock().IsMatch(excerpt.FirstIn(column, first)));
        return [.. dates.Select(
            date => excerpt.FirstIn(date, first).Contains(':') || clocks.Length == 0 ? new[] { date }
            : [date, .. clocks.OrderBy(clock => Math.Abs(clock - date - 0.5)).Take(1)])];
    }

    private int Chosen(string heading, string[] cells, int[] spare, int line, string flag) =>
        spare.Where(column => cells[column].Equals(heading, StringComparison.OrdinalIgnoreCase))
            .Cast<int?>().FirstOrDefault()
        ?? throw new InputException(
            path, line, $"there is no column {Spelling.Quote(heading)}. "
                + Spelling.Suggest(heading, cells, $"Give {flag} one of the file's headings."));

    [GeneratedRegex("^[0-9]{1,2}:[0-9]{2}")]
    private static partial Regex Clock();
}

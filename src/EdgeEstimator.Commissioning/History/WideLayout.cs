using EdgeEstimator.Commissioning.History.Times;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Lays out a file that has a column for each tag.</summary>
/// <param name="row">Of the headings.</param>
internal sealed class WideLayout(Excerpt excerpt, int row, HistoryOptions options, string path)
{
    private const int LongestPreamble = 20, MostColumnsOfTag = 4;

    public static Layout OfOwn(Excerpt excerpt, int[][] matches, HistoryOptions options)
    {
        bool isTimed = options.Interval is null
            && excerpt.Rows.Skip(1).Any(cells => Excerpt.CellOf(cells, OwnCsv.TimeColumn) != "");
        var time = isTimed ? new TimeColumns(new() { [TimePart.Stamp] = OwnCsv.TimeColumn }) : TimeColumns.None;
        return new Layout(1, excerpt.Lines[1], excerpt.Separator, excerpt.Rows[0], [],
            [.. Found(matches).Select(tag => new Channel(tag.Index, tag.Item[0], time, []))])
        {
            IsOwn = true,
        };
    }

    /// <param name="matches">By tag, the columns that bear its name.</param>
    public Layout Of(int[][] matches)
    {
        int first = FirstRowOfReadings([.. matches.SelectMany(columns => columns)]);
        var sheet = new Sheet(excerpt, row, first, path);

        // A tag may be called "time", but a column of dates is not its readings.
        matches = Array.ConvertAll(matches, columns => columns.Length < 2 ? columns
            : Array.FindAll(columns, column => column != columns[0] || !Excerpt.IsDate(sheet.FirstValue(column))));
        RefuseTwins(sheet, matches);
        int[] values = [.. matches.SelectMany(columns => columns)], spare = [.. sheet.Columns.Except(values)];
        var (timeOf, isPerTag) = TimesOf(sheet, spare, values);
        var statuses = new StatusHeadings(sheet, spare);
        int[] StatusesOf(int value) =>
            sheet.Headings[value].EndsWith(".raw", StringComparison.Ordinal) ? [] : statuses.Of(value, isPerTag);
        Channel ChannelOf(int tag, int value) =>
            new(tag, value, timeOf(value), StatusesOf(value)) { UnitColumn = UnitColumnOf(value, sheet, spare) };
        var preamble =
            excerpt.Rows.Index().Take((row + 1)..first).Select(line => (excerpt.Lines[line.Index], line.Item));
        return new Layout(sheet.Line, excerpt.Lines[first], excerpt.Separator, sheet.Headings, [.. preamble],
            [.. Found(matches).Select(tag => ChannelOf(tag.Index, tag.Item[0]))]);
    }

    /// <summary>A column such as "feed unit" anywhere, or a column of units right after the readings.</summary>
    private static int UnitColumnOf(int value, Sheet sheet, int[] spare)
    {
        bool IsUnitOf(int column, int owner) => Headings.Split(sheet.Headings[owner]).Name is not "" and var name
            && sheet.Headings[column].StartsWith(name, StringComparison.OrdinalIgnoreCase)
            && Headings.IsUnit(sheet.Headings[column][name.Length..]);
        int next = value + 1;
        bool follows = spare.Contains(next) && (sheet.HoldsUnits(next) || (Headings.IsUnit(sheet.Headings[next])
            && sheet.Filled(next).Any(cell => UnitLabels.LooksLikeUnit(cell) || UnitLabels.IsAbbreviation(cell))));
        bool isNext = follows && !sheet.Columns.Any(owner => IsUnitOf(next, owner));
        return spare.FirstOrDefault(column => IsUnitOf(column, value), isNext ? next : -1);
    }

    private static IEnumerable<(int Index, int[] Item)> Found(int[][] matches) =>
        matches.Index().Where(tag => tag.Item.Length > 0);

    private void RefuseTwins(Sheet sheet, int[][] matches)
    {
        if (Array.Find(matches, columns => columns.Length > 1) is not [var one, var other, ..])
            return;
        string[] cells = sheet.Headings;
        string NameOf(int column) =>
            Spelling.Quote(cells[one] == cells[other] ? Headings.Numbered(cells, column) : cells[column]);
        throw new InputException(
            path, sheet.Line, $"columns {one + 1} and {other + 1} are both headed {Spelling.Quote(cells[one])}. "
                + $"Set the tag's 'column' to {NameOf(one)} or {NameOf(other)}, or rename one of them.");
    }

    /// <summary>
    /// Rows of units and descriptions come first. In a file without times, a row of other words may be readings that
    /// are all bad.
    /// </summary>
    private int FirstRowOfReadings(int[] values)
    {
        int dates = excerpt.Rows.Skip(row + 1).Select(cells => Array.FindIndex(cells, Excerpt.IsDate))
            .FirstOrDefault(column => column >= 0, -1);
        bool isTimed = options.Order == RowOrder.ByTime || dates >= 0;

        // A row such as "Upper limit" has numbers, but a word in place of its date.
        bool IsLabelled(string[] cells) => dates >= 0 && Excerpt.CellOf(cells, dates) is var label
            && label.Any(char.IsLetter) && !label.Any(char.IsAsciiDigit) && !RowLabels.IsSummary(label);
        bool IsPreamble(string[] cells) => IsLabelled(cells)
            || (!cells.Any(cell => Excerpt.IsReading(cell) || Excerpt.IsDate(cell) || IsClock(cell))
                && (isTimed || cells.All(cell => cell == "")
                    || values.Any(column => UnitLabels.LooksLikeUnit(Excerpt.CellOf(cells, column)))));
        int first = row + 1;
        while (first < excerpt.Rows.Length - 1 && first <= row + LongestPreamble && IsPreamble(excerpt.Rows[first]))
            first++;
        return first;
    }

    private static bool IsClock(string cell) => cell.Contains(':') && ClockCell.Of(cell) is not null;

    private (Func<int, TimeColumns> TimeOf, bool IsPerTag) TimesOf(Sheet sheet, int[] spare, int[] values)
    {
        if (options.Interval is not null)
            return (_ => TimeColumns.None, false);
        var finder = new TimeColumnFinder(sheet, spare, options);
        var places = finder.Places();
        if (places.FindAll(place => !finder.StandsStill(place)) is [_, ..] moving)
            places = moving;
        string HeadingOf(TimeColumns place) => sheet.Headings[place.All[0]];
        bool isPerTag = places.Count > 1
            && places.Zip(places.Skip(1), (one, next) => next.All[0] - one.All[^1] - 1)
                .All(between => between is > 0 and <= MostColumnsOfTag)
            && (places.Count > 2 || values.Any(value => value > places[1].All[0])
                || HeadingOf(places[0]).Equals(HeadingOf(places[1]), StringComparison.OrdinalIgnoreCase));
        if (!isPerTag)
        {
            var best = finder.Best(places, isLong: false);
            return (_ => best, false);
        }

        return (value => places[0].All[0] < values.Min()
            ? places.FindLast(place => place.All[0] < value)!
            : places.Find(place => place.All[0] > value) ?? places[^1], true);
    }
}

using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>Finds the columns that give times, by their headings and their first cells.</summary>
internal sealed class TimeColumnFinder
{
    private const int LongestPackedDate = 8;

    private static readonly TimePart[] ByPosition =
    [
        TimePart.Year, TimePart.Month, TimePart.Day, TimePart.Hour, TimePart.Minute, TimePart.Second,
        TimePart.Millisecond,
    ];

    private readonly Sheet sheet;
    private readonly HistoryOptions options;
    private readonly int[] spare, chosen;
    private readonly TimePartFinder parts;

    /// <param name="spare">The columns that are not known to be something else.</param>
    public TimeColumnFinder(Sheet sheet, int[] spare, HistoryOptions options)
    {
        this.sheet = sheet;
        this.options = options;
        chosen = options.TimeColumn is { } named ? sheet.Chosen(named, spare, "--time-column") : [];
        this.spare = chosen.Length > 1 ? chosen : spare;
        parts = new TimePartFinder(sheet, this.spare);
    }

    /// <summary>Each place that gives a time, from left to right.</summary>
    public List<TimeColumns> Places()
    {
        var places = Found();
        return chosen.Length > 1 && !places.Exists(place => place.All.Length == chosen.Length) ? [AsChosen()] : places;
    }

    /// <summary>True if it has the same time in every row, as the start of a query has.</summary>
    public bool StandsStill(TimeColumns place) => TextsOf(place) is [var first, _, ..] all && all.All(first.Equals);

    /// <summary>The one place that times the rows, with a doubt if another could as well.</summary>
    /// <param name="isLong">In a long file, many rows rightly have one time.</param>
    public TimeColumns Best(List<TimeColumns> places, bool isLong)
    {
        (bool, bool, bool, bool, bool, bool) Merit(TimeColumns place) => (
            isLong || !StandsStill(place), IsFinerThanDays(place), TimeHeadings.IsTime(HeadingOf(place)),
            !StandsStill(place), StatesZone(place), !IsNumbers(place.All[0]));
        TimeColumns[] best = [.. places.GroupBy(Merit).MaxBy(same => same.Key) ?? Enumerable.Empty<TimeColumns>()];
        if (best.Skip(1).FirstOrDefault(other => !KeepsStep(best[0], other)) is { } rival)
        {
            best[0].Doubt = $"both {Spelling.Quote(HeadingOf(best[0]))} and {Spelling.Quote(HeadingOf(rival))} "
                + "could be the time of a row. Say which with --time-column.";
        }

        return best.FirstOrDefault(TimeColumns.None);
    }

    private List<TimeColumns> Found()
    {
        int[] dates = Array.FindAll(spare, IsDates), clocks = Array.FindAll(spare, column => IsClocks(column, dates));
        int[] headed = [.. spare.Except(dates).Except(clocks).Where(IsHeadedAsTime)];
        dates = [.. dates.Except(clocks)];
        if (chosen is [var only] && !IsPart(only))
        {
            bool isClock = clocks.Contains(only) || (options.ClockFormat is not null && headed.Contains(only));
            if (!isClock)
                return [WithClock(new() { [TimePart.Stamp] = only }, clocks, headed)];
            (clocks, headed) = ([only], []);
        }

        if (dates.Length == 0 && parts.SplitDate() is { } split)
            return [WithClock(split, clocks, headed)];

        // Beside a true date or a clock, a number is a whole time only if it says so.
        int[] stamps = [.. dates.Union(headed.Where(column =>
            NumberTimes.IsEpoch(sheet.FirstValue(column)) || (dates.Length == 0 && IsHeadedAsDate(column))))];
        if (stamps.Length == 0 && clocks.Length == 0 && options.ClockFormat is null)
            stamps = Array.FindAll(headed, column => sheet.Headings[column] == sheet.Headings[headed[0]]);
        if (stamps.Length == 0)
            return ClocksAlone(clocks.Length > 0 ? clocks : headed);

        // A tag with no readings still has its column of times, headed like the others.
        string heading = sheet.Headings[stamps[0]];
        return [.. spare.Where(column =>
            stamps.Contains(column) || (heading != "" && sheet.Headings[column] == heading))
            .Select(stamp => WithClock(new() { [TimePart.Stamp] = stamp }, clocks, [.. headed.Except(stamps)]))];
    }

    private List<TimeColumns> ClocksAlone(int[] clocks)
    {
        List<TimeColumns> places =
            [.. clocks.Select(clock => parts.Completed(new() { [TimePart.Clock] = clock }))];
        if (places.Count == 0 && parts.HourAndMinute() is { } split)
            places.Add(parts.Completed(split));
        if (chosen.Length == 0 && parts.AnyPartOfDate() is { } day)
        {
            places.ForEach(place => place.Doubt = $"{Spelling.Quote(sheet.Headings[day])} looks like a part of the "
                + "date, but the rest of it is not there. Name the columns to use with --time-column.");
        }

        return places;
    }

    private TimeColumns WithClock(Dictionary<TimePart, int> found, int[] clocks, int[] headed)
    {
        int last = found.Values.Max();
        if (found.TryGetValue(TimePart.Stamp, out int stamp) && !IsWholeDays(stamp))
            return parts.Completed(found);
        int? Nearest(IEnumerable<int> columns) =>
            columns.Except(found.Values).Cast<int?>().MinBy(column => Math.Abs(column!.Value - last - 0.5));
        var numbers = headed.Where(
            column => !IsHeadedAsDate(column) && !TimeHeadings.IsDuration(sheet.Headings[column]));
        if (Nearest(clocks) is { } clock)
            found[TimePart.Clock] = clock;
        else if (parts.Hour(found.Values) is { } hour)
            found[TimePart.Hour] = hour;
        else if (Nearest(numbers.Concat(parts.PackedClocks())) is { } number)
            found[TimePart.Clock] = number;
        return parts.Completed(found);
    }

    /// <summary>Where the headings do not show what the user's columns are, their order does.</summary>
    private TimeColumns AsChosen()
    {
        bool startsWithYear = sheet.FirstValue(chosen[0]).Length <= 4 && chosen.Length > 2;
        TimePart[] order = startsWithYear ? ByPosition
            : !IsWholeDays(chosen[0]) ? [TimePart.Stamp, TimePart.Millisecond]
            : chosen.Length == 2 || !IsNumbers(chosen[1]) ? [TimePart.Stamp, TimePart.Clock, TimePart.Millisecond]
            : [TimePart.Stamp, .. ByPosition[3..]];
        return new TimeColumns(order.Zip(chosen).ToDictionary());
    }

    private bool IsPart(int column) => parts.SplitDate()?.ContainsValue(column) == true;

    private bool IsDates(int column) => DateCell.Of(sheet.FirstValue(column)) is { First: not 1899 };

    private bool IsNumbers(int column) => TimeFormat.CountIn(sheet.FirstValue(column)) is not null;

    private bool IsHeadedAsDate(int column) => TimeHeadings.IsDate(sheet.Headings[column]);

    private bool IsHeadedAsTime(int column)
    {
        if (!TimeHeadings.IsTime(sheet.Headings[column]) || sheet.Filled(column).Length == 0)
            return false;
        decimal?[] counts = [.. sheet.Values(column).Select(TimeFormat.CountIn)];
        return !TimeHeadings.CouldBeTemperature(sheet.Headings[column]) || NumberTimes.IsEpoch(sheet.FirstValue(column))
            || counts.Zip(counts.Skip(1), (before, after) => after - before).Distinct().ToArray() is [>= 1];
    }

    /// <summary>06.10.15 is a time of day only if it cannot be a date, or another column is the date.</summary>
    private bool IsClocks(int column, int[] dates)
    {
        string first = sheet.FirstValue(column);
        if (IsNumbers(column) || ClockCell.Of(first) is null)
            return false;
        if (!dates.Contains(column))
            return first.Contains(':') || TimeHeadings.IsTime(sheet.Headings[column]);
        bool IsNoDate(string cell) => DateCell.Of(cell) is { } date && date.Orders.All(order => date.In(order) is null);
        return !DateCell.Of(first)!.HasClock && !IsHeadedAsDate(column) && (sheet.Values(column).Any(IsNoDate)
            || dates.Any(other => sheet.Headings[other] != sheet.Headings[column]
                && (other < column || IsHeadedAsDate(other)) && IsWholeDays(other)));
    }

    /// <summary>A spreadsheet may write midnight after each date.</summary>
    private bool IsWholeDays(int column) => sheet.Values(column).All(cell => DateCell.Of(cell) is { } date
        ? !date.HasClock || ClockCell.Of(date.Rest)?.Time == TimeSpan.Zero
        : !cell.Contains(':') && (TimeFormat.CountIn(cell) is not { } count
            || (decimal.IsInteger(count) && cell.Length <= LongestPackedDate && IsDateByHeading(column))));

    private bool IsDateByHeading(int column) =>
        IsHeadedAsDate(column) || (chosen.Length > 1 && chosen[0] == column);

    private bool IsFinerThanDays(TimeColumns place) =>
        place.HasTimeOfDay || !place.Has(TimePart.Stamp) || !IsWholeDays(place[TimePart.Stamp]);

    private bool StatesZone(TimeColumns place) =>
        TimeHeadings.ZoneOf(HeadingOf(place)) is not null
        || (DateCell.Of(sheet.FirstValue(place.All[0])) is { } date && ClockCell.Of(date.Rest) is { Zone: not "" });

    private string HeadingOf(TimeColumns place) => sheet.Headings[place.All[0]];

    private string[] TextsOf(TimeColumns place) =>
    [
        .. sheet.Rows.Select(row => string.Join(' ', place.All.Select(column => Excerpt.CellOf(row, column))))
            .Where(text => text.Any(char.IsAsciiDigit)),
    ];

    /// <summary>
    /// True if each of the other's times lies from its row's time to the next, as a period's end does.
    /// </summary>
    private bool KeepsStep(TimeColumns place, TimeColumns other)
    {
        bool InOrder(DateOrder order)
        {
            DateTime?[] Read(TimeColumns columns) => [.. TextsOf(columns).Select(DateCell.Of).OfType<DateCell>()
                .Select(date => date.In(order) + ClockCell.Of(date.Rest)?.Time)];
            var (starts, ends) = (Read(place), Read(other));
            return starts.Length > 0 && starts.Zip(ends).All(row => row.Second >= row.First
                && !starts.Any(start => start > row.First && start < row.Second));
        }

        return TextsOf(place).SequenceEqual(TextsOf(other)) || (StatesZone(place) && StatesZone(other)
            && TimeHeadings.IsTime(HeadingOf(other))) || Enum.GetValues<DateOrder>().Any(InOrder);
    }
}

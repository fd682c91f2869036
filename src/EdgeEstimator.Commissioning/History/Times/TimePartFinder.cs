namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>Finds the columns of a time that is split up. Both the heading and the numbers must fit the part.</summary>
internal sealed class TimePartFinder(Sheet sheet, int[] spare)
{
    /// <summary>The year with the month and day, or with the day of the year. Null if one is lacking.</summary>
    public Dictionary<TimePart, int>? SplitDate()
    {
        if (Find(TimePart.Year, spare) is not { } year)
            return null;
        if (Find(TimePart.Month, spare) is { } month && Find(TimePart.Day, spare) is { } day
            && Find(TimePart.Hour, spare.Where(column => column < month && column > day)) is null)
        {
            return new() { [TimePart.Year] = year, [TimePart.Month] = month, [TimePart.Day] = day };
        }

        return Find(TimePart.DayOfYear, spare) is { } dayOfYear
            ? new() { [TimePart.Year] = year, [TimePart.DayOfYear] = dayOfYear }
            : null;
    }

    public int? AnyPartOfDate() =>
        Find(TimePart.Day, spare) ?? Find(TimePart.DayOfYear, spare) ?? Find(TimePart.Year, spare);

    public int? Hour(IEnumerable<int> taken) => Find(TimePart.Hour, spare.Except(taken));

    public Dictionary<TimePart, int>? HourAndMinute() =>
        Hour([]) is { } hour && Find(TimePart.Minute, spare.Where(column => column > hour)) is not null
            ? new() { [TimePart.Hour] = hour }
            : null;

    /// <summary>Such as 630 under the heading Hour, or under Hour_Minute.</summary>
    public IEnumerable<int> PackedClocks() => spare.Where(column =>
        TimeHeadings.Names(sheet.Headings[column], TimePart.Hour)
        || TimeHeadings.ClockFormatOf(sheet.Headings[column]) is ClockFormat.Hhmm or ClockFormat.Hhmmss);

    /// <summary>Adds each finer part that the columns so far do not give.</summary>
    public TimeColumns Completed(Dictionary<TimePart, int> found)
    {
        bool Add(TimePart part, IEnumerable<int> among) =>
            Find(part, among.Except(found.Values)) is { } column && found.TryAdd(part, column);

        // A short heading such as "s" or "ms" could be a tag, unless it stands next to the time.
        IEnumerable<int> Next() => spare.Where(column => found.ContainsValue(column - 1));
        IEnumerable<int> Near() => Next().Union(spare.Where(column => sheet.Headings[column].Length > 3));

        if (found.TryGetValue(TimePart.Hour, out int hour))
        {
            if (Add(TimePart.Minute, spare.Where(column => column > hour)))
                Add(TimePart.Second, Near());
        }
        else if (ClocksOf(found) is [_, ..] clocks && clocks.All(LacksSeconds))
        {
            Add(TimePart.Second, Next());
        }

        if (ClocksOf(found).All(clock => (ClockCell.Of(clock)?.Time.Milliseconds ?? 0) == 0))
            _ = Add(TimePart.Millisecond, Near()) || Add(TimePart.Microsecond, Near());
        Add(TimePart.HalfOfDay, Next());
        Add(TimePart.Zone, Near());
        return new TimeColumns(found);
    }

    // A column headed only "Zone" or "Offset" is as likely to be about the plant.
    private static bool IsZone(string cell, string heading) => heading.Length > "offset".Length
        || (!Excerpt.IsNumber(cell) && TimeHeadings.ZoneOf($"time ({cell})") is not null);

    private static bool LacksSeconds(string clock) => clock.Count(':') == 1 || clock.Length is > 0 and <= 4;

    private string[] ClocksOf(Dictionary<TimePart, int> found) =>
        found.TryGetValue(TimePart.Clock, out int clock) ? sheet.Values(clock)
        : found.TryGetValue(TimePart.Stamp, out int stamp)
            ? [.. sheet.Values(stamp).Select(cell => DateCell.Of(cell)?.Rest ?? "")]
        : [];

    private int? Find(TimePart part, IEnumerable<int> among) =>
        among.Where(column => Fits(column, part)).Cast<int?>().FirstOrDefault();

    private bool Fits(int column, TimePart part)
    {
        if (part == TimePart.HalfOfDay)
            return sheet.Filled(column) is [_, ..] halves && halves.All(ClockCell.IsHalfOfDay);
        if (!TimeHeadings.Names(sheet.Headings[column], part) || sheet.Filled(column) is not [var first, ..])
            return false;
        if (part == TimePart.Zone)
            return IsZone(first, sheet.Headings[column]);
        if (part == TimePart.Month && !char.IsAsciiDigit(first[0]))
            return MonthNames.NumberOf(first) > 0;
        var (least, most) = part switch
        {
            TimePart.Year => (0, 2100),
            TimePart.Month => (1, 12),
            TimePart.Day => (1, 31),
            TimePart.DayOfYear => (1, 366),
            TimePart.Hour => (0, 24),
            TimePart.Minute or TimePart.Second => (0, 60),
            TimePart.Millisecond => (0, 999),
            _ => (0, 999_999),
        };
        bool mayHaveFraction = part is TimePart.Hour or TimePart.Second or TimePart.DayOfYear;
        return sheet.Values(column) is [_, ..] cells && cells.Select(TimeFormat.CountIn).All(
            count => count >= least && count < most + 1 && (mayHaveFraction || decimal.IsInteger(count.Value)));
    }
}

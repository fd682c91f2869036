using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>Times of day that are written as bare numbers, such as 630 or 6.5.</summary>
internal static class NumberClocks
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    /// <summary>Null if the cell does not fit.</summary>
    public static TimeSpan? Read(string cell, ClockFormat format)
    {
        if (TimeFormat.CountIn(cell) is not { } number || number is < 0 or > 240_000)
            return null;
        decimal? seconds = format switch
        {
            ClockFormat.Hhmm when number.Scale == 2 => SecondsOfPacked(number * 10_000),
            ClockFormat.Hhmm => number.Scale == 0 ? SecondsOfPacked(number * 100) : null,
            ClockFormat.Hhmmss => SecondsOfPacked(number),
            ClockFormat.Seconds => number,
            ClockFormat.Minutes => number * TimeSpan.SecondsPerMinute,
            ClockFormat.Hours => Math.Round(number * TimeSpan.SecondsPerHour),
            _ => (decimal)TimeFormat.OfDays(number).TotalSeconds,
        };
        return seconds <= TimeSpan.SecondsPerDay ? new TimeSpan((long)(seconds * TimeSpan.TicksPerSecond)) : null;
    }

    /// <summary>The format, or else the question that settles it.</summary>
    public static (ClockFormat? Format, string? Question) Prove(List<string> cells, string heading)
    {
        ClockFormat[] fitting = [.. Enum.GetValues<ClockFormat>().Where(format => Fits(cells, format))];
        if ((TimeHeadings.ClockFormatOf(heading) ?? ByPadding(cells)) is { } shown && fitting.Contains(shown))
            return (shown, null);
        if (fitting is [var only])
            return (only, null);
        if (Array.FindAll(fitting, format => PassesMidnight(cells, format)) is [var proved])
            return (proved, null);
        var names = (fitting.Length > 0 ? fitting : Enum.GetValues<ClockFormat>())
            .Select(format => $"{format}".ToLowerInvariant());
        return (null, $"it is not clear what time of day {Spelling.Quote(cells[0])} is. "
            + $"Give --clock-format one of {string.Join(", ", names)}.");
    }

    /// <summary>True if the numbers are padded like a clock, or step more evenly as one than as a count.</summary>
    public static bool LookLikeClock(List<string> cells)
    {
        static int KindsOfStep(IEnumerable<decimal> times) =>
            times.Zip(times.Skip(1), (before, after) => after - before).Where(step => step > 0).Distinct().Count();
        int asCount = KindsOfStep(cells.Select(cell => TimeFormat.CountIn(cell) ?? 0));
        return new[] { ClockFormat.Hhmm, ClockFormat.Hhmmss }.Any(format => Fits(cells, format)
            && (ByPadding(cells) == format || PassesMidnight(cells, format)
                || KindsOfStep(cells.Select(cell => (decimal)Read(cell, format)!.Value.Ticks)) < asCount));
    }

    private static bool Fits(List<string> cells, ClockFormat format) =>
        cells.All(cell => Read(cell, format) is not null);

    // No count is written with zeros in front.
    private static ClockFormat? ByPadding(List<string> cells) =>
        cells.Find(cell => cell is ['0', >= '0' and <= '9', ..]) switch
        {
            { Length: 4 } or [_, _, '.', _, _] => ClockFormat.Hhmm,
            { Length: 6 } => ClockFormat.Hhmmss,
            _ => null,
        };

    // Read rightly, the step over midnight is the same as the one before it.
    private static bool PassesMidnight(List<string> cells, ClockFormat format)
    {
        TimeSpan[] times = [.. cells.Select(cell => Read(cell, format)!.Value)];
        return Enumerable.Range(2, Math.Max(0, times.Length - 2))
            .Any(row => times[row] + Day - times[row - 1] == times[row - 1] - times[row - 2]);
    }

    private static decimal? SecondsOfPacked(decimal hhmmss)
    {
        var (hours, minutes, seconds) = (Math.Floor(hhmmss / 10_000), Math.Floor(hhmmss / 100) % 100, hhmmss % 100);
        return minutes < 60 && seconds < 60 ? (((hours * 60) + minutes) * 60) + seconds : null;
    }
}

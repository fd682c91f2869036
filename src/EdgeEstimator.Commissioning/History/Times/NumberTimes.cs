using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>
/// Finds what a column of bare numbers means as times. Every meaning is tried, and only one may be believable.
/// </summary>
internal static class NumberTimes
{
    // Before 2000, seconds since 1970 cannot be told from seconds since 2000.
    private const int FirstYear = 2000, LastYear = 2049;
    private const decimal LongestElapsed = 100_000_000, ShortestStepSeconds = 0.005m;

    // What a spreadsheet leaves of a date from 1982 to 2064 when the cell loses its format.
    private const decimal FirstSerialDay = 30_000, LastSerialDay = 60_000;

    private static readonly TimeSpan MostOfAYear = TimeSpan.FromDays(300);
    private static readonly string[] Clocks = ["", "HH", "HHmm", "HHmmss", "HHmmssfff"];

    private static readonly (string Pattern, DateOrder Order)[] Dates =
    [
        ("yyyyMMdd", DateOrder.Ymd), ("yyMMdd", DateOrder.Ymd), ("ddMMyyyy", DateOrder.Dmy), ("ddMMyy", DateOrder.Dmy),
        ("MMddyyyy", DateOrder.Mdy), ("MMddyy", DateOrder.Mdy),
    ];

    /// <summary>The format, or else the question that settles it.</summary>
    /// <param name="isDate">True if the column is known to hold days.</param>
    public static (TimeFormat? Format, string? Question) Prove(
        List<string> cells, string heading, bool isDate, DateOrder? order)
    {
        var dated = BelievableDates(cells, isDate, order);
        if (dated is [var only])
            return (only.Format, null);
        string time = $"the time {Spelling.Quote(cells[0])}";
        if (dated.Length > 1)
        {
            var choices = dated.Select(each => $"--time-format {each.Format.Name} for {each.First:yyyy-MM-dd}");
            return (null, $"{time} can be read in more than one way. Give {string.Join(", or ", choices)}.");
        }

        decimal[] counts = [.. cells.Select(TimeFormat.CountIn).OfType<decimal>()];
        var unit = TimeHeadings.UnitOf(heading);
        bool isSerial = counts.All(count => count is > FirstSerialDay and < LastSerialDay) && unit?.Name is null or "d";
        if (isSerial && isDate)
            return (TimeFormat.Excel, null);
        string? question =
            isSerial ? $"{time} could be seconds or a spreadsheet's day number. "
                + "Give --time-format s or --time-format excel."
            : unit is null && !isDate && NumberClocks.LookLikeClock(cells)
                ? $"{time} could be seconds or a time of day. "
                    + "Give --time-format s, or --clock-format hhmm or hhmmss with the first day as --start."
            : isDate || !AreElapsed(counts, unit)
                ? $"{time} is not a date that is known. Give --time-format with a pattern such as yyyyMMddHHmm, or "
                    + "with what it counts (s, ms, us, ns, min, h or d) and from when as --start."
            : null;
        return (question is null ? unit ?? TimeFormat.Seconds : null, question);
    }

    public static bool IsEpoch(string cell) => TimeFormat.OfEpoch.Any(format => SpanOf(format, [cell]) is not null);

    private static bool AreElapsed(decimal[] counts, TimeFormat? unit)
    {
        decimal secondsPerCount = (unit ?? TimeFormat.Seconds).TicksPerCount / TimeSpan.TicksPerSecond;
        var steps = counts.Zip(counts.Skip(1), (before, after) => Math.Abs(after - before)).Order().ToArray();
        return counts.Max() < LongestElapsed / secondsPerCount
            && (unit is not null || steps.Length == 0 || steps[steps.Length / 2] >= ShortestStepSeconds);
    }

    private static (TimeFormat Format, DateTime First, DateTime Last)[] BelievableDates(
        List<string> cells, bool isDate, DateOrder? order)
    {
        // Six digits alone are more likely a count or a time of day.
        var packed = from date in Dates
                     from clock in Clocks
                     where (order ?? date.Order) == date.Order && (isDate || date.Pattern.Length + clock.Length > 6)
                     select new TimeFormat(date.Pattern + clock);
        (TimeFormat Format, DateTime First, DateTime Last)[] fitting =
        [
            .. from format in TimeFormat.OfEpoch.Concat(packed)
               let span = SpanOf(format, cells)
               where span is not null
               select (format, span.Value.First, span.Value.Last),
        ];
        if (Array.FindAll(fitting, each => each.First < DateTime.UtcNow.AddDays(1)) is [_, ..] past)
            fitting = past;
        return Array.FindAll(
            fitting, each => each.Last - each.First < fitting.Min(other => other.Last - other.First) + MostOfAYear);
    }

    private static (DateTime First, DateTime Last)? SpanOf(TimeFormat format, List<string> cells)
    {
        var (first, last) = (DateTime.MaxValue, DateTime.MinValue);
        foreach (string cell in cells)
        {
            if (format.Read(cell, DateTime.UnixEpoch) is not { Year: >= FirstYear and <= LastYear } time)
                return null;
            (first, last) = (time < first ? time : first, time > last ? time : last);
        }

        return (first, last);
    }
}

using System.Globalization;

namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>How to read times whose spelling does not show it: as a count, or by a pattern.</summary>
/// <param name="Name">As <c>--time-format</c> takes it.</param>
/// <param name="TicksPerCount">Zero for a pattern.</param>
internal sealed record TimeFormat(string Name, decimal TicksPerCount = 0)
{
    public static readonly TimeFormat Seconds = new("s", TimeSpan.TicksPerSecond);
    public static readonly TimeFormat Excel = new("excel", TimeSpan.TicksPerDay);

    public static readonly TimeFormat[] OfEpoch =
        [Seconds, new("ms", TimeSpan.TicksPerMillisecond), new("us", TimeSpan.TicksPerMicrosecond), new("ns", 0.01m)];

    private static readonly TimeFormat[] Counts =
    [
        .. OfEpoch, new("min", TimeSpan.TicksPerMinute), new("h", TimeSpan.TicksPerHour),
        new("d", TimeSpan.TicksPerDay), Excel,
    ];

    private static readonly DateTime ExcelsFirstDay = new(1899, 12, 30);
    private static readonly decimal MostTicks = TimeSpan.FromDays(300 * 365).Ticks;

    /// <summary>Null for a pattern that lacks part of the date, which would be filled in from today's.</summary>
    public static TimeFormat? Named(string name) =>
        Array.Find(Counts, count => count.Name == name)
        ?? (name.Contains("yy") && name.Contains('M') && name.Contains('d') ? new TimeFormat(name) : null);

    /// <summary>A count of days has too few digits to be exact, so a second within its rounding is meant.</summary>
    public static TimeSpan OfDays(decimal days)
    {
        const int leastDecimals = 4;
        decimal seconds = days * TimeSpan.SecondsPerDay, whole = Math.Round(seconds);
        double rounding = TimeSpan.SecondsPerDay * Math.Pow(10, -Math.Max(leastDecimals, (int)days.Scale));
        seconds = (double)Math.Abs(seconds - whole) <= rounding ? whole : Math.Round(seconds, 3);
        return new TimeSpan((long)(seconds * TimeSpan.TicksPerSecond));
    }

    /// <summary>A double has too few digits for nanoseconds since 1970.</summary>
    public static decimal? CountIn(string cell) =>
        decimal.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal count)
            ? count
            : null;

    /// <summary>Its kind is UTC unless it is a local time. Null if the cell does not fit.</summary>
    /// <param name="origin">From when a count runs.</param>
    public DateTime? Read(string cell, DateTime origin)
    {
        if (TicksPerCount == 0)
            return ByPattern(cell);
        if (CountIn(cell) is not { } count || count < 0 || count > MostTicks / TicksPerCount)
            return null;
        if (TicksPerCount == TimeSpan.TicksPerDay)
            return (this == Excel ? ExcelsFirstDay : origin) + OfDays(count);
        return origin.AddTicks((long)Math.Round(count * TicksPerCount / 10) * 10);
    }

    private DateTime? ByPattern(string cell)
    {
        // A spreadsheet drops the zero in front of a number.
        if (cell.Length == Name.Length - 1 && cell.All(char.IsAsciiDigit))
            cell = $"0{cell}";
        int hour = Name.IndexOf("HH", StringComparison.Ordinal);
        bool endsDay = hour >= 0 && cell.Length == Name.Length && cell.AsSpan(hour, 2) is "24";
        cell = endsDay ? $"{cell[..hour]}00{cell[(hour + 2)..]}" : cell;
        return DateTime.TryParseExact(
            cell, Name, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time)
            && time.Year is >= 1900 and <= 9000
            ? time.AddDays(endsDay ? 1 : 0)
            : null;
    }
}

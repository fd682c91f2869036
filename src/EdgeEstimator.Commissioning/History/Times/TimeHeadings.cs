using System.Text.RegularExpressions;
using EdgeEstimator.Plants.Units;

namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>What the heading of a column says about the time in it.</summary>
internal static partial class TimeHeadings
{
    private static readonly HashSet<string> TimeWords = [.. ("time times timestamp timestring datetime t ts elapsed "
        + "epoch unix unixtime utc seconds minutes hours clock tod zeit zeitstempel uhrzeit heure horodatage hora ora "
        + "tijd tid czas время 时间 時刻 時間 日時 hhmm hhmmss").Split(' ')];

    private static readonly HashSet<string> DateWords = [.. "date datum fecha дата 日期 日付".Split(' ')];

    private static readonly HashSet<string> Qualifiers =
        [.. "stamp string local gmt of day and in sample log record event serial excel hh mm ss yyyy dd".Split(' ')];

    private static readonly (string Format, string[] Words)[] Units =
    [
        ("s", ["s", "sec", "secs", "seconds"]), ("ms", ["ms", "msec", "millis", "milliseconds"]),
        ("us", ["us", "µs", "μs", "microseconds"]), ("ns", ["ns", "nanoseconds"]), ("min", ["min", "mins", "minutes"]),
        ("h", ["h", "hr", "hrs", "hours"]), ("d", ["d", "days"]),
    ];

    private static readonly Dictionary<TimePart, string[]> Parts = new()
    {
        [TimePart.Year] = "year yr yyyy yy y jahr année annee año ano anno jaar rok год 年".Split(' '),
        [TimePart.Month] = "month mon mo mm m monat mois mes mese maand месяц 月".Split(' '),
        [TimePart.Day] = "day dayofmonth date dy dd d tag jour dia día giorno dag день 日".Split(' '),
        [TimePart.DayOfYear] = "doy dayofyear yearday yday julian julianday juliandate jday jd day".Split(' '),
        [TimePart.Hour] = "hour hr hh h hourending he hourofday stunde std heure hora ora uur час 時 时".Split(' '),
        [TimePart.Minute] = "minute minutes min mn mi mm m minuto minuut минута 分".Split(' '),
        [TimePart.Second] = "second seconds sec secs ss s sekunde sek seconde segundo секунда 秒".Split(' '),
        [TimePart.Millisecond] =
            "millisecond milliseconds millisec millis milli millitm msec msecs ms timems".Split(' '),
        [TimePart.Microsecond] = "microsecond microseconds micros usec us µs".Split(' '),
        [TimePart.Zone] = "zone timezone tz offset utcoffset tzoffset gmtoffset".Split(' '),
    };

    /// <summary>True if it says "time" or "date", and otherwise only how they are written.</summary>
    public static bool IsTime(string heading) =>
        WordsOf(Zone().Replace(heading, " utc ")) is var words
        && words.Any(word => TimeWords.Contains(word) || DateWords.Contains(word))
        && words.All(word => TimeWords.Contains(word) || DateWords.Contains(word) || Qualifiers.Contains(word)
            || Units.Any(unit => unit.Words.Contains(word)));

    public static bool IsDate(string heading) =>
        WordsOf(heading) is var words && words.Any(DateWords.Contains) && !words.Any(TimeWords.Contains);

    /// <summary>Beside a date, such a column is not the time of day.</summary>
    public static bool IsDuration(string heading) =>
        WordsOf(heading) is var words && (words.Contains("elapsed") || words is ["hours" or "minutes"]);

    /// <summary>T and TS are temperatures as often as times.</summary>
    public static bool CouldBeTemperature(string heading) =>
        heading is ['T', ..] && WordsOf(heading) is ["t" or "ts", ..];

    // Campbell's loggers put RTM after each part.
    public static bool Names(string heading, TimePart part) =>
        Parts[part].Contains(string.Concat(WordsOf(Headings.Split(heading).Name).Where(word => word != "rtm")));

    public static TimeFormat? UnitOf(string heading) =>
        WordsOf(heading) is var words && Array.Find(Units, unit => unit.Words.Intersect(words).Any()).Format is { } name
            ? TimeFormat.Named(name)
            : null;

    public static ClockFormat? ClockFormatOf(string heading) => string.Concat(WordsOf(heading)) switch
    {
        var plain when plain.Contains("hhmmss") => ClockFormat.Hhmmss,
        var plain when plain.Contains("hhmm") || plain.Contains("hourmin") || plain == "hrmin" => ClockFormat.Hhmm,
        _ => UnitOf(heading)?.Name switch
        {
            "s" => ClockFormat.Seconds,
            "min" => ClockFormat.Minutes,
            "h" => ClockFormat.Hours,
            _ => null,
        },
    };

    /// <summary>Such as UTC, GMT+01:00, CET or Europe/Berlin, whether it is known or not. Otherwise null.</summary>
    public static string? ZoneOf(string heading)
    {
        string label = Headings.Split(heading).Unit;
        return Zones.Stated(label) is not null ? label
            : Zone().Match(heading) is { Success: true } named ? named.Value
            : WordsOf(heading).FirstOrDefault(word => Zones.Stated(word) is not null);
    }

    private static string[] WordsOf(string heading) =>
        [.. Word().Matches(heading).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?i:UTC|GMT) ?[-+][0-9]{1,2}(?::?[0-9]{2})?"
        + @"|(?<=[(\[])(?:[A-Z]{2,3}T|MES?Z|[-+][0-9:]{1,5})(?=[)\]])"
        + "|(?:Africa|America|Asia|Atlantic|Australia|Europe|Pacific)/[A-Za-z_/-]+")]
    private static partial Regex Zone();
}

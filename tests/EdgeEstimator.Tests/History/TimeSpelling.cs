namespace EdgeEstimator.Tests.History;

/// <summary>One way in which files write a time.</summary>
/// <param name="Headings">With | between columns, as in the cells.</param>
/// <param name="Answers">
/// What a user who knows the file would give, if asked. With none, no question is allowed.
/// </param>
internal sealed record TimeSpelling(string Headings, Func<DateTime, string> Cells, params string[] Answers)
{
    /// <summary>In an answer, this stands for the first day.</summary>
    public const string FirstDay = "FIRST-DAY";

    public static readonly TimeSpelling[] All =
    [
        new("time", time => $"{time:yyyy-MM-ddTHH:mm:ss}Z"),
        new("Timestamp", time => $"{time.AddHours(5.5):yyyy-MM-dd HH:mm:ss.fff}+05:30"),
        new("Time (UTC+3)", time => $"{time.AddHours(3):yyyy/MM/dd HH:mm:ss}"),
        new("_start|_time", time => $"2020-01-01T00:00:00Z|{time:yyyy-MM-ddTHH:mm:ss}Z"),
        new("Date", time => $"{time:dd-MMM-yy HH:mm:ss}"),
        new("Logged", time => $"{time:dddd, MMMM d, yyyy h:mm:ss tt}"),
        new("Zeit", time => $"{time:dd.MM.yyyy HH:mm:ss}"),
        new("DT", time => $"DT#{time:yyyy-MM-dd-HH:mm:ss}"),
        new("time", time => $"{time:yyyyMMddHHmmss}"),
        new("Date|Time", time => $"{time:dd.MM.yyyy|HH.mm.ss}"),
        new("Date|Time", time => time.TimeOfDay == default
            ? $"{time.AddDays(-1):yyyy-MM-dd}|24:00:00"
            : $"{time:yyyy-MM-dd|HH:mm:ss}"),
        new("Date|Time|Millitm", time => $"{time:yyyy-MM-dd|HH:mm:ss}|0"),
        new("Year|Month|Day|Hour|Minute|Second", time => $"{time:yyyy|M|d|H|m|s}"),
        new("Year|DOY|hhmm|Sec", time =>
            $"{time.Year}|{time.DayOfYear}|{(100 * time.Hour) + time.Minute}|{time.Second}"),
        new("epoch", time => $"{SecondsSince1970(time)}000"),
        new("time", time => $"{SecondsSince1970(time)}000000"),
        new("time", time => $"{SecondsSince1970(time)}000000000"),
        new("time", time => $"{SecondsSince1970(time)}", "--time-format s"),
        new("time", time => $"{time:dd/MM/yyyy HH:mm:ss}", "--date-order dmy"),
        new("Date|Time", time => $"{time:M/d/yy|h:mm:ss tt}", "--date-order mdy"),
        new("Date|Time", time => $"{time:dd/MM/yy|HH:mm:ss}", "--date-order dmy"),
        new("Date|Time", time => $"{time:yy/MM/dd|HH:mm:ss}", "--date-order ymd"),
        new("time", time => $"{time:yyMMddHHmmss}", "--time-format yyMMddHHmmss"),
        new("Date|Time", time => $"{time:yyyyMMdd}|{int.Parse($"{time:HHmmss}")}", "--clock-format hhmmss"),
        new("Date|Time", time => $"{time:yyyy-MM-dd}|{time.TimeOfDay.TotalSeconds}", "--clock-format seconds"),
        new("time", time => $"{time.ToOADate():0.######}", "--time-format excel"),
        new("Time (CST)", time => $"{time.AddHours(8):yyyy-MM-dd HH:mm:ss}", "--time-zone +08:00"),
        new("Time", time => $"{time:HH:mm:ss}", $"--start {FirstDay}"),
    ];

    /// <summary>Its day follows only from the order of the rows.</summary>
    public bool IsClockAlone => Answers.Any(answer => answer.Contains(FirstDay));

    public bool IsOneDate => !Headings.Contains('|') && Cells(DateTime.UnixEpoch).Contains(':') && !IsClockAlone;

    private static long SecondsSince1970(DateTime time) => (long)(time - DateTime.UnixEpoch).TotalSeconds;
}

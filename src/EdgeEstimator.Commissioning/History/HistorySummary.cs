using System.Globalization;

namespace EdgeEstimator.Commissioning.History;

/// <summary>What was understood of a history, in one line that its user can hold against the file.</summary>
/// <param name="zone">In which times are shown.</param>
internal sealed class HistorySummary(TimeZoneInfo zone)
{
    private const int TimesKept = 50_000;

    private readonly List<long> earlyTicks = [];
    private DateTimeOffset? first, last;

    public long Rows { get; private set; }

    public void Add(DateTimeOffset? time)
    {
        Rows++;
        if (time is not { } known)
            return;
        if (earlyTicks.Count < TimesKept && (earlyTicks.Count == 0 || earlyTicks[^1] != known.Ticks))
            earlyTicks.Add(known.Ticks);
        first = first < known ? first : known;
        last = last > known ? last : known;
    }

    /// <param name="isWhole">False if the reading stopped before the end.</param>
    public string Line(List<HistoryPart> parts, int tagsFound, int tagsWanted, bool isWhole)
    {
        string rows = $"{(isWhole ? "" : "the first ")}{Rows:N0} {(Rows == 1 ? "row" : "rows")}";
        string files = parts is [var only] ? Path.GetFileName(only.Notices.Path) : $"{parts.Count} files";
        string source = first is not null && parts[0].Layout.HasTimes ? $" (times in {parts[0].TimeSource})" : "";
        string span = first is null ? "no times"
            : first == last ? $"{Shown(first.Value)} {zone.Id}"
            : $"{Shown(first.Value)} to {Shown(last!.Value)} {zone.Id}, {Period()}";
        return $"Read {rows} of {files}{source}: {span}; {tagsFound} of {tagsWanted} tags found.";
    }

    private string Shown(DateTimeOffset time) =>
        TimeZoneInfo.ConvertTime(time, zone).ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);

    private string Period()
    {
        // The rows need not have come in order.
        long[] times = [.. earlyTicks.Distinct().Order()];
        long[] steps = [.. times.Zip(times.Skip(1), (before, after) => after - before).Order()];
        var usual = new TimeSpan(steps[(steps.Length - 1) / 2]);
        bool isEven = steps[0] == steps[^1] && (last - first)?.Ticks == usual.Ticks * (Rows - 1);
        var (count, unit) = usual.TotalSeconds switch
        {
            < 1 => (usual.TotalMilliseconds, "ms"),
            < TimeSpan.SecondsPerMinute => (usual.TotalSeconds, "s"),
            < TimeSpan.SecondsPerHour => (usual.TotalMinutes, "min"),
            < TimeSpan.SecondsPerDay => (usual.TotalHours, "h"),
            _ => (usual.TotalDays, "d"),
        };
        return string.Create(CultureInfo.InvariantCulture, $"{(isEven ? "every" : "about every")} {count:0.##} {unit}");
    }
}

using System.Xml;
using EdgeEstimator.Plants.Units;

namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>Puts each row's time together from its columns. The rows must come in the file's order.</summary>
internal sealed class TimeReader
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1), ClockChange = TimeSpan.FromHours(1);

    private readonly TimeColumns columns;
    private readonly TimeForm form;
    private readonly bool knowsZone, mayPassMidnight;
    private readonly DateTime origin;
    private (string Text, DateTime? Time) latest = ("", null);
    private (DateTime Day, TimeSpan Clock)? before;

    public TimeReader(TimeColumns columns, Layout layout, TimeForm form, HistoryOptions options)
    {
        this.columns = columns;
        this.form = form;
        Zone = options.Zone ?? ZoneInHeadings(columns, layout, options.PlantZone) ?? options.PlantZone;
        knowsZone = Zone is not null;

        // A long file may go back in time for each tag.
        mayPassMidnight = !layout.IsLong;
        origin = form.Start is { } start ? new TimeTrack(Zone).ToUniversal(start) : DateTime.UnixEpoch;
        origin = DateTime.SpecifyKind(origin, DateTimeKind.Utc);
    }

    /// <summary>Of the times that state no offset.</summary>
    public TimeZoneInfo? Zone { get; }

    /// <summary>True if the latest row has no date, and its day cannot be told from the row before.</summary>
    public bool HasLostTheDay { get; private set; }

    /// <summary>A date with or without a time. Its kind is UTC if it states an offset.</summary>
    /// <param name="knowsZone">True if an abbreviation that could be several zones may be passed over.</param>
    public static DateTime? OfText(string cell, DateOrder? order, bool knowsZone) =>
        DateCell.Of(cell) is not { } date ? null
        : !date.HasClock ? InZone(date.In(order), date.Rest, knowsZone)
        : ClockCell.Of(date.Rest) is { } clock ? InZone(date.In(order) + clock.Time, clock.Zone, knowsZone)
        : null;

    /// <summary>Its kind is UTC unless it is a local time. Null if it cannot be read.</summary>
    public DateTime? Read(DataRows row)
    {
        string text = row.Text(columns.All);
        if (text != latest.Text)
            latest = (text, ByPattern(text) ?? Assembled(row));
        return latest.Time;
    }

    private static DateTime? InZone(DateTime? time, string zone, bool knowsZone)
    {
        if (zone == "" || time is not { Kind: not DateTimeKind.Utc } local)
            return time;
        string whole = zone.Trim('(', ')'), first = whole.Split(' ', '[')[0];

        // -300 is more likely minutes than three hours.
        var offset = first is "Z" or "z" ? TimeSpan.Zero
            : whole is ['-' or '+', _, not ':', _] ? null
            : Zones.Stated(whole) ?? Zones.Stated(first)
                ?? (whole.Contains('/') ? Zones.Find(whole)?.GetUtcOffset(local) : null);
        return offset is { } known ? DateTime.SpecifyKind(local - known, DateTimeKind.Utc)
            : knowsZone && whole.All(letter => char.IsAsciiLetter(letter) || letter is '_' or ' ') ? time
            : null;
    }

    private static TimeZoneInfo? ZoneInHeadings(TimeColumns columns, Layout layout, TimeZoneInfo? ofPlant)
    {
        string? name = columns.All.Select(column => TimeHeadings.ZoneOf(layout.Cells[column]))
            .FirstOrDefault(found => found is not null);
        if (name is null || Zones.Find(name) is not { } zone)
            return null;

        // People write CET for the plant's own time, in summer too.
        bool isEverydayName = name.All(char.IsLetter) && name.ToUpperInvariant() is not ("UTC" or "GMT");
        return isEverydayName && ofPlant?.BaseUtcOffset == zone.BaseUtcOffset ? ofPlant : zone;
    }

    // A workbook's cell of elapsed time comes as an ISO 8601 duration.
    private static TimeSpan? DurationIn(string cell) =>
        cell is ['P', 'T', .. var count, 'S'] && TimeFormat.CountIn(count) is >= 0 and < 1e9m
            && count.All(letter => char.IsAsciiDigit(letter) || letter == '.') && char.IsAsciiDigit(count[^1])
            ? XmlConvert.ToTimeSpan(cell)
            : null;

    private static TimeSpan? Hours(double? hours) =>
        hours is { } known ? TimeSpan.FromSeconds(Math.Round(known * TimeSpan.SecondsPerHour)) : null;

    /// <summary>The user's pattern may span all the columns.</summary>
    private DateTime? ByPattern(string text) =>
        columns.All.Length > 1 && form.Format is { TicksPerCount: 0 } pattern ? pattern.Read(text, origin) : null;

    private DateTime? Assembled(DataRows row)
    {
        string Cell(TimePart part) => row[columns[part]].ToString();
        decimal? Count(TimePart part) => !columns.Has(part) ? 0
            : TimeFormat.CountIn(Cell(part)) is >= 0 and < 1_000_000 and var count ? count : null;

        string stamp = Cell(TimePart.Stamp), zone = Cell(TimePart.Zone);
        var time = columns.Has(TimePart.Year) ? SplitDate(Count, Cell(TimePart.Month))
            : form.Format?.Read(stamp, origin) ?? OfText(stamp, form.Order, knowsZone) ?? origin + DurationIn(stamp);
        if (columns.HasTimeOfDay)
        {
            if (TimeOfDay(Cell(TimePart.Clock), Count(TimePart.Hour), Cell(TimePart.HalfOfDay)) is not { } clock)
                return null;
            bool isUndated = stamp == "" && !columns.Has(TimePart.Year);
            var sinceMidnight = clock.Time + TimeSpan.FromMinutes((double)(Count(TimePart.Minute) ?? 0));
            if ((isUndated ? DayFromRowBefore(sinceMidnight) : time) is not { } day || Count(TimePart.Minute) is null)
                return null;
            before = (day, sinceMidnight);
            (time, zone) = (day + sinceMidnight, zone == "" ? clock.Zone : zone);
        }
        else if (time is { } whole && columns.Has(TimePart.HalfOfDay))
        {
            time = whole + Hours(ClockCell.HourOf(whole.Hour, Cell(TimePart.HalfOfDay)) - whole.Hour);
        }

        decimal? seconds =
            Count(TimePart.Second) + (Count(TimePart.Millisecond) / 1000) + (Count(TimePart.Microsecond) / 1_000_000);
        return seconds is null ? null
            : InZone(time?.AddTicks((long)(seconds * TimeSpan.TicksPerSecond)), zone, knowsZone)
                ?? (knowsZone && Excerpt.IsNumber(zone) ? time : null);
    }

    private DateTime? SplitDate(Func<TimePart, decimal?> count, string month)
    {
        if (count(TimePart.Year) is not { } year)
            return null;
        if (!columns.Has(TimePart.DayOfYear))
            return DateCell.DayOf((int)year, MonthNames.NumberOf(month), (int)(count(TimePart.Day) ?? 0));
        return count(TimePart.DayOfYear) is >= 1 and < 367 and var day
            ? DateCell.DayOf((int)year, 1, 1) + TimeFormat.OfDays((columns.HasTimeOfDay ? Math.Floor(day) : day) - 1)
            : null;
    }

    private ClockCell? TimeOfDay(string cell, decimal? hour, string half)
    {
        if (columns.Has(TimePart.Hour))
            return hour <= 24 && Hours(ClockCell.HourOf((double)hour, half)) is { } whole ? new(whole, "") : null;
        if ((DurationIn(cell) ?? (form.ClockFormat is { } format ? NumberClocks.Read(cell, format) : null)) is { } time)
            return new ClockCell(time, "");

        // 06:00-07:00 is a period, and not an offset.
        bool isUnclear = TimeFormat.CountIn(cell) is not null || cell is [_, _, ':', _, _, '-', ..];
        return isUnclear ? null : ClockCell.Of(half == "" ? cell : $"{cell} {half}");
    }

    /// <summary>A clock that falls by half a day or more has passed midnight.</summary>
    private DateTime? DayFromRowBefore(TimeSpan clock)
    {
        if (before is not var (day, last))
            return form.Start?.Date;
        var step = clock - last;
        bool passesMidnight = step <= -Day / 2;
        HasLostTheDay = passesMidnight ? !mayPassMidnight : mayPassMidnight && (step < -ClockChange || step > Day / 2);
        return HasLostTheDay ? null : passesMidnight ? day + Day : day;
    }
}

using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Units;

namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>How one file writes its times, as far as its cells prove it or the user has said.</summary>
internal sealed class TimeForm(Layout layout, HistoryOptions options, string path)
{
    private const int NumbersKept = 5000;

    private readonly TimeColumns[] places = layout.TimeColumns;
    private readonly List<string> stamps = [], clocks = [];
    private (int Line, string Text)? first;

    public DateOrderProof Dates { get; } = new();

    public DateOrder? Order { get; private set; }

    public TimeFormat? Format { get; private set; }

    public ClockFormat? ClockFormat { get; private set; }

    /// <summary>When the first row was, for times that have no date.</summary>
    public DateTime? Start { get; private set; }

    /// <summary>Why the times cannot be read, if so.</summary>
    public Problem? Trouble { get; private set; }

    public bool WantsMore => (options.DateOrder is null && Dates.WantsMore)
        || stamps.Count + clocks.Count is > 0 and < NumbersKept;

    public void Survey(DataRows row)
    {
        foreach (var place in places)
        {
            if (first is null && row.Text(place.All) is not "" and var text)
                first = (row.Line, text);
            string stamp = row[place[TimePart.Stamp]].ToString();
            if (!Keep(stamps, stamp) && stamp != "")
                Dates.Add(DateCell.Of(stamp));
            Keep(clocks, row[place[TimePart.Clock]].ToString());
        }
    }

    /// <param name="ofAllFiles">One day's file seldom shows the order of its dates, but a month of them does.</param>
    public void Settle(DateOrderProof ofAllFiles, bool isOnlyFile)
    {
        if (first is not var (line, text))
            return;
        string? question = places[0].Doubt ?? SettleOrder(ofAllFiles, text) ?? SettleNumbers()
            ?? SettleStart(text, isOnlyFile) ?? UnknownZone();
        Trouble = question is null ? null : new Problem(path, line, question);
    }

    private static bool Keep(List<string> numbers, string cell)
    {
        bool isNumber = cell != "" && TimeFormat.CountIn(cell) is not null && DateCell.Of(cell) is null;
        if (isNumber && numbers.Count < NumbersKept && (numbers.Count == 0 || numbers[^1] != cell))
            numbers.Add(cell);
        return isNumber;
    }

    private string? SettleOrder(DateOrderProof ofAllFiles, string text)
    {
        var orders = Dates.Believable.Length > 0 && ofAllFiles.Believable is [_, ..] common ? common : Dates.Believable;
        Order = options.DateOrder ?? (orders is [var only] ? only : null);
        if (Order is not null || orders.Length == 0 || options.TimeFormat is not null)
            return null;
        var meanings = orders.Select(order =>
            order switch { DateOrder.Dmy => "day first", DateOrder.Mdy => "month first", _ => "year first" });
        var flags = orders.Select(order => $"--date-order {$"{order}".ToLowerInvariant()}");
        return $"{Spelling.Quote(text)} could be {string.Join(" or ", meanings)}. "
            + $"Say which with {string.Join(" or ", flags)}.";
    }

    private string? SettleNumbers()
    {
        var (place, question) = (places[0], (string?)null);
        (Format, ClockFormat) = (options.TimeFormat, options.ClockFormat);
        if (Format is null && stamps.Count > 0 && TimeFormat.CountIn(first!.Value.Text.Split(' ')[0]) is not null)
        {
            string heading = layout.Cells[place[TimePart.Stamp]];
            (Format, question) = NumberTimes.Prove(stamps, heading, place.HasTimeOfDay, options.DateOrder);
        }

        if (question is null && ClockFormat is null && clocks.Count > 0)
            (ClockFormat, question) = NumberClocks.Prove(clocks, layout.Cells[place[TimePart.Clock]]);
        return question;
    }

    private string? SettleStart(string text, bool isOnlyFile)
    {
        // A count since 1970 has its own start.
        bool isDated = options.TimeFormat is null && stamps.Count > 0 && NumberTimes.IsEpoch(stamps[0]);
        Start = isDated ? null : options.StartOf(path);
        if (options.Start is { IsInFileName: true } && Start is null && !isDated)
            return TimeStart.NotInName;
        bool isSettled = Start is not null && (isOnlyFile || options.Start!.IsInFileName);
        return places[0].HasDate || isSettled ? null
            : $"{Spelling.Quote(text)} is not a date and time, but only a time of day. " + (isOnlyFile
                ? "Give its day as --start 2026-02-13, or give --start name if the file is named after it."
                : "If each file is named after its first day, give --start name.");
    }

    private string? UnknownZone()
    {
        string? zone = places[0].All.Select(column => TimeHeadings.ZoneOf(layout.Cells[column]))
            .FirstOrDefault(name => name is not null && Zones.Find(name) is null);
        return zone is null || options.LocalZone is not null ? null
            : $"the zone {Spelling.Quote(zone)} has more than one meaning, or is not known. Give it with --time-zone.";
    }
}

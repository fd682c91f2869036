using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>Gives the rows of one pass through a file their times in UTC.</summary>
/// <param name="isNeeded">Whether a time that cannot be read is an error.</param>
internal sealed class RowTimes(Layout layout, TimeForm form, HistoryOptions options, bool isNeeded, Notices notices)
{
    private readonly Dictionary<TimeColumns, TimeReader> readers = [];
    private readonly Dictionary<int, TimeTrack> tracks = [];

    /// <summary>With <c>--interval</c>, the time of the next row.</summary>
    public DateTime? Next { get; set; }

    public long Of(DataRows row, TimeColumns columns, int tag)
    {
        if (Next is { } counted)
        {
            Next += options.Interval;
            return counted.Ticks;
        }

        if (!readers.TryGetValue(columns, out var reader))
            readers[columns] = reader = new TimeReader(columns, layout, form, options);
        if (!tracks.TryGetValue(tag, out var track))
            tracks[tag] = track = new TimeTrack(reader.Zone);
        if (reader.Read(row) is { } time)
        {
            return track.WhySkipped(time) is { } why
                ? throw new InputException(notices.Path, row.Line, $"{Quoted(row, columns)} never was: {why}")
                : track.ToUniversal(time).Ticks;
        }

        string message = reader.HasLostTheDay
            ? $"{Quoted(row, columns)} has no date, and its day does not follow from the row before. "
                + "Give each row its date."
            : $"{Quoted(row, columns)} is not a date and time. Write it like 2026-02-13 06:00:00, or give its pattern "
                + "with --time-format; give a zone that is not known with --time-zone.";
        if (isNeeded)
            throw new InputException(notices.Path, row.Line, message);
        notices.Once("time", row.Line, $"{message} Such rows are judged without a time.");
        return Entry.Untimed;
    }

    private static string Quoted(DataRows row, TimeColumns columns) => Spelling.Quote(row.Text(columns.All));
}

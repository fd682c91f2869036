using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>
/// Data files of any layout as rows of readings. Files in time order are streamed, so their length costs no memory.
/// </summary>
internal sealed class HistoryFile : IDisposable
{
    private const double LongestBelievableGapDays = 300;

    private readonly Plant plant;
    private readonly HistoryOptions options;
    private readonly Notices notices;
    private readonly HistoryEntries source;
    private readonly TagCoverage coverage;
    private readonly HistorySummary summary;
    private readonly Entry[] latest;
    private readonly bool[] inRow;
    private IEnumerator<Entry>? entries;
    private bool? hasNext;
    private bool areRows, hasConcluded;
    private long filled;

    /// <exception cref="InputException">A file cannot be read without guessing.</exception>
    public HistoryFile(DataPaths paths, Plant plant, HistoryOptions options, Action<Problem> warn)
    {
        this.plant = plant;
        this.options = options with { PlantZone = plant.Calendar.HasZone ? plant.Calendar.Zone : null };
        notices = new Notices(paths.Name, warn);
        Readings = new Reading[plant.Tags.Length];
        latest = new Entry[plant.Tags.Length];
        inRow = new bool[plant.Tags.Length];
        summary = new HistorySummary(this.options.LocalZone ?? TimeZoneInfo.Utc);
        source = new HistoryEntries(paths, plant, this.options, notices);
        coverage = new TagCoverage(plant, source.Parts, notices);
        coverage.ReportHeadings();
    }

    /// <summary>The current row, in the units of the equations.</summary>
    public Reading[] Readings { get; }

    public DateTimeOffset? Time { get; private set; }

    /// <summary>Since the row before; zero for the first.</summary>
    public double ElapsedSeconds { get; private set; }

    public long RowsRead => summary.Rows;

    /// <summary>By tag, the first unit that the files have given it so far, whether it is known or not.</summary>
    public IReadOnlyList<string?> Labels => source.Labels;

    /// <summary>Told now and then what share of the work is done.</summary>
    public Action<double>? Progress
    {
        get => source.Progress;
        init => source.Progress = value;
    }

    /// <summary>Told in one line what was read, after the last row.</summary>
    public Action<string>? Understood { get; init; }

    public bool MoveNext()
    {
        if (entries is null)
        {
            entries = source.Read().GetEnumerator();
            areRows = source.AreRows;
        }

        if (!(hasNext ??= entries.MoveNext()))
            return Finish();
        var first = entries.Current;
        long ticks = RowOf(first);
        Array.Clear(inRow);
        for (;
            hasNext == true && RowOf(entries.Current) == ticks && Belongs(entries.Current, first);
            hasNext = entries.MoveNext())
        {
            (latest[entries.Current.Tag], inRow[entries.Current.Tag]) = (entries.Current, true);
        }

        for (int tag = 0; tag < Readings.Length; tag++)
        {
            bool isHeld = latest[tag].Line > 0 && ticks - latest[tag].Ticks <= options.Hold?.Ticks;
            Readings[tag] = inRow[tag] ? latest[tag].Reading
                : isHeld ? latest[tag].Reading with { IsRepeat = true } : Reading.Absent(Reason.Missing);
            filled += inRow[tag] || isHeld ? 1 : 0;
        }

        MoveTo(ticks == Entry.Untimed ? null : new DateTimeOffset(ticks, TimeSpan.Zero), first);
        return true;
    }

    /// <summary>The rows still to come, each with its own copy of the readings.</summary>
    public IEnumerable<(DateTimeOffset? Time, Reading[] Readings)> Rest()
    {
        while (MoveNext())
            yield return (Time, [.. Readings]);
    }

    /// <summary>Says what was read, unless that is said already. It is for a caller that stops early.</summary>
    public void Conclude()
    {
        int wanted = plant.Tags.Count(tag => tag.Meter.Installed);
        if (!hasConcluded)
            Understood?.Invoke(summary.Line(source.Parts, coverage.Found.Length, wanted, isWhole: hasNext == false));
        hasConcluded = true;
    }

    public void Dispose()
    {
        entries?.Dispose();
        source.Dispose();
    }

    private void MoveTo(DateTimeOffset? time, in Entry first)
    {
        ElapsedSeconds = (time - Time)?.TotalSeconds ?? 0;
        Time = time;
        plant.MarkOutOfService(Readings, Time);
        summary.Add(Time);
        if (Math.Abs(ElapsedSeconds) / TimeSpan.SecondsPerDay is > LongestBelievableGapDays and var days
            && options.Order != RowOrder.AsInFile)
        {
            source.Parts[first.File].Notices.Once("gap", first.Line, $"this row comes {days:N0} days after the one "
                + "before. If that is wrong, look for a clock that was reset, or give --date-order.");
        }
    }

    private long RowOf(in Entry entry) =>
        options.Every is { Ticks: var step } ? (entry.Ticks + step - 1) / step * step : entry.Ticks;

    /// <summary>
    /// A second reading of a tag at the same time begins another row, unless it only repeats the first.
    /// </summary>
    private bool Belongs(in Entry entry, in Entry first)
    {
        if (entry.Ticks == Entry.Untimed)
            return (entry.File, entry.Line) == (first.File, first.Line);
        if (!inRow[entry.Tag] || options.Every is not null
            || (!areRows && entry.Reading.Equals(latest[entry.Tag].Reading)))
        {
            return true;
        }

        if (options.Order != RowOrder.AsInFile || !areRows)
        {
            source.Parts[entry.File].Notices.Once("twice", entry.Line,
                $"line {latest[entry.Tag].Line} has the same time, and both are kept."
                + (options.LocalZone is null
                    ? " If the clocks went back here, give --time-zone, such as Europe/Berlin."
                    : ""));
        }

        return false;
    }

    private bool Finish()
    {
        coverage.ReportAtEnd(source.FilesOverlap);
        int found = coverage.Found.Length;
        if (!areRows && filled < 0.75 * RowsRead * found)
        {
            notices.Once("sparse", 0, "the tags have different times, "
                + $"so the average row has only {(double)filled / RowsRead:0.#} of {found} readings. "
                + "Gather them with --every 1min, and carry values on with --hold 10min.");
        }

        Conclude();
        return false;
    }
}

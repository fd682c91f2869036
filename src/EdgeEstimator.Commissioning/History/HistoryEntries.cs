using EdgeEstimator.Commissioning.History.Times;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>The entries of all the files of a history, with their times proved, in the order that is wanted.</summary>
internal sealed class HistoryEntries : IDisposable
{
    // The share of the time that goes on finding out whether the files are in order.
    private const double FirstPass = 0.15;

    // Where times are only labels, the start of the file is enough to prove them.
    private const int EntriesProvingLabels = 100_000;

    private readonly HistoryOptions options;
    private readonly int tags;

    public HistoryEntries(DataPaths paths, Plant plant, HistoryOptions options, Notices notices)
    {
        this.options = options;
        tags = plant.Tags.Length;
        Labels = new string?[tags];
        try
        {
            paths.OpenEach(Parts, (path, mayBeStray) =>
                HistoryPart.Open(plant, options, Labels, notices.About(path), mayBeStray), notices.Warn);
            SettleTimes();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public List<HistoryPart> Parts { get; } = [];

    /// <summary>By tag, the first unit that the files give it, whether it is known or not.</summary>
    public string?[] Labels { get; }

    /// <summary>True if a row of a file is a row of readings. It is known once the first entry has come.</summary>
    public bool AreRows => Parts.TrueForAll(part => part.Layout.IsWide) && !FilesOverlap;

    public bool FilesOverlap { get; private set; }

    /// <summary>Told now and then what share of the work is done.</summary>
    public Action<double>? Progress { get; set; }

    private bool NeedsTimes =>
        options.Order == RowOrder.ByTime || options.Regroups || Parts.Exists(part => !part.Layout.IsWide);

    // Only times can join files that may overlap.
    private bool NeedsOrder => NeedsTimes || options.Order == RowOrder.ByTimeIfAny || Parts.Count > 1;

    public IEnumerable<Entry> Read()
    {
        int[] asGiven = [.. Enumerable.Range(0, Parts.Count)];
        if (options.Interval is not null)
            return Counted();
        if (!NeedsOrder && Parts[0].HasTimes)
            Prove(Parts[0], Parts[0].Read(Parts[0].NewTimes(areNeeded: false), 0).Take(EntriesProvingLabels));
        if (!NeedsOrder || !Parts.TrueForAll(part => part.HasTimes))
            return InTurn(asGiven, 0, 1, areTimesNeeded: false);

        TimeCourse[] courses = [.. asGiven.Select(index => Prove(Parts[index],
            InTurn([index], FirstPass * index / Parts.Count, FirstPass * (index + 1) / Parts.Count)))];
        int[] byTime = [.. asGiven.OrderBy(index => courses[index].First)];
        FilesOverlap = byTime.Zip(byTime.Skip(1)).Any(pair => courses[pair.Second].First <= courses[pair.First].Last);
        var entries = !FilesOverlap && courses.All(course => course.IsInOrder)
            ? InTurn(byTime, FirstPass, 1)
            : Sorted(asGiven);
        if (FilesOverlap)
            entries = new Overlaps([.. Parts.Select(part => part.Notices.Path)], options).Merged(entries);
        return AreRows ? entries : EntrySorter.Interleave(entries, tags);
    }

    public void Dispose() => Parts.ForEach(part => part.Dispose());

    private void SettleTimes()
    {
        var dates = DateOrderProof.OfAll(Parts.Select(part => part.TimeForm.Dates));
        bool anyHasTimes = Parts.Exists(part => part.HasTimes);
        foreach (var part in Parts)
        {
            part.TimeForm.Settle(dates, isOnlyFile: Parts.Count == 1);
            if (part.TimeForm.Trouble is { } trouble)
                part.Doubt(trouble, NeedsOrder);
            if (!part.HasTimes && (NeedsTimes || (anyHasTimes && Parts.Count > 1)))
            {
                throw new InputException(part.Notices.Path, part.Layout.Line, "there is no time column. "
                    + "Name it with --time-column, or give the spacing of the rows with --interval 1s.");
            }
        }
    }

    private TimeCourse Prove(HistoryPart part, IEnumerable<Entry> entries)
    {
        var course = new TimeCourse(tags, part.Layout.IsWide);
        foreach (var entry in entries)
            course.Add(entry);
        if (course.Doubt is var (line, why) && options.TimeColumn is null)
        {
            part.Doubt(new Problem(part.Notices.Path, line, $"the times in {part.TimeSource} do not advance: {why}. "
                + "Name every column of the time with --time-column, which also says that they are right as they "
                + "are. Or give the spacing of the rows with --interval, and the first time with --start."),
                NeedsOrder);
        }

        return course;
    }

    /// <summary>Each file goes on where the one before ends, unless its name gives its start.</summary>
    private IEnumerable<Entry> Counted()
    {
        DateTime? next = null;
        foreach (var (index, part) in Parts.Index())
        {
            var times = part.NewTimes(areNeeded: true)!;
            var start =
                next is null || options.Start is { IsInFileName: true } ? options.StartOf(part.Notices.Path) : null;
            if (start is null && options.Start is { IsInFileName: true })
                throw new InputException(part.Notices.Path, 0, TimeStart.NotInName);
            times.Next =
                start is { } local ? new TimeTrack(options.LocalZone).ToUniversal(local) : next ?? DateTime.UnixEpoch;
            foreach (var entry in Reporting(part.Read(times, index), _ => (index + part.ShareRead) / Parts.Count))
                yield return entry;
            next = times.Next;
        }
    }

    private IEnumerable<Entry> Sorted(int[] order)
    {
        long count = 0;
        var unsorted = InTurn(order, FirstPass, 2 * FirstPass).Select(entry =>
        {
            count++;
            return entry;
        });
        return Reporting(EntrySorter.Sort(unsorted), read => double.Lerp(2 * FirstPass, 1, (double)read / count));
    }

    private IEnumerable<Entry> InTurn(int[] order, double from, double to, bool areTimesNeeded = true) =>
        order.SelectMany((index, done) => Reporting(
            Parts[index].Read(Parts[index].NewTimes(areTimesNeeded), index),
            _ => double.Lerp(from, to, (done + Parts[index].ShareRead) / order.Length)));

    private IEnumerable<Entry> Reporting(IEnumerable<Entry> source, Func<long, double> shareAfter)
    {
        long read = 0;
        foreach (var entry in source)
        {
            if (++read % 1024 == 0)
                Progress?.Invoke(shareAfter(read));
            yield return entry;
        }
    }
}

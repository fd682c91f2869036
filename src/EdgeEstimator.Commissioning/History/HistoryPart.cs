using EdgeEstimator.Commissioning.History.Times;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>One file of a history, open and laid out.</summary>
internal sealed class HistoryPart(
    TextFile file, Layout layout, CellReader cells, Conventions conventions, HistoryOptions options, Notices notices)
    : IDisposable
{
    private bool hasLostTimes;

    public Layout Layout => layout;

    public Notices Notices => notices;

    public TimeForm TimeForm => conventions.Times;

    public IReadOnlyDictionary<string, int[]> NamesSeen => cells.NamesSeen;

    public IEnumerable<int> TagsFound => layout.IsLong
        ? cells.NamesSeen.Values.SelectMany(tags => tags)
        : layout.Channels.Select(channel => channel.Tag);

    public double ShareRead => file.ShareRead;

    public bool HasTimes => options.Interval is not null || (layout.HasTimes && !hasLostTimes);

    /// <summary>The headings of the times.</summary>
    public string TimeSource =>
        string.Join(" + ", layout.TimeColumns[0].All.Select(column => layout.Cells[column] is not "" and var heading
            ? Spelling.Quote(heading)
            : $"column {column + 1}"));

    /// <summary>Null only if it may be a stray file, and holds no readings of the plant.</summary>
    /// <param name="firstLabels">By tag, the first label of a unit in any file of the history.</param>
    public static HistoryPart? Open(
        Plant plant, HistoryOptions options, string?[] firstLabels, Notices notices, bool mayBeStray)
    {
        string path = notices.Path;
        var finder = new LayoutFinder(plant, options, path);
        var file = DataFile.Open(path, options, excerpts => finder.Find(excerpts).Tags, notices.Warn);
        HistoryPart? part = null;
        try
        {
            if (finder.Find(Excerpt.Of(file, path)).Layout?.Invoke() is not { } layout)
            {
                return mayBeStray ? null : throw TagCoverage.NoTags(
                    plant, path, $"no row in the first {Excerpt.LinesSearched} names a tag of the plant.");
            }

            var cells = new CellReader(file, plant, layout, options, firstLabels, notices);
            var conventions = cells.Survey();
            if (conventions is not null && (layout.HasTimes || !layout.IsLong))
                return part = new HistoryPart(file, layout, cells, conventions, options, notices);
            return mayBeStray ? null : throw new InputException(path, Math.Max(1, layout.Line), conventions is null
                ? "there are no rows of readings below the headings. Export the data again."
                : "this file has a row for each reading, and only times can group them. "
                    + "Name their column with --time-column, and leave out --interval.");
        }
        finally
        {
            if (part is null)
                file.Dispose();
        }
    }

    /// <summary>Asks the question, or where times are only labels, goes on without them.</summary>
    public void Doubt(Problem question, bool mattersHere)
    {
        if (mattersHere)
            throw new InputException([question]);
        notices.Once("order", question.Line, $"{question.Message} The rows are judged without times.");
        hasLostTimes = true;
    }

    public RowTimes? NewTimes(bool areNeeded) =>
        HasTimes ? new RowTimes(layout, conventions.Times, options, areNeeded, notices) : null;

    public IEnumerable<Entry> Read(RowTimes? times, int index) => cells.Read(conventions, times, index);

    public void Dispose() => file.Dispose();
}

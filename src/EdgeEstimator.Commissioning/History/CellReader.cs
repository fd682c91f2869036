using EdgeEstimator.Commissioning.History.Times;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Reads a data file's cells as entries, in the file's order, as often as asked.</summary>
/// <param name="firstLabels">By tag, the first label of a unit in any file of the history.</param>
internal sealed class CellReader(
    TextFile file, Plant plant, Layout layout, HistoryOptions options, string?[] firstLabels, Notices notices)
{
    private const int MostNamesKept = 100_000;

    private readonly TagNames names = new(plant);
    private readonly Dictionary<string, int[]> tagsByName = [];

    /// <summary>The names that a long file has shown so far, and their tags.</summary>
    public IReadOnlyDictionary<string, int[]> NamesSeen => tagsByName;

    /// <summary>Null if the file has no rows.</summary>
    public Conventions? Survey()
    {
        using var rows = OpenRows(NewUnitCheck());
        return Conventions.Survey(rows, layout, options, notices.Path);
    }

    /// <param name="times">Null for rows that are to have none.</param>
    public IEnumerable<Entry> Read(Conventions conventions, RowTimes? times, int fileIndex)
    {
        // Units may change within a file, so each reading of it begins anew.
        var units = NewUnitCheck();
        var values = new ValueReader(plant, conventions, units, options, notices);
        var labelledAs = new int[]?[plant.Tags.Length];
        using var rows = OpenRows(units);
        bool isWide = layout.IsWide, isLong = layout.IsLong;
        for (long ticks = 0; rows.MoveNext();)
        {
            foreach (var channel in layout.Channels)
            {
                // A column that is shorter than the others ends in empty cells.
                if (!isWide && !isLong && rows[channel.Time.All[0]].IsEmpty && rows[channel.Value].IsEmpty)
                    continue;
                if (isWide && channel.Value >= rows.Count)
                {
                    notices.Once("short", rows.Line, "this row has fewer cells than there are headings. "
                        + "In such rows the last tags count as missing.");
                }

                int[]? named = isLong ? TagsOf(rows, units, labelledAs) : null;
                for (int k = 0; k < (named?.Length ?? 1); k++)
                {
                    int tag = named?[k] ?? channel.Tag;
                    if (!isWide || ReferenceEquals(channel, layout.Channels[0]))
                        ticks = times?.Of(rows, channel.Time, tag) ?? Entry.Untimed;
                    if (channel.UnitColumn >= 0)
                        units.Note(tag, rows[channel.UnitColumn], rows.Line);
                    if (!options.Regroups || !rows[channel.Value].IsEmpty)
                        yield return new Entry(ticks, rows.Line, tag, values.Read(rows, channel, tag), fileIndex);
                }
            }
        }
    }

    private DataRows OpenRows(UnitCheck units) => new(file, layout, (cells, line) =>
    {
        bool isUnits = HasKnownUnits(cells);
        if (isUnits)
            NoteUnits(cells, line, units);
        return isUnits;
    }, notices);

    private UnitCheck NewUnitCheck()
    {
        var units = new UnitCheck(plant, options, firstLabels, notices);
        foreach (var channel in layout is { IsLong: false, IsOwn: false } ? layout.Channels : [])
            units.NoteHeading(channel.Tag, layout.Cells[channel.Value], layout.Line);
        bool anyHasKnownUnits = layout.Preamble.Any(row => HasKnownUnits(row.Cells));
        foreach (var (line, cells) in layout.Preamble.Where(row => row.Cells.Any(cell => cell != "")))
        {
            if (anyHasKnownUnits ? HasKnownUnits(cells) : SeemsToHaveUnits(cells))
                NoteUnits(cells, line, units);
            else
                notices.Once("preamble", line, "this row holds no time, and is passed over as a description.");
        }

        return units;
    }

    private string[] UnderTags(string[] cells) =>
        [.. layout.Channels.Select(channel => Excerpt.CellOf(cells, channel.Value))];

    // Units under the other columns show what the row is, even where the tags' own are not known.
    private bool HasKnownUnits(string[] cells) => !layout.IsLong && (UnderTags(cells).Any(UnitLabels.IsUnit)
        || 2 * cells.Count(UnitLabels.IsUnit) > cells.Count(cell => cell != ""));

    private bool SeemsToHaveUnits(string[] cells) => cells.Any(Headings.IsUnit)
        || (UnderTags(cells).Where(cell => cell != "").ToArray() is [_, ..] labels
            && (labels.Any(options.UnitLabels.ContainsKey) || labels.All(UnitLabels.IsAbbreviation)
                || 2 * labels.Count(UnitLabels.LooksLikeUnit) >= labels.Length));

    private void NoteUnits(string[] cells, int line, UnitCheck units)
    {
        foreach (var (channel, label) in layout.Channels.Zip(UnderTags(cells)))
            units.Note(channel.Tag, label, line);
    }

    /// <param name="labelledAs">By tag, the name whose label was noted last.</param>
    private int[] TagsOf(DataRows row, UnitCheck units, int[]?[] labelledAs)
    {
        if (!tagsByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(row[layout.NameColumn], out int[]? tags))
        {
            if (tagsByName.Count == MostNamesKept)
            {
                throw new InputException(notices.Path, row.Line,
                    $"the column {Spelling.Quote(layout.Cells[layout.NameColumn])} holds more "
                        + $"than {MostNamesKept:N0} names. Export only the plant's tags.");
            }

            string name = row[layout.NameColumn].ToString();
            tags = tagsByName[name] = names.TagsNamed(name);
        }

        foreach (int tag in tags)
        {
            if (labelledAs[tag] == tags)
                continue;
            labelledAs[tag] = tags;
            units.NoteHeading(tag, layout.Cells[layout.Channels[0].Value], layout.Line);
            units.NoteHeading(tag, row[layout.NameColumn].ToString(), row.Line);
        }

        return tags;
    }
}

using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Says which of the plant's tags a history lacks, and which of its names are no tag.</summary>
internal sealed class TagCoverage(Plant plant, List<HistoryPart> parts, Notices notices)
{
    public int[] Found => [.. parts.SelectMany(part => part.TagsFound).Distinct().Order()];

    public static InputException NoTags(Plant plant, string path, string finding) => new(path, 1,
        $"{finding} The file needs a column or rows for each tag, "
            + $"named {string.Join(", ", plant.Tags.Take(3).Select(tag => Spelling.Quote(tag.Column)))} and so on; "
            + "a tag's 'column' sets that name.");

    /// <summary>The names in a long file are known only once it is read.</summary>
    public void ReportHeadings()
    {
        if (parts.Exists(part => part.Layout.IsLong))
            return;
        var layout = parts[0].Layout;
        var spare = layout.Cells.Where((_, column) => layout.Channels.All(channel => channel.Value != column));
        WarnOfAbsentTags([.. spare], "column");
    }

    /// <param name="filesOverlap">Files of the same time may rightly each hold some of the tags.</param>
    public void ReportAtEnd(bool filesOverlap)
    {
        int[] found = Found;
        string[] others = [.. parts.SelectMany(part => part.NamesSeen)
            .Where(name => name.Value.Length == 0).Select(name => name.Key).Distinct()];
        if (found.Length == 0)
            throw NoTags(plant, notices.Path, $"none of its names is a tag of the plant: {DataPaths.Listed(others)}.");
        WarnOfAbsentTags(others, "row for");
        if (others.Length > 0)
        {
            notices.Once("others", 0,
                $"the rows for {DataPaths.Listed(others)} were passed over, since the plant has no such tag.");
        }

        foreach (var part in parts.Where(part => !filesOverlap && !part.Layout.IsLong))
        {
            foreach (var tag in found.Except(part.TagsFound).Select(index => plant.Tags[index]))
            {
                part.Notices.Once($"absent {tag.Name}", part.Layout.Line,
                    $"there is no column {Spelling.Quote(tag.Column)}, so {tag.Name} is missing in this file's rows.");
            }
        }
    }

    private void WarnOfAbsentTags(string[] spare, string place)
    {
        var absentTags = Enumerable.Range(0, plant.Tags.Length).Except(Found).Select(index => plant.Tags[index]);
        foreach (var tag in absentTags.Where(tag => tag.Meter.Installed))
        {
            notices.Once($"absent {tag.Name}", parts is [var only] ? only.Layout.Line : 0,
                $"there is no {place} {Spelling.Quote(tag.Column)}, so {tag.Name} is missing in every row. "
                    + Spelling.Suggest(tag.Column, spare, "Set the tag's 'column' to its name in this file."));
        }
    }
}

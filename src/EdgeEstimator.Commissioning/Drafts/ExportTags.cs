using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.PlantFile;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Commissioning.Drafts;

/// <summary>Drafts tags from the columns of a historian export.</summary>
internal static class ExportTags
{
    private const int LongestHeading = 200, LeastReadingsOfConstant = 10;

    /// <param name="understood">Is told in one line what was read.</param>
    public static DraftTag[] Read(
        DataPaths paths, HistoryOptions options, Action<Problem> warn, Action<double> progress,
        Action<string> understood)
    {
        string[] columns = ExportColumns.Find(paths, options, warn);
        if (columns.Length > TagReader.MostTags
            || columns.Any(column => column.Length > LongestHeading || column.Any(char.IsControl)))
        {
            throw new InputException(
                paths.Name, 0, $"a plant has at most {TagReader.MostTags} tags, each named in at most "
                    + $"{LongestHeading} printable characters. Export fewer, or mend the headings.");
        }

        // With no units, the readings come through in those of the first file.
        var bareTags = DraftTag.NamesFor(columns).Zip(
            columns, (name, column) => $"  {name}: {{ sigma: 1, column: {YamlEditor.Quoted(column)} }}\n");
        var bare = PlantReader.Parse($"name: draft\ntags:\n{string.Concat(bareTags)}", paths.Name);
        var seen = Array.ConvertAll(columns, _ => new SeenReadings());
        using var history = new HistoryFile(paths, bare, options with { IsForDraft = true }, warn)
        {
            Progress = progress,
            Understood = understood,
        };
        while (history.MoveNext())
        {
            for (int tag = 0; tag < seen.Length; tag++)
                seen[tag].Add(history.Readings[tag].Value);
        }

        if (seen.All(readings => readings.Sample.Count == 0))
            throw new InputException(paths.Name, 0, "it holds no numbers. Export the data again.");
        return [.. columns.Select((column, tag) => TagOf(column, history.Labels[tag] ?? "", seen[tag]))];
    }

    private static DraftTag TagOf(string column, string label, SeenReadings seen)
    {
        var tag = new DraftTag(column);
        if (seen.Sample.Count == 0)
            return tag with { WhyLeftOut = $"the column {YamlEditor.Quoted(column)} holds no numbers" };
        tag = UsualInstrument.For(tag with { Unit = UnitLabels.Find(label) }, seen, label);
        return tag.Unit is null && label != "" ? tag.Noting($"its unit is given as {YamlEditor.Quoted(label)}")
            : seen is { Changes: 0, Sample.Count: > LeastReadingsOfConstant } && tag.Notes.Length == 0
                ? tag.Noting("it never changes")
            : tag;
    }
}

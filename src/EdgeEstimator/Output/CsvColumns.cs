using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Output;

/// <param name="Cell">Gives the text of its cell in a row, quoted if that is needed.</param>
internal sealed record CsvColumn<TRow>(string Heading, Func<TRow, string> Cell)
{
    /// <summary>The part of the scan message that it is from, if a user's name alone is its heading.</summary>
    public string? Section { get; init; }
}

/// <summary>The columns of scans and of events in CSV. What is not known is an empty cell.</summary>
internal static class CsvColumns
{
    public static readonly CsvColumn<StoredEvent>[] OfEvents =
    [
        new("seq", change => $"{change.Sequence}"),
        Text<StoredEvent>("time", change => change.Time),
        Text<StoredEvent>("type", change => change.Type),
        Text<StoredEvent>("tag", change => change.Tag),
        Text<StoredEvent>("quality", change => change.Quality),
        Text<StoredEvent>("reason", change => change.Reason),
        Text<StoredEvent>("text", change => change.Text),
    ];

    /// <summary>A value whose name is another column's gets its section in front, as in <c>tags.time</c>.</summary>
    public static IEnumerable<CsvColumn<ScanSnapshot>> OfScans(Plant plant)
    {
        CsvColumn<ScanSnapshot>[] columns = [.. AsNamed(plant)];
        HashSet<string> named = [.. columns.Select(column => column.Heading)];
        HashSet<string> taken = [.. columns.Where(column => column.Section is null).Select(column => column.Heading)];
        foreach (var column in columns)
        {
            string heading = column.Heading;
            bool IsAnothers() => heading != column.Heading && named.Contains(heading);
            while (column.Section is not null && (IsAnothers() || !taken.Add(heading)))
                heading = $"{column.Section}.{heading}";
            yield return column with { Heading = heading };
        }
    }

    public static string Headings<TRow>(IEnumerable<CsvColumn<TRow>> columns) =>
        string.Join(',', columns.Select(column => CsvPrinter.TextCell(column.Heading)));

    private static IEnumerable<CsvColumn<ScanSnapshot>> AsNamed(Plant plant)
    {
        yield return new("seq", scan => $"{scan.Sequence}");
        yield return Text<ScanSnapshot>("time", scan => MessageWriter.TimeText(scan.Time));
        yield return Text<ScanSnapshot>("status", scan => scan.Status);
        yield return Number("objective", scan => scan.Objective);
        yield return Number("limit", scan => scan.Limit);
        yield return new("dof", scan => $"{scan.DegreesOfFreedom}");
        foreach (var tag in ScanFields.Tags(plant))
        {
            yield return Number(tag.Heading, scan => tag.In(scan).Value) with { Section = tag.Section };
            yield return Number($"{tag.Heading}.sigma", scan => tag.In(scan).Sigma);
            yield return Number($"{tag.Heading}.raw", scan => tag.In(scan).Raw);
            yield return Text<ScanSnapshot>($"{tag.Heading}.quality", scan => tag.In(scan).Quality);
            yield return Text<ScanSnapshot>($"{tag.Heading}.reason", scan => tag.In(scan).Reason);
        }

        foreach (var result in ScanFields.Results(plant))
        {
            yield return Number(result.Heading, scan => result.In(scan).Value) with { Section = result.Section };
            if (result.IsEstimate)
                yield return Number($"{result.Heading}.sigma", scan => result.In(scan).Sigma);
        }

        if (plant.Drum is not null)
            yield return Text<ScanSnapshot>("drum.alarms", scan => scan.Drum?.AlarmText);
    }

    private static CsvColumn<ScanSnapshot> Number(string heading, Func<ScanSnapshot, PublishedNumber> read) =>
        new(heading, scan => read(scan).Text ?? "");

    private static CsvColumn<TRow> Text<TRow>(string heading, Func<TRow, string?> read) =>
        new(heading, row => CsvPrinter.TextCell(read(row) ?? ""));
}

using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Commissioning.History.Times;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.PlantFile;

namespace EdgeEstimator.Commissioning.Drafts;

/// <summary>Finds what a data file holds, with no plant file to say what to look for.</summary>
/// <param name="Names">As a tag's <c>column</c> must give them.</param>
internal sealed record ExportColumns(string[] Names, bool HasTimes)
{
    private const int RowsProvingShape = 1_000_000;

    /// <summary>The names in all the files of a history.</summary>
    public static string[] Find(DataPaths paths, HistoryOptions options, Action<Problem> warn)
    {
        List<ExportColumns> files = [];
        paths.OpenEach(files, (path, mayBeStray) => OfFile(path, options, warn) ?? (mayBeStray ? null
            : throw new InputException(path, 1, "no headings with numbers below them were found. "
                + "Export the data with a heading for each column.")), _ => { });

        // A list of tags or a page of notes may lie beside the readings.
        bool anyHasTimes = files.Exists(file => file.HasTimes);
        var byFile = files.Where(file => file.HasTimes || !anyHasTimes).Select(file => file.Names).ToArray();
        var twins = byFile.SelectMany(names => names.CountBy(WithoutUnit).Where(name => name.Value > 1))
            .Select(name => name.Key).ToHashSet();

        // Without its unit, a column is still found in a file that has it in another one.
        var columns = byFile.Select(names => names.Select(
            name => twins.Contains(WithoutUnit(name)) ? name : WithoutUnit(name)).Distinct().ToArray());
        return columns.Aggregate(
            (known, more) => [.. known, .. more.Except(known, StringComparer.OrdinalIgnoreCase)]);
    }

    private static string WithoutUnit(string heading) =>
        Headings.Split(heading) is var (name, unit) && UnitLabels.IsUnit(unit) && !TimeHeadings.IsTime(name)
            ? name
            : heading;

    private static ExportColumns? OfFile(string path, HistoryOptions options, Action<Problem> warn)
    {
        static (int Width, Excerpt? Excerpt) Widest(Excerpt[] excerpts) => excerpts
            .Select(excerpt => (ExportHeadings.Find(excerpt) is var (headings, first)
                ? Math.Min(excerpt.Rows[Math.Max(0, headings)].Length, excerpt.Rows[first].Length)
                : 0, excerpt))
            .Prepend((0, null!)).MaxBy(candidate => candidate.Item1);
        using var file = DataFile.Open(path, options, excerpts => Widest(excerpts).Width, _ => { });
        if (Widest(Excerpt.Of(file, path)).Excerpt is not { } excerpt)
            return null;
        var found = OwnCsv.Tags(excerpt.Rows[0]) is [_, ..] own
            ? new ExportColumns([.. own.Select(tag => Headings.Unguarded(tag.Name))], HasTimes: true)
            : OfTable(file, excerpt, options, path);
        if (file.IsLegacyEncoded && options.Encoding is null
            && found.Names.Any(name => !WithoutUnit(name).All(char.IsAscii)))
        {
            warn(new Problem(path, 0, "it is not Unicode, and was read as Windows-1252. "
                + "If the names look wrong, give --encoding.", IsWarning: true));
        }

        return found.Names.Length > 0 ? found : null;
    }

    private static ExportColumns OfTable(TextFile file, Excerpt excerpt, HistoryOptions options, string path)
    {
        var (row, first) = ExportHeadings.Find(excerpt)!.Value;
        var named = LongLayout.ByHeadings(excerpt, options);
        if (named is not null)
            (row, first) = (named.Value.Row, named.Value.Row + 1);
        var sheet = new Sheet(excerpt, row, first, path);
        var places = new TimeColumnFinder(sheet, sheet.Columns, options).Places();
        int[] spare = [.. sheet.Columns.Except(places.SelectMany(place => place.All))];
        spare = [.. spare.Except(new StatusHeadings(sheet, spare).Columns).Where(column =>
            !Excerpt.IsDate(sheet.FirstValue(column)) && !sheet.FirstValue(column).Contains(':')
            || column == named?.Column || !char.IsAsciiDigit(sheet.FirstValue(column)[0]))];

        using var rows = new CsvRows(file.ReadFromStart(), excerpt.Separator, excerpt.Lines[first] - 1, path);
        string[]? names = places.Count == 0 && named is null ? null
            : InRows(rows, sheet, spare, places.FirstOrDefault(TimeColumns.None), named?.Column, options);
        return new ExportColumns(names ?? (row < 0 ? [] : InHeadings(sheet, spare)), places.Count > 0);
    }

    private static string[] InHeadings(Sheet sheet, int[] spare)
    {
        string[] headings = Array.ConvertAll(sheet.Headings, cell => Headings.Unguarded(cell.Replace('\t', ' ')));
        int[] columns = Array.FindAll(spare,
            column => headings[column] != "" && !IsLoggersOwn(sheet, column) && !sheet.HoldsUnits(column));
        var uses = columns.CountBy(column => headings[column]).ToDictionary();
        return [.. columns.Select(
            column => uses[headings[column]] > 1 ? Headings.Numbered(headings, column) : headings[column])];
    }

    private static bool IsLoggersOwn(Sheet sheet, int column) =>
        (Headings.IsBookkeeping(sheet.Headings[column]) || TimeHeadings.IsTime(sheet.Headings[column]))
        && !TimeHeadings.CouldBeTemperature(sheet.Headings[column])
        && sheet.Values(column).Select(TimeFormat.CountIn).ToArray() is var counts
        && counts.All(count => count is null || decimal.IsInteger(count.Value))
        && (TimeHeadings.IsTime(sheet.Headings[column]) ? counts.All(count => count is null or > 1e8m)
            : counts.SequenceEqual(counts.Order()) || counts.SequenceEqual(counts.OrderDescending()));

    /// <summary>The names of a long file, or null if the file is wide.</summary>
    private static string[]? InRows(
        CsvRows rows, Sheet sheet, int[] spare, TimeColumns time, int? headed, HistoryOptions options)
    {
        int[] numbers = Array.FindAll(
            spare, column => column != headed && sheet.HoldsNumbers(column) && !IsLoggersOwn(sheet, column));
        int[] texts = [.. spare.Except(numbers).Where(column => column == headed || (options.NameColumn is null
            && sheet.Filled(column).Length == sheet.Rows.Length && !sheet.HoldsNumbers(column)
            && !Headings.IsUnit(sheet.Headings[column]) && !sheet.Filled(column).All(UnitLabels.IsUnit)))];
        if (texts.Length == 0 || (headed is null && numbers.Length != 1 && options.ValueColumn is null))
            return null;
        var survey = new NameSurvey(sheet, texts, time);
        for (int count = 0; rows.MoveNext() && survey.Fewest <= TagReader.MostTags; count++)
        {
            survey.Add(rows);
            if (count == RowsProvingShape && headed is null && !survey.MixesMeters)
                break;
        }

        bool saysSo = headed is not null || sheet.Line == 0 || options.ValueColumn is not null
            || Headings.IsValue(sheet.Headings[numbers[0]]) || texts.Any(text => Headings.IsName(sheet.Headings[text]));
        return saysSo || survey.MixesMeters ? survey.Names(headed) : null;
    }
}

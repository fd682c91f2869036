using EdgeEstimator.Commissioning.History.Times;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Finds where a data file names the plant's tags: in a row of headings, or down a column.</summary>
internal sealed class LayoutFinder(Plant plant, HistoryOptions options, string path)
{
    private const int MostColumnsIfLong = 40;

    private readonly TagNames names = new(plant);

    /// <summary>
    /// The reading of the file that finds the most tags.
    /// Its layout is built only when asked for, since that can find mistakes.
    /// </summary>
    public (int Tags, Func<Layout>? Layout) Find(Excerpt[] excerpts) =>
        excerpts.SelectMany(excerpt => (AsOwn(excerpt) ?? AsLong(excerpt)) is { } found ? [found] : AsWide(excerpt))
            .Prepend((0, null!)).MaxBy(candidate => candidate.Item1);

    private static int CountOf(int[][] matches) => matches.Count(columns => columns.Length > 0);

    private static bool IsWord(string cell) => !Excerpt.IsNumber(cell) && !Excerpt.IsDate(cell);

    private bool AreWideHeadings(string[] row) => row.Any(TimeHeadings.IsTime) && CountOf(names.Match(row)) > 0;

    private (int, Func<Layout>)? AsOwn(Excerpt excerpt)
    {
        if (excerpt.Rows is not [var headings, ..] || OwnCsv.Names(headings) is not { } own)
            return null;
        int[][] matches = names.Match(own, prefersNames: true);
        return (CountOf(matches), () => WideLayout.OfOwn(excerpt, matches, options));
    }

    private IEnumerable<(int, Func<Layout>)> AsWide(Excerpt excerpt) =>
        from row in excerpt.Rows.Take(Excerpt.LinesSearched).Index()
        where !Excerpt.HoldsTime(row.Item)
        let matches = names.Match(row.Item)
        select (
            CountOf(matches), new Func<Layout>(() => new WideLayout(excerpt, row.Index, options, path).Of(matches)));

    /// <summary>
    /// A file is long if one column names tags in rows that hold a number, or if its headings or the user say so.
    /// </summary>
    private (int, Func<Layout>)? AsLong(Excerpt excerpt)
    {
        var named = LongLayout.ByHeadings(excerpt, options);
        var rows = excerpt.Rows.Index().Skip(named?.Row + 1 ?? 0)
            .Where(row => row.Item.Length is >= 2 and <= MostColumnsIfLong && row.Item.Any(Excerpt.IsReading));
        var hits = rows
            .SelectMany(row => names.Match(row.Item)
                .SelectMany((columns, tag) => columns.Select(column => (Row: row.Index, Column: column, Tag: tag))))
            .Where(hit => IsWord(excerpt.Rows[hit.Row][hit.Column]) || hit.Column == named?.Column)
            .Where(hit => options.NameColumn is null || hit.Column == (named?.Column ?? hit.Column))
            .GroupBy(hit => hit.Column).MaxBy(column => column.Count())?.ToArray() ?? [];

        // A recorder lists its channels' settings above the headings of a wide table.
        if (hits is [.., var last] && !Excerpt.HoldsTime(excerpt.Rows[last.Row])
            && excerpt.Rows.Skip(last.Row + 1).Any(AreWideHeadings))
        {
            return null;
        }

        bool isProved = hits.Length > 1 || (hits is [var only] && Excerpt.HoldsTime(excerpt.Rows[only.Row])
            && AsWide(excerpt).All(wide => wide.Item1 == 0));
        if (!isProved && (named is not var (headings, _)
            || (hits.Length == 0 && options.NameColumn is null && CountOf(names.Match(excerpt.Rows[headings])) > 0)))
        {
            return null;
        }

        int column = hits.Length > 0 ? hits[0].Column : named!.Value.Column;
        int row = named?.Row ?? LongLayout.HeadingAbove(excerpt, hits[0].Row);
        return (hits.DistinctBy(hit => hit.Tag).Count() + 1, () => LongLayout.Of(excerpt, row, column, options, path));
    }
}

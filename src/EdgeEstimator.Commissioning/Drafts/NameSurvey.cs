using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Commissioning.History.Times;
using EdgeEstimator.Plants.PlantFile;

namespace EdgeEstimator.Commissioning.Drafts;

/// <summary>Gathers the words in each column that could name the readings of a long file.</summary>
internal sealed class NameSurvey(Sheet sheet, int[] columns, TimeColumns time)
{
    private const int TimesKept = 100_000;

    private readonly Dictionary<int, HashSet<string>> words =
        columns.ToDictionary(column => column, _ => new HashSet<string>());
    private readonly Dictionary<string, string> wordsAtTime = [];
    private string latest = "";
    private long rows, changes, sharedTimes;

    public int Fewest => words.Values.Min(found => found.Count);

    /// <summary>
    /// True if the words tell meters apart. A word such as the plant's mode changes seldom, and has its times to
    /// itself.
    /// </summary>
    public bool MixesMeters => 4 * sharedTimes > Math.Min(rows, TimesKept) / 2 || (changes > 2 && 2 * changes > rows);

    public void Add(CsvRows row)
    {
        string when = string.Join(' ', time.All.Select(column => row[column].ToString()));
        bool isHeadings = row[columns[0]].SequenceEqual(sheet.Headings[columns[0]]);
        if (isHeadings || (time.All.Length > 0 && (!when.Any(char.IsAsciiDigit) || RowLabels.IsSummary(when)))
            || (columns[0] > 0 && RowLabels.IsComment(row[0])))
        {
            return;
        }

        string all = "";
        foreach (var (column, found) in words)
        {
            // Names such as $RT_OFF$ are a historian's own marks.
            string word = row[column].ToString();
            if (word is not ("" or ['$', .., '$']) && found.Count <= TagReader.MostTags)
                found.Add(Headings.Unguarded(word.Any(char.IsControl) ? Headings.Tidied(word) : word));
            all += $"{word}\n";
        }

        if (wordsAtTime.TryGetValue(when, out string? other))
            sharedTimes += other == all ? 0 : 1;
        else if (wordsAtTime.Count < TimesKept)
            wordsAtTime[when] = all;
        changes += rows++ > 0 && all != latest ? 1 : 0;
        latest = all;
    }

    /// <param name="headed">
    /// The column whose heading says that it holds the names. One word alone proves nothing.
    /// </param>
    public string[] Names(int? headed) =>
    [
        .. words.MaxBy(column => (
            column.Value.Count > 1 && (column.Key == headed || MixesMeters), column.Key == headed,
            Headings.IsName(sheet.Headings[column.Key]), column.Value.Count)).Value,
    ];
}

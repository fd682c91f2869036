using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>A row of headings and the first rows of readings below it, from which each column's job is told.</summary>
internal sealed class Sheet
{
    private readonly string path;
    private readonly Dictionary<int, string[]> filled = [];

    /// <param name="headingRow">-1 if there are no headings. The columns are then numbered.</param>
    public Sheet(Excerpt excerpt, int headingRow, int firstRow, string path)
    {
        this.path = path;
        Line = headingRow < 0 ? 0 : excerpt.Lines[headingRow];
        Headings = headingRow < 0
            ? [.. excerpt.Rows[0].Select((_, column) => $"{column + 1}")]
            : excerpt.Rows[headingRow];
        string[][] below = [.. excerpt.Rows.Skip(firstRow).Where(row => row.Any(cell => cell != "")
            && !RowLabels.IsComment(row[0]) && !row.SequenceEqual(Headings))];
        string[][] plain = Array.FindAll(below, row => !RowLabels.IsSummary(Array.Find(row, cell => cell != "")!));
        Rows = plain.Length > 0 ? plain : below;
    }

    /// <summary>Of the headings; zero if there are none.</summary>
    public int Line { get; }

    public string[] Headings { get; }

    public string[][] Rows { get; }

    public int[] Columns => [.. Enumerable.Range(0, Headings.Length)];

    public string[] Filled(int column) => filled.TryGetValue(column, out string[]? cells) ? cells
        : filled[column] = [.. Rows.Select(row => Excerpt.CellOf(row, column)).Where(cell => cell != "")];

    /// <summary>The cells that have a digit.</summary>
    public string[] Values(int column) => Array.FindAll(Filled(column), HasDigit);

    public string FirstValue(int column) => Array.Find(Filled(column), HasDigit) ?? "";

    public bool HoldsNumbers(int column) => Filled(column).Any(Excerpt.IsReading);

    /// <summary>A single letter may as well be a mark or a shift.</summary>
    public bool HoldsUnits(int column) =>
        Filled(column) is [_, ..] cells && cells.All(cell => cell.Length > 1 && UnitLabels.IsUnit(cell));

    /// <summary>The columns that a flag names: one heading, or several with commas between them.</summary>
    public int[] Chosen(string named, int[] among, string flag)
    {
        int Find(string heading) => among.FirstOrDefault(
            column => Headings[column].Equals(heading, StringComparison.OrdinalIgnoreCase), -1);
        string[] wanted = Find(named) >= 0 ? [named] : named.Split(',', StringSplitOptions.TrimEntries);
        return [.. wanted.Select(heading => Find(heading) is >= 0 and var column ? column
            : throw new InputException(path, Math.Max(1, Line), $"there is no column {Spelling.Quote(heading)}. "
                + Spelling.Suggest(heading, Headings, $"Give {flag} one of the file's headings."))).Distinct()];
    }

    private static bool HasDigit(string cell) => cell.AsSpan().ContainsAnyInRange('0', '9');
}

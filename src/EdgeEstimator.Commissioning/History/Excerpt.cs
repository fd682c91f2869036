using EdgeEstimator.Commissioning.History.Times;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>The first rows of a data file, split by one separator.</summary>
/// <param name="Lines">On which each row begins, and then the line after the last.</param>
internal sealed record Excerpt(char Separator, string[][] Rows, int[] Lines)
{
    public const int LinesSearched = 50, LinesRead = 100;

    private const int CharactersRead = 8 << 20, CharactersAtOnce = 1 << 16, LongestWrappedCell = 500;

    /// <summary>One for each separator that the file could be using.</summary>
    public static Excerpt[] Of(TextFile file, string path)
    {
        string text = StartOf(file);
        var firstLines = text.Split('\n', LinesRead + 1).Take(LinesRead).ToArray();
        return [.. ",;\t|".Where(separator => separator == ',' || firstLines.Any(line => line.Contains(separator)))
            .Select(separator => SplitBy(separator, text, path))];
    }

    public static string CellOf(string[] row, int column) => column < row.Length ? row[column] : "";

    public static bool IsNumber(string cell) =>
        NumberCell.TryParse(cell, DecimalMark.Point, out _) || NumberCell.TryParse(cell, DecimalMark.Comma, out _);

    /// <summary>A number, perhaps with a known unit after it.</summary>
    public static bool IsReading(string cell) => IsNumber(cell)
        || (NumberCell.UnitStart(cell) is > 0 and var end && IsNumber(cell[..end]) && UnitLabels.IsUnit(cell[end..]));

    public static bool IsDate(string cell) => DateCell.Of(cell) is not null;

    public static bool HoldsTime(string[] row) => row.Any(cell => cell.Contains(':') && IsDate(cell));

    private static string StartOf(TextFile file)
    {
        using var reader = file.ReadFromStart();
        var text = new System.Text.StringBuilder();
        char[] buffer = new char[Math.Min(CharactersAtOnce, file.Length)];

        // Each heading that is wrapped adds a line, and two quotes.
        for (int lines = 0, quotes = 0; lines <= LinesRead + Math.Min(quotes, 5000) && text.Length < CharactersRead;)
        {
            var block = buffer.AsSpan(0, reader.ReadBlock(buffer));
            if (block.IsEmpty)
                break;
            quotes += text.Length == 0 ? block.Count('"') / 2 : 0;
            lines += Math.Max(block.Count('\n'), block.Count('\r'));
            text.Append(block);
        }

        return text.Replace("\r\n", "\n").Replace('\r', '\n').ToString();
    }

    private static Excerpt SplitBy(char separator, string text, string path)
    {
        List<string[]> rows = [];
        List<int> lines = [1];
        for (int start = 0; start < text.Length && rows.Count < LinesRead;)
        {
            string record = text.Substring(start, LengthOfRow(text.AsSpan(start), separator));
            using var row = new CsvRows(new StringReader(record), separator, 0, path);
            rows.Add(row.MoveNext() ? row.Cells() : []);
            lines.Add(lines[^1] + 1 + record.AsSpan().Count('\n'));
            start += record.Length + 1;
        }

        return new Excerpt(separator, [.. rows], [.. lines]);
    }

    /// <summary>
    /// A row runs over a line end only within a cell that is properly quoted, as a wrapped heading is.
    /// </summary>
    private static int LengthOfRow(ReadOnlySpan<char> text, char separator)
    {
        int at = 0;
        for (; at < text.Length && text[at] != '\n'; at++)
        {
            if (text[at] != '"' || (at > 0 && text[at - 1] != separator))
                continue;
            int end = at + 1;
            while (end < text.Length && (text[end] != '"' || text[end..].StartsWith("\"\"")))
                end += text[end] == '"' ? 2 : 1;
            bool endsCell = end < text.Length && (end + 1 == text.Length || text[end + 1] == separator
                || text[end + 1] == '\n');
            if (endsCell && end - at <= LongestWrappedCell)
                at = end;
        }

        return at;
    }
}

using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>The first lines of a data file, split by one separator.</summary>
internal sealed record Excerpt(char Separator, string[][] Rows)
{
    public const int LinesSearched = 50, LinesRead = 100;

    private const int CharactersRead = 8 << 20;

    /// <summary>One for each separator that the file could be using.</summary>
    public static Excerpt[] Of(TextFile file, string path)
    {
        using var reader = file.ReadFromStart();
        char[] start = new char[Math.Min(CharactersRead, file.Length)];
        using var text = new StringReader(new string(start, 0, reader.ReadBlock(start)));
        string[] lines = [.. Enumerable.Range(0, LinesRead).Select(_ => text.ReadLine()).OfType<string>()];
        return [.. ",;\t|".Where(separator => separator == ',' || lines.Any(line => line.Contains(separator)))
            .Select(separator => new Excerpt(separator, [.. lines.Select(line => Split(line, separator, path))]))];
    }

    public static string CellOf(string[] row, int column) => column < row.Length ? row[column] : "";

    public static bool IsNumber(string cell) =>
        NumberCell.TryParse(cell, DecimalMark.Point, out _) || NumberCell.TryParse(cell, DecimalMark.Comma, out _);

    public static bool HoldsTime(string[] row) => row.Any(cell => cell.Contains(':') && TimeCell.IsDate(cell));

    /// <summary>The first filled cell of a column from a row on.</summary>
    public string FirstIn(int column, int fromRow) =>
        Rows.Skip(fromRow).Select(row => CellOf(row, column)).FirstOrDefault(cell => cell != "", "");

    private static string[] Split(string line, char separator, string path)
    {
        using var row = new CsvRows(new StringReader(line), separator, 0, path);
        return row.MoveNext() ? row.Cells() : [];
    }
}

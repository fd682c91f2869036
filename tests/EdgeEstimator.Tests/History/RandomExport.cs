using System.Text;

namespace EdgeEstimator.Tests.History;

/// <summary>One table of readings, written in a random combination of the forms that exports have.</summary>
internal sealed class RandomExport
{
    private static readonly string[] Tags = ["feed", "T_steam"];

    // Each is the plant's own unit, another that is known, and that one under a label that is not.
    private static readonly string[][] Labels = [["t/h", "kg/h", "Kilo/Std"], ["°C", "Deg.F", "Grad Fahr"]];

    private readonly Random random;
    private readonly TimeSpelling spelling;
    private readonly Shape shape;
    private readonly UnitPlace unitPlace;
    private readonly int unit;
    private readonly Marks marks;
    private readonly (DateTime Time, decimal?[] Values)[] table;

    public RandomExport(int seed)
    {
        random = new Random(seed);
        spelling = TimeSpelling.All[seed % TimeSpelling.All.Length];
        shape = spelling.IsClockAlone ? Shape.Wide : OneOf(Enum.GetValues<Shape>());
        shape = shape == Shape.TimePerTag && !spelling.IsOneDate ? Shape.Wide : shape;
        unitPlace = OneOf(Enum.GetValues<UnitPlace>());
        unit = unitPlace == UnitPlace.None ? 0 : OneOf(0, 0, 1, 2);
        marks = OneOf<Marks>(
            new(null, "", ""), new("Quality", "Good", "Bad"), new("Quality", "192", "24"), new("Sts", "", "E"),
            new("Valid", "1", "0"), new("Status", "0", "-245"));
        var step = TimeSpan.FromSeconds(OneOf(1, 10, 60, 900, 3600));
        var start = new DateTime(2021, 1, 1).AddDays(random.Next(1800)) + OneOf(-3 * step, step * random.Next(20));
        decimal? Reading(int row, int usual) =>
            row == 2 && usual < 500 ? null : usual + (random.Next(100) / 10m) + 0.05m;
        table = [.. Enumerable.Range(0, random.Next(6, 12))
            .Select(row => (start + (row * step), new[] { Reading(row, 420), Reading(row, 530) }))];
    }

    private enum Shape
    {
        Wide,
        TimePerTag,
        LongByTime,
        LongByTag,
    }

    private enum UnitPlace
    {
        None,
        Name,
        RowOrColumn,
        Cell,
    }

    /// <summary>As <see cref="Desk.Shown"/> gives it.</summary>
    public string Expected => string.Join(" | ", table.Select(row =>
        $"{row.Time:yyyy-MM-dd HH:mm:ss} "
            + string.Join(' ', row.Values.Select(value => value?.ToString("0.##") ?? "-"))));

    /// <summary>Whether its readings are in the plant's units.</summary>
    public bool IsInPlantUnits => unit == 0;

    /// <summary>Each flag that the files may ask for, with its value.</summary>
    public List<string[]> Answers()
    {
        string firstDay = $"{table[0].Time:yyyy-MM-dd}";
        List<string[]> answers =
            [.. spelling.Answers.Select(answer => answer.Replace(TimeSpelling.FirstDay, firstDay).Split(' '))];
        if (unit == 1)
            answers.Add(["--units", "file"]);
        if (unit == 2)
            answers.Add(["--unit-label", "Kilo/Std=kg/h", "--unit-label", "Grad Fahr=degF"]);
        if (marks.Good == "0")
            answers.Add(["--good", "0"]);
        return answers;
    }

    /// <summary>Gives the files, or their folder.</summary>
    public string[] WriteTo(string folder)
    {
        Directory.CreateDirectory(folder);
        int middle = table.Length / 2 + 1;
        Range[] parts = spelling.IsClockAlone ? [Range.All]
            : OneOf<Range[]>([Range.All], [0..middle, middle..^0], [(middle - 2)..^0, 0..middle]);
        string[] files = [.. parts.Select((part, k) => Write(Path.Combine(folder, $"log{k}.csv"), table[part]))];
        if (OneOf(true, false))
            return files;
        File.WriteAllText(Path.Combine(folder, "readme.txt"), "From the logger in the boiler house.\n");
        return [folder];
    }

    public override string ToString() => $"{spelling.Headings}, {shape}, unit {unit} in {unitPlace}, {marks}";

    private T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Write(string path, (DateTime Time, decimal?[] Values)[] rows)
    {
        if (!spelling.IsClockAlone && OneOf(true, false, false))
            rows = [.. rows.Reverse()];
        int[] tags = OneOf<int[]>([0, 1], [1, 0]);
        List<string[]> lines = shape is Shape.Wide or Shape.TimePerTag ? WideLines(rows, tags) : LongLines(rows, tags);
        if (OneOf(true, false))
            lines.InsertRange(0, [["Boiler 2 report"], [""]]);
        if (shape == Shape.Wide && OneOf(true, false))
            lines.Add(["Average", .. lines[^1][1..].Select((_, k) => k < spelling.Headings.Count('|') ? "" : "7")]);

        var (separator, mark) = OneOf((',', '.'), (';', ','), ('\t', '.'), ('|', '.'));
        bool quotesAll = OneOf(true, false);
        string Cell(string text)
        {
            bool isNumber = text.Count('.') == 1 && char.IsAsciiDigit(text[0]) && !text.Contains(':');
            text = isNumber || text.EndsWith("Deg.F") ? ReplaceFirstPoint(text, mark) : text;
            return quotesAll || text.Contains(separator) || text.Contains('\n') ? $"\"{text}\"" : text;
        }

        string end = OneOf("\n", "\r\n");
        var encoding = OneOf(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.Latin1);
        string all = string.Concat(lines.Select(line => string.Join(separator, line.Select(Cell)) + end));
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(all)];
        bool isPacked = OneOf(true, false, false);
        File.WriteAllBytes(path += isPacked ? ".gz" : "", isPacked ? FolderTests.Packed(bytes) : bytes);
        return path;
    }

    private static string ReplaceFirstPoint(string text, char mark) =>
        text.IndexOf('.') is > 0 and var point && char.IsAsciiDigit(text[point - 1])
            ? $"{text[..point]}{mark}{text[(point + 1)..]}"
            : text;

    private List<string[]> WideLines((DateTime Time, decimal?[] Values)[] rows, int[] tags)
    {
        string[] Line(string time, Func<int, string> value, Func<int, string> mark) =>
        [
            .. tags.SelectMany((tag, place) => (string[])[
                .. place == 0 || shape == Shape.TimePerTag ? time.Split('|') : [], value(tag),
                .. marks.Heading is null ? [] : new[] { mark(tag) }]),
        ];
        string blank = OneOf(" ", "\n");
        List<string[]> lines =
            [Line(spelling.Headings, tag => NameOf(tag, blank), tag => $"{Tags[tag]} {marks.Heading}")];
        if (unitPlace == UnitPlace.RowOrColumn)
            lines.Add(Line(new string('|', spelling.Headings.Count('|')), tag => Labels[tag][unit], _ => ""));
        lines.AddRange(rows.Select(row =>
            Line(spelling.Cells(row.Time), tag => ValueOf(tag, row.Values[tag]), tag => marks.Of(row.Values[tag]))));
        return lines;
    }

    private List<string[]> LongLines((DateTime Time, decimal?[] Values)[] rows, int[] tags)
    {
        string[] Line(string name, string time, string value, string label, string mark) =>
        [
            name, .. time.Split('|'), value, .. unitPlace == UnitPlace.RowOrColumn ? new[] { label } : [],
            .. marks.Heading is null ? [] : new[] { mark },
        ];
        var readings = rows.SelectMany(_ => tags, (row, tag) => (row.Time, Tag: tag, Value: row.Values[tag]));
        return
        [
            Line(OneOf("Tag", "Series"), spelling.Headings, "Value", "Unit", marks.Heading!),
            .. readings.OrderBy(each => shape == Shape.LongByTag ? each.Tag : 0).Select(each => Line(
                NameOf(each.Tag, " "), spelling.Cells(each.Time), ValueOf(each.Tag, each.Value), Labels[each.Tag][unit],
                marks.Of(each.Value))),
        ];
    }

    private string NameOf(int tag, string blank) =>
        unitPlace == UnitPlace.Name ? $"{Tags[tag]}{blank}[{Labels[tag][unit]}]" : Tags[tag];

    /// <summary>A reading that is marked bad still has a number.</summary>
    private string ValueOf(int tag, decimal? value)
    {
        if (value is null && marks.Heading is null)
            return "";
        decimal number = unit == 0 ? value ?? 0 : tag == 0 ? 1000 * (value ?? 0) : (1.8m * (value ?? 0)) + 32;
        return $"{number:0.0000}{(unitPlace == UnitPlace.Cell ? $" {Labels[tag][unit]}" : "")}";
    }

    private sealed record Marks(string? Heading, string Good, string Bad)
    {
        public string Of(decimal? value) => value is null ? Bad : Good;
    }
}

using System.Text.RegularExpressions;

namespace EdgeEstimator.Commissioning.History;

/// <summary>What exports call their columns.</summary>
internal static partial class Headings
{
    private static readonly string[] Names =
    [
        .. "tag tagname tagid varname name point pointname variable signal item itemid sensor meter series field metric"
            .Split(' '),
        .. "channel parameter entityid nodeid attribute messstelle".Split(' '),
    ];

    private static readonly string[] Values =
        ["value", "varvalue", "val", "reading", "measurement", "wert", "messwert", "valeur", "valor", "valore"];

    private static readonly string[] Units = ["unit", "units", "uom", "engunit", "engunits", "einheit"];

    private static readonly string[] Bookkeeping =
        "record recno recordno row index no nr number # id seq seqno scan result table marker".Split(' ');

    public static bool IsName(string cell) => Among(Names, cell);

    public static bool IsValue(string cell) => Among(Values, Split(cell).Name);

    public static bool IsUnit(string cell) => Among(Units, cell);

    /// <summary>True for a column that a logger keeps for itself, such as the number of the row.</summary>
    public static bool IsBookkeeping(string cell) => cell != "NO" && Among(Bookkeeping, cell);

    /// <summary>The name in a heading, and the label that is most likely its unit.</summary>
    public static (string Name, string Unit) Split(string cell)
    {
        if (cell.AsSpan().IndexOfAny("([{") is > 0 and var open && Bracketed().Matches(cell, open) is [_, ..] groups)
        {
            string[] labels = [.. groups.Select(group => group.Value[1..^1].Trim())];
            if (!labels.Any(UnitLabels.IsUnit) && Split(cell[..open].TrimEnd()) is { Unit: not "" } before)
                return before;
            string label = Array.FindLast(labels, UnitLabels.IsUnit)
                ?? Array.FindLast(labels, other => !UnitLabels.IsRemark(other)) ?? labels[^1];
            return (cell[^1] is ')' or ']' or '}' ? cell[..open].TrimEnd() : cell, label);
        }

        // With no brackets, a short word such as "in" or "A" is more likely part of the name.
        return cell.LastIndexOfAny([' ', ',']) is > 0 and var blank && cell[(blank + 1)..] is var word
            && (word.AsSpan().ContainsAny("/°%") || (word.Length > 2 && !UnitLabels.IsPlainWord(word)))
            && UnitLabels.IsUnit(word)
            ? (cell[..blank].TrimEnd(' ', ',', '/'), word)
            : (cell, "");
    }

    /// <summary>Without the apostrophe that keeps a spreadsheet from running it as a formula.</summary>
    public static string Unguarded(string cell) => cell is ['\'', ..] && NeedsGuard(cell) ? cell[1..] : cell;

    /// <summary>An apostrophe of the text's own is guarded too, so that it can be told from the guard.</summary>
    public static bool NeedsGuard(string text) => text.AsSpan().TrimStart("' ") is ['=' or '+' or '-' or '@', ..];

    /// <summary>What a tag's <c>column</c> calls one of several columns with the same heading.</summary>
    public static string Numbered(string[] headings, int column) =>
        $"{headings[column]} #{headings.Take(column + 1).Count(headings[column].Equals)}";

    public static string Tidied(string cell) => Blanks().Replace(CsvRows.Narrowed(cell).Trim().ToString(), " ");

    private static bool Among(string[] words, string cell) =>
        words.Contains(
            string.Concat(cell.Where(letter => letter is not (' ' or '_' or '-' or '/' or '.' or ':'))),
            StringComparer.OrdinalIgnoreCase);

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\]|\{[^{}]*\}")]
    private static partial Regex Bracketed();
}

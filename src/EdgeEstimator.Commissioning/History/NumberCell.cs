using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Numbers as spreadsheets write them, with either decimal mark.</summary>
internal static partial class NumberCell
{
    public static bool TryParse(ReadOnlySpan<char> cell, DecimalMark mark, out double value)
    {
        if (mark == DecimalMark.Point
            && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        // Separators count only in true groups of three, so that a number with the other decimal mark is never misread.
        string text = cell.ToString().Replace('−', '-');
        if (mark == DecimalMark.Comma)
            text = string.Concat(text.Select(letter => letter switch { ',' => '.', '.' => ',', _ => letter }));
        if (Grouped().IsMatch(text))
            text = string.Concat(text.Where(letter => char.IsAsciiDigit(letter) || letter is '.' or '-'));
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>The only mark with which the cell is a number, or null. A cell like 1,234 is ambiguous.</summary>
    public static DecimalMark? MarkOf(ReadOnlySpan<char> cell, out bool isAmbiguous)
    {
        bool withPoint = TryParse(cell, DecimalMark.Point, out _), withComma = TryParse(cell, DecimalMark.Comma, out _);
        isAmbiguous = withPoint && withComma && cell.ContainsAny('.', ',');
        return withPoint == withComma ? null : withPoint ? DecimalMark.Point : DecimalMark.Comma;
    }

    /// <summary>Where the label begins in a cell like 420.5 t/h. Zero if it has none.</summary>
    public static int UnitStart(ReadOnlySpan<char> cell)
    {
        foreach (var number in NumberBeforeLabel().EnumerateMatches(cell))
            return number.Length;
        return 0;
    }

    public static ReadOnlySpan<char> WithoutUnit(ReadOnlySpan<char> cell) =>
        UnitStart(cell) is > 0 and var start ? cell[..start].TrimEnd() : cell;

    [GeneratedRegex(@"^[-+−]?(?>[0-9](?:[0-9.,'’]|\s(?=[0-9]))*(?:[eE][-+]?[0-9]+)?)\s*"
        + @"(?![xX][0-9A-Fa-f])(?=[\p{L}°%℃℉\uFFFD])")]
    private static partial Regex NumberBeforeLabel();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?:[, '’\u00A0\u202F][0-9]{3})+(?:\.[0-9]*)?$")]
    private static partial Regex Grouped();
}

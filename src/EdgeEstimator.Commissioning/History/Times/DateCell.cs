using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>A date as its three numbers stand in a cell, before their order is known.</summary>
/// <param name="Orders">Those that its spelling allows.</param>
/// <param name="Rest">What follows the date, such as the time of day.</param>
internal sealed partial record DateCell(int First, int Second, int Third, DateOrder[] Orders, string Rest)
{
    private const int ShortestDate = 6, PackedDateAndTime = 14;
    private const string Weekday = @"^(?:\p{L}{2,10}\.?,? )?", Month = @"\p{L}{3,10}", Ordinal = "(?:st|nd|rd|th)?";
    private const string Year = "(?<c>[0-9]{4}|[0-9]{2}(?!:))(?![0-9])";

    private static readonly DateOrder[] YearFirst = [DateOrder.Ymd], MonthFirst = [DateOrder.Mdy],
        DayFirst = [DateOrder.Dmy], YearLast = [DateOrder.Dmy, DateOrder.Mdy],
        MonthInMiddle = [DateOrder.Dmy, DateOrder.Ymd], AnyOrder = [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd];

    /// <summary>Dates with points never have the month first.</summary>
    public bool HasPoints { get; private init; }

    public bool NamesMonth => Orders == MonthInMiddle;

    public bool HasClock => Rest.Any(char.IsAsciiDigit);

    /// <summary>Null if the cell does not begin with a whole date.</summary>
    public static DateCell? Of(string cell)
    {
        // Most cells that are tried are readings.
        if (cell.Length < ShortestDate || (cell.Length < PackedDateAndTime && double.TryParse(
            cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _)))
        {
            return null;
        }

        if (YearFirstDate().Match(cell) is { Success: true } plain)
            return From(plain, cell, YearFirst);
        cell = DateInFront(ClockCell.WithPlainSpaces(Wrapping().Replace(cell, "")));
        if (YearFirstDate().Match(cell) is { Success: true } unwrapped)
            return From(unwrapped, cell, YearFirst);
        if (NumbersDate().Match(cell) is { Success: true } numbers)
            return From(numbers, cell, numbers.Groups["c"].Length == 4 ? YearLast : AnyOrder);
        if (NamedMonthDate().Match(cell) is { Success: true } named)
            return From(named, cell, named.Groups["c"].Length == 4 ? DayFirst : MonthInMiddle);
        return MonthFirstDate().Match(cell) is { Success: true } monthFirst ? From(monthFirst, cell, MonthFirst) : null;
    }

    /// <summary>Null if there is no such day. A year of two digits lies from 1950 to 2049.</summary>
    public static DateTime? DayOf(int year, int month, int day)
    {
        year += year switch { < 50 => 2000, < 100 => 1900, _ => 0 };
        return year is >= 1900 and <= 9000 && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;
    }

    /// <summary>An order that the spelling does not allow gives way to the usual one.</summary>
    public DateTime? In(DateOrder? order) =>
        (order is { } stated && Array.IndexOf(Orders, stated) >= 0 ? stated : UsualOrder(order)) switch
        {
            DateOrder.Dmy => DayOf(Third, Second, First),
            DateOrder.Mdy => DayOf(Third, First, Second),
            DateOrder.Ymd => DayOf(First, Second, Third),
            _ => null,
        };

    private static DateCell? From(Match match, string cell, DateOrder[] orders)
    {
        var (first, second, third) = (match.Groups["a"].Value, match.Groups["b"].Value, match.Groups["c"].Value);
        string month = orders == MonthFirst ? first : second;
        if (char.IsLetter(month[0]) && MonthNames.NumberOf(month) == 0)
            return null;
        string rest = cell[match.Length..].TrimStart(' ', ',', 'T', '_', ':', '-', '@', '/');
        return new DateCell(
            MonthNames.NumberOf(first), MonthNames.NumberOf(second), int.Parse(third, CultureInfo.InvariantCulture),
            orders, rest.StartsWith("at ", StringComparison.Ordinal) ? rest[3..] : rest)
        {
            HasPoints = match.Groups["mark"].ValueSpan is ".",
        };
    }

    private static string DateInFront(string cell) =>
        YearAfterClock().Replace(ClockFirst().Replace(cell, "$2 $1"), "$1 $2 $4 $3");

    // Only a cell like 01/02/2026 has no usual order.
    private DateOrder? UsualOrder(DateOrder? stated) =>
        Orders.Length == 1 || NamesMonth ? Orders[0]
        : stated is null && First > 12 ? DateOrder.Dmy
        : stated is null && Second > 12 ? DateOrder.Mdy
        : null;

    // The literals of IEC 61131, such as DT#2026-02-13-06:00:00, and the marks that keep a cell as text.
    [GeneratedRegex("^(?:L?DTL?#|L?D(?:ATE)?(?:_AND_TIME)?#|=\"|['#[])|[\"'#]$", RegexOptions.IgnoreCase)]
    private static partial Regex Wrapping();

    [GeneratedRegex(Weekday + "(?:(?<a>[0-9]{4})[/._年년-] ?(?<b>[0-9]{1,2}|" + Month + ")[/._月월-] ?"
        + @"(?<c>[0-9]{1,2})(?![0-9])[日일.]?"
        + "|(?<a>(?:19|20)[0-9]{2})(?<b>[01][0-9])(?<c>[0-3][0-9])(?=[ T_-][0-9]|[0-9]{6}(?:$|[.Z+-])))")]
    private static partial Regex YearFirstDate();

    [GeneratedRegex(Weekday + @"(?<a>[0-9]{1,2})(?<mark>[/.-]) ?(?<b>[0-9]{1,2})\k<mark> ?" + Year + @"\.?")]
    private static partial Regex NumbersDate();

    [GeneratedRegex(Weekday + "(?<a>[0-9]{1,2})" + Ordinal + @"\.?[ /-]?(?:de )?(?<b>" + Month
        + @")\.?,?[ /-]?(?:de )?" + "(?<c>[0-9]{4}|[0-9]{2}(?!:[0-9]{2}(?::[0-9]{2})?$))(?![0-9])")]
    private static partial Regex NamedMonthDate();

    [GeneratedRegex(Weekday + "(?<a>" + Month + @")\.?[ /-] ?(?<b>[0-9]{1,2})" + Ordinal + ",?[ /-]" + Year)]
    private static partial Regex MonthFirstDate();

    [GeneratedRegex("^([0-9]{1,2}:[0-9:.]+(?: ?[AP]M)?),? ([0-9A-Za-z].*[0-9]{2})$")]
    private static partial Regex ClockFirst();

    // As C's ctime writes it: Fri Feb 13 06:00:00 2026.
    [GeneratedRegex(@"^((?:\p{L}{3} )?\p{L}{3}) +([0-9]{1,2}) ([0-9]{1,2}:[0-9:.]+(?: [A-Z]{3,4})?) ([0-9]{4})$")]
    private static partial Regex YearAfterClock();
}

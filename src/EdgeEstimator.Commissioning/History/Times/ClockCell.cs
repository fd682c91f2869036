using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>A time of day as text. 24:00 is the end of its day.</summary>
/// <param name="Zone">What follows it, such as <c>CET</c> or <c>+01:00</c>.</param>
internal readonly partial record struct ClockCell(TimeSpan Time, string Zone)
{
    private const int DigitsInTicks = 7;

    /// <summary>Null unless the text is a time of day.</summary>
    public static ClockCell? Of(string text)
    {
        if (Pattern().Match(WithPlainSpaces(text)) is not { Success: true, Groups: var parts })
            return null;
        int NumberOf(string name) =>
            parts[name].Success ? int.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var (minute, second) = (NumberOf("minute"), NumberOf("second"));
        if (minute > 59 || second > 60 || HourOf(NumberOf("hour"), parts["half"].Value) is not { } hour)
            return null;
        string fraction = parts["fraction"].Value.PadRight(DigitsInTicks, '0')[..DigitsInTicks];
        var time = new TimeSpan((int)hour, minute, second) + new TimeSpan(long.Parse(fraction, provider: null));
        return time <= TimeSpan.FromDays(1) ? new ClockCell(time, parts["zone"].Value) : null;
    }

    /// <summary>The hour from 0 to 24, or null if it does not fit its half of the day.</summary>
    /// <param name="half">Such as PM, or empty.</param>
    public static double? HourOf(double hour, string half) =>
        half == "" ? hour
        : half is ['p' or 'P', ..] or "午後" or "下午" or "오후" ? (hour < 24 ? (hour % 12) + 12 : null)
        : hour < 13 ? hour % 12 : null;

    public static bool IsHalfOfDay(string cell) => cell.Replace(".", "").ToUpperInvariant() is "AM" or "PM";

    public static string WithPlainSpaces(string cell) => cell.Replace('\u00A0', ' ').Replace('\u202F', ' ');

    // A database gives a time with no date the first day of its calendar.
    [GeneratedRegex(@"^(?:L?TOD#|TIME_OF_DAY#|1899-12-3[01][ T])?(?<half>午前|午後|上午|下午|오전|오후)? ?"
        + @"(?:(?<hour>[0-9]{1,2})(?<mark>[:._-])(?<minute>[0-9]{1,2})"
        + @"(?:\k<mark>(?<second>[0-9]{1,2})(?:[.,](?<fraction>[0-9]+)|[:_-](?<fraction>[0-9]{3})(?![0-9]))?)?"
        + "|(?<hour>[0-9]{1,2})[h时時](?<minute>[0-9]{1,2})(?:[m分](?:(?<second>[0-9]{1,2})[s秒]?)?)?"
        + "|(?<hour>[0-9]{2})(?<minute>[0-9]{2})(?:(?<second>[0-9]{2})(?:[.,]?(?<fraction>[0-9]+))?)?"
        + @"|(?<hour>[0-9]{1,2}))(?![0-9])(?: ?(?<half>[ap]\.? ?m\.?)(?!\p{L})| Uhr| ?h$)?"
        + @"\]? *(?<zone>[-+(\p{L}].*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}

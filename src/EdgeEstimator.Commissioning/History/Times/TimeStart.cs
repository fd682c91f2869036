using System.Text.RegularExpressions;

namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>When a file begins whose rows do not say: at a stated time, or at the one in its name.</summary>
internal sealed partial record TimeStart(DateTime? Stated)
{
    public const string NotInName =
        "its name holds no date such as 2026-02-13. Rename it, or give the date with --start.";

    public bool IsInFileName => Stated is null;

    /// <summary>Null unless the text is <c>name</c>, or a date with or without a time.</summary>
    public static TimeStart? Parse(string text) =>
        text == "name" ? new TimeStart(Stated: null)
        : DateCell.Of(text) is { Orders: [DateOrder.Ymd] } && TimeReader.OfText(text, null, false) is { } time
            ? new TimeStart(time)
        : null;

    public DateTime? Of(string path) =>
        Stated ?? (InName().Match(Path.GetFileName(path)) is { Success: true, Groups: var parts }
            ? TimeReader.OfText($"{parts[1]}-{parts[2]}-{parts[3]} {parts[4]}{parts[5]}{parts[6]}", null, false)
            : null);

    [GeneratedRegex("(?<![0-9])(20[0-9]{2})[-_.]?([01][0-9])[-_.]?([0-3][0-9])"
        + "(?:[-_ T]?([0-2][0-9])[-_.]?([0-5][0-9])[-_.]?([0-5][0-9])?)?(?![0-9])")]
    private static partial Regex InName();
}

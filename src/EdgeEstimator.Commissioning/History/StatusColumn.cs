using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Reads the marks in one status column. An empty cell never marks a reading bad.</summary>
/// <param name="isVague">True if the column may be about the plant, and not about its readings.</param>
internal sealed class StatusColumn(string heading, bool isVague, string[]? statedGood)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private static readonly string[] GoodWords =
        ["ok", "true", "valid", "yes", "normal", "gut", "0x00000000", "0xC0"];

    private static readonly string[] BadWords = ("bad uncertain err fail fault invalid questionable stale timeout "
        + "offline disconnected comm schlecht ungültig").Split(' ');

    // FactoryTalk's letters for error, disabled, stale and uninitialised.
    private static readonly string[] BadLetters = ["E", "D", "S", "U"];

    private readonly StatusKind kind = StatusHeadings.KindOf(heading);
    private bool hasGoodWord, hasGoodCode;
    private string? unknownMark;
    private (string Mark, bool IsBad) latest = ("", false);

    /// <summary>True if it is known which mark is the good one, so that any other is bad.</summary>
    public bool IsUnderstood => statedGood is null ? hasGoodWord || hasGoodCode || kind != StatusKind.Status
        : HasStatedGood || statedGood is ["any"];

    public bool HasStatedGood { get; private set; }

    /// <summary>True if the user's good values are found in one of the file's status columns.</summary>
    public bool StatedFitsSomeColumn { get; set; }

    // The user's codes are not meant for a second column that has good marks of its own.
    private bool GoesByStated => statedGood is not null
        && (HasStatedGood || !(hasGoodWord || kind == StatusKind.Fault || (hasGoodCode && StatedFitsSomeColumn)));

    public static bool IsBadWord(string mark) => BadWords.Any(word => mark.Contains(word, AnyCase));

    public void Survey(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
            return;
        string mark = cell.ToString();
        HasStatedGood |= IsStated(mark);
        hasGoodWord |= IsGoodWord(mark);
        hasGoodCode |= IsGoodCode(mark);
    }

    /// <exception cref="InputException">It has different marks, and none is known to be good.</exception>
    public bool MarksBad(ReadOnlySpan<char> cell, int line, Notices notices)
    {
        if (cell.IsEmpty || statedGood is ["any"])
            return false;
        if (!cell.SequenceEqual(latest.Mark))
            latest = (cell.ToString(), IsBad(cell.ToString(), line, notices));
        return latest.IsBad;
    }

    private static bool IsGoodWord(string mark) =>
        mark.StartsWith("good", AnyCase) || GoodWords.Contains(mark, StringComparer.OrdinalIgnoreCase);

    private static double? CodeOf(string mark) =>
        NumberCell.TryParse(mark.Replace(',', '.'), DecimalMark.Point, out double code) ? code : null;

    private bool IsStated(string mark) => statedGood?.Contains(mark, StringComparer.OrdinalIgnoreCase) == true;

    /// <summary>OPC's good codes run from 192, and WinCC's from 128.</summary>
    private bool IsGoodCode(string mark) =>
        CodeOf(mark) is { } code && (code is 128 or (>= 192 and <= 219) || (kind == StatusKind.Validity && code == 1));

    private bool IsBad(string mark, int line, Notices notices)
    {
        if (GoesByStated && (HasStatedGood || !isVague))
            return !IsStated(mark);
        if (kind == StatusKind.Fault)
            return CodeOf(mark) != 0 && mark.ToLowerInvariant() is not ("false" or "no" or "ok");
        if (hasGoodWord || hasGoodCode || kind == StatusKind.Validity)
            return !IsGoodWord(mark) && !IsGoodCode(mark);
        if (IsBadWord(mark) || (!isVague && BadLetters.Contains(mark)))
            return true;
        if (IsGoodWord(mark) && unknownMark is null)
            return false;
        if ((unknownMark ??= mark) != mark && !isVague)
        {
            throw new InputException(notices.Path, line, $"the column {Spelling.Quote(heading)} holds both "
                + $"{Spelling.Quote(unknownMark)} and {Spelling.Quote(mark)}, and it is not known which is good. "
                + "Give its good values with --good, or give --good any to use every reading.");
        }

        notices.Once("status", line, $"{Spelling.Quote(mark)} in the column {Spelling.Quote(heading)} is not known to "
            + "mean good or bad, so the reading is used. If the column marks bad readings, give its good value with "
            + "--good.");
        return false;
    }
}

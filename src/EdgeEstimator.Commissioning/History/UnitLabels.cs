using System.Text.RegularExpressions;
using EdgeEstimator.Plants.Units;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Units as data files label them. Every spelling is understood, whatever the plant file's version.</summary>
internal static partial class UnitLabels
{
    private const string LostLetters = "°³²µ";
    private const int LongestLabel = 20, LongestAbbreviation = 6;

    private static readonly Lazy<UnitTable> Table = new(() => new UnitTable(UnitTable.StandardAtmosphere, version: 2));

    private static readonly HashSet<string> Remarks = new(
        ("avg ave average mean median min minimum max maximum first last sum total smp sample inst pv sp op value raw "
            + "act actual calc calculated measured filtered corrected scaled interpolated left right north south east "
            + "west inlet outlet out new old main spare backup none unitless n/a na").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> PlainWords =
        new("meter meters metre metres amp amps volt volts foot pas gal".Split(' '), StringComparer.OrdinalIgnoreCase);

    /// <summary>Null if it is not known, or has two meanings. Its name is one that a plant file takes.</summary>
    public static Unit? Find(string label)
    {
        label = Bare(label).Replace("Â", "").Replace('˚', '°');
        if (label is "" or "-" || label.Length > 2 * LongestLabel)
            return null;
        if (Table.Value.Find(label) is { } unit)
            return unit;

        // A file that went through the wrong code page has a mark where the degree sign or a power was.
        return label.AsSpan().IndexOfAny('\uFFFD', '?') is >= 0 and var lost
            ? LostLetters.Select(letter => Table.Value.Find($"{label[..lost]}{letter}{label[(lost + 1)..]}"))
                .FirstOrDefault(found => found is not null)
            : PercentOfSomething().IsMatch(label) ? Table.Value.Find("%") : null;
    }

    public static bool IsUnit(string label) => Find(label) is not null;

    public static bool IsAmbiguous(string label) => Table.Value.IsAmbiguous(label);

    /// <summary>True for what is written like a unit, whether it is known or not.</summary>
    public static bool LooksLikeUnit(string label) => IsUnit(label) || (label.Length <= LongestLabel && !IsRemark(label)
        && (UnitLike().IsMatch(label) || IsAmbiguous(label)));

    /// <summary>True for a short label such as kps or KPH, which is no word as a description would write it.</summary>
    public static bool IsAbbreviation(string label) =>
        label.Length <= LongestAbbreviation && label.All(char.IsLetterOrDigit) && !IsRemark(label)
        && !(char.IsUpper(label[0]) && label.Skip(1).All(char.IsLower));

    /// <summary>True for what is surely no unit: a dash, a word such as "avg", or an instrument's number.</summary>
    public static bool IsRemark(string label) => Bare(label) is var bare
        && (!bare.Any(letter => char.IsLetter(letter) || letter is '%' or '°' or '℃' or '℉')
            || Remarks.Contains(bare.TrimEnd('.')) || (Instrument().IsMatch(bare) && !IsUnit(bare)));

    /// <summary>True for a unit that is also an everyday word in a tag's name.</summary>
    public static bool IsPlainWord(string word) => PlainWords.Contains(word);

    public static string Bare(string label) =>
        label.Trim() is ['[' or '(' or '{', .. var inside, ']' or ')' or '}'] ? inside.Trim() : label.Trim();

    [GeneratedRegex(@"^(?:% ?(?:O2|CO2|RH|v/v|w/w|vol|open)|(?:vol|wt)[.-]+%)$", RegexOptions.IgnoreCase)]
    private static partial Regex PercentOfSomething();

    [GeneratedRegex(
        @"^(?:\[.+\]|\(.+\)|(?!I/O|#).*(?:[°%]|/ ?\p{L}{1,4}\.?$).*|(?:deg|grad)\b.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitLike();

    [GeneratedRegex(@"^(?:[0-9]*\p{L}{2,}[ _-][0-9]+\p{L}?|[0-9]*[A-Z]{2,}[0-9]{2,}[A-Z0-9]*|[A-Z][0-9])$")]
    private static partial Regex Instrument();
}

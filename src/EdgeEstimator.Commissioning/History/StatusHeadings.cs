using System.Text.RegularExpressions;

namespace EdgeEstimator.Commissioning.History;

internal enum StatusKind
{
    /// <summary>Its codes may be either way round.</summary>
    Status,

    /// <summary>1 is good, and 0 is bad.</summary>
    Validity,

    /// <summary>1 is bad, and 0 is good.</summary>
    Fault,
}

/// <summary>Finds the columns that say whether readings are good, and the readings that each is about.</summary>
internal sealed partial class StatusHeadings
{
    private const string Validities = "validity|valid|is[ _]?valid|is[ _]?good|good";
    private const string Faults = "bad|is[ _]?bad|invalid|questionable";
    private const string Statuses = "quality(?:[ _]?(?:code|flag))?|qualität|status(?:[ _]?code)?|qual|sts|qc";

    // After a tag's name these mean a status too, but alone they may be anything.
    private const string ShortStatuses = "q|stat|flag";

    private const int Nobody = -1;

    private readonly Dictionary<int, int> owners = [];
    private readonly Sheet sheet;

    /// <param name="spare">The columns that are not known to be something else.</param>
    public StatusHeadings(Sheet sheet, IEnumerable<int> spare)
    {
        this.sheet = sheet;
        foreach (int column in spare)
        {
            if (OwnerOf(column) is { } owner && sheet.Values(column).All(IsCode))
                owners[column] = owner;
        }
    }

    public int[] Columns => [.. owners.Keys];

    public static StatusKind KindOf(string heading) =>
        FaultWord().IsMatch(heading) ? StatusKind.Fault
        : ValidityWord().IsMatch(heading) ? StatusKind.Validity
        : StatusKind.Status;

    /// <summary>True for a heading that may as well be about the plant, with words such as Running.</summary>
    public static bool IsVague(string heading) => heading.Equals("status", StringComparison.OrdinalIgnoreCase);

    /// <summary>In a long file, a status is about the row's reading whatever else its heading says.</summary>
    public static bool EndsInStatus(string heading) => WordLast().Match(heading) is { Success: true } match
        ? !match.Groups["short"].Success
        : WordAlone().IsMatch(heading);

    /// <summary>Its own, or else those that are about every reading.</summary>
    public int[] Of(int value, bool isPerTag)
    {
        int[] unowned = [.. owners.Where(pair => pair.Value == Nobody).Select(pair => pair.Key)];
        int[] own = [.. owners.Where(pair => pair.Value == value).Select(pair => pair.Key)];
        bool areForAll = !isPerTag && unowned.DistinctBy(column => sheet.Headings[column]).Count() == unowned.Length
            && (unowned.Length < 2 || unowned[^1] - unowned[0] == unowned.Length - 1);
        return own.Length > 0 ? own
            : areForAll ? unowned
            : [.. Enumerable.Range(value + 1, unowned.Length).TakeWhile(unowned.Contains)];
    }

    // "Steam quality" may be a dryness of 0.98.
    private static bool IsCode(string cell) =>
        Times.TimeFormat.CountIn(cell) is not { } number || decimal.IsInteger(number);

    private int? OwnerOf(int column)
    {
        string heading = sheet.Headings[column];
        if (WordAlone().Match(heading) is { Success: true } alone)
            return alone.Groups["number"].Success ? NumberedOwner(column, alone.Groups["number"].Value) : Nobody;
        var named = WordLast().Match(heading) is { Success: true } last ? last : WordFirst().Match(heading);
        if (!named.Success)
            return null;
        int owner = Array.FindIndex(sheet.Headings, other => IsNamed(other, named.Groups["owner"].Value));
        return owner >= 0 && owner != column ? owner
            : named.Groups["owner"].Value.ToLowerInvariant() is "data" or "opc" or "row" or "record" ? Nobody
            : null;
    }

    // Sts_00 follows its reading, unless all the statuses stand together after the readings.
    private int NumberedOwner(int column, string number)
    {
        bool IsNumbered(int other) =>
            other >= 0 && other < sheet.Headings.Length
                && WordAlone().Match(sheet.Headings[other]).Groups["number"].Success;
        int count = sheet.Columns.Count(IsNumbered);
        return number != "" && (IsNumbered(column - 1) || IsNumbered(column + 1)) ? column - count : column - 1;
    }

    private static bool IsNamed(string heading, string owner) =>
        Headings.Split(heading).Name is var name && name.StartsWith(owner, StringComparison.OrdinalIgnoreCase)
        && name[owner.Length..].TrimStart(' ', '.', '_', '-', ':', '/').ToLowerInvariant() is var rest
        && (rest is "" or "pv" or "value" or "val" or "v") && !WordLast().IsMatch(heading);

    [GeneratedRegex($"^(?:{Statuses}|{Validities}|{Faults})(?:[ ._-]?(?<number>[0-9]+))?$", RegexOptions.IgnoreCase)]
    private static partial Regex WordAlone();

    [GeneratedRegex($@"^(?<owner>.+?)(?:[ ._:/-]*[(\[]|[ ._:/-]+|(?-i:(?<=[a-z0-9])(?=[A-Z])))"
        + $@"(?:{Statuses}|{Validities}|{Faults}|(?<short>{ShortStatuses}))[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex WordLast();

    [GeneratedRegex($@"^(?:{Statuses}|{Validities})[ ._:(\[-]+(?<owner>.+?)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex WordFirst();

    [GeneratedRegex($@"(?:{Faults})[ ._0-9)\]-]*$", RegexOptions.IgnoreCase)]
    private static partial Regex FaultWord();

    [GeneratedRegex($@"^(?:{Validities})[ ._:(]|(?:{Validities})[ ._0-9)\]-]*$", RegexOptions.IgnoreCase)]
    private static partial Regex ValidityWord();
}

using System.Globalization;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Plants.Yaml;

/// <summary>
/// A place in a YAML file, which may be empty. Each reading gives null for an empty place,
/// and for a wrong value too, once the mistake has been reported; so reading goes on and finds the rest.
/// </summary>
/// <param name="Path">Such as <c>tags.feed.sigma</c>.</param>
internal sealed record Setting(Problems Problems, string Path, string Key, int Line, YamlNode? Node)
{
    private const int LongestLabel = 200;
    private const int MostPoints = 1000;

    public bool IsGiven => Node is not (null or YamlText { IsEmpty: true });

    public bool IsMap => Node is YamlMap;

    /// <summary>The key itself as a value, for a section whose keys are names.</summary>
    public Setting KeyAsValue => this with { Node = new YamlText(Line, Key, IsEmpty: false) };

    public Setting this[string key] =>
        (Node as YamlMap)?.Entries.Find(entry => entry.Key == key) is { } entry ? Child(entry) : new Setting(Problems, PathTo(key), key, Line, null);

    public static Setting Root(YamlNode node, Problems problems) => new(problems, "", "", node.Line, node);

    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) <= 1e300 ? value
        : text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) && uint.TryParse(text[2..], NumberStyles.HexNumber, null, out uint bits) ? bits
        : null;

    public void Error(string message) => Problems.Error(Line, Path == "" ? message : $"{Path}: {message}");

    public void Warn(string message) => Problems.Warn(Line, $"{Path}: {message}");

    /// <summary>Reports a mistake, and gives null in place of the value.</summary>
    public T? Refuse<T>(string message)
    {
        Error(message);
        return default;
    }

    public Setting Required(string example)
    {
        if (!IsGiven)
            Error($"it is missing. Add '{Key}: {example}'.");
        return this;
    }

    /// <summary>Checks that this is a section with only these keys. False if there is no section to read.</summary>
    public bool HasKeys(params string[] known)
    {
        foreach (var entry in Entries().Where(entry => !known.Contains(entry.Key)))
            (this with { Line = entry.Line }).Error($"unknown key {Spelling.Quote(entry.Key)}. {RemedyForKey(entry, known)}");
        return IsMap;
    }

    public IEnumerable<Setting> Entries() =>
        Node is YamlMap map ? map.Entries.Select(Child)
        : IsGiven ? Refuse<Setting[]>($"expected keys with values{Found()}. Write 'key: value' on indented lines, or {{ key: value, key: value }}.") ?? []
        : [];

    public IEnumerable<Setting> Items() =>
        Node is YamlList list ? list.Items.Select(item => this with { Line = item.Line, Node = item })
        : IsGiven ? Refuse<Setting[]>($"expected a list{Found()}. Write it in square brackets, as [a, b].") ?? []
        : [];

    public string? Text() =>
        !IsGiven ? null : Node is YamlText text ? text.Text
            : Refuse<string>("expected one value, but found a list or a section. Put text with brackets or colons in quotes.");

    /// <summary>Text that is safe to show on one line.</summary>
    public string? Label() => Text() is { } text ? CheckLabel(text) : null;

    public string? CheckLabel(string text) =>
        text.Length is 0 or > LongestLabel || text.Any(char.IsControl) ? Refuse<string>($"use 1 to {LongestLabel} printable characters on one line.") : text;

    public string BesideFile(string path) => System.IO.Path.GetFullPath(path, System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Problems.File))!);

    /// <summary>The full path of a file that is named here. It may be absent, since a plant file is often checked on another machine.</summary>
    public string? NamedFile()
    {
        string? path = Label() is { } name ? BesideFile(name) : null;
        if (path is not null && !File.Exists(path))
            Warn($"there is no file {path}, or this user may not see it. Put it there before the gateway runs.");
        return path;
    }

    public double? Number() =>
        Text() is not { } text ? null : ParseNumber(text) ?? Refuse<double?>($"{Spelling.Quote(text)} is not a number. Write it like 12.5, with a point and no unit.");

    public double? Number(double least, double most, string remedy) =>
        Number() is not { } value ? null : value >= least && value <= most ? value : Refuse<double?>($"{Text()} is out of range. {remedy}");

    public double? Positive() => Number(1e-20, 1e20, "It must be greater than zero.");

    public int? Integer(int least, int most)
    {
        string remedy = $"Use a whole number from {least} to {most}.";
        return Number(least, most, remedy) is not { } value ? null : double.IsInteger(value) ? (int)value : Refuse<int?>($"{Text()} has a fraction. {remedy}");
    }

    /// <summary>A table of <c>number: number</c>, in ascending order.</summary>
    public (double X, double Y)[] Points(string keyMeaning, Func<Setting, double?> readValue)
    {
        var points = new SortedDictionary<double, double>();
        foreach (var entry in Entries())
        {
            if (ParseNumber(entry.Key) is not { } x || points.ContainsKey(x))
                entry.Error($"each key must be {keyMeaning}, given once.");
            else if (readValue(entry.Required("a number")) is { } y)
                points[x] = y;
        }

        if (Node is YamlMap { Entries.Count: 0 or > MostPoints })
            Error($"give 1 to {MostPoints} points, as {{ x: y, x: y }}.");
        return [.. points.Select(point => (point.Key, point.Value))];
    }

    /// <summary>The fraction that text such as <c>1.5%</c> stands for, or null for other text.</summary>
    public double? Percentage() => Node is YamlText { Text: [.. var number, '%'] } ? ParseNumber(number) / 100 : null;

    public bool? Flag() => Text()?.ToLowerInvariant() switch
    {
        null => null,
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        var other => Refuse<bool?>($"{Spelling.Quote(other)} is neither true nor false. Write one of those."),
    };

    public TimeSpan? Duration() =>
        Text() is not { } text ? null : Units.Duration.Parse(text) ?? Refuse<TimeSpan?>($"{Spelling.Quote(text)} is not a time. {Units.Duration.Remedy}");

    public T? Choice<T>()
        where T : struct, Enum
    {
        if (Text() is not { } text)
            return null;
        string[] names = [.. Enum.GetNames<T>().Select(name => name.All(char.IsUpper) ? name : name.ToLowerInvariant())];
        return names.Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : Refuse<T?>($"{Spelling.Quote(text)} is not known. Use one of {string.Join(", ", names)}.");
    }

    /// <summary>The index of the name given here.</summary>
    public int? OneOf(IReadOnlyDictionary<string, int> known, string kind) =>
        Text() is not { } name ? null
        : known.TryGetValue(name, out int index) ? index
        : Refuse<int?>($"there is no {kind} {Spelling.Quote(name)}. {Spelling.Suggest(name, known.Keys, $"Add it under '{kind}s'.")}");

    private static string RemedyForKey(Setting entry, string[] known) =>
        entry.Key.Contains(':') ? "Put a space after the colon."
        : !entry.IsGiven && entry.Key is [>= '0' and <= '9', ..] ? "Write decimals with a point: inside { } a comma starts a new key."
        : !entry.IsGiven && entry.Key.Contains(')') ? "Put the expression in quotes: inside { } a comma starts a new key."
        : Spelling.Suggest(entry.Key, known, $"The keys here are {string.Join(", ", known)}.");

    private string Found() => Node is YamlText text ? $", but found {Spelling.Quote(text.Text)}" : "";

    private Setting Child(YamlEntry entry) => new(Problems, PathTo(entry.Key), entry.Key, entry.Line, entry.Value);

    private string PathTo(string key) => $"{Path}{(Path == "" ? "" : ".")}{Spelling.Quote(key)[1..^1]}";
}

using System.Buffers;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Finds the plant's tags among the names in a data file.</summary>
internal sealed class TagNames(Plant plant)
{
    private static readonly SearchValues<char> Numerals = SearchValues.Create("0123456789.,-+: ");

    private readonly HashSet<string> exact = [.. plant.Tags.SelectMany(tag => new[] { tag.Column, tag.Name })];
    private readonly HashSet<string> usedAsColumn = [.. plant.Tags.Select(tag => tag.Column)];

    /// <summary>By tag, the names that are its own. More than one is a mistake in a row of headings.</summary>
    /// <param name="prefersNames">True for a file that names its tags as the plant file does.</param>
    public int[][] Match(string[] cells, bool prefersNames = false)
    {
        string[] names = Array.ConvertAll(cells, cell => exact.Contains(cell) && !prefersNames
            && !exact.Contains(Headings.Unguarded(cell)) ? cell : Headings.Unguarded(cell));
        var byName =
            names.Index().Where(name => name.Item != "" && (exact.Contains(name.Item) || !IsNumeric(name.Item)))
            .SelectMany(name => FormsOf(name.Item).Select(form => (form, name.Index)))
            .ToLookup(pair => pair.form, pair => pair.Index, StringComparer.OrdinalIgnoreCase);

        // Letter case, spaces and a unit are overlooked, unless the name is exactly another tag's.
        int[] Named(string wanted) =>
            byName[Headings.Tidied(wanted)].ToArray() is var near
            && Array.FindAll(near, index => names[index] == wanted.Trim()) is { Length: > 0 } same
            ? same
            : Array.FindAll(near, index => Headings.Split(names[index]).Name is var name
                && !usedAsColumn.Contains(names[index]) && (name == wanted || !exact.Contains(name)));

        int[] Numbered(string wanted) => wanted.LastIndexOf(" #", StringComparison.Ordinal) is > 0 and var mark
            ? Array.FindAll(Named(wanted[..mark]), index => Headings.Numbered(names, index) == wanted)
            : [];

        // An edited export of the gateway's has the validated value under a tag's name, and the reading beside it.
        return [.. plant.Tags.Select(tag =>
            !tag.Meter.Installed ? []
            : prefersNames && Named(tag.Name) is { Length: > 0 } own ? own
            : !exact.Contains($"{tag.Name}.raw") && Named($"{tag.Name}.raw") is { Length: > 0 } raw ? raw
            : Named(tag.Column) is { Length: > 0 } found ? found
            : Numbered(tag.Column) is { Length: > 0 } numbered ? numbered
            : usedAsColumn.Contains(tag.Name) ? [] : Named(tag.Name))];
    }

    public int[] TagsNamed(string name) =>
        [.. Match([name]).Index().Where(tag => tag.Item.Length > 0).Select(tag => tag.Index)];

    // Most cells that are tried are readings, and these need no further look.
    private static bool IsNumeric(string cell) => !cell.AsSpan().ContainsAnyExcept(Numerals);

    private static IEnumerable<string> FormsOf(string name)
    {
        string withoutLast = name[^1] is ')' or ']' && name.LastIndexOfAny(['(', '[']) is > 0 and var open
            ? name[..open]
            : name;
        return new[] { name, Headings.Split(name).Name, withoutLast }.Select(Headings.Tidied).Distinct();
    }
}

using EdgeEstimator.Plants;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Finds the plant's tags among the names in a data file.</summary>
internal sealed class TagNames(Plant plant)
{
    private readonly HashSet<string> exact = [.. plant.Tags.SelectMany(tag => new[] { tag.Column, tag.Name })];
    private readonly HashSet<string> usedAsColumn = [.. plant.Tags.Select(tag => tag.Column)];

    /// <summary>By tag, the names that are its own. More than one is a mistake in a row of headings.</summary>
    public int[][] Match(string[] names)
    {
        var byName = names.Index()
            .SelectMany(name => new[] { name.Item, Headings.Split(name.Item).Name }
                .Select(Headings.Tidied).Distinct().Select(form => (form, name.Index)))
            .ToLookup(pair => pair.form, pair => pair.Index, StringComparer.OrdinalIgnoreCase);

        // Letter case, spaces and a unit in brackets are overlooked, unless the name is exactly another tag's.
        int[] Named(string wanted) =>
            byName[Headings.Tidied(wanted)].ToArray() is var near
            && Array.FindAll(near, index => names[index] == wanted) is { Length: > 0 } same
            ? same
            : Array.FindAll(near, index => Headings.Split(names[index]).Name is var name
                && (name == wanted || !exact.Contains(name)));

        // The gateway's own export has the validated value under a tag's name, and the reading beside it.
        return [.. plant.Tags.Select(tag =>
            !tag.Meter.Installed ? []
            : Named($"{tag.Name}.raw") is { Length: > 0 } raw ? raw
            : Named(tag.Column) is { Length: > 0 } found ? found
            : usedAsColumn.Contains(tag.Name) ? [] : Named(tag.Name))];
    }

    public int[] TagsNamed(string name) =>
        [.. Match([name]).Index().Where(tag => tag.Item.Length > 0).Select(tag => tag.Index)];
}

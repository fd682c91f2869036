using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Plants.Values;

/// <summary>The <c>renamed</c> section: the names under which tags, results and parts were stored earlier.</summary>
internal sealed class Renames((string Old, string New)[] pairs)
{
    public static readonly Renames None = new([]);

    public static Renames Read(Setting section, PlantValues values)
    {
        bool Exists(string name) => values.Find(name) is not null || values.FindPart(name) is not null;
        string[] known = [.. values.All.Select(value => value.Name), .. values.Parts.Select(part => part.Name)];
        var pairs = new List<(string, string)>();
        foreach (var entry in section.Entries())
        {
            if (entry.Required("NEW_NAME").Label() is not { } name)
                continue;
            if (Exists(entry.Key))
            {
                entry.Error("this name is still in use, so its old history cannot be told from its new. "
                    + "Write the old name first, as 'OLD: NEW', and give no old name to another value.");
            }
            else if (!Exists(name))
            {
                entry.Error($"there is no tag, result or part {Spelling.Quote(name)}. "
                    + Spelling.Suggest(name, known, "Give the name that it has today."));
            }

            pairs.Add((entry.Key, name));
        }

        return new Renames([.. pairs]);
    }

    /// <summary>Today's name for a stored one. What is named after a part or a tag, with a dot, follows it.</summary>
    public string Current(string stored) =>
        pairs.Select(pair => Replaced(stored, pair.Old, pair.New)).FirstOrDefault(name => name is not null) ?? stored;

    /// <summary>Today's name first.</summary>
    public IEnumerable<string> AllNamesOf(string current) =>
        [current, .. pairs.Select(pair => Replaced(current, pair.New, pair.Old)).OfType<string>()];

    private static string? Replaced(string name, string from, string to) =>
        name == from || name.StartsWith($"{from}.", StringComparison.Ordinal) ? to + name[from.Length..] : null;
}

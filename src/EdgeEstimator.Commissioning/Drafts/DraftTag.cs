using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Estimation.Equations;
using EdgeEstimator.Plants.Units;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Commissioning.Drafts;

/// <summary>One tag of a drafted plant file. Its numbers are in its own unit.</summary>
/// <param name="Label">What the user's file calls it.</param>
internal sealed record DraftTag(string Label)
{
    private const int LongestName = 60;

    public string? Description { get; init; }

    /// <summary>Its heading in a historian export, if that is not its label.</summary>
    public string? Column { get; init; }

    public string? Measures { get; init; }

    public Unit? Unit { get; init; }

    public bool IsContact { get; init; }

    /// <summary>A counter stands still while nothing flows, and leaps when it rolls over.</summary>
    public bool IsCounter { get; init; }

    /// <summary>As YAML.</summary>
    public string? Sigma { get; init; }

    public (double Low, double High)? Range { get; init; }

    public double? Nominal { get; init; }

    /// <summary>The keys of its source, as YAML.</summary>
    public string? Source { get; init; }

    /// <summary>What its user should look at.</summary>
    public string[] Notes { get; init; } = [];

    /// <summary>Why it is only a comment, if it is.</summary>
    public string? WhyLeftOut { get; init; }

    /// <summary>The entries of a <c>tags</c> section.</summary>
    public static string Lines(DraftTag[] tags)
    {
        string[] names = NamesFor(tags.Select(tag => tag.Label));
        int width = names.Max(name => name.Length) + 1;
        return string.Join('\n', tags.Zip(names, (tag, name) => tag.Entry(name, width)));
    }

    /// <summary>Names that an equation can use, all different.</summary>
    public static string[] NamesFor(IEnumerable<string> headings)
    {
        HashSet<string> taken = [], exact = [.. headings];
        return [.. headings.Select(heading =>
        {
            var letters = Headings.Split(heading).Name.Take(LongestName);
            string spaced = string.Concat(letters.Select(letter => char.IsLetterOrDigit(letter) ? letter : ' '));
            string words = string.Join('_', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
            string name = ExpressionParser.IsName(words) && words != "null" ? words
                : ExpressionParser.IsName($"tag_{words}") ? $"tag_{words}" : "tag";
            return Enumerable.Range(1, int.MaxValue).Select(count => count == 1 ? name : $"{name}_{count}")
                .First(choice => (choice == heading || !exact.Contains(choice)) && taken.Add(choice));
        })];
    }

    public DraftTag Noting(string note) => this with { Notes = [.. Notes, note] };

    private string Entry(string name, int width)
    {
        string key = $"{name}:".PadRight(width), column = Column ?? Label;
        if (WhyLeftOut is not null)
            return $"  # {key} {WhyLeftOut}";
        (string Key, string? Value)[] fields =
        [
            ("measures", Measures is null ? null : YamlEditor.Word(Measures)),
            ("contact", IsContact ? "true" : null),
            ("unit", Unit?.Name is { } unit ? YamlEditor.Quoted(unit) : null),
            ("sigma", Sigma),
            ("range",
                Range is var (low, high) ? $"[{YamlEditor.Number(low, 12)}, {YamlEditor.Number(high, 12)}]" : null),
            ("nominal", Nominal is { } usual ? YamlEditor.Number(usual, 4) : null),
            ("frozen_after", IsCounter ? "never" : null),
            ("spike", IsCounter ? "never" : null),
            ("column", column == name ? null : YamlEditor.Quoted(column)),
            ("description", Description is null ? null : YamlEditor.Quoted(Description)),
        ];
        string given = string.Join(
            ", ", fields.Where(field => field.Value is not null).Select(field => $"{field.Key}: {field.Value}"));
        string source = Source is null ? "" : $",\n{new string(' ', width + 5)}source: {{ {Source} }}";
        return $"  {key} {{ {given}{source} }}{(Notes.Length == 0 ? "" : $"    # {string.Join("; ", Notes)}")}";
    }
}

namespace EdgeEstimator.Commissioning.History;

/// <summary>
/// Knows the CSV that this program writes. Its columns are told by their places, since a tag may have any name.
/// </summary>
internal static class OwnCsv
{
    public const int TimeColumn = 1;

    private const int ColumnsOfTag = 5, RawOffset = 2;
    private const string Raw = ".raw";

    private static readonly string[] Start = ["seq", "time", "status", "objective", "limit", "dof"];

    /// <summary>Each tag's name, and the column of its readings. Empty for any other file.</summary>
    public static (string Name, int Column)[] Tags(string[] headings)
    {
        if (!headings.AsSpan().StartsWith(Start))
            return [];
        List<(string, int)> tags = [];
        for (int raw = Start.Length + RawOffset; raw + 2 < headings.Length; raw += ColumnsOfTag)
        {
            string name = headings[raw].EndsWith(Raw, StringComparison.Ordinal) ? headings[raw][..^Raw.Length] : "";
            if (headings[raw + 1] != $"{name}.quality" || headings[raw + 2] != $"{name}.reason")
                break;
            tags.Add((name, raw));
        }

        // A file from which a column was taken out is read by its headings, like any other.
        bool isWhole = !headings.Skip(Start.Length + (ColumnsOfTag * tags.Count))
            .Any(heading => heading.EndsWith(Raw, StringComparison.Ordinal));
        return isWhole ? [.. tags] : [];
    }

    /// <summary>By column, the name of the reading or result in it, or nothing. Null for any other file.</summary>
    public static string[]? Names(string[] headings)
    {
        if (Tags(headings) is not [.., var last] tags)
            return null;
        string[] names = [.. headings.Select((heading, column) => column > last.Column + 2 ? heading : "")];
        foreach (var (name, column) in tags)
        {
            names.AsSpan().Replace(name, "");
            names[column] = name;
        }

        return names;
    }
}

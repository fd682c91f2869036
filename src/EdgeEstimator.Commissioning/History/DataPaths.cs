using System.Text.RegularExpressions;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>The files of one history, from the files and folders that the user names.</summary>
internal sealed partial class DataPaths(string[] given)
{
    private const int MostFiles = 4000, DeepestFolder = 4, MostNamesShown = 5;

    /// <summary>What to call the history in a message.</summary>
    public string Name => given is [var only] ? Path.TrimEndingDirectorySeparator(only)
        : $"{given[0]} and {given.Length - 1} more";

    /// <summary>The path, if the history is one file.</summary>
    public string? OnlyFile => given is [var only] && !Directory.Exists(only) ? only : null;

    /// <summary>
    /// Opens each file. One in a folder that holds no data is passed over, and one that was named is an error.
    /// </summary>
    /// <param name="open">Is told whether it may give null, for a file that holds no data.</param>
    public void OpenEach<T>(List<T> opened, Func<string, bool, T?> open, Action<Problem> warn)
        where T : class
    {
        var files = given.SelectMany(FilesOf).DistinctBy(file => Path.GetFullPath(file.Path)).ToArray();
        if (files.Length > MostFiles)
            throw TooMany(Name);
        List<string> strays = [];
        foreach (var (path, isInFolder) in files)
        {
            if ((!isInFolder || DataFile.MayHoldData(path)) && open(path, isInFolder) is { } file)
                opened.Add(file);
            else
                strays.Add(Path.GetFileName(path));
        }

        if (opened.Count == 0)
            throw new InputException(Name, 0, "no file here has readings. Give one alone to see what it lacks.");
        if (strays.Count > 0)
            warn(PassedOver(strays, "no readings were found there"));
    }

    public Problem PassedOver(IReadOnlyList<string> names, string why) =>
        new(Name, 0, $"{Listed(names)} {(names.Count == 1 ? "is" : "are")} passed over, since {why}.", IsWarning: true);

    public static string Listed(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(MostNamesShown).Select(Spelling.Quote))
            + (names.Count > MostNamesShown ? $" and {names.Count - MostNamesShown} more" : "");

    private static IEnumerable<(string Path, bool IsInFolder)> FilesOf(string path)
    {
        if (!Directory.Exists(path))
            return [(path, false)];
        var search = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = DeepestFolder,
            IgnoreInaccessible = false,
        };
        try
        {
            // Excel keeps a file ~$NAME beside each workbook that is open.
            string[] files = [.. Directory.EnumerateFiles(path, "*", search).Take(MostFiles + 1)];
            return files.Length > MostFiles ? throw TooMany(path)
                : files.Where(file => !Path.GetFileName(file).StartsWith("~$", StringComparison.Ordinal))
                    .OrderBy(InNumberOrder, StringComparer.Ordinal).Select(file => (file, true));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, 0, $"it cannot be read ({failure.Message}). Check its permissions.");
        }
    }

    // So that log10 comes after log9.
    private static string InNumberOrder(string path) => Digits().Replace(path, digits => digits.Value.PadLeft(20, '0'));

    private static InputException TooMany(string name) =>
        new(name, 0, $"a history has at most {MostFiles:N0} files. Give a folder with fewer.");

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}

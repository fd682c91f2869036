using System.CommandLine;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Output;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.PlantFile;
using EdgeEstimator.Plants.Units;

namespace EdgeEstimator.Commands;

/// <summary>The arguments and options that several commands take.</summary>
internal static class Shared
{
    public static Argument<string> PlantArgument() => new("PLANT") { Description = "The plant file." };

    public static Option<OutputFormat?> FormatOption() =>
        Choice<OutputFormat>("--format", "A table for people (the default), or data alone on standard output.");

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] words = [.. Enum.GetNames<T>().Select(word => word.ToLowerInvariant())];
        return Parsed(name, description, string.Join('|', words), $"Use one of {string.Join(", ", words)}.",
            text => words.Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, ignoreCase: true) : (T?)null);
    }

    public static Option<TimeSpan?> DurationOption(string name, string description) => Parsed(name, description, "30s", Duration.Remedy, Duration.Parse);

    public static Option<DateTimeOffset?> TimeOption(string name, string description) =>
        Parsed(name, description, "2026-02-13T06:00", "Write it as 2026-02-13, 2026-02-13T06:00 or 2026-02-13T06:00+03:00, or as an age such as 8h.", TimeArgument.Parse);

    public static Plant LoadPlant(string path, Terminal terminal) => LoadInstallation(path, terminal).Plant;

    public static Installation LoadInstallation(string path, Terminal terminal)
    {
        var installation = PlantReader.LoadInstallation(path);
        Array.ForEach(installation.Plant.Warnings, terminal.Warn);
        return installation;
    }

    public static void RequireSources(Plant plant, Terminal terminal)
    {
        if (plant.Tags.All(tag => tag.Source is null))
        {
            throw new InputException(
                plant.File, plant.Tags[0].Line, "no tag has a 'source', so there is nothing to poll. Add 'devices' and sources, or use 'replay' on a data file.");
        }

        if (plant.Tags.Where(tag => tag is { Source: null, Meter.Installed: true }).ToArray() is [var first, ..] unpolled)
        {
            string names = PlainWords.List([.. unpolled.Select(tag => tag.Name)]);
            terminal.Warn(new Problem(plant.File, first.Line, $"these tags have no 'source', and will always be missing: {names}.", IsWarning: true));
        }
    }

    public static void RequireNew(string path)
    {
        if (Path.Exists(path))
            throw new InputException(path, 0, "it already exists, and is left as it is. Remove it, or choose another place.");
    }

    /// <summary>Opens a file to write, and its folder, unless that would overwrite something.</summary>
    public static TextWriter CreateNew(string path)
    {
        RequireNew(path);
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            return new StreamWriter(new FileStream(path, FileMode.CreateNew));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, 0, $"it cannot be written ({failure.Message}). Choose a folder that you may write in.");
        }
    }

    public static CancellationTokenSource StopAfter(TimeSpan? duration, CancellationToken stop)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(stop);
        source.CancelAfter(duration ?? Timeout.InfiniteTimeSpan);
        return source;
    }

    /// <param name="parse">Gives null for a wrong value.</param>
    public static Option<T> Parsed<T>(string name, string description, string example, string remedy, Func<string, T> parse) => new(name)
    {
        Description = description,
        HelpName = example,
        CustomParser = result =>
        {
            var value = parse(result.Tokens[0].Value);
            if (value is null)
                result.AddError($"{name} cannot be '{result.Tokens[0].Value}'. {remedy}");
            return value;
        },
    };
}

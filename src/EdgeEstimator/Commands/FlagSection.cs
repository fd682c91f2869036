using System.CommandLine;
using System.Text.RegularExpressions;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Commands;

/// <summary>Flags that stand for a section of a plant file, so that its reader and its rules serve a command.</summary>
internal sealed partial class FlagSection(Command command)
{
    private readonly Dictionary<string, (string Flag, Func<ParseResult, YamlNode?> Read)> keys = [];

    public void Add(string key, Argument<string> argument)
    {
        command.Add(argument);
        keys[key] = (argument.Name, call => TextOf(call.GetValue(argument)));
    }

    public void Add(string key, string flag, string example, string description, string? usual = null)
    {
        var option = new Option<string?>(flag) { HelpName = example, Description = description };
        command.Add(option);
        keys[key] = (flag, call => TextOf(call.GetValue(option) ?? usual));
    }

    public void AddSwitch(string key, string flag, string description)
    {
        var option = new Option<bool>(flag) { Description = description };
        command.Add(option);
        keys[key] = (flag, call => call.GetValue(option) ? TextOf("true") : null);
    }

    public void AddList(string key, string flag, string example, string description)
    {
        var option = new Option<string[]>(flag) { HelpName = example, Description = description };
        command.Add(option);
        keys[key] = (flag, call => new YamlList(0, [.. (call.GetValue(option) ?? []).Select(item => TextOf(item)!)]));
    }

    /// <exception cref="InputException">Each mistake names its flag.</exception>
    public T Read<T>(ParseResult call, Func<Setting, T?> read)
    {
        var entries =
            from key in keys
            let value = key.Value.Read(call)
            where value is not null
            select new YamlEntry(0, key.Key, value);
        var problems = new Problems(command.Name);
        var section = read(Setting.Root(new YamlMap(0, [.. entries]), problems));

        // A plant file may be checked on another machine, but these files are needed here, so a warning is an error.
        return problems.All.Length == 0 ? section! : throw new InputException([.. problems.All.Select(OfFlag)]);
    }

    /// <summary>Turns <c>'key'</c> and <c>'key: value'</c> in a sentence into flags.</summary>
    public string Reword(string sentence) => QuotedKey().Replace(sentence, quote =>
        !keys.TryGetValue(quote.Groups["key"].Value, out var key) ? quote.Value
        : quote.Groups["value"].Value is "" or "true" ? key.Flag
        : $"{key.Flag} {quote.Groups["value"].Value}");

    private static YamlText? TextOf(string? text) => text is null ? null : new YamlText(0, text, IsEmpty: false);

    [GeneratedRegex("'(?<key>[a-z_]+)(?:: (?<value>[^']+))?'")]
    private static partial Regex QuotedKey();

    private Problem OfFlag(Problem problem) =>
        problem.Message.Split(": ", 2) is [var name, var mistake] && keys.TryGetValue(name, out var key)
            ? new Problem(key.Flag, 0, Reword(mistake).Replace(" before the gateway runs", ""))
            : new Problem(command.Name, 0, Reword(problem.Message));
}

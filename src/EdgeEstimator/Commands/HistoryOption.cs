using System.CommandLine;
using EdgeEstimator.Commissioning.History;

namespace EdgeEstimator.Commands;

/// <summary>An option that takes the files of a history, as a shell gives them for <c>--from *.csv</c>.</summary>
internal sealed class HistoryOption(string name, string description)
{
    private readonly Option<string[]> first = new(name) { Description = description, HelpName = "DATA" };

    // An option that took them all would also take the command's own argument, where that comes last.
    private readonly Argument<string[]> more = new("MORE") { Hidden = true, Arity = ArgumentArity.ZeroOrMore };

    /// <summary>After the command's own argument.</summary>
    public void AddTo(Command command)
    {
        command.Add(first);
        command.Add(more);
        command.Validators.Add(call =>
        {
            var stray = call.GetResult(more)?.Tokens.FirstOrDefault(
                token => call.GetResult(first) is null || token.Value.StartsWith('-'));
            if (stray is not null)
                call.AddError($"Unrecognized command or argument '{stray.Value}'.");
        });
    }

    public DataPaths? Read(ParseResult call) =>
        call.GetValue(first) is [_, ..] files ? new DataPaths([.. files, .. call.GetValue(more) ?? []]) : null;
}

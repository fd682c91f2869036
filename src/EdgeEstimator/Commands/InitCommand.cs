using System.CommandLine;
using EdgeEstimator.Commissioning;
using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Output;

namespace EdgeEstimator.Commands;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var directory = new Argument<string>("DIR") { Description = "The folder to write plant.yaml in." };
        var (from, data) = (new Option<string?>("--from") { Description = "Draft the tags from a historian export.", HelpName = "DATA" }, new DataOptions());
        var command = new Command("init", "Write a commented plant file to start from.") { directory, from };
        data.AddTo(command);
        command.SetAction(call =>
        {
            string path = Path.Combine(call.GetRequiredValue(directory), "plant.yaml"), text;
            using (var progress = new ProgressBar(terminal))
            {
                text = call.GetValue(from) is { } export
                    ? PlantDraft.From(export, data.Read(call, RowOrder.AsInFile), progress.Warn, progress.Show)
                    : BundledExample.Read("plant.yaml");
            }

            using (var file = Shared.CreateNew(path))
                file.Write(text);
            terminal.Out.WriteLine($"Wrote {path}. Edit it to match your boiler, then: edge-estimator check {path}");
        });
        return command;
    }
}

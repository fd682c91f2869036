using System.CommandLine;
using EdgeEstimator.Commissioning;
using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Output;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.PlantFile;
using EdgeEstimator.Plants.Yaml;
using EdgeEstimator.Reports;

namespace EdgeEstimator.Commands;

internal static class CalibrateCommand
{
    public static Command Create(Terminal terminal)
    {
        var (path, format, data) = (Shared.PlantArgument(), Shared.FormatOption(), new DataOptions());
        var until = Shared.TimeOption("--until", "Fit the rows before this time, and judge by the rest. By default the last quarter is kept back.");
        var output = new Option<string?>("--output", "--out", "-o")
        {
            Description = "The new plant file; by default beside the old, as NAME.calibrated.yaml.",
            HelpName = "file",
        };
        var page = new ReportOption();
        var command = new Command("calibrate", "Fit the model to the plant's history, and write a new plant file.")
        {
            path, data.Files, until, output, format, page.Option,
        };
        data.AddTo(command);
        command.SetAction(call =>
        {
            var reading = new Problems(call.GetRequiredValue(path));
            string text = YamlLoader.ReadText(reading), target = call.GetValue(output) ?? UnusedName(reading.File);
            var plant = PlantReader.Parse(text, reading.File);
            Array.ForEach([.. reading.All, .. plant.Warnings], terminal.Warn);
            Shared.RequireNew(target);
            var writePage = page.Writer(call);
            CalibrationOutcome outcome;
            using (var progress = new ProgressBar(terminal))
            {
                using var history = data.Open(call, plant, call.GetValue(until) is null ? RowOrder.ByTimeIfAny : RowOrder.ByTime, progress);
                string dataName = data.PathsOf(call).Name;
                outcome = PlantCalibration.Run(plant, text, history, dataName, call.GetValue(until), share =>
                {
                    progress.Label = "fitting";
                    progress.Show(share);
                });
            }

            outcome = RequireNoWorse(outcome, plant, data.PathsOf(call).Name);
            using (var file = Shared.CreateNew(target))
                file.Write(outcome.NewText);
            var report = new CalibrationReport(plant, outcome, target);
            writePage?.Invoke(ResultPages.Calibration(plant, outcome, report, data.PathsOf(call).Name, target));
            report.Print(terminal, call.GetValue(format) ?? OutputFormat.Table);
        });
        return command;
    }

    /// <summary>A file with new checks may rightly flag more, so it is written with a caution.</summary>
    private static CalibrationOutcome RequireNoWorse(CalibrationOutcome outcome, Plant plant, string dataPath)
    {
        var (before, after) = (outcome.Before, outcome.After);
        if (!after.IsWorseThan(before))
            return outcome;
        string[] flagged = [.. after.FlagsByTag.Index().Where(tag => tag.Item > before.FlagsByTag[tag.Index])
            .OrderByDescending(tag => tag.Item).Select(tag => plant.Tags[tag.Index].Name)];
        string finding = $"flags {after.Flagged} of the {after.Rows} later rows, "
            + $"and {Path.GetFileName(plant.File)} only {before.Flagged}{(flagged.Length > 0 ? $" ({PlainWords.List(flagged)})" : "")}. "
            + "A meter or the plant may have changed within this history. Look for that with 'replay --summary', "
            + "and export a time in which all was in order.";
        return outcome.HasNewChecks
            ? outcome with { Cautions = [.. outcome.Cautions, $"With its new checks, the calibrated file {finding}"] }
            : throw new InputException(dataPath, 0, $"no file was written, because the calibrated one {finding}");
    }

    private static string UnusedName(string plant) =>
        Enumerable.Range(1, int.MaxValue).Select(count => Path.ChangeExtension(plant, count == 1 ? "calibrated.yaml" : $"calibrated-{count}.yaml"))
            .First(name => !Path.Exists(name));
}

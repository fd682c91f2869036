using System.CommandLine;
using EdgeEstimator.Commissioning;
using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Output;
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
        var command =
            new Command("calibrate", "Fit the model to the plant's history, and write a new plant file.") { path, data.File, until, output, format, page.Option };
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
                outcome = PlantCalibration.Run(plant, text, history, call.GetRequiredValue(data.File), call.GetValue(until), share =>
                {
                    progress.Label = "fitting";
                    progress.Show(share);
                });
            }

            using (var file = Shared.CreateNew(target))
                file.Write(outcome.NewText);
            var report = new CalibrationReport(plant, outcome, target);
            writePage?.Invoke(ResultPages.Calibration(plant, outcome, report, call.GetRequiredValue(data.File), target));
            report.Print(terminal, call.GetValue(format) ?? OutputFormat.Table);
        });
        return command;
    }

    private static string UnusedName(string plant) =>
        Enumerable.Range(1, int.MaxValue).Select(count => Path.ChangeExtension(plant, count == 1 ? "calibrated.yaml" : $"calibrated-{count}.yaml"))
            .First(name => !Path.Exists(name));
}

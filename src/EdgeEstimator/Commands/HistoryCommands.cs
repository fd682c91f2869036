using System.CommandLine;
using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Gateway.Alarms;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Output;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Reports;

namespace EdgeEstimator.Commands;

/// <summary><c>reconcile</c> and <c>replay</c>, which differ only in whether one row is remembered in the next.</summary>
internal static class HistoryCommands
{
    public static Command CreateReconcile(Terminal terminal) => Create("reconcile", "Judge each row of a data file on its own.", isSeries: false, terminal);

    public static Command CreateReplay(Terminal terminal) =>
        Create("replay", "Run a data file as a time series, through everything that 'run' does.", isSeries: true, terminal);

    private static Command Create(string name, string description, bool isSeries, Terminal terminal)
    {
        var (path, format, data) = (Shared.PlantArgument(), Shared.FormatOption(), new DataOptions());
        var summary = new Option<bool>("--summary") { Description = "Only the findings and the maintenance list." };
        var report = new ReportOption();
        var totals = new TotalsOption();
        var span = new SpanOptions();
        var command = new Command(name, description) { path, data.Files, format, span.From, span.To };
        foreach (var option in (Option[])(isSeries ? [summary, totals.Option, report.Option] : []))
            command.Add(option);
        data.AddTo(command);
        command.SetAction(call =>
        {
            var plant = Shared.LoadPlant(call.GetRequiredValue(path), terminal);
            var (wanted, isSummary) = (call.GetValue(format) ?? OutputFormat.Table, isSeries && call.GetValue(summary));
            var (from, to) = span.Read(call, plant.Calendar.Zone);
            var period = isSeries ? totals.Read(call, plant, summary) : null;
            var writePage = isSeries ? report.Writer(call) : null;
            var page = writePage is null || period is not null
                ? null
                : new ReplayPage(plant, data.PathsOf(call).Name);
            using var printer = period is not null
                ? new ReplayTotals(
                    new TotalsOutput(terminal, plant, data.CalendarOf(call, plant), period, wanted, writePage))
                : isSummary ? new ReplaySummary(terminal, plant, wanted)
                : wanted == OutputFormat.Table ? new HistoryReport(terminal, plant, isSeries)
                : IScanPrinter.ForData(wanted, terminal.Out.WriteLine);

            // A bar would be torn up by data scrolling past on the same screen.
            using (var progress = new ProgressBar(terminal, isWanted: isSummary || wanted == OutputFormat.Table || !terminal.OutIsScreen))
            {
                using var history = data.Open(call, plant, isSeries || (from ?? to) is not null ? RowOrder.ByTime : RowOrder.AsInFile, progress);
                var series = isSeries ? plant.CreateEstimator() : null;
                var alone = isSeries ? null : plant.CreateRowEstimator();
                var findings = new FindingWatch(plant);
                var alarms = new AlarmWatch(plant.Alarms);
                long rows = 0;
                while (history.MoveNext() && !(history.Time >= to))
                {
                    if (history.Time < from)
                        continue;
                    var result = series?.Step(history.Readings, rows == 0 ? 0 : history.ElapsedSeconds) ?? alone!.Judge(history.Readings);
                    var scan = new Scan(plant, ++rows, history.Time, result)
                    {
                        Findings = isSeries ? findings.Publish(result, history.Time!.Value) : [],
                    };
                    if (isSeries)
                        scan = scan with { Alarms = alarms.Update(scan, history.ElapsedSeconds) };
                    printer.Print(scan);
                    page?.Add(scan);
                }

                history.Conclude();
                if (rows == 0 && (from ?? to) is not null)
                {
                    throw new InputException(data.PathsOf(call).Name, 0, "it has no row between --from and "
                        + $"--to. Those are in {plant.Calendar.Zone.Id} unless they have an offset.");
                }
            }

            printer.Finish();
            if (page is not null)
                writePage!(page.ToString());
        });
        return command;
    }
}

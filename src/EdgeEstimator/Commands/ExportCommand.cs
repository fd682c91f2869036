using System.CommandLine;
using System.Text;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Gateway.Totals;
using EdgeEstimator.Output;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commands;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = Shared.PlantArgument();
        var format = Shared.Choice<OutputFormat>("--format", "CSV by default. Only totals can be a table.");
        var span = new SpanOptions();
        var events = new Option<bool>("--events") { Description = "The events, in place of the scans." };
        var totals = new TotalsOption();
        var report = new ReportOption();
        var command = new Command("export", "Print the stored history or its totals. The gateway may be running.")
        {
            path, span.From, span.To, events, totals.Option, report.Option, format,
        };
        command.SetAction(call =>
        {
            var installation = Shared.LoadInstallation(call.GetRequiredValue(path), terminal);
            var (plant, directory) = (installation.Plant, installation.Settings.DataDirectory);
            var (from, to) = span.Read(call, plant.Calendar.Zone);
            var wanted = call.GetValue(format) ?? OutputFormat.Csv;
            var period = totals.Read(call, plant, events);
            if (period is null && (wanted == OutputFormat.Table || call.GetValue(report.Option) is not null))
                throw new InputException("export", 0, "only totals can be a table or a report. Add --totals 1d.");
            string store = Path.Combine(directory, Database.FileName);
            if (!File.Exists(store) && (period is null || !File.Exists(Path.Combine(directory, TotalsStore.FileName))))
            {
                throw new InputException(store, 0, "there is no history here, or this user may not read it. "
                    + "'edge-estimator run' keeps one in the plant's 'data_dir'.");
            }

            var output = period is null
                ? null
                : new TotalsOutput(terminal, plant, plant.Calendar, period, wanted, report.Writer(call));
            try
            {
                if (output is not null)
                    new StoredTotals(installation, output, terminal).Print(from, to);
                long count = output?.Count
                    ?? PrintHistory(store, plant, (from, to), call.GetValue(events), wanted, terminal);
                if (count == 0)
                {
                    terminal.Warn(new Problem(store, 0, "it holds nothing for that time. "
                        + $"Times are in {plant.Calendar.Zone.Id} unless they have an offset.", IsWarning: true));
                }
            }
            catch (Exception failure) when (Database.IsFailure(failure))
            {
                throw new IOException(
                    $"{(output is null ? store : directory)} could not be exported: {failure.Message}", failure);
            }
        });
        return command;
    }

    private static long PrintHistory(
        string store, Plant plant, (DateTimeOffset? From, DateTimeOffset? To) span, bool areEvents, OutputFormat format,
        Terminal terminal)
    {
        using var history = new HistoryReader(store);
        var records = history.Between(
            span.From?.ToUnixTimeMilliseconds() ?? long.MinValue, span.To?.ToUnixTimeMilliseconds() ?? long.MaxValue);
        var messages = areEvents ? records.SelectMany(record => record.Events) : records.Select(record => record.Scan);
        long count = format switch
        {
            OutputFormat.Json => PrintJson(messages, asArray: true, terminal.Out),
            OutputFormat.Jsonl => PrintJson(messages, asArray: false, terminal.Out),
            _ when areEvents => PrintCsv(messages.Select(HistoryDecoder.EventOf), CsvColumns.OfEvents, terminal.Out),
            _ => PrintScansAsCsv(records, plant, terminal),
        };
        if (history.DamagedScans > 0)
        {
            terminal.Warn(new Problem(
                store, 0, $"{history.DamagedScans} scans are damaged, and were left out.", IsWarning: true));
        }

        return count;
    }

    private static long PrintJson(IEnumerable<ReadOnlyMemory<byte>> messages, bool asArray, TextWriter output)
    {
        long count = 0;
        foreach (var message in messages)
            output.WriteLine((count++ == 0 ? "[" : ",")[..(asArray ? 1 : 0)] + Encoding.UTF8.GetString(message.Span));
        if (asArray)
            output.WriteLine(count == 0 ? "[]" : "]");
        return count;
    }

    private static long PrintCsv<TRow>(IEnumerable<TRow> rows, CsvColumn<TRow>[] columns, TextWriter output)
    {
        output.WriteLine(CsvColumns.Headings(columns));
        long count = 0;
        foreach (var row in rows)
        {
            output.WriteLine(string.Join(',', columns.Select(column => column.Cell(row))));
            count++;
        }

        return count;
    }

    private static long PrintScansAsCsv(IEnumerable<ScanRecord> records, Plant plant, Terminal terminal)
    {
        var decoder = new HistoryDecoder(plant);
        long count = PrintCsv(records.Select(decoder.SnapshotOf), [.. CsvColumns.OfScans(plant)], terminal.Out);
        void Warn(SortedSet<string> names, string what, string remedy)
        {
            string text = $"{what}: {PlainWords.List(names)}. {remedy}";
            if (names.Count > 0)
                terminal.Warn(new Problem(plant.File, 0, text, IsWarning: true));
        }

        Warn(decoder.Removed, "some scans hold values that are no longer in the plant file, and have no column",
            "If one has a new name, add 'renamed: { OLD: NEW }'. Otherwise use --format jsonl to get them.");
        Warn(decoder.Inconvertible,
            "some values were stored in a unit that cannot be turned into today's, and are blank",
            "Use --format jsonl to get them.");
        return count;
    }
}

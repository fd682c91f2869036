using System.CommandLine;
using System.Text;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Output;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commands;

internal static class ExportCommand
{
    private enum ExportFormat
    {
        Csv,
        Jsonl,
        Json,
    }

    public static Command Create(Terminal terminal)
    {
        var (path, format) = (Shared.PlantArgument(), Shared.Choice<ExportFormat>("--format", "CSV by default."));
        var span = new SpanOptions();
        var events = new Option<bool>("--events") { Description = "The events, in place of the scans." };
        var command = new Command("export", "Print the stored history. The gateway may be running.") { path, span.From, span.To, events, format };
        command.SetAction(call =>
        {
            var (plant, settings) = Shared.LoadInstallation(call.GetRequiredValue(path), terminal);
            string store = Path.Combine(settings.DataDirectory, Database.FileName);
            var (from, to) = span.Read(call);
            if (!File.Exists(store))
                throw new InputException(store, 0, "there is no history here, or this user may not read it. 'edge-estimator run' keeps one in the plant's 'data_dir'.");
            try
            {
                using var history = new HistoryReader(store);
                var records = history.Between(from?.ToUnixTimeMilliseconds() ?? long.MinValue, to?.ToUnixTimeMilliseconds() ?? long.MaxValue);
                var messages = call.GetValue(events) ? records.SelectMany(record => record.Events) : records.Select(record => record.Scan);
                long count = call.GetValue(format) switch
                {
                    ExportFormat.Json => PrintJson(messages, asArray: true, terminal.Out),
                    ExportFormat.Jsonl => PrintJson(messages, asArray: false, terminal.Out),
                    _ when call.GetValue(events) =>
                        PrintCsv(messages.Select(HistoryDecoder.EventOf), CsvColumns.OfEvents, terminal.Out),
                    _ => PrintScansAsCsv(records, plant, terminal),
                };
                if (history.DamagedScans > 0)
                    terminal.Warn(new Problem(store, 0, $"{history.DamagedScans} scans are damaged, and were left out.", IsWarning: true));
                if (count == 0)
                    terminal.Warn(new Problem(store, 0, "it holds nothing for that time. Times are in UTC unless they have an offset.", IsWarning: true));
            }
            catch (Exception failure) when (Database.IsFailure(failure))
            {
                throw new IOException($"{store} could not be exported: {failure.Message}", failure);
            }
        });
        return command;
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
        var leftOut = new HashSet<string>();
        ScanSnapshot Decode(ScanRecord record)
        {
            var scan = decoder.SnapshotOf(record);
            leftOut.UnionWith(scan.FormerTags);
            return scan;
        }

        long count = PrintCsv(records.Select(Decode), [.. CsvColumns.OfScans(plant)], terminal.Out);
        if (leftOut.Count > 0)
        {
            terminal.Warn(new Problem(plant.File, 0,
                $"some scans hold tags that are no longer here, or were in another unit: {PlainWords.List(leftOut)}. Use --format jsonl to get them.", IsWarning: true));
        }

        return count;
    }
}

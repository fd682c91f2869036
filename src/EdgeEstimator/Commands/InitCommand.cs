using System.CommandLine;
using EdgeEstimator.Commissioning.Drafts;
using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Output;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Units;

namespace EdgeEstimator.Commands;

internal static class InitCommand
{
    private static string StartersInWords =>
        $"{string.Join(", ", BundledExample.Starters[..^1])} or {BundledExample.Starters[^1]}";

    public static Command Create(Terminal terminal)
    {
        var directory = new Argument<string>("DIR") { Description = "The folder to write plant.yaml in." };
        var starter = new Option<string?>("--starter")
        {
            Description = $"Write a short file for a {StartersInWords}. By default it is the demo's reheat boiler.",
            HelpName = "KIND",
        };
        var from = new HistoryOption("--from", "Draft the tags from a historian export.");
        var map = new Option<string?>("--map")
        {
            Description = "Draft the tags and their sources from a register map.",
            HelpName = "SHEET",
        };
        var firstAddress = Shared.Parsed(
            "--first-address", "What the map calls a table's first register, if it does not show that.", "0|1",
            "Give 0 or 1.", text => text switch { "0" => 0, "1" => 1, _ => (int?)null });
        var data = new DataOptions();
        var command = new Command("init", "Write a commented plant file to start from.")
        {
            directory, starter, map, firstAddress,
        };
        from.AddTo(command);
        data.AddTo(command);
        command.Validators.Add(call =>
        {
            if (call.GetResult(starter)?.Tokens is [var kind] && !BundledExample.Starters.Contains(kind.Value))
                call.AddError($"--starter: {Spelling.Quote(kind.Value)} is not known. Use {StartersInWords}.");
        });
        command.SetAction(call =>
        {
            string path = Path.Combine(call.GetRequiredValue(directory), "plant.yaml"), text;
            var sources = new Sources(call.GetValue(starter), from.Read(call), call.GetValue(map));
            using (var progress = new ProgressBar(terminal))
                text = Draft(sources, data.Read(call, RowOrder.AsInFile), call.GetValue(firstAddress), progress);
            using (var file = Shared.CreateNew(path))
                file.Write(text);
            terminal.Out.WriteLine($"Wrote {path}. Edit it to match your boiler, then: edge-estimator check {path}");
            if (sources is (null, null, null))
            {
                terminal.Out.WriteLine("This is the demo's reheat boiler. For a shorter file, run init on a new folder "
                    + $"with --starter {StartersInWords}.");
            }
        });
        return command;
    }

    private static string Draft(Sources sources, HistoryOptions options, int? firstAddress, ProgressBar progress)
    {
        if (sources is { Export.OnlyFile: { } given, Map: null } && MapSheet.IsOne(given, options))
            sources = sources with { Export = null, Map = given };
        var (starter, export, sheet) = sources;
        if (export is null && sheet is null)
            return starter is null ? BundledExample.Read("plant.yaml") : BundledExample.ReadStarter(starter);

        var units = new UnitTable(UnitTable.StandardAtmosphere, version: 2);

        // The flags for a sheet and a code page are the export's, if there is one.
        var mapOptions =
            export is null ? options : new HistoryOptions(RowOrder.AsInFile) { DecimalMark = options.DecimalMark };
        var map = sheet is null ? null : new MapTags(sheet, mapOptions, firstAddress, units, progress.Warn);
        var columns =
            export is null ? null : ExportTags.Read(export, options, progress.Warn, progress.Show, progress.Say);
        var tags = map is null ? columns! : columns is null ? map.Tags : ExportJoin.Of(map.Tags, columns);
        return starter is not null ? StarterJoin.Of(BundledExample.ReadStarter(starter), map?.Devices, tags)
            : map is not null ? PlantDraft.OfMap(sheet!, map.Devices, tags)
            : PlantDraft.OfExport(export!.Name, tags);
    }

    private sealed record Sources(string? Starter, DataPaths? Export, string? Map);
}

using System.CommandLine;
using System.Runtime.InteropServices;
using EdgeEstimator.Commissioning;
using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Estimation.Placement;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Output;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.PlantFile;
using EdgeEstimator.Plants.Yaml;
using EdgeEstimator.Reports;

namespace EdgeEstimator.Commands;

internal static class PlaceCommand
{
    private const int UsualMostMeters = 15;

    public static Command Create(Terminal terminal)
    {
        var (path, format, data) = (Shared.PlantArgument(), Shared.FormatOption(), new DataOptions());
        var target = new Option<string?>("--target") { Description = "The tag, unknown or named expression that should be known better.", HelpName = "NAME" };
        var add = Shared.Parsed("--add", "The most meters to add.", "K", "Give a whole number from 1.", text =>
            int.TryParse(text, out int count) && count > 0 ? count : (int?)null);
        var budget = Shared.Parsed("--budget", "The most that their costs may come to.", "COST", "Give a number above zero.",
            text => Setting.ParseNumber(text) is > 0 and var most ? most : (double?)null);
        var criterion = Shared.Choice<Criterion>("--criterion", "The target's uncertainty (the default), information, or meters whose errors can be pinned down.");
        var history = new HistoryOption("--history", "Take the loads and their weights from a historian export.");
        var load = new Option<string?>("--load") { Description = "The tag that shows the load in that export.", HelpName = "TAG" };
        var page = new ReportOption();
        var command = new Command("place", "Find which of the candidate meters to install.")
        {
            path, target, add, budget, criterion, load, format, page.Option,
        };
        history.AddTo(command);
        data.AddTo(command);
        command.SetAction(async (call, cancel) =>
        {
            var plant = PlantReader.ForPlacement(Shared.LoadPlant(call.GetRequiredValue(path), terminal));
            var question = new PlacementQuestion(FindTarget(plant, call.GetValue(target)), call.GetValue(criterion) ?? Criterion.Rsd, call.GetValue(budget), plant.Loads);
            CheckQuestion(plant, question, terminal);
            var writePage = page.Writer(call);
            PlacementReport report;
            using (var progress = new ProgressBar(terminal))
            {
                if (history.Read(call) is { } export)
                {
                    using var rows = data.Open(call, plant, RowOrder.ByTimeIfAny, progress, export);
                    int? loadTag = call.GetValue(load) is { } name
                        ? Find(name, [.. plant.Tags.Select(tag => tag.Name)], "--load")
                        : null;
                    question = question with { Loads = HistoryLoads.From(plant, rows, export.Name, loadTag) };
                }

                int mostMeters = call.GetValue(add) ?? (question.Budget is null ? UsualMostMeters : int.MaxValue);
                report = await Task.Run(() => Answer(plant, question, mostMeters, progress, cancel), CancellationToken.None);
            }

            writePage?.Invoke(ResultPages.Placement(plant, report));
            report.Print(terminal, call.GetValue(format) ?? OutputFormat.Table);
        });
        return command;
    }

    private static int Find(string name, string[] names, string flag) => Array.IndexOf(names, name) is >= 0 and var index
        ? index
        : throw new InputException(flag, 0, $"the plant has no {Spelling.Quote(name)}. {Spelling.Suggest(name, names, $"Give one such as {PlainWords.List(names)}.")}");

    private static Target? FindTarget(Plant plant, string? name)
    {
        int? index = name is null ? null : Find(name, [.. plant.Model.Derived.Select(value => value.Name), .. plant.Tags.Select(tag => tag.Name)], "--target");
        return index is not { } found ? null : found < plant.Model.Derived.Length ? new Target(found, IsMeter: false)
            : new Target(found - plant.Model.Derived.Length, IsMeter: true);
    }

    private static void CheckQuestion(Plant plant, PlacementQuestion question, Terminal terminal)
    {
        Tag[] candidates = [.. plant.Tags.Where(tag => !tag.Meter.Installed)];
        if (candidates.Length is 0 or > Planner.MostCandidates)
            throw new InputException(plant.File, 0, $"it has {candidates.Length} candidates, and 1 to {Planner.MostCandidates} are needed. Write each meter that could be bought as a tag with 'candidate: true'.");
        if (question is { Target: null, Criterion: Criterion.Rsd })
            throw new InputException("--target", 0, "it is missing. Name what should be known better, or give --criterion kl or coverage.");
        if (question.Budget is not null && candidates.Where(tag => tag.Cost is null).ToArray() is [var first, ..] unpriced)
        {
            terminal.Warn(new Problem(plant.File, first.Line,
                $"these candidates have no 'cost', and count as 1 each: {PlainWords.List([.. unpriced.Select(tag => tag.Name)])}.", IsWarning: true));
        }

        if (question.Budget < candidates.Min(tag => tag.Cost ?? 1))
            throw new InputException("--budget", 0, $"it buys nothing. The cheapest candidate costs {PlainWords.Number(candidates.Min(tag => tag.Cost ?? 1))}.");
    }

    private static PlacementReport Answer(Plant plant, PlacementQuestion question, int mostMeters, ProgressBar progress, CancellationToken cancel)
    {
        var planner = plant.Prepare(() => new Planner(plant.Model, question.Loads, question.Target));
        foreach (var (load, point) in planner.Loads.Zip(question.Loads))
        {
            if (!load.HasSolution)
            {
                throw new InputException(plant.File, 0,
                    $"the equations have no solution at the load {Spelling.Quote(point.Name)}. Give each tag, and each candidate, a 'nominal' near its usual reading.");
            }

            if (!load.Fits)
            {
                progress.Warn(new Problem(
                    plant.File, 0, $"the values at the load {Spelling.Quote(point.Name)} do not fit the equations, so the nearest that do are used.", IsWarning: true));
            }
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            // A second one ends the program at once.
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
        progress.Label = "searching (Ctrl+C gives the best so far)";
        var groups = planner.FindLookAlikes(stop.Token);
        var options = planner.Search(question.Criterion, mostMeters, [.. planner.Candidates.Select(tag => plant.Tags[tag].Cost ?? 1)],
            question.Budget ?? double.PositiveInfinity, progress.Show, stop.Token);
        return new PlacementReport(
            plant, question, [planner.Judge([]), .. options], planner.Judge([.. Enumerable.Range(0, planner.Candidates.Length)]), groups, stop.IsCancellationRequested);
    }
}

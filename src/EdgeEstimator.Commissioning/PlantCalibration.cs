using System.Globalization;
using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Estimation.Calibration;
using EdgeEstimator.Estimation.Reconciliation;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.PlantFile;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Commissioning;

/// <summary>From a plant file and its history to a new plant file, judged on rows that were kept back.</summary>
internal static class PlantCalibration
{
    private const int LeastRowsFitted = 20, LeastRowsJudged = 5;
    private const double ShareJudged = 0.25;

    private static readonly TimeSpan ShortestHistory = TimeSpan.FromDays(1);

    /// <param name="until">The end of the rows to fit; by default the last quarter is kept back.</param>
    public static CalibrationOutcome Run(
        Plant plant, string text, HistoryFile history, string dataPath, DateTimeOffset? until,
        Action<double> progress)
    {
        if (plant.Model.Equations.Length == 0)
            throw new InputException(plant.File, 0, "there are no equations to calibrate. Add some under 'model'.");
        var (fitted, judged, steady) = PickRows(plant, history, dataPath, until);
        var editor = new YamlEditor(text);
        var cautions = LoadTables.LayOut(plant, editor, fitted, judged);

        var working = PlantReader.Parse(editor.Text, plant.File);
        double[][] rows = [.. fitted.Select(row => row.Corrected(plant.Model))];
        var fit = working.Prepare(() =>
            new Calibrator(working.Model, rows, [.. working.Fitted.OrderBy(constant => constant.Parameters.Length == 1).SelectMany(constant => constant.Parameters)]));
        if (!fit.Run(progress))
        {
            throw new InputException(dataPath, 0,
                "no steady row lets the equations check anything. Try 'check' on the plant file and 'reconcile' on these rows, and start the constants nearer.");
        }

        if (fit.RowsSolved < 0.9 * rows.Length)
            cautions.Add($"{rows.Length - fit.RowsSolved} steady rows were left out, since no equation checked anything in them or the solver found no solution.");

        if (fitted[^1].Time - fitted[0].Time < ShortestHistory)
            cautions.Add("The rows fitted span less than a day, so a passing fault or load may have gone into the constants. Calibrate again on some weeks.");

        var proposals = new Proposals(working, fit, editor);
        var (constants, equations, biases) = (proposals.WriteConstants(plant), proposals.WriteSigmas(), proposals.WriteBiases());
        cautions.AddRange(proposals.Cautions());
        editor.SetHeader("#: ",
        [
            $"Calibrated on {fit.RowsSolved} steady rows of {Path.GetFileName(dataPath)}"
                + string.Create(CultureInfo.InvariantCulture, $"{fitted[0].Time:', 'yyyy-MM-dd}{fitted[^1].Time:' to 'yyyy-MM-dd}."),
            .. biases.Select(found =>
                $"{found.Tag} is corrected for a bias of {YamlEditor.Number(found.Bias.Value, 3)} {found.Unit}. Remove that when the meter is adjusted."),
            .. constants.Where(found => found.Doubt is not null).Select(found => $"{found.Name}: {found.Doubt}.").Distinct(),
            .. cautions,
        ]);
        return new CalibrationOutcome
        {
            NewText = editor.Text,
            RowsRead = history.RowsRead,
            SteadyRows = steady,
            RowsFitted = fit.RowsSolved,
            Split = judged[0].Time,
            ShareLeftOut = fit.LeftOut.Sum(row => row.Count) / (double)rows.Sum(row => row.Count(double.IsFinite)),
            Constants = constants,
            Equations = equations,
            Biases = biases,
            Cautions = [.. cautions],
            Before = Judge(plant, judged),
            After = Judge(PlantReader.Parse(editor.Text, plant.File), judged),
        };
    }

    private static (HistoryRow[] Fitted, HistoryRow[] Judged, long Steady) PickRows(Plant plant, HistoryFile history, string dataPath, DateTimeOffset? until)
    {
        // The work of a row grows with the square of the model's size.
        int most = (int)Math.Clamp(2e7 / Math.Pow(plant.Model.Variables.Length + plant.Model.Equations.Length, 2), 200, 2000);
        Thinned<HistoryRow> early = new(most), late = new(most);
        foreach (var row in SteadyRows.Of(plant.Model, history.Rest()))
            (row.Time >= until ? late : early).Add(row);
        int split = until is null ? (int)((1 - ShareJudged) * early.Kept.Count) : early.Kept.Count;
        HistoryRow[] fitted = [.. early.Kept[..split]], judged = [.. early.Kept[split..], .. late.Kept];
        return fitted.Length >= LeastRowsFitted && judged.Length >= LeastRowsJudged
            ? (fitted, judged, early.Offered + late.Offered)
            : throw new InputException(dataPath, 0,
                $"of its {history.RowsRead} rows, {fitted.Length} steady ones are there to fit and {judged.Length} later ones to judge by; {LeastRowsFitted} and {LeastRowsJudged} are needed. "
                + (until is null ? "Export a longer time, or raise 'band' under 'steady'." : "Move --until, or export a longer time."));
    }

    /// <summary>Counts what the model accuses. A reading that is missing or out of range is no doing of the model's.</summary>
    private static Verdict Judge(Plant plant, HistoryRow[] rows)
    {
        var (estimator, byTag, converged, flagged) = (plant.CreateEstimator(), new int[plant.Tags.Length], 0, 0);
        foreach (var row in rows)
        {
            var result = estimator.JudgeRow(row.Readings);
            int[] accused = [.. Enumerable.Range(0, byTag.Length).Where(tag => result.Tags[tag].Reason is Reason.GrossError or Reason.Recovering or Reason.Ambiguous)];
            Array.ForEach(accused, tag => byTag[tag]++);
            converged += result.Global.Status == ScanStatus.NotConverged ? 0 : 1;
            flagged += accused.Length > 0 || result.Global.Status > ScanStatus.Unchecked || result.Rejected.Contains(true) ? 1 : 0;
        }

        var reconciler = new Reconciler(plant.Model);
        return new Verdict(rows.Length, converged, flagged, byTag, [.. rows.Select(row =>
        {
            reconciler.Load(row.Corrected(plant.Model), steady: true);
            return reconciler.Solve() ? reconciler.Residuals.Objective / reconciler.Limits.Objective(reconciler.Residuals.DegreesOfFreedom) : double.NaN;
        })]);
    }
}

using EdgeEstimator.Estimation.Calibration;
using EdgeEstimator.Estimation.Equations;
using EdgeEstimator.Estimation.Reconciliation;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Yaml;
using MathNet.Numerics.Statistics;

namespace EdgeEstimator.Commissioning;

/// <summary>Lays out the tables of the constants that depend on load, over the loads that the history holds.</summary>
internal static class LoadTables
{
    private const int LeastRowsNearPoint = 10;
    private const double LeastRelativeSpan = 0.05, Margin = 0.1;

    /// <summary>Rewrites each as a flat table, and returns what the user should know.</summary>
    public static List<string> LayOut(Plant plant, YamlEditor editor, HistoryRow[] fitted, HistoryRow[] judged)
    {
        var cautions = new List<string>();
        foreach (var constant in plant.Fitted.Where(constant => constant.Load is not null))
        {
            double[] loads = LoadsOf(plant, constant, fitted), later = LoadsOf(plant, constant, judged);
            double low = loads.Quantile(0.03), high = loads.Quantile(0.97);
            double value = constant.Parameters.Average(k => plant.Model.Graph.Parameters[k]);
            string[] path = ["model", "constants", constant.Name, "value"];
            if (!(high - low > LeastRelativeSpan * Math.Max(Math.Abs(low), Math.Abs(high))))
            {
                editor.Set(path, YamlEditor.Number(value, 7));
                cautions.Add($"{constant.Name} is fitted as one number, since its load hardly varied in these rows.");
                continue;
            }

            double step = (high - low) / (constant.Points - 1);
            var points = Enumerable.Range(0, constant.Points).Select(k => low + (k * step))
                .Where((point, k) => k == 0 || k == constant.Points - 1
                    || loads.Count(load => Math.Abs(load - point) < step / 2) >= LeastRowsNearPoint);
            var entries = points.Select(point => $"{YamlEditor.Number(point, 4)}: {YamlEditor.Number(value, 7)}");
            editor.Set(path, $"{{ {string.Join(", ", entries)} }}");
            int rowsOutside = later.Count(load => Math.Abs(load - Math.Clamp(load, low, high)) > Margin * (high - low));
            if (rowsOutside > Margin * later.Length)
            {
                cautions.Add("Many of the later rows lie outside the loads that were fitted, "
                    + "where the tables are carried on in straight lines. Calibrate again with those rows in.");
            }
        }

        return [.. cautions.Distinct()];
    }

    /// <summary>In the rows where an equation that uses the constant applies.</summary>
    private static double[] LoadsOf(Plant plant, FittedConstant constant, HistoryRow[] rows)
    {
        var (model, reconciler) = (plant.Model, new Reconciler(plant.Model));
        var load = new CompiledFunctions(model.Graph, [constant.Load!()]);
        int[] residualNodes = [.. model.Equations.Select(equation => equation.Residual)];
        var slopes = new CompiledFunctions(model.Graph, residualNodes, byParameters: true);
        int[] users = [.. Enumerable.Range(0, slopes.Count)
            .Where(e => slopes.VariablesOf(e).Intersect(constant.Parameters).Any())];
        bool needsEstimate = load.VariablesOf(0).Any(variable => variable >= model.Meters.Length);
        return [.. rows.Select(row =>
        {
            double[] values = row.Screened(model);
            reconciler.Load(values);
            if ((!reconciler.Solve() && needsEstimate)
                || users.All(e => reconciler.Equations.State[e] == EquationState.ConditionNotMet))
            {
                return double.NaN;
            }

            load.Evaluate(needsEstimate ? reconciler.Linear.Estimate : values);
            return load.ValueOf(0);
        }).Where(double.IsFinite)];
    }
}

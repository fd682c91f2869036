using MathNet.Numerics.LinearAlgebra;

namespace EdgeEstimator.Estimation.Calibration;

/// <summary>
/// Linear regression that adds one column at a time, the one that explains most. A column is kept only if it helps
/// in both halves of the history, so that a coincidence or a single upset does not become a term.
/// </summary>
/// <param name="leastShare">Of what is still unexplained, the share that a column must explain.</param>
/// <param name="leastSquare">And the mean square that it must explain.</param>
internal sealed class ForwardSelection(int mostColumns, double leastShare, double leastSquare)
{
    private const int LeastRows = 40;

    /// <summary>The chosen columns, by their keys, with their coefficients.</summary>
    /// <param name="isAllowed">Says whether a coefficient is physically possible.</param>
    public Dictionary<int, double> Fit(
        double[] response, Dictionary<int, double[]> columns, Func<double, bool> isAllowed)
    {
        var best = new Trial([], [], response);
        while (best.Keys.Length < mostColumns && response.Length >= LeastRows)
        {
            var current = best;
            var better = columns.Keys.Except(current.Keys)
                .Select(key => Regress(response, [.. current.Keys, key], columns))
                .Where(trial => trial.Coefficients.All(isAllowed) && Helps(trial, current))
                .MinBy(trial => trial.MeanSquare(..));
            if (better is null)
                break;
            best = better;
        }

        return best.Keys.Zip(best.Coefficients).ToDictionary();
    }

    private static Trial Regress(double[] response, int[] keys, Dictionary<int, double[]> columns)
    {
        var products = Matrix<double>.Build.Dense(
            keys.Length, keys.Length, (a, b) => Vectors.Dot(columns[keys[a]], columns[keys[b]]));
        int[] everyColumn = [.. Enumerable.Range(0, keys.Length)];
        double[] coefficients = Normal.Solve(products, everyColumn, k => Vectors.Dot(columns[keys[k]], response));
        double[] left = [.. response];
        foreach (var (key, coefficient) in keys.Zip(coefficients))
            Vectors.AddScaled(left, -coefficient, columns[key]);
        return new Trial(keys, coefficients, left);
    }

    private bool Helps(Trial trial, Trial without)
    {
        int half = trial.Left.Length / 2;
        return new[] { ..half, half.. }.All(rows =>
            without.MeanSquare(rows) - trial.MeanSquare(rows)
                > Math.Max(leastShare * without.MeanSquare(rows), leastSquare));
    }

    private sealed record Trial(int[] Keys, double[] Coefficients, double[] Left)
    {
        public double MeanSquare(Range rows) =>
            Vectors.Dot(Left.AsSpan(rows), Left.AsSpan(rows)) / Left.AsSpan(rows).Length;
    }
}

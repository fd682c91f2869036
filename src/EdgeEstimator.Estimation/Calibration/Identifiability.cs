using MathNet.Numerics.LinearAlgebra;

namespace EdgeEstimator.Estimation.Calibration;

/// <summary>
/// Which constants the rows can determine. Of several that act alike, the earliest is fitted and the rest are held.
/// </summary>
internal sealed class Identifiability
{
    private const double Rounding = 1e-7, TimesNoise = 3, LeastPartnerShare = 0.05;

    /// <param name="order">The constants, those that should rather be fitted first.</param>
    public Identifiability(Sweep sweep, int[] order, int constants)
    {
        var curvature = sweep.Curvature;
        Partners = [.. Enumerable.Range(0, constants).Select(_ => new HashSet<int>())];
        foreach (int constant in order)
        {
            if (!(curvature[constant, constant] > Rounding * sweep.Reach[constant]))
                continue;

            // The change in this constant, with the others making up for it as well as they can.
            int[] involved = [.. Free, constant];
            double[] direction = [.. Normal.Solve(curvature, [.. Free], other => -curvature[other, constant]), 1];
            double Along(Matrix<double> matrix) => involved.Index()
                .Sum(a => involved.Index().Sum(b => direction[a.Index] * matrix[a.Item, b.Item] * direction[b.Index]));
            double leastCurvature = Math.Max(
                Rounding * curvature[constant, constant], TimesNoise * Along(sweep.NoiseCurvature));
            if (Along(curvature) > leastCurvature)
            {
                Free.Add(constant);
                continue;
            }

            foreach (int other in Free.Where((other, k) =>
                Math.Abs(direction[k]) * Math.Sqrt(curvature[other, other] / curvature[constant, constant])
                    > LeastPartnerShare))
            {
                Partners[constant].Add(other);
                Partners[other].Add(constant);
            }
        }
    }

    public List<int> Free { get; } = [];

    /// <summary>By constant, those that it cannot be told from.</summary>
    public HashSet<int>[] Partners { get; }
}

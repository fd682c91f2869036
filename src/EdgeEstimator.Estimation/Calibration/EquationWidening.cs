using MathNet.Numerics.Statistics;

namespace EdgeEstimator.Estimation.Calibration;

internal static class EquationWidening
{
    // The months ahead will wander further than the history did.
    private const double DriftAhead = 2;

    // A block needs two rows to show a scatter.
    private const int LeastRows = 2 * Sweep.Blocks;

    // Equations that share meters all see one misfit, so each goes only this share of the way.
    private const double StepShare = 0.4;

    // A step at most halves a sigma, which also keeps the variance above zero.
    private const double LeastVarianceRatio = 0.25;

    /// <summary>
    /// Moves each equation's sigma towards what its scatter and its drift need, never below the stated one.
    /// Returns the largest change.
    /// </summary>
    public static double Step(SlackModel slacks, Sweep sweep)
    {
        double largest = 0;
        for (int e = 0; e < slacks.Factors.Length; e++)
        {
            if (slacks.SlackOf(e) is not { } slack || sweep.Normalized[slack] is not { Count: >= LeastRows } seen)
                continue;
            var blocks = seen.GroupBy(test => test.Block, test => test.Value)
                .Where(block => block.Count() > 1).ToArray();
            double scatter = blocks.Average(block => block.Variance());
            double drift = blocks.Length < 2
                ? 0
                : Math.Max(0, blocks.Select(block => block.Mean()).Variance() - (scatter * blocks.Length / seen.Count));
            double share = sweep.Redundancy[slack] / seen.Count;

            // The residuals are normalized, so a sigma that is right gives them a variance of 1.
            double excess = scatter + (DriftAhead * DriftAhead * drift) - 1;
            double varianceRatio = Math.Max(LeastVarianceRatio, 1 + (StepShare * excess / share));
            double factor = Math.Max(1, slacks.Factors[e] * Math.Sqrt(varianceRatio));
            largest = Math.Max(largest, Math.Abs(Square(factor / slacks.Factors[e]) - 1) * share);
            slacks.Factors[e] = factor;
        }

        return largest;
    }
}

using EdgeEstimator.Estimation.Reconciliation;

namespace EdgeEstimator.Estimation.Isolation;

/// <summary>
/// Whether the last solve shows a fault, and which observations could hold it. Asking changes nothing.
/// </summary>
internal sealed class BadDataTests(Reconciler reconciler, Clue[] clues)
{
    // In log odds: how far a matching step can lower the limit, and how much support it must have to spare.
    private const double MostStepSupport = 4.5, SpareSupport = 1;

    private readonly Residuals residuals = reconciler.Residuals;

    /// <summary>True for an observation that is tested, and has not been dealt with as a suspect.</summary>
    public bool IsCandidate(int variable) =>
        residuals.RedundancyOf(variable) > Residuals.Testable
        && reconciler.Observed.Widening[variable] == 0
        && reconciler.Model.Variables[variable].CanBeBlamed;

    /// <summary>The chi-square test of J, and the test of each normalized residual.</summary>
    public bool Fail()
    {
        if (residuals.DegreesOfFreedom == 0)
            return false;
        if (residuals.Objective > reconciler.Limits.Objective(residuals.DegreesOfFreedom))
            return true;
        for (int j = 0; j < clues.Length; j++)
        {
            if (residuals.NormalizedSquared(j) > Tuning.LeastResidual * Tuning.LeastResidual
                && IsCandidate(j) && IsOff(j))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsOff(int variable)
    {
        // In log odds, a normalized residual u falls short of the limit by (limit² − u²) / 2.
        double shortfall = (Square(reconciler.Limits.Normalized) - residuals.NormalizedSquared(variable)) / 2;
        double errorVariance = 1 / residuals.ScoreVariance[variable];
        double support = clues[variable].StepSupport(residuals.ErrorIn(variable), errorVariance);
        return shortfall < Math.Clamp(support - SpareSupport, 0, MostStepSupport);
    }
}

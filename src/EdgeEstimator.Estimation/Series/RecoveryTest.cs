using EdgeEstimator.Estimation.Reconciliation;

namespace EdgeEstimator.Estimation.Series;

/// <summary>Whether an accused observation agrees with the others again.</summary>
internal sealed class RecoveryTest(int variables)
{
    // Its error must have shrunk by more than this many sigmas of what passing errors could hide.
    private const double PassingSigmas = 1.25;

    private readonly double[] signature = new double[variables];

    /// <summary>
    /// Null if the checks are too weak to tell, which clears nobody but one that was accused only for a moment.
    /// </summary>
    /// <param name="averaged">Holds a solve with this observation in use.</param>
    /// <param name="presentError">See <see cref="PresentError.Size"/>.</param>
    public bool? Agrees(in MeterRecord record, int variable, Reconciler averaged, double presentError)
    {
        var residuals = averaged.Residuals;
        if (!residuals.IsTestable(variable))
            return null;
        double sigma = residuals.SigmaOfErrorIn(variable);
        if (sigma > Tuning.MostWeakening * record.ErrorSigma && record.WorstError < Tuning.VisibleErrorSigmas * sigma)
            return record.Accusations < Tuning.LastingAccusations ? true : null;

        // An error may be a fixed amount or a share of the reading, and a change of load must not pass for a repair.
        double error = Math.Sign(record.Error) * residuals.ErrorIn(variable);
        double worst = Math.Min(record.WorstError, record.WorstSigmas * averaged.Observed.Sigma[variable]);
        double calmSigmas = record.IsRejected ? Tuning.RejectedCalmSigmas : Tuning.SuspectCalmSigmas;
        double allowed = Math.Max(Tuning.RecoveryShareOfError * worst, calmSigmas * Math.Min(sigma, record.ErrorSigma));

        double limit = averaged.Limits.Threshold(residuals.DegreesOfFreedom);
        bool passesTest = Math.Abs(error) < Tuning.RecoveryShareOfLimit * limit * sigma;
        bool hasShrunk = error + (PassingSigmas * PassingSigmaOfError(variable, averaged)) < allowed;
        return passesTest && hasShrunk && presentError < allowed;
    }

    // b = Σ C_ji z_i / C_jj, so the part of its variance that is not standing is Σ (C_ji / C_jj)² × that part of z_i's.
    private double PassingSigmaOfError(int variable, Reconciler averaged)
    {
        var observed = averaged.Observed;
        averaged.Residuals.SignatureOf(variable, signature);
        double variance = 0;
        for (int j = 0; j < signature.Length; j++)
        {
            variance += observed.Used[j]
                ? signature[j] * signature[j] * (observed.Passing[j] + observed.Widening[j])
                : 0;
        }

        return Math.Sqrt(variance) / signature[variable];
    }
}

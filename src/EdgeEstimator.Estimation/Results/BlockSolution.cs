using EdgeEstimator.Estimation.Isolation;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Reconciliation;

namespace EdgeEstimator.Estimation.Results;

/// <summary>How one block came out of a scan. Everything is by the block's own numbers.</summary>
/// <param name="reconciler">Holds the final solve of the scan's readings, with the verdicts applied.</param>
internal sealed class BlockSolution(Block block, Reconciler reconciler, Verdicts verdicts)
{
    // An error would have to be hundreds of sigmas to show, which no model is linear enough to promise.
    private const double MostErrorSigmas = 100;

    public Block Block => block;

    public Reconciler Reconciler => reconciler;

    public Verdicts Verdicts => verdicts;

    public Outcome Outcome { get; set; }

    /// <summary>By meter: the smallest error that would have been flagged; NaN if none would.</summary>
    public double[] Detectable { get; } = new double[block.Model.Meters.Length];

    public bool[] IsChecked { get; } = new bool[block.Model.Meters.Length];

    public bool[] IsRecovering { get; } = new bool[block.Model.Meters.Length];

    public Estimate Reconciled(int variable) =>
        new(reconciler.Linear.Estimate[variable], reconciler.Sigmas.OfVariable[variable]);

    public double DetectableSigmas(int meter) => Detectable[meter] / reconciler.Observed.Sigma[meter];

    /// <param name="judged">The solve that the verdicts rest on; null if there is no sound one.</param>
    public void RateChecks(Reconciler? judged)
    {
        if (judged is null)
        {
            Array.Fill(Detectable, double.NaN);
            return;
        }

        double perSigma = judged.Limits.Detectable(errorSigma: 1, Math.Max(1, judged.Residuals.DegreesOfFreedom));
        for (int j = 0; j < Detectable.Length; j++)
        {
            double sigma =
                double.IsNaN(judged.Observed.Value[j]) ? double.NaN
                : verdicts.Accuses(j) ? verdicts.ErrorSigma[j]
                : judged.Residuals.IsTestable(j) ? judged.Residuals.SigmaOfErrorIn(j)
                : double.NaN;
            bool isKnown = verdicts.Accuses(j) || sigma < MostErrorSigmas * judged.Observed.Sigma[j];
            Detectable[j] = isKnown ? perSigma * sigma : double.NaN;
        }
    }
}

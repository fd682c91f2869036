using EdgeEstimator.Estimation.Isolation;
using EdgeEstimator.Estimation.Reconciliation;
using EdgeEstimator.Estimation.Screening;

namespace EdgeEstimator.Estimation.Results;

/// <summary>Gives each tag of one block its quality and the value that goes with it.</summary>
internal sealed class Grader(BlockSolution solution)
{
    // A substitute may lie this many of its sigmas outside the tag's range.
    private const double RangeSigmas = 3;

    private const double WeakestCheckSigmas = 40;

    private readonly Reconciler reconciler = solution.Reconciler;
    private readonly Observations observed = solution.Reconciler.Observed;
    private readonly Verdicts verdicts = solution.Verdicts;

    // By variable: what to say if it is unchecked and an equation of its own is out.
    private readonly Reason[] idleReasons = new Reason[solution.Reconciler.Model.Variables.Length];

    public void Grade(ReadOnlySpan<Reading> readings, Screen screen, ScanResult result)
    {
        WriteEquations(result);
        int[] inPlant = solution.Block.Variables;
        for (int j = 0; j < reconciler.Model.Meters.Length; j++)
        {
            var (estimate, quality, reason) = observed.Used[j] ? Keep(j) : Replace(j, screen.Reasons[inPlant[j]]);
            double raw = reason == Reason.NotInstalled ? double.NaN : readings[inPlant[j]].Value;
            double corrected = reconciler.Model.Meters[j].Bias.RemoveFrom(raw);
            result.Tags[inPlant[j]] = new TagResult(
                estimate, raw, corrected, quality, reason, MeterTests.None, solution.Detectable[j]);
        }

        for (int j = 0; j < inPlant.Length; j++)
        {
            result.Group[inPlant[j]] = verdicts.IsSuspect(j) ? inPlant[verdicts.Group[j]] : Verdicts.NoGroup;
            result.Rejected[inPlant[j]] = verdicts.Rejected[j];
        }
    }

    private (Estimate, Quality, Reason) Keep(int meter) =>
        verdicts.IsSuspect(meter) ? (AsRead(meter), Quality.Suspect, Reason.Ambiguous)
        : solution.Outcome == Outcome.NotConverged ? (AsRead(meter), Quality.Unchecked, Reason.NotConverged)
        : solution.Outcome == Outcome.Unexplained ? (AsRead(meter), Quality.Unchecked, Reason.ModelMismatch)
        : solution.IsChecked[meter] ? (solution.Reconciled(meter), Quality.Good, Reason.None)
        : (solution.Reconciled(meter), Quality.Unchecked, WhyUnchecked(meter));

    private Reason WhyUnchecked(int meter) =>
        idleReasons[meter] != Reason.None ? idleReasons[meter]
        : HasSomeCheck(meter) ? Reason.WeakCheck
        : Reason.NoRedundancy;

    // A balance that holds on average gives next to no redundancy in one scan, and still checks over time.
    private bool HasSomeCheck(int meter) =>
        solution.DetectableSigmas(meter) < WeakestCheckSigmas
        || (reconciler.Residuals.IsTestable(meter) && reconciler.Residuals.RedundancyOf(meter) >= Residuals.Useful);

    private (Estimate, Quality, Reason) Replace(int meter, Reason screened)
    {
        var substitute = solution.Reconciled(meter);
        var unscreenedReason = solution.IsRecovering[meter] ? Reason.Recovering : Reason.GrossError;
        var reason = screened != Reason.None ? screened : unscreenedReason;
        bool isBelievable = solution.Outcome == Outcome.Consistent
            && reconciler.Model.Meters[meter].DistanceOutsideRange(substitute.Value) <= RangeSigmas * substitute.Sigma;
        return isBelievable ? (substitute, Quality.Substituted, reason) : (Estimate.Unknown, Quality.Bad, reason);
    }

    private Estimate AsRead(int meter) => new(observed.Value[meter], Math.Sqrt(observed.VarianceOf(meter)));

    private void WriteEquations(ScanResult result)
    {
        var equations = reconciler.Equations;
        Array.Clear(idleReasons);
        for (int e = 0; e < equations.Count; e++)
        {
            result.Equations[solution.Block.Equations[e]] = equations.State[e];
            result.EquationFailures[solution.Block.Equations[e]] = equations.Failure[e];
            if (equations.InForce(e))
                continue;
            foreach (int j in equations.Residuals.VariablesOf(e))
            {
                bool isUnsolved = equations.IsUnsolved(e) || idleReasons[j] == Reason.NotConverged;
                idleReasons[j] = isUnsolved ? Reason.NotConverged : Reason.ModelInactive;
            }
        }
    }
}

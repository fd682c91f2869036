using System.Runtime.CompilerServices;
using EdgeEstimator.Estimation.Isolation;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Reconciliation;

namespace EdgeEstimator.Estimation.Results;

/// <summary>What the blocks add up to in the global test and in Szega's indicators.</summary>
internal struct TestTotals
{
    public double Objective;
    public int DegreesOfFreedom;

    /// <summary>
    /// How many variables there are; the sum of their shares of variance left; and the priors' part of that.
    /// </summary>
    public double Variables, Left, LeftInPriors;

    public bool AnyMeterInForce, AnySuspect, AnyUnexplained, AnyUnsolved;
}

/// <summary>
/// Fills in one block's published statistics: the tests of each meter, and its part of the global ones.
/// </summary>
internal sealed class TestReport(BlockSolution solution)
{
    private const double WorthReporting = 1e-6;

    // VDI 2048 takes the variance of a correction as at least this share of the meter's.
    private const double LeastVdiShare = 0.1;

    private readonly Reconciler reconciler = solution.Reconciler;
    private readonly PlantModel model = solution.Reconciler.Model;
    private readonly Observations observed = solution.Reconciler.Observed;
    private readonly Residuals residuals = solution.Reconciler.Residuals;
    private readonly double[] point = new double[solution.Reconciler.Model.Variables.Length];

    /// <summary>Must come last in a scan: with suspects, it solves again with their stated sigmas.</summary>
    public void Write(ScanResult result, ref TestTotals totals)
    {
        if (solution.Outcome == Outcome.NotConverged)
        {
            totals.AnyUnsolved = true;
            return;
        }

        WriteMeterTests(result, suspects: false);
        if (solution.Verdicts.AnySuspect)
        {
            // Suspects are not rejected, so the objective counts them in full.
            Array.Clear(observed.Widening);
            reconciler.Linear.Point.CopyTo(point, 0);
            reconciler.AnalyseAt(point);
            WriteMeterTests(result, suspects: true);
            totals.AnySuspect = true;
        }

        totals.Objective += residuals.Objective;
        totals.DegreesOfFreedom += residuals.DegreesOfFreedom;
        totals.AnyUnexplained |= solution.Outcome == Outcome.Unexplained;
        AddVariables(ref totals);
        AddEquations(ref totals);
    }

    private void WriteMeterTests(ScanResult result, bool suspects)
    {
        int[] inPlant = solution.Block.Variables;
        for (int j = 0; j < inPlant.Length; j++)
        {
            if (solution.Verdicts.IsSuspect(j) != suspects || double.IsNaN(observed.Value[j]))
                continue;
            var tests = TestsOf(j);
            if (j < model.Meters.Length)
                result.Tags[inPlant[j]].Tests = tests;
            else
                result.PriorVdi[inPlant[j]] = tests.Vdi;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private MeterTests TestsOf(int variable)
    {
        double sigma = observed.HealthySigmaOf(variable);
        double error = observed.Value[variable] - reconciler.Linear.Estimate[variable];
        if (!observed.Used[variable])
        {
            // The test values that the reading would have had if it had been kept.
            double together = double.Hypot(sigma, reconciler.Sigmas.OfVariable[variable]);
            double vdi = Math.Abs(error / together) * Math.Min(1, sigma / together / Math.Sqrt(LeastVdiShare));
            return double.IsNaN(together) ? MeterTests.None : new MeterTests(error / sigma, error / together, vdi);
        }

        if (residuals.RedundancyOf(variable) <= WorthReporting || residuals.DegreesOfFreedom == 0)
            return MeterTests.None;
        double correctionVariance = (sigma * sigma) - reconciler.Linear.Inverse.VarianceOf(variable);
        return new MeterTests(
            error / sigma,
            residuals.Score[variable] / Math.Sqrt(residuals.ScoreVariance[variable]),
            Math.Abs(error) / Math.Sqrt(double.MaxNative(correctionVariance, LeastVdiShare * sigma * sigma)));
    }

    private void AddVariables(ref TestTotals totals)
    {
        var linear = reconciler.Linear;
        for (int j = 0; j < point.Length; j++)
        {
            double share = observed.Used[j]
                ? residuals.Leverage[j]
                : linear.OwnWeight[j] * linear.Inverse.VarianceOf(j);
            var kind = model.Variables[j].Kind;

            // These stand in for nothing that the plant file states.
            bool isAuxiliary = kind is VariableKind.ExactSlack or VariableKind.Trend;
            totals.Variables += isAuxiliary ? 0 : 1;
            totals.Left += isAuxiliary ? share - 1 : share;
            totals.LeftInPriors += observed.Used[j] && kind is VariableKind.Prior or VariableKind.Slack ? share : 0;
        }
    }

    private void AddEquations(ref TestTotals totals)
    {
        var equations = reconciler.Equations;
        for (int e = 0; e < equations.Count; e++)
        {
            totals.AnyUnsolved |= equations.IsUnsolved(e);
            totals.AnyMeterInForce = totals.AnyMeterInForce || (equations.InForce(e) && UsesReading(e));
            if (model.Equations[e].Tolerance is not { Variable: var slack } || !model.Variables[slack].CanBeBlamed)
                continue;

            // The slack of an idle equation is no part of the problem, and a prior written as an
            // equation is one variable, not two.
            if (!equations.InForce(e))
            {
                totals.Variables--;
                totals.Left--;
                totals.LeftInPriors -= observed.Used[slack] ? 1 : 0;
            }
            else if (model.Variables[slack].Kind == VariableKind.Prior)
            {
                totals.Variables--;
            }
        }
    }

    private bool UsesReading(int equation)
    {
        foreach (int variable in reconciler.Equations.Residuals.VariablesOf(equation))
        {
            if (variable < model.Meters.Length && observed.Used[variable])
                return true;
        }

        return false;
    }
}

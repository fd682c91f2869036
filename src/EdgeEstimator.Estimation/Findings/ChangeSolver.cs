using EdgeEstimator.Estimation.Baseline;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Sparse;

namespace EdgeEstimator.Estimation.Findings;

/// <summary>
/// The error in each single variable that would best explain a window's changes r. With aⱼ the variable's terms and
/// Dⱼ its healthy variance, r has the covariance S = Σ Dⱼ aⱼ aⱼᵀ + the equations' own variances, and the error is
/// aⱼᵀ S⁻¹ r / aⱼᵀ S⁻¹ aⱼ. S is factored as the information matrix of a problem that has a row for each variable.
/// </summary>
internal sealed class ChangeSolver
{
    // In standing variances of its equations: so much that a free variable explains whatever it can.
    private const double FreeVariance = 1e10;

    // A variable that has less than this share of a standing sigma left to show itself in is not measured.
    private const double LeastShareLeft = 1e-4;

    private readonly BlockBaseline baseline;
    private readonly GivensFactor factor;

    // By variable, then by its equations: its place among that equation's variables, and its term there.
    private readonly int[][] places;
    private readonly double[][] signatures;

    // By equation. All are in its standing sigmas.
    private readonly double[] ownVariances, knockOns, weighted, zeros;
    private MisfitSums window;

    public ChangeSolver(PlantModel model, BlockBaseline baseline)
    {
        this.baseline = baseline;
        factor = new GivensFactor(new FactorPattern(model.Equations.Length, baseline.EquationsOf));
        places = [.. baseline.EquationsOf.Select((equations, j) =>
            equations.Select(e => Array.IndexOf(baseline.VariablesOf[e], j)).ToArray())];
        signatures = [.. places.Select(own => new double[own.Length])];
        ownVariances = new double[model.Equations.Length];
        knockOns = new double[model.Equations.Length];
        weighted = new double[model.Equations.Length];
        zeros = new double[model.Equations.Length];
        window = baseline.Interval.Sums;
    }

    /// <param name="isFreed">By variable: true for one whose error is already known, and may be of any size.</param>
    /// <param name="isIdeal">True to take every equation as learned, with nothing unseen.</param>
    public void Solve(MisfitSums sums, ReadOnlySpan<bool> isFreed, bool isIdeal = false)
    {
        window = sums;
        for (int e = 0; e < weighted.Length; e++)
        {
            weighted[e] = Counts(e, isIdeal) ? sums.Equations[e].Change / sums.Equations[e].StandingSigma : 0;
            ownVariances[e] = Counts(e, isIdeal) ? OwnVarianceOf(e, weighted[e]) : 1;
        }

        factor.Begin(ownVariances, zeros);
        foreach (int j in factor.Pattern.RowOrder)
        {
            double[] signature = signatures[j];
            for (int k = 0; k < signature.Length; k++)
            {
                int e = baseline.EquationsOf[j][k];
                signature[k] = Counts(e, isIdeal) ? sums.Terms[e][places[j][k]] / sums.Equations[e].StandingSigma : 0;
            }

            double lengthSquared = Vectors.Dot(signature, signature);
            bool isFree = isFreed[j] || sums.Variables[j].Missing >= sums.Intervals;
            double variance = isFree ? FreeVariance / lengthSquared : baseline.Healthy.OfVariable(sums, j);
            if (lengthSquared > 0)
                factor.AddRow(j, signature, target: 0, variance);
        }

        factor.ApplyCovariance(weighted);
    }

    /// <summary>In the solves that follow, allows for what a known fault does to its neighbours.</summary>
    /// <param name="error">In the variable's sigmas.</param>
    public void AllowKnockOn(int variable, double error)
    {
        var recent = baseline.Windows[baseline.Windows.Recent()];
        for (int k = 0; k < places[variable].Length; k++)
        {
            int own = baseline.EquationsOf[variable][k];
            double change = error * recent.Terms[own][places[variable][k]] / recent.Equations[own].StandingSigma;
            double knockOn = Math.Min(Tuning.KnockOnShare * Math.Abs(change), Tuning.MostKnockOn);
            foreach (int shared in baseline.VariablesOf[own])
            {
                foreach (int beside in baseline.EquationsOf[shared])
                {
                    if (!baseline.EquationsOf[variable].Contains(beside))
                        knockOns[beside] = double.MaxNumber(knockOns[beside], knockOn);
                }
            }
        }
    }

    public void ClearKnockOns() => Array.Clear(knockOns);

    /// <summary>In the variable's own sigmas; unknown if the changes say nothing about it.</summary>
    public Estimate ErrorIn(int variable)
    {
        int[] equations = baseline.EquationsOf[variable];
        double[] signature = signatures[variable];
        double information = factor.VarianceOf(equations, signature), score = 0;
        for (int k = 0; k < equations.Length; k++)
            score += signature[k] * weighted[equations[k]];
        return information > LeastShareLeft * LeastShareLeft * Vectors.Dot(signature, signature)
            ? new Estimate(score / information, 1 / Math.Sqrt(information))
            : Estimate.Unknown;
    }

    /// <summary>The size of one of its sigmas over the window, in the units of the equations.</summary>
    public double SigmaOf(int variable) => window.Variables[variable].Sigma / window.Intervals;

    private bool Counts(int equation, bool isIdeal) =>
        (isIdeal || baseline.Equations[equation].IsLearned) && window.Equations[equation].Weight > 0;

    // A large fault bends the equations, so no cause is expected to match a change exactly.
    private double OwnVarianceOf(int equation, double change)
    {
        double seconds = baseline.Interval.UsualSeconds;
        return baseline.Healthy.OfEquation(window, equation, seconds)
            + baseline.Equations[equation].Scatter.VarianceOver(window.Equations[equation].Weight, seconds)
            + Square(Tuning.MismatchShare * change) + (knockOns[equation] * knockOns[equation]);
    }
}

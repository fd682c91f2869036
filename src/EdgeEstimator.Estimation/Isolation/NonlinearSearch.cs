using EdgeEstimator.Estimation.Reconciliation;

namespace EdgeEstimator.Estimation.Isolation;

/// <summary>
/// Finds the best explanation in the nonlinear model. A large error bends the point of linearisation,
/// so the linear search is repeated around the solution without the accused.
/// </summary>
internal sealed class NonlinearSearch(Reconciler reconciler, BadDataTests tests, ExplanationSearch search)
{
    private const int MostRelinearisations = 4;

    private readonly NewtonSolver newton = reconciler.Newton;
    private readonly double[] origin = new double[reconciler.Model.Variables.Length];
    private readonly double[] firstSolution = new double[reconciler.Model.Variables.Length];
    private Explanation distantRival;

    /// <summary>
    /// An explanation that stands as well, but only shows from another point. It has no members if there is none.
    /// </summary>
    public ref readonly Explanation DistantRival => ref distantRival;

    /// <summary>
    /// Starts from the current analysis. If true, the search holds the result, and the solver's fallback its solution.
    /// </summary>
    /// <param name="isAtSolution">False if that analysis is around a guess, since the solver did not converge.</param>
    public bool Run(bool isAtSolution)
    {
        distantRival = default;
        newton.Fallback.CopyTo(origin, 0);
        if (!search.Run())
            return false;
        if (Refine(isAtSolution))
            return !IsFarFromOrigin() || CompareWithViewFromOrigin();

        // A solution at the edge of an equation's range, such as a valve at no flow, is no place to search from.
        origin.CopyTo(newton.Fallback, 0);
        return isAtSolution && SearchAround(origin) && Refine(isAtSolution: false);
    }

    /// <summary>
    /// A wild reading can drag the solution to where it has no influence, and leave the blame with its neighbours.
    /// Seen from the last sound point it stands out, so the better of the two views is kept.
    /// </summary>
    private bool CompareWithViewFromOrigin()
    {
        var first = search.Best;
        double firstCost = Cost();
        newton.Fallback.CopyTo(firstSolution, 0);
        origin.CopyTo(newton.Fallback, 0);
        if (SearchAround(origin) && !search.Best.SameMembers(first) && Refine(isAtSolution: false))
        {
            double lead = firstCost - Cost();
            if (Math.Abs(lead) < Tuning.RivalMargin)
                distantRival = lead > 0 ? first : search.Best;
            if (lead > 0)
                return true;
        }

        firstSolution.CopyTo(newton.Fallback, 0);
        return SearchAround(firstSolution);
    }

    private bool Refine(bool isAtSolution)
    {
        for (int attempt = 0; attempt < MostRelinearisations; attempt++)
        {
            var accused = search.Best;
            bool isSolved = SolveWithout(accused);
            if (!isSolved && !(isAtSolution && newton.Solve()))
                return false;
            reconciler.Linear.Estimate.CopyTo(newton.Fallback, 0);
            if (!reconciler.AnalyseAt(newton.Fallback) || !(isAtSolution || tests.Fail()) || !search.Run())
                return false;
            if (!isSolved || search.Best.SameMembers(accused))
                break;
        }

        return true;
    }

    private bool SearchAround(double[] point) => reconciler.AnalyseAt(point) && search.Run();

    private bool SolveWithout(in Explanation accused)
    {
        for (int k = 0; k < accused.Count; k++)
            reconciler.Observed.Used[accused.Members[k]] = false;
        bool isSolved = newton.Solve();
        for (int k = 0; k < accused.Count; k++)
            reconciler.Observed.Used[accused.Members[k]] = true;
        return isSolved;
    }

    /// <summary>
    /// The negative log probability of the best explanation, which is comparable between linearisations.
    /// </summary>
    private double Cost() => (reconciler.Residuals.Objective / 2) - search.Best.LogOdds;

    private bool IsFarFromOrigin()
    {
        for (int j = 0; j < reconciler.Model.Meters.Length; j++)
        {
            if (Math.Abs(newton.Fallback[j] - origin[j]) > Tuning.LinearSigmas * reconciler.Observed.Sigma[j])
                return true;
        }

        return false;
    }
}

using EdgeEstimator.Estimation.Isolation;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Results;

namespace EdgeEstimator.Estimation.Findings;

/// <summary>Ranks the variables of a block as causes, and writes those that stand into a finding.</summary>
internal sealed class CauseList(Block block)
{
    private readonly Variable[] variables = block.Model.Variables;
    private readonly double[] odds = new double[block.Variables.Length];
    private readonly double[] sigmasApart = new double[block.Variables.Length];

    /// <summary>By variable, in its sigmas, from the last <see cref="Rank"/>.</summary>
    public Estimate[] Errors { get; } = new Estimate[block.Variables.Length];

    /// <summary>The likeliest cause of the changes that the solver holds; null if there can be none.</summary>
    public int? Rank(ChangeSolver solver)
    {
        for (int j = 0; j < odds.Length; j++)
        {
            Errors[j] = variables[j].CanBeBlamed ? solver.ErrorIn(j) : Estimate.Unknown;
            odds[j] = CauseOdds.Of(block.Model, j, Errors[j]);
        }

        return Likeliest();
    }

    /// <summary>
    /// After <see cref="Rank"/>: by how many sigmas a cause shows, or by fewer if it is an unusually unlikely one.
    /// </summary>
    public double StrengthOf(int variable) => Math.Min(
        Errors[variable].Significance(),
        Math.Sqrt(2 * Math.Max(0, odds[variable] - Tuning.UsualCauseOdds)));

    /// <param name="solver">Holds a solve in which a finding's leader is freed.</param>
    public void NoteSigmasApart(ChangeSolver solver)
    {
        for (int j = 0; j < odds.Length; j++)
            sigmasApart[j] = variables[j].CanBeBlamed ? solver.ErrorIn(j).Sigma : double.NaN;
    }

    /// <summary>
    /// As <see cref="Rank"/>, but of those only that are alike that leader. The rest explain some other change.
    /// </summary>
    public int? RankRivals(ChangeSolver solver)
    {
        Rank(solver);
        for (int j = 0; j < odds.Length; j++)
        {
            // The correlation ρ of two tests gives σ² = (1 − ρ²) σ_apart².
            double likenessSquared = 1 - Square(Errors[j].Sigma / sigmasApart[j]);
            bool showsChange = Errors[j].Significance() > Tuning.QuietSigmas;
            if (likenessSquared < Tuning.LeastLikeness * Tuning.LeastLikeness || !showsChange)
                odds[j] = double.NegativeInfinity;
        }

        return Likeliest();
    }

    /// <summary>After <see cref="RankRivals"/>.</summary>
    /// <param name="growthShare">See <see cref="Growth.Follow"/>.</param>
    public void Write(Finding finding, ChangeSolver solver, double growthShare)
    {
        finding.ClearCauses();
        double least = odds[Likeliest()!.Value] - Tuning.CauseMargin;
        while (finding.Causes.Length < Finding.MostCauses && Likeliest() is { } j && odds[j] >= least)
        {
            odds[j] = double.NegativeInfinity;
            double sigma = solver.SigmaOf(j);
            var size =
                new Estimate(CauseOdds.DirectionOf(variables[j]) * Errors[j].Value * sigma, Errors[j].Sigma * sigma);
            double secondsLeft = variables[j].Kind == VariableKind.Meter
                ? SecondsToTolerance(Math.Abs(Errors[j].Value), growthShare)
                : double.NaN;
            finding.Add(new Cause(block.Variables[j], size, growthShare * size.Value, secondsLeft));
        }
    }

    /// <summary>An accused prior, with its rivals.</summary>
    public void Write(Finding finding, int accused, Verdicts verdicts)
    {
        // A group has the number of the member that the search liked best.
        int group = verdicts.Group[accused];
        int leader = verdicts.IsSuspect(accused) && verdicts.Group[group] == group ? group : accused;
        finding.ClearCauses();
        finding.Add(FromVerdict(leader, verdicts));
        for (int j = 0; j < odds.Length && verdicts.IsSuspect(leader); j++)
        {
            if (j != leader && verdicts.Group[j] == group && finding.Causes.Length < Finding.MostCauses)
                finding.Add(FromVerdict(j, verdicts));
        }
    }

    private static double SecondsToTolerance(double sigmas, double growthShare) =>
        sigmas >= Tuning.ToleranceSigmas ? 0
        : growthShare > 0 ? ((Tuning.ToleranceSigmas / sigmas) - 1) / growthShare
        : double.NaN;

    private Cause FromVerdict(int j, Verdicts verdicts)
    {
        var size = new Estimate(CauseOdds.DirectionOf(variables[j]) * verdicts.Error[j], verdicts.ErrorSigma[j]);
        return new Cause(block.Variables[j], size, Rate: double.NaN, SecondsToTolerance: double.NaN);
    }

    private int? Likeliest()
    {
        int best = 0;
        for (int j = 1; j < odds.Length; j++)
            best = odds[j] > odds[best] ? j : best;
        return double.IsFinite(odds[best]) ? best : null;
    }
}

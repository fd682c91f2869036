using System.Runtime.CompilerServices;

namespace EdgeEstimator.Estimation.Reconciliation;

/// <summary>
/// The statistics of the last solve. With W the observations' weight and P the solution's covariance, the score
/// W (z − x̂) has covariance C = W − W P W, and every test for bad data is made of those two.
/// </summary>
internal sealed class Residuals(Observations observed, LinearModel linear)
{
    /// <summary>Below this redundancy a test is rounding error.</summary>
    public const double Testable = 1e-8;

    /// <summary>Below this redundancy an error of some forty sigmas would pass, so the meter does not count as checked.</summary>
    public const double Useful = 0.01;

    private readonly double[] spread = new double[observed.Value.Length];
    private readonly double[] redundancy = new double[observed.Value.Length];
    private readonly double[] explained = new double[observed.Value.Length];

    /// <summary>Observation minus estimate; zero where the observation is not used.</summary>
    public double[] Error { get; } = new double[observed.Value.Length];

    public double[] Score { get; } = new double[observed.Value.Length];

    public double[] ScoreVariance { get; } = new double[observed.Value.Length];

    /// <summary>The diagonal of W P: the share of an observation's variance that is left after reconciliation.</summary>
    public double[] Leverage { get; } = new double[observed.Value.Length];

    public double Objective { get; private set; }

    public int DegreesOfFreedom { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RedundancyOf(int variable) => observed.Used[variable] ? redundancy[variable] : 0;

    public bool IsTestable(int variable) => RedundancyOf(variable) > Testable && DegreesOfFreedom > 0;

    /// <summary>b = d / C: the error that the others find in an observation. Only for one that is testable.</summary>
    public double ErrorIn(int variable) => Score[variable] / ScoreVariance[variable];

    public double SigmaOfErrorIn(int variable) => 1 / Math.Sqrt(ScoreVariance[variable]);

    public double NormalizedSquared(int variable) => Score[variable] * Score[variable] / ScoreVariance[variable];

    public void Update()
    {
        linear.Inverse.Update();
        var (used, weights, errors, leverages) = (observed.Used, linear.Weights.Diagonal, Error, Leverage);
        for (int j = 0; j < errors.Length; j++)
        {
            double weight = weights[j], leverage = weight * linear.Inverse.VarianceOf(j);
            errors[j] = used[j] ? observed.Value[j] - linear.Estimate[j] : 0;
            (leverages[j], ScoreVariance[j]) = (leverage, leverage > 1 ? 0 : weight * (1 - leverage));
        }

        foreach (var block in linear.Weights.Blocks)
            UpdateCorrelated(block);
        linear.Weights.Multiply(Error, Score);

        // The trace counts the checks that are really there, whatever is dependent or unobservable.
        double objective = 0, checks = 0;
        for (int j = 0; j < errors.Length; j++)
        {
            redundancy[j] = ScoreVariance[j] / weights[j];
            objective += errors[j] * Score[j];
            checks += used[j] ? 1 - leverages[j] : 0;
        }

        DegreesOfFreedom = (int)Math.Round(Math.Max(0, checks));
        Objective = DegreesOfFreedom > 0 ? objective : 0;
    }

    /// <summary>C times a vector: the score that those errors in the observations would give.</summary>
    public void ScoreOf(ReadOnlySpan<double> errors, Span<double> score)
    {
        linear.Weights.Multiply(errors, spread);
        spread.CopyTo(score);
        linear.Factor.ApplyCovariance(spread);
        linear.Weights.Multiply(spread, explained);
        for (int j = 0; j < score.Length; j++)
            score[j] -= explained[j];
    }

    /// <summary>A column of C: the score that an error of one unit in one observation would give.</summary>
    public void SignatureOf(int variable, Span<double> signature)
    {
        signature.Clear();
        signature[variable] = 1;
        ScoreOf(signature, signature);
    }

    private void UpdateCorrelated(ReadingWeights.Block block)
    {
        int[] members = block.Members;
        for (int row = 0; row < members.Length; row++)
        {
            var weights = block.WeightRow(row);
            double absorbed = 0;
            for (int a = 0; a < members.Length; a++)
            {
                double product = 0;
                for (int b = 0; b < members.Length; b++)
                    product += weights[b] * linear.Inverse.CovarianceOf(members[b], members[a]);
                absorbed += product * weights[a];
                if (a == row)
                    Leverage[members[row]] = product;
            }

            ScoreVariance[members[row]] = Math.Max(0, weights[row] - absorbed);
        }
    }
}

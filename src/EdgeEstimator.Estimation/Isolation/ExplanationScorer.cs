using System.Runtime.CompilerServices;
using EdgeEstimator.Estimation.Reconciliation;
using EdgeEstimator.Estimation.Sparse;

namespace EdgeEstimator.Estimation.Isolation;

/// <summary>
/// The odds of an explanation in the linearised model, and of each that has one member more.
/// For a set F, the errors are
/// b = C_FF⁻¹ d_F and the objective falls by d_Fᵀ b, so only the columns of C for the members are needed.
/// </summary>
internal sealed class ExplanationScorer(Residuals residuals, FaultPrior prior)
{
    private const int Most = Explanation.MostFaults;
    private const int SignaturesKept = 4 * Most;

    // An observation with a normalized residual under 2, and no likeness to an accused one, cannot join an explanation.
    // In a large plant that is nearly all of them.
    private const double LeastSquaredResidual = Tuning.LeastResidual * Tuning.LeastResidual;
    private const double LeastSquaredLikeness = 1e-3;

    // As shares of a score's variance: a likeness that is rounding error, and the least that the members must leave.
    private const double RoundingShare = 1e-14, LeastShareLeft = 1e-4;

    private readonly bool[] isRelevant = new bool[residuals.Error.Length];
    private readonly double[][] signatures =
        [.. Enumerable.Range(0, SignaturesKept).Select(_ => new double[residuals.Error.Length])];
    private readonly int[] signatureOwner = new int[SignaturesKept];
    private readonly double[][] memberSignatures = new double[Most][];
    private readonly double[] whitening = new double[Most * Most];
    private readonly double[] biasCovariance = new double[Most * Most];
    private readonly double[] shared = new double[Most];
    private readonly double[] overlap = new double[Most];
    private readonly double[] memberWeights = new double[Most];
    private Explanation current;
    private int nextSlot;

    /// <summary>Call when the linear model has changed.</summary>
    public void Reset()
    {
        Array.Fill(signatureOwner, -1);
        for (int j = 0; j < isRelevant.Length; j++)
            isRelevant[j] = residuals.Score[j] * residuals.Score[j] > LeastSquaredResidual * residuals.ScoreVariance[j];
    }

    public bool IsRelevant(int variable) => isRelevant[variable];

    /// <summary>
    /// Fills in an explanation's errors and odds, and makes it the one that <see cref="TryAdd"/> extends.
    /// </summary>
    public bool Settle(ref Explanation explanation)
    {
        int count = explanation.Count;
        for (int a = 0; a < count; a++)
        {
            memberSignatures[a] = SignatureOf(explanation.Members[a], explanation);
            for (int b = 0; b <= a; b++)
                whitening[(a * count) + b] = memberSignatures[a][explanation.Members[b]];
        }

        if (!SmallCholesky.Whiten(whitening, count))
            return false;
        SmallCholesky.Inverse(whitening, count, biasCovariance);

        // ln odds = d_Fᵀ b / 2 − ln det(C_FF) / 2 + Σ ln prior(b), by Laplace's approximation
        explanation.LogOdds = 0;
        for (int a = 0; a < count; a++)
        {
            double bias = 0;
            for (int b = 0; b < count; b++)
                bias += biasCovariance[(a * count) + b] * residuals.Score[explanation.Members[b]];
            explanation.Biases[a] = bias;
            memberWeights[a] = prior.LogWeight(explanation.Members[a], bias, biasCovariance[(a * count) + a]);
            double explained = bias * residuals.Score[explanation.Members[a]];
            explanation.LogOdds += (explained / 2) + Math.Log(whitening[(a * count) + a]) + memberWeights[a];
        }

        current = explanation;
        return true;
    }

    /// <summary>
    /// The normalized residual that an observation has left once the settled explanation is allowed for.
    /// </summary>
    public double Unexplained(int variable) =>
        Condition(variable, out double score, out double variance) ? Math.Abs(score) / Math.Sqrt(variance) : 0;

    /// <summary>
    /// The settled explanation with one more member. False if that member would explain next to nothing.
    /// </summary>
    public bool TryAdd(int variable, out Explanation larger)
    {
        int count = current.Count;
        if (count == Most || !Condition(variable, out double score, out double variance)
            || score * score < LeastSquaredResidual * variance)
        {
            Unsafe.SkipInit(out larger);
            return false;
        }

        double bias = score / variance;
        larger = current.With(variable, bias);
        larger.LogOdds += (((bias * score) - Math.Log(variance)) / 2) + prior.LogWeight(variable, bias, 1 / variance);
        for (int a = 0; a < count; a++)
        {
            if (overlap[a] == 0)
                continue;
            larger.Biases[a] -= overlap[a] * bias;
            double biasVariance = biasCovariance[(a * count) + a] + (overlap[a] * overlap[a] / variance);
            larger.LogOdds += prior.LogWeight(larger.Members[a], larger.Biases[a], biasVariance) - memberWeights[a];
        }

        return double.IsFinite(larger.LogOdds);
    }

    /// <summary>
    /// What the members leave of a score and its variance: d_j − C_jF b, and C_jj − C_jF C_FF⁻¹ C_Fj.
    /// </summary>
    private bool Condition(int variable, out double score, out double variance)
    {
        int count = current.Count;
        score = residuals.Score[variable];
        variance = residuals.ScoreVariance[variable];
        var (sharedWith, covariance) = (shared, biasCovariance);
        bool isAlike = false;
        for (int b = 0; b < count; b++)
        {
            double part = memberSignatures[b][variable];
            bool isRounding = part * part * covariance.Trusted((b * count) + b) < RoundingShare * variance;
            sharedWith.Trusted(b) = isRounding ? 0 : part;
            isAlike |= !isRounding;
        }

        // Sums are kept in registers; adding into the array would wait on each store.
        double left = variance, unexplained = score;
        for (int a = 0; a < count; a++)
        {
            double sum = 0;
            for (int b = 0; b < count && isAlike; b++)
                sum += covariance.Trusted((a * count) + b) * sharedWith.Trusted(b);
            overlap[a] = sum;
            left -= sum * memberSignatures[a][variable];
            unexplained -= sharedWith.Trusted(a) * current.Biases[a];
        }

        score = unexplained;
        variance = left;
        return variance > LeastShareLeft * residuals.ScoreVariance[variable];
    }

    private double[] SignatureOf(int variable, in Explanation inUse)
    {
        int slot = Array.IndexOf(signatureOwner, variable);
        if (slot >= 0)
            return signatures[slot];
        do
        {
            slot = nextSlot = (nextSlot + 1) % SignaturesKept;
        }
        while (inUse.Contains(signatureOwner[slot]));
        signatureOwner[slot] = variable;
        double[] signature = signatures[slot];
        residuals.SignatureOf(variable, signature);
        for (int j = 0; j < signature.Length; j++)
        {
            double leastSquare = LeastSquaredLikeness * signature[variable] * residuals.ScoreVariance[j];
            isRelevant[j] |= signature[j] * signature[j] > leastSquare;
        }

        return signature;
    }
}

namespace EdgeEstimator.Estimation.Reconciliation;

/// <summary>
/// The sigma of every variable, or NaN for those that the readings do not determine.
/// Those are found by loosening the rows that hold unmeasured variables and seeing whose variance follows.
/// </summary>
internal sealed class Uncertainties(Observations observed, LinearModel linear)
{
    public const double Loosening = 4;

    private const double MostGrowth = 1.5;

    public double[] OfVariable { get; } = new double[observed.Value.Length];

    public static bool Follows(double loosenedVariance, double sigma) => loosenedVariance > MostGrowth * sigma * sigma;

    /// <summary>Needs the variances of the last solve, which <see cref="Residuals.Update"/> computes.</summary>
    public void UpdateVariables()
    {
        bool anyHeld = false;
        for (int j = 0; j < OfVariable.Length; j++)
        {
            double variance = linear.Inverse.VarianceOf(j);
            OfVariable[j] = Math.Sqrt(Math.Max(0, variance));
            anyHeld |= !observed.Used[j] && variance * linear.OwnWeight[j] > 1e-5;
        }

        if (!anyHeld)
            return;
        linear.Factorise(Loosening);
        linear.Inverse.Update();
        for (int j = 0; j < OfVariable.Length; j++)
        {
            if (!observed.Used[j] && (linear.Anchored[j] || Follows(linear.Inverse.VarianceOf(j), OfVariable[j])))
                OfVariable[j] = double.NaN;
        }

        linear.Factorise(1);
        linear.Inverse.Update();
    }
}

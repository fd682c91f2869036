namespace EdgeEstimator.Estimation.Calibration;

internal static class LocalMean
{
    /// <summary>Each value less the mean of those within <paramref name="reach"/> places of it.</summary>
    public static double[] Remove(double[] values, int reach)
    {
        double[] sums = new double[values.Length + 1];
        for (int k = 0; k < values.Length; k++)
            sums[k + 1] = sums[k] + values[k];
        return [.. values.Select((value, k) =>
        {
            int from = Math.Max(0, k - reach), to = Math.Min(values.Length, k + reach + 1);
            return value - ((sums[to] - sums[from]) / (to - from));
        })];
    }
}

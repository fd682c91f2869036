using MathNet.Numerics.LinearAlgebra;

namespace EdgeEstimator.Estimation.Calibration;

/// <summary>The normal equations of the fit, for some of its unknowns.</summary>
internal static class Normal
{
    public static double[] Solve(Matrix<double> curvature, int[] free, Func<int, double> rightSide) =>
        free.Length == 0
            ? []
            : [.. Inverse(curvature, free) * Vector<double>.Build.DenseOfEnumerable(free.Select(rightSide))];

    /// <summary>Scaled to a unit diagonal first, since constants differ in size by many orders.</summary>
    public static Matrix<double> Inverse(Matrix<double> curvature, int[] free)
    {
        double[] scale = [.. free.Select(k => 1 / Math.Sqrt(Math.Max(curvature[k, k], 1e-300)))];
        var scaled = Matrix<double>.Build.Dense(
            free.Length, free.Length, (a, b) => a == b ? 1 + 1e-10 : scale[a] * curvature[free[a], free[b]] * scale[b]);
        return scaled.Inverse().MapIndexed((a, b, value) => scale[a] * value * scale[b]);
    }
}

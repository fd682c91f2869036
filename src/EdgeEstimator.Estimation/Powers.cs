namespace EdgeEstimator.Estimation;

internal static class Powers
{
    /// <summary><c>Math.Pow(value, 2)</c> is a call into the C library, and many times slower.</summary>
    public static double Square(double value) => value * value;
}

using MathNet.Numerics.LinearAlgebra;

namespace EdgeEstimator.Estimation.Calibration;

/// <summary>
/// A standing misfit, and the variables that could each explain it: the likeliest first, and any leaks last.
/// </summary>
/// <param name="Sizes">The offset that each would need, in its own sigmas.</param>
internal sealed record StandingError(int[] Rivals, double[] Sizes);

/// <summary>
/// Looks for offsets too large to be part of a meter's sigma, as the search for bad data would in one noiseless row.
/// </summary>
internal static class OffsetSearch
{
    /// <summary>Holds an offset that has been accused so loosely that only the data decides it.</summary>
    public const double Freed = 1e-4;

    private const double LeastNormalized = 3, UsualSize = 4, MostOdds = 20;

    // With less, the constants take up nearly all of an offset, and what is left is noise.
    private const double LeastRedundancy = 0.05;

    /// <param name="curvature">With each offset's prior on the diagonal.</param>
    /// <param name="slope">At offsets of zero.</param>
    /// <param name="free">The unknowns of the fit.</param>
    /// <param name="suspects">Those of them that may be accused.</param>
    /// <param name="faults">
    /// For those that are leaks and the like, the offset of a usual one. They are rivals, so that none becomes a bias.
    /// </param>
    public static List<StandingError> Find(
        Matrix<double> curvature, double[] slope, int[] free, IEnumerable<int> suspects, Dictionary<int, double> faults)
    {
        var (found, left) = (new List<StandingError>(), suspects.ToHashSet());
        while (left.Count > 0)
        {
            var inverse = Normal.Inverse(curvature, free);
            var solution = inverse * Vector<double>.Build.DenseOfEnumerable(free.Select(k => slope[k]));
            var tests = free.Index().Where(unknown => left.Contains(unknown.Item))
                .Select(unknown => new Test(
                    unknown.Item, unknown.Index, solution[unknown.Index], 1 - inverse[unknown.Index, unknown.Index])
                {
                    OfFault = faults.TryGetValue(unknown.Item, out double usual) ? usual : null,
                })
                .Where(test => test.IsPossible && Math.Abs(test.Normalized) > LeastNormalized)
                .OrderBy(test => test.OfFault is not null).ThenByDescending(test => test.LogOdds).ToArray();
            if (tests is not [{ OfFault: null } best, ..])
                break;
            var rivals = Array.FindAll(tests, test => test == best || (best.LogOdds - test.LogOdds < Math.Log(MostOdds)
                && Math.Abs(inverse[best.Place, test.Place]) > 0.7 * Math.Sqrt(best.Redundancy * test.Redundancy)));
            int[] unknowns = [.. rivals.Select(test => test.Unknown)];
            found.Add(new StandingError(unknowns, [.. rivals.Select(test => test.Size)]));
            curvature[best.Unknown, best.Unknown] += Freed - 1;
            left.Remove(best.Unknown);
        }

        return found;
    }

    private sealed record Test(int Unknown, int Place, double Shrunk, double Redundancy)
    {
        public double? OfFault { get; init; }

        public bool IsPossible => Redundancy * Scale * Scale > LeastRedundancy && !(Size * OfFault < 0);

        public double Size => Shrunk / Redundancy;

        public double Normalized => Shrunk / Math.Sqrt(Redundancy);

        /// <summary>With a Cauchy prior on the size, so that a large offset is unlikely but not ruled out.</summary>
        public double LogOdds => (Normalized * Normalized / 2) - (Math.Log(Redundancy) / 2)
            - Math.Log(Scale * (1 + Square(Size / (Scale * UsualSize))));

        /// <summary>Its usual size over a meter's, each in its own sigmas.</summary>
        private double Scale => Math.Max(1, Math.Abs(OfFault ?? 0) / UsualSize);
    }
}

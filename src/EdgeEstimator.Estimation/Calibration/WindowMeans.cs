using EdgeEstimator.Estimation.Evidence;
using EdgeEstimator.Estimation.Movement;

namespace EdgeEstimator.Estimation.Calibration;

/// <summary>
/// Means over about two minutes. A single scan's rate is mostly noise, which would shrink whatever is fitted to it.
/// </summary>
internal sealed class WindowMeans(int meters, EquationEvidence[] equations, double spacingSeconds)
{
    private const double WindowSeconds = 120;
    private const int LeastRows = 2;

    private readonly List<Window> windows = [];
    private double lastSeconds;

    public IReadOnlyList<Window> All => windows;

    public void Add(double seconds, PlantMovement movement)
    {
        if (spacingSeconds > Tuning.LongestNoiseSeconds)
            return;

        // Each movement is shared by the rows on either side of it.
        double elapsed = seconds - lastSeconds;
        lastSeconds = seconds;
        windows.LastOrDefault()?.AddHalf(movement, elapsed);
        double fullSeconds = Math.Max(WindowSeconds, LeastRows * spacingSeconds);
        if (windows is not [.., var last] || seconds - last.Start >= fullSeconds)
            windows.Add(new Window(seconds, meters, equations));
        windows[^1].AddHalf(movement, elapsed);
        windows[^1].Add(movement, equations);
    }

    internal sealed class Window(double start, int meters, EquationEvidence[] equations)
    {
        private readonly double[] movements = new double[meters], pastRates = new double[meters];
        private readonly double[] misfits = new double[equations.Length], sigmas = new double[equations.Length];
        private readonly double[][] slopes = [.. equations.Select(equation => new double[equation.Variables.Length])];
        private int rows;
        private double seconds;

        public double Start => start;

        /// <summary>As <c>rate</c> gives it, from the past alone. It holds a little of its own rows' noise.</summary>
        public double PastRateOf(int meter) => pastRates[meter] / rows;

        /// <summary>From the rows before and after alike, so that noise does not correlate with it.</summary>
        public double RateOf(int meter) => seconds > 0 ? movements[meter] / seconds : 0;

        /// <summary>NaN if the equation was out in any of the rows.</summary>
        public double MisfitOf(int equation) => misfits[equation] / rows;

        /// <summary>
        /// What the misfit may be: its standing sigma, and more when the plant moves violently, as in a start.
        /// </summary>
        public double SigmaOf(int equation) => sigmas[equation] / rows;

        public double SlopeOf(int equation, int entry) => slopes[equation][entry] / rows;

        public void AddHalf(PlantMovement movement, double elapsedSeconds)
        {
            seconds += elapsedSeconds / 2;
            for (int meter = 0; meter < movements.Length; meter++)
                movements[meter] += movement.MovementOf(meter) / 2;
        }

        public void Add(PlantMovement movement, EquationEvidence[] evidence)
        {
            rows++;
            for (int meter = 0; meter < pastRates.Length; meter++)
                pastRates[meter] += movement.RateOf(meter);
            foreach (var (e, own) in evidence.Index())
            {
                misfits[e] += own.IsCurrent ? own.Misfit : double.NaN;
                sigmas[e] += Math.Sqrt(Square(own.StandingSigma) + own.Transient);
                Vectors.AddScaled(slopes[e], 1, own.Slopes);
            }
        }
    }
}

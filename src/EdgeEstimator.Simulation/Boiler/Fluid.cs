using EdgeEstimator.Estimation.Steam;

namespace EdgeEstimator.Simulation.Boiler;

/// <summary>A stream of water or steam.</summary>
/// <param name="Enthalpy">In kJ/kg.</param>
internal readonly record struct Fluid(double KgPerSecond, double Enthalpy)
{
    // The steam functions hold from 0 to 800 °C. Tubes with no flow in them can be outside that.
    private const double ColdestCelsius = 1;
    private const double HottestCelsius = 799;

    private const double CloseEnoughKelvin = 0.02;
    private const int MostIterations = 30;

    public double Kilowatts => KgPerSecond * Enthalpy;

    public static double EnthalpyAt(double bar, double celsius, Phase phase) =>
        HeldPhase.Enthalpy(bar, Math.Clamp(celsius, ColdestCelsius, HottestCelsius), phase).Value;

    public Fluid MixedWith(Fluid other)
    {
        // h = (m1 h1 + m2 h2) / (m1 + m2)
        double total = KgPerSecond + other.KgPerSecond;
        return total > 0 ? new Fluid(total, (Kilowatts + other.Kilowatts) / total) : this;
    }

    /// <summary>By Newton's method. From the last step's temperature it seldom needs more than two tries.</summary>
    public double CelsiusAt(double bar, Phase phase, double guessCelsius)
    {
        double celsius = guessCelsius;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            // T' = T + (h - h(T)) / cp
            var enthalpy = HeldPhase.Enthalpy(bar, celsius, phase);
            double before = celsius;
            celsius += (Enthalpy - enthalpy.Value) / enthalpy.BySecond;
            celsius = Math.Clamp(celsius, ColdestCelsius, HottestCelsius);
            if (Math.Abs(celsius - before) < CloseEnoughKelvin)
                break;
        }

        return celsius;
    }
}

using EdgeEstimator.Estimation.Equations;
using static EdgeEstimator.Estimation.Steam.SteamFunctions;

namespace EdgeEstimator.Estimation.Steam;

/// <summary>
/// Properties that stay in one phase, in bar absolute and °C. Past saturation each goes on from the saturated state
/// with the value and the slopes that it has there, so noise meets neither a jump nor a kink.
/// </summary>
internal static class HeldPhase
{
    /// <summary>However far past the line, a density stays within a factor of two (e^0.693) of saturation's.</summary>
    private const double LargestLogDensityRatio = 0.693;

    /// <summary>The share of the pressure over which a second derivative is differenced along the line.</summary>
    private const double DifferenceStep = 1e-6;

    public static Differentiated Enthalpy(double bar, double celsius, Phase phase)
    {
        if (!IsPastLine(bar, celsius, phase, out var state))
            return EnthalpyOf(state);

        // h = h_sat + cp (T − Tsat)
        var line = new LinePoint(bar * KilopascalsPerBar, state, phase);
        double superheat = celsius + ZeroCelsius - state.Temperature;
        return PerBar(
            state.Enthalpy + (state.HeatCapacity * superheat),
            state.EnthalpyByPressure + (line.CapacityByPressure * superheat),
            state.HeatCapacity);
    }

    public static Differentiated Entropy(double bar, double celsius, Phase phase)
    {
        if (!IsPastLine(bar, celsius, phase, out var state))
            return EntropyOf(state);

        // s = s_sat + cp ln(T / Tsat), which keeps dh = T ds with the enthalpy above.
        var line = new LinePoint(bar * KilopascalsPerBar, state, phase);
        double temperature = celsius + ZeroCelsius;
        double logRatio = Math.Log(temperature / state.Temperature);
        return PerBar(
            state.Entropy + (state.HeatCapacity * logRatio),
            (line.CapacityByPressure * logRatio) - state.VolumeByTemperature,
            state.HeatCapacity / temperature);
    }

    public static Differentiated Density(double bar, double celsius, Phase phase)
    {
        if (!IsPastLine(bar, celsius, phase, out var state))
            return DensityOf(state);

        // ln(ρ / ρ_sat) = −x / sqrt(1 + (x / limit)²), where x = β (T − Tsat) and β is the expansivity.
        var line = new LinePoint(bar * KilopascalsPerBar, state, phase);
        double superheat = celsius + ZeroCelsius - state.Temperature;
        double expansion = state.Expansivity * superheat;
        double shareOfLimit = expansion / LargestLogDensityRatio;
        double damping = 1 / Math.Sqrt(1 + (shareOfLimit * shareOfLimit));
        double density = Math.Exp(-expansion * damping) / state.Volume;

        // The pressure moves both the saturated density and x.
        double byExpansion = -density * damping * damping * damping;
        double expansionAlongLine = state.Expansivity * line.BoilingByPressure;
        double logSaturatedByPressure = -(state.VolumeByPressure / state.Volume) - expansionAlongLine;
        double expansionByPressure = (line.ExpansivityByPressure * superheat) - expansionAlongLine;
        return PerBar(
            density,
            (density * logSaturatedByPressure) + (byExpansion * expansionByPressure),
            byExpansion * state.Expansivity);
    }

    /// <param name="state">The saturated state if the result is true, and otherwise the state asked for.</param>
    private static bool IsPastLine(double bar, double celsius, Phase phase, out SteamState state)
    {
        double pressure = bar * KilopascalsPerBar;
        double temperature = celsius + ZeroCelsius;
        double boiling = Saturation.Temperature(pressure);
        if (double.IsNaN(boiling) || temperature is not (>= Saturation.LowestTemperature and <= If97.HighestTemperature))
        {
            state = If97.At(pressure, temperature);
            return false;
        }

        bool isPast = phase == Phase.Liquid ? temperature > boiling : temperature < boiling;
        state = If97.At(pressure, isPast ? boiling : temperature, phase);
        return isPast;
    }

    /// <summary>
    /// How a saturated state changes along the line, per kPa. The slopes of cp and β would need third derivatives of
    /// the formulation, and only scale the overshoot, so they are central differences.
    /// </summary>
    private readonly struct LinePoint
    {
        public LinePoint(double pressure, in SteamState saturated, Phase phase)
        {
            double above = Math.Min(pressure * (1 + DifferenceStep), Saturation.CriticalPressure);
            double below = Math.Max(pressure * (1 - DifferenceStep), Saturation.LowestPressure);
            var upper = If97.Saturated(above, phase);
            var lower = If97.Saturated(below, phase);

            // The regions do not meet exactly, so a difference must not reach into the next one.
            if (IsInRegion3(upper) != IsInRegion3(saturated))
            {
                above = pressure;
                upper = saturated;
            }
            else if (IsInRegion3(lower) != IsInRegion3(saturated))
            {
                below = pressure;
                lower = saturated;
            }

            BoilingByPressure = 1 / Saturation.Slope(pressure, saturated.Temperature);
            CapacityByPressure = (upper.HeatCapacity - lower.HeatCapacity) / (above - below);
            ExpansivityByPressure = (upper.Expansivity - lower.Expansivity) / (above - below);
        }

        public double BoilingByPressure { get; }

        public double CapacityByPressure { get; }

        public double ExpansivityByPressure { get; }

        private static bool IsInRegion3(in SteamState saturated) =>
            saturated.Temperature > If97.Region1HighestTemperature;
    }
}

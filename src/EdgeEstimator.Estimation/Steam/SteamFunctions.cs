using EdgeEstimator.Estimation.Equations;

namespace EdgeEstimator.Estimation.Steam;

/// <summary>The steam functions of the plant file, in bar absolute, °C and kJ/kg. Out of range they give NaN.</summary>
internal static class SteamFunctions
{
    public const double KilopascalsPerBar = 100;
    public const double ZeroCelsius = 273.15;

    public static Differentiated Enthalpy(double bar, double celsius) => EnthalpyOf(StateAt(bar, celsius));

    public static Differentiated Entropy(double bar, double celsius) => EntropyOf(StateAt(bar, celsius));

    public static Differentiated Density(double bar, double celsius) => DensityOf(StateAt(bar, celsius));

    public static Differentiated SaturationTemperature(double bar)
    {
        double pressure = bar * KilopascalsPerBar, temperature = Saturation.Temperature(pressure);
        return PerBar(temperature - ZeroCelsius, 1 / Saturation.Slope(pressure, temperature), 0);
    }

    public static Differentiated SaturationPressure(double celsius)
    {
        double temperature = celsius + ZeroCelsius, pressure = Saturation.Pressure(temperature);
        return new Differentiated(pressure / KilopascalsPerBar, Saturation.Slope(pressure, temperature) / KilopascalsPerBar, 0);
    }

    public static Differentiated SaturatedEnthalpy(double bar, Phase phase)
    {
        double pressure = bar * KilopascalsPerBar;
        var state = If97.Saturated(pressure, phase);
        return PerBar(state.Enthalpy, state.EnthalpyByPressure + (state.HeatCapacity / Saturation.Slope(pressure, state.Temperature)), 0);
    }

    public static Differentiated EnthalpyAtEntropy(double bar, double entropy)
    {
        double pressure = bar * KilopascalsPerBar;
        SteamState liquid = If97.Saturated(pressure, Phase.Liquid), vapour = If97.Saturated(pressure, Phase.Vapour);
        if (entropy >= liquid.Entropy && entropy <= vapour.Entropy)
            return WetEnthalpy(pressure, entropy, liquid, vapour);

        var cold = entropy > vapour.Entropy ? vapour : If97.At(pressure, Saturation.LowestTemperature);
        var hot = entropy < liquid.Entropy ? liquid : If97.At(pressure, If97.HighestTemperature);
        var state = IsobarSearch.Between(pressure, cold, hot, SteamProperty.Entropy, entropy);
        return PerBar(state.Enthalpy, state.Volume, state.Temperature);
    }

    public static Differentiated TemperatureAtEnthalpy(double bar, double enthalpy)
    {
        var kelvin = InverseTemperature.At(bar * KilopascalsPerBar, enthalpy);
        return PerBar(kelvin.Value - ZeroCelsius, kelvin.ByFirst, kelvin.BySecond);
    }

    public static Differentiated EnthalpyOf(in SteamState state) =>
        PerBar(state.Enthalpy, state.EnthalpyByPressure, state.HeatCapacity);

    public static Differentiated EntropyOf(in SteamState state) =>
        PerBar(state.Entropy, -state.VolumeByTemperature, state.HeatCapacity / state.Temperature);

    public static Differentiated DensityOf(in SteamState state)
    {
        double density = 1 / state.Volume;
        double byVolume = -density * density;
        return PerBar(density, byVolume * state.VolumeByPressure, byVolume * state.VolumeByTemperature);
    }

    public static Differentiated PerBar(double value, double byKilopascal, double bySecond) =>
        new(value, byKilopascal * KilopascalsPerBar, bySecond);

    // The formulation's phases agree on dh = T ds + v dp only to its own tolerance, so the mixture is differentiated as it is computed.
    private static Differentiated WetEnthalpy(double pressure, double entropy, in SteamState liquid, in SteamState vapour)
    {
        double byEntropy = (vapour.Enthalpy - liquid.Enthalpy) / (vapour.Entropy - liquid.Entropy);
        double dryness = (entropy - liquid.Entropy) / (vapour.Entropy - liquid.Entropy);
        double boilingByPressure = 1 / Saturation.Slope(pressure, liquid.Temperature);

        double AlongLine(in SteamState edge) =>
            edge.EnthalpyByPressure + (edge.HeatCapacity * boilingByPressure)
            - (byEntropy * ((edge.HeatCapacity / edge.Temperature * boilingByPressure) - edge.VolumeByTemperature));

        return PerBar(
            liquid.Enthalpy + (byEntropy * (entropy - liquid.Entropy)), ((1 - dryness) * AlongLine(liquid)) + (dryness * AlongLine(vapour)), byEntropy);
    }

    private static SteamState StateAt(double bar, double celsius) => If97.At(bar * KilopascalsPerBar, celsius + ZeroCelsius);
}

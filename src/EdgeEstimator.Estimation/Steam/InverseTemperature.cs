using EdgeEstimator.Estimation.Equations;

namespace EdgeEstimator.Estimation.Steam;

/// <summary>T(p, h) as the continuous, monotonic inverse of the forward equations, in kPa, kJ/kg and K.</summary>
internal static class InverseTemperature
{
    /// <summary>One phase stays this many kelvin clear of saturation, so rounding cannot put it in the other.</summary>
    private const double SaturationMargin = 1e-8;

    /// <summary>
    /// Region 3 meets its neighbours only to about 0.13 kJ/kg, so no exact inverse is continuous there.
    /// A straight line bridges this many kelvin inside each of its borders.
    /// </summary>
    private const double BridgeWidth = 0.1;

    /// <summary>Newton's method stops after a step this small, in kelvin. The error left is about its square.</summary>
    private const double SettledStep = 1e-6;

    private const int MostSteps = 8;

    private static readonly double Region3LowestPressure = Saturation.Pressure(If97.Region1HighestTemperature);

    public static Differentiated At(double pressure, double enthalpy)
    {
        double lowest = If97.At(pressure, Saturation.LowestTemperature).Enthalpy;
        double highest = If97.At(pressure, If97.HighestTemperature).Enthalpy;
        if (!(enthalpy >= lowest && enthalpy <= highest))
            return new Differentiated(double.NaN, double.NaN, double.NaN);

        // Where there is no saturation these are NaN, and every comparison with them is false.
        var liquid = If97.Saturated(pressure, Phase.Liquid);
        var vapour = If97.Saturated(pressure, Phase.Vapour);
        double boiling = liquid.Temperature;
        if (enthalpy > liquid.Enthalpy && enthalpy < vapour.Enthalpy)
            return new Differentiated(boiling, 1 / Saturation.Slope(pressure, boiling), 0);

        bool isWater = enthalpy <= liquid.Enthalpy;
        bool isSteam = enthalpy >= vapour.Enthalpy;
        var found = pressure > Region3LowestPressure
            ? AtHighPressure(pressure, enthalpy, liquid, vapour)
            : Refine(pressure, enthalpy, isWater ? Phase.Liquid : Phase.Vapour);
        double coldest = isSteam && !isWater ? boiling + SaturationMargin : Saturation.LowestTemperature;
        double hottest = isWater ? boiling - SaturationMargin : If97.HighestTemperature;
        return found with { Value = Math.Max(coldest, Math.Min(found.Value, hottest)) };
    }

    /// <summary>The backward equations start within 25 mK, and Newton's method does the rest.</summary>
    private static Differentiated Refine(double pressure, double enthalpy, Phase phase)
    {
        double temperature = phase == Phase.Liquid
            ? BackwardTemperature.Region1(pressure, enthalpy)
            : BackwardTemperature.Region2(pressure, enthalpy);
        var state = SteamState.OutOfRange;
        for (int attempt = 0; attempt < MostSteps; attempt++)
        {
            // T ← T + (h − h(p, T)) / cp
            state = phase == Phase.Liquid ? If97.Region1(pressure, temperature) : If97.Region2(pressure, temperature);
            double step = (enthalpy - state.Enthalpy) / state.HeatCapacity;
            temperature += step;
            if (Math.Abs(step) < SettledStep)
                break;
        }

        return TemperatureOf(state) with { Value = temperature };
    }

    private static Differentiated AtHighPressure(
        double pressure, double enthalpy, in SteamState liquid, in SteamState vapour)
    {
        var coldBorder = new BridgeEnd(If97.Region1(pressure, If97.Region1HighestTemperature), 0);
        if (enthalpy <= coldBorder.State.Enthalpy)
            return Refine(pressure, enthalpy, Phase.Liquid);
        var hotBorder = new BridgeEnd(
            If97.Region2(pressure, If97.Boundary23Temperature(pressure)), If97.Boundary23Slope(pressure));
        if (enthalpy >= hotBorder.State.Enthalpy)
            return Refine(pressure, enthalpy, Phase.Vapour);

        // Just above region 3's lowest pressure, saturation comes before the end of a bridge.
        double boilingByPressure = 1 / Saturation.Slope(pressure, liquid.Temperature);
        double coldInside = coldBorder.State.Temperature + BridgeWidth;
        var cold = liquid.Temperature < coldInside
            ? new BridgeEnd(liquid, boilingByPressure)
            : coldBorder with { State = If97.At(pressure, coldInside) };
        if (enthalpy <= cold.State.Enthalpy)
            return Bridge(coldBorder, cold, enthalpy);

        double hotInside = hotBorder.State.Temperature - BridgeWidth;
        var hot = vapour.Temperature > hotInside
            ? new BridgeEnd(vapour, boilingByPressure)
            : hotBorder with { State = If97.At(pressure, hotInside) };
        if (enthalpy >= hot.State.Enthalpy)
            return Bridge(hot, hotBorder, enthalpy);

        var from = enthalpy >= vapour.Enthalpy ? vapour : cold.State;
        var to = enthalpy <= liquid.Enthalpy ? liquid : hot.State;
        if (enthalpy == from.Enthalpy)
            return TemperatureOf(from);
        if (enthalpy == to.Enthalpy)
            return TemperatureOf(to);
        return TemperatureOf(IsobarSearch.Between(pressure, from, to, SteamProperty.Enthalpy, enthalpy));
    }

    private static Differentiated Bridge(in BridgeEnd cold, in BridgeEnd hot, double enthalpy)
    {
        // T = T_cold + share (T_hot − T_cold), where share = (h − h_cold) / (h_hot − h_cold)
        double rise = hot.State.Temperature - cold.State.Temperature;
        double span = hot.State.Enthalpy - cold.State.Enthalpy;
        double share = (enthalpy - cold.State.Enthalpy) / span;
        double byEnthalpy = rise / span;
        double byPressure = ((1 - share) * cold.ShiftByPressure(byEnthalpy)) + (share * hot.ShiftByPressure(byEnthalpy));
        return new Differentiated(cold.State.Temperature + (share * rise), byPressure, byEnthalpy);
    }

    // dT = (dh − (∂h/∂p) dp) / cp
    private static Differentiated TemperatureOf(in SteamState state) =>
        new(state.Temperature, -state.EnthalpyByPressure / state.HeatCapacity, 1 / state.HeatCapacity);

    /// <param name="TemperatureByPressure">The slope of the border or the saturation line that this end follows.</param>
    private readonly record struct BridgeEnd(SteamState State, double TemperatureByPressure)
    {
        /// <summary>How far the pressure moves, at a fixed enthalpy, a line of this slope through this end.</summary>
        public double ShiftByPressure(double slope) =>
            TemperatureByPressure - (slope * (State.EnthalpyByPressure + (State.HeatCapacity * TemperatureByPressure)));
    }
}

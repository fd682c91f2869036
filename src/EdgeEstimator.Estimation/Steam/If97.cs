namespace EdgeEstimator.Estimation.Steam;

/// <summary>The single-phase regions 1 to 3 of IAPWS-IF97, in kPa and K.</summary>
internal static class If97
{
    public const double HighestTemperature = 1073.15;
    public const double HighestPressure = 100_000;
    public const double Region1HighestTemperature = 623.15;

    private const double GasConstant = 0.461526;
    private const double CriticalDensity = 322;

    public static SteamState At(double pressure, double temperature) =>
        At(pressure, temperature, pressure >= Saturation.Pressure(temperature) ? Phase.Liquid : Phase.Vapour);

    /// <summary>The state in a given phase, which settles the side on the saturation line itself.</summary>
    public static SteamState At(double pressure, double temperature, Phase phase)
    {
        if (pressure is not (> 0 and <= HighestPressure) || temperature is not (>= Saturation.LowestTemperature and <= HighestTemperature))
            return SteamState.OutOfRange;
        if (temperature <= Region1HighestTemperature)
            return phase == Phase.Liquid ? Region1(pressure, temperature) : Region2(pressure, temperature);
        return pressure <= Boundary23Pressure(temperature) ? Region2(pressure, temperature) : Region3AtPressure(pressure, temperature, phase);
    }

    public static SteamState Saturated(double pressure, Phase phase) => At(pressure, Saturation.Temperature(pressure), phase);

    public static double Boundary23Temperature(double pressure) =>
        572.54459862746 + Math.Sqrt(((pressure / 1000) - 13.9188397787) / 0.0010192970039326);

    /// <summary>dT/dp of the border between regions 2 and 3.</summary>
    public static double Boundary23Slope(double pressure) =>
        1 / (2000 * Math.Sqrt(((pressure / 1000) - 13.9188397787) * 0.0010192970039326));

    public static SteamState Region1(double pressure, double temperature)
    {
        double pi = pressure / 16530, tau = 1386 / temperature;
        var sums = If97Tables.Region1.At(7.1 - pi, tau - 1.222);
        double x = -pi / (7.1 - pi), y = tau / (tau - 1.222);
        return FromGibbs(pressure, temperature,
            new SeriesSums(sums.Value, x * sums.X, y * sums.Y, x * x * sums.XX, y * y * sums.YY, x * y * sums.XY));
    }

    public static SteamState Region2(double pressure, double temperature)
    {
        double pi = pressure / 1000, tau = 540 / temperature, y = tau / (tau - 0.5);
        var ideal = If97Tables.Region2Ideal.At(1, tau);
        var rest = If97Tables.Region2Residual.At(pi, tau - 0.5);
        return FromGibbs(pressure, temperature, new SeriesSums(
            Math.Log(pi) + ideal.Value + rest.Value, 1 + rest.X, ideal.Y + (y * rest.Y), rest.XX - 1, ideal.YY + (y * y * rest.YY), y * rest.XY));
    }

    public static SteamState Region3(double density, double temperature)
    {
        const double logTerm = 1.0658070028513;
        double delta = density / CriticalDensity, rt = GasConstant * temperature;
        var sums = If97Tables.Region3.At(delta, Saturation.CriticalTemperature / temperature);
        double helmholtz = sums.Value + (logTerm * Math.Log(delta)), byDensity = sums.X + logTerm;
        double stiffness = (2 * byDensity) + sums.XX - logTerm, thermal = byDensity - sums.XY;
        return new SteamState(
            Pressure: density * rt * byDensity, temperature, Volume: 1 / density,
            Enthalpy: rt * (sums.Y + byDensity),
            Entropy: GasConstant * (sums.Y - helmholtz),
            HeatCapacity: GasConstant * ((thermal * thermal / stiffness) - sums.YY),
            VolumeByPressure: -1 / (density * density * rt * stiffness),
            VolumeByTemperature: thermal / (density * temperature * stiffness));
    }

    private static double Boundary23Pressure(double temperature) =>
        1000 * (348.05185628969 + (((0.0010192970039326 * temperature) - 1.1671859879975) * temperature));

    private static SteamState FromGibbs(double pressure, double temperature, in SeriesSums gibbs)
    {
        double rt = GasConstant * temperature;
        return new SteamState(
            pressure, temperature, Volume: rt * gibbs.X / pressure,
            Enthalpy: rt * gibbs.Y,
            Entropy: GasConstant * (gibbs.Y - gibbs.Value),
            HeatCapacity: -GasConstant * gibbs.YY,
            VolumeByPressure: rt * gibbs.XX / (pressure * pressure),
            VolumeByTemperature: GasConstant * (gibbs.X - gibbs.XY) / pressure);
    }

    /// <summary>Region 3 is written in density, so Newton's method finds it, kept inside a bracket on the phase's branch.</summary>
    private static SteamState Region3AtPressure(double pressure, double temperature, Phase phase)
    {
        // The bracket hugs the region: far outside it the series folds back and has false roots.
        double low = 100, high = 780 - (1.5 * (temperature - Region1HighestTemperature));
        bool twoBranches = temperature < Saturation.CriticalTemperature;
        bool liquid = twoBranches && phase == Phase.Liquid;
        if (twoBranches)
            (low, high) = liquid ? (CriticalDensity, high) : (low, CriticalDensity);

        double density = liquid ? high : low;
        var state = SteamState.OutOfRange;
        for (int attempt = 0; attempt < 100; attempt++)
        {
            state = Region3(density, temperature);
            bool stable = state.VolumeByPressure < 0;
            if (stable ? state.Pressure < pressure : liquid)
                low = density;
            else
                high = density;

            double step = (state.Pressure - pressure) * state.VolumeByPressure * density * density;
            if ((stable && Math.Abs(step) < 1e-12 * density) || high - low < 1e-12 * density)
                break;
            density = stable && density + step > low && density + step < high ? density + step : (low + high) / 2;
        }

        return state;
    }
}

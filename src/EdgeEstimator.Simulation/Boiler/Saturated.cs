using EdgeEstimator.Estimation.Steam;

namespace EdgeEstimator.Simulation.Boiler;

/// <summary>Boiling water and its steam at one temperature. Densities are in kg/m³ and enthalpies in kJ/kg.</summary>
internal readonly record struct Saturated(
    double Bar, double WaterDensity, double SteamDensity, double WaterEnthalpy, double SteamEnthalpy)
{
    private const double LowestCelsius = 1;
    private const double HighestCelsius = 370;
    private const double SpacingKelvin = 0.1;

    // The drum needs several of these states in each step, so they are worked out once.
    private static readonly Saturated[] Table =
    [
        .. Enumerable.Range(0, (int)((HighestCelsius - LowestCelsius) / SpacingKelvin) + 1)
            .Select(row => Exact(LowestCelsius + (row * SpacingKelvin))),
    ];

    public static Saturated At(double celsius)
    {
        double position = Math.Clamp((celsius - LowestCelsius) / SpacingKelvin, 0, Table.Length - 1);
        int row = Math.Min((int)position, Table.Length - 2);
        double share = position - row;
        var below = Table[row];
        var above = Table[row + 1];
        return new Saturated(
            double.Lerp(below.Bar, above.Bar, share),
            double.Lerp(below.WaterDensity, above.WaterDensity, share),
            double.Lerp(below.SteamDensity, above.SteamDensity, share),
            double.Lerp(below.WaterEnthalpy, above.WaterEnthalpy, share),
            double.Lerp(below.SteamEnthalpy, above.SteamEnthalpy, share));
    }

    private static Saturated Exact(double celsius)
    {
        // A state just off the saturation line settles which phase is meant.
        const double asideKelvin = 1e-6;
        double bar = SteamFunctions.SaturationPressure(celsius).Value;
        return new Saturated(
            bar,
            SteamFunctions.Density(bar, celsius - asideKelvin).Value,
            SteamFunctions.Density(bar, celsius + asideKelvin).Value,
            SteamFunctions.SaturatedEnthalpy(bar, Phase.Liquid).Value,
            SteamFunctions.SaturatedEnthalpy(bar, Phase.Vapour).Value);
    }
}

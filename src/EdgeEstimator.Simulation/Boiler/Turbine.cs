using EdgeEstimator.Estimation.Steam;

namespace EdgeEstimator.Simulation.Boiler;

/// <summary>The turbine's valve and high-pressure stages, and the vent that cools the superheaters off load.</summary>
internal sealed class Turbine(double startBar)
{
    // The valve passes full flow when wide open at one gauge pressure, and full load is allowed from a higher one.
    private const double WideOpenBar = 105;
    private const double FullLoadAllowedBar = 110;
    private const double ValveSeconds = 5;

    private const double VentKgPerSecondPerBar = 0.06;
    private const double VentShutAtLoad = 0.15;

    private const double FirstStageFullLoadBar = 100;
    private const double ReheatInletFullLoadBar = 34;
    private const double ReheatPressureRatio = 0.939;
    private const double ReheatPressureRatioAtNoLoad = 0.943;
    private const double ReheatShareAtNoLoad = 0.91;

    // Exhaust over inlet temperature, both in kelvin. Off load the casing is warmed along with the drum.
    private const double ExhaustRatioAtFullLoad = 0.7497;
    private const double ExhaustRatioAtNoLoad = 0.70;
    private const double CasingWarmthOffLoad = 0.8;
    private const double ExhaustSeconds = 30;

    // In kg/s for each bar above the atmosphere.
    private readonly FirstOrder valve = new(ValveSeconds);
    private readonly FirstOrder exhaust = new(ExhaustSeconds, Design.ColdCelsius);

    /// <summary>The load that is asked for, as far as the pressure's set point allows it.</summary>
    public double DemandedLoad { get; private set; }

    /// <summary>The flow through the turbine, as a share of full flow.</summary>
    public double Load { get; private set; }

    /// <summary>Through the turbine and the vent together.</summary>
    public double SteamKgPerSecond { get; private set; }

    public double LiveBar { get; private set; } = startBar;

    public double FirstStageBar { get; private set; }

    public double ReheatKgPerSecond { get; private set; }

    public double ReheatInletBar { get; private set; }

    public double ReheatOutletBar { get; private set; }

    public double ExhaustCelsius => exhaust.Value;

    /// <summary>Moves the valve to meet the load, and finds the flow that the drum drives through it.</summary>
    /// <param name="resistance">That of the superheaters.</param>
    public void Govern(double load, double setPointBar, double drumBar, double resistance)
    {
        DemandedLoad = Math.Clamp((setPointBar - Design.AtmosphereBar) / FullLoadAllowedBar, 0, load);
        double fullFlowBar = Math.Max(LiveBar - Design.AtmosphereBar, WideOpenBar * DemandedLoad);
        valve.Follow(DemandedLoad > 0 ? DemandedLoad * Design.SteamKgPerSecond / fullFlowBar : 0);
        double vent = VentKgPerSecondPerBar * Math.Max(0, 1 - (Load / VentShutAtLoad));

        // In gauge pressures m = g p and p drum - p = r m², so p = 2 p drum / (1 + √(1 + 4 r g² p drum)).
        double opening = valve.Value + vent;
        double drumGaugeBar = drumBar - Design.AtmosphereBar;
        double gaugeBar = 2 * drumGaugeBar / (1 + Math.Sqrt(1 + (4 * resistance * opening * opening * drumGaugeBar)));
        LiveBar = Design.AtmosphereBar + gaugeBar;
        SteamKgPerSecond = opening * gaugeBar;
        Load = valve.Value * gaugeBar / Design.SteamKgPerSecond;
    }

    /// <summary>Gives the steam that goes on to the reheater. The rest is bled off for the feed heaters.</summary>
    public Fluid Expand(double liveCelsius, double reheatCelsius, double drumCelsius)
    {
        double reheatShare = double.Lerp(ReheatShareAtNoLoad, Design.ReheatKgPerSecond / Design.SteamKgPerSecond, Load);
        ReheatKgPerSecond = reheatShare * Load * Design.SteamKgPerSecond;
        double reheatLoad = ReheatKgPerSecond / Design.ReheatKgPerSecond;
        FirstStageBar = StageBar(FirstStageFullLoadBar * Load, liveCelsius, Design.LiveCelsius);
        ReheatInletBar = StageBar(ReheatInletFullLoadBar * reheatLoad, reheatCelsius, Design.ReheatCelsius);
        double pressureRatio = double.Lerp(ReheatPressureRatioAtNoLoad, ReheatPressureRatio, Load);
        ReheatOutletBar = Math.Max(Design.AtmosphereBar, pressureRatio * ReheatInletBar);

        double ratio = double.Lerp(ExhaustRatioAtNoLoad, ExhaustRatioAtFullLoad, Load);
        double onLoadCelsius = (ratio * (liveCelsius + Design.ZeroCelsiusInKelvin)) - Design.ZeroCelsiusInKelvin;
        double offLoadCelsius = double.Lerp(Design.ColdCelsius, drumCelsius, CasingWarmthOffLoad);
        exhaust.Follow(double.Lerp(offLoadCelsius, onLoadCelsius, Math.Min(1, Load / VentShutAtLoad)));
        return new Fluid(ReheatKgPerSecond, Fluid.EnthalpyAt(ReheatInletBar, ExhaustCelsius, Phase.Vapour));
    }

    // Stodola's law: p² - p back² grows as m² T
    private static double StageBar(double proportionalBar, double celsius, double designCelsius)
    {
        double hotter = (celsius + Design.ZeroCelsiusInKelvin) / (designCelsius + Design.ZeroCelsiusInKelvin);
        return Math.Sqrt((Design.AtmosphereBar * Design.AtmosphereBar) + (proportionalBar * proportionalBar * hotter));
    }
}

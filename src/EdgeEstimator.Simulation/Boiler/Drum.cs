namespace EdgeEstimator.Simulation.Boiler;

/// <summary>
/// The drum and the evaporator. Their water and steam are saturated at one temperature, which follows from the mass
/// and the energy that they hold. The tubes' steel follows that temperature in seconds, and the thick shell slowly.
/// </summary>
internal sealed class Drum
{
    private const double TubeKjPerKelvin = 170_000 * Design.SteelKjPerKgKelvin;
    private const double ShellKjPerKelvin = 126_000 * Design.SteelKjPerKgKelvin;
    private const double TubeKilowattsPerKelvin = 7500;
    private const double ShellKilowattsPerKelvin = 50;
    private const double CasingKilowattsPerKelvin = 4.5;

    // Continuous blowdown is a share of the steam. A drain also lets out the water that expands in a cold start.
    private const double BlowdownShare = 0.0105;
    private const double DrainOpensMillimetres = 80;
    private const double DrainKgPerSecondPerMillimetre = 0.15;

    private const double SafetyValveOpensBar = 162;
    private const double SafetyValveKgPerSecondPerBar = 25;

    // How far under saturation the two thermowells are. That in the water is cooled by the feed.
    private const double SteamWellKelvin = 0.1;
    private const double WaterWellKelvinAtFullFeed = 0.4;

    private const double KilopascalsPerBar = 100;
    private const double SlopeSpanKelvin = 0.05;
    private const double CloseEnoughKelvin = 1e-7;
    private const int MostIterations = 10;

    private readonly Bubbles bubbles = new();
    private double fluidKilojoules;
    private double gainKgPerSecond;
    private double gainKilowatts;
    private double radiantKilowatts;
    private double steamOutKgPerSecond;

    public Drum(double startCelsius)
    {
        Celsius = startCelsius;
        TubeCelsius = startCelsius;
        ShellCelsius = startCelsius;
        State = Saturated.At(startCelsius);
        double water = DrumShape.CubicMetresBelow(LevelMillimetres);
        StoredKilograms = (water * State.WaterDensity) + ((DrumShape.TotalCubicMetres - water) * State.SteamDensity);
        fluidKilojoules = KilojoulesAt(State);
    }

    public double Celsius { get; private set; }

    public Saturated State { get; private set; }

    /// <summary>Below boiling the drum is open to the air.</summary>
    public double Bar => Math.Max(Design.AtmosphereBar, State.Bar);

    public double SteamCelsius => Celsius - SteamWellKelvin;

    public double TubeCelsius { get; private set; }

    public double ShellCelsius { get; private set; }

    public double LevelMillimetres { get; private set; } = Design.LevelMillimetres;

    public double BubbleCubicMetres => bubbles.CubicMetres;

    public double BlowdownKgPerSecond { get; private set; }

    public double SafetyValveKgPerSecond { get; private set; }

    public double CasingLossKilowatts { get; private set; }

    public double StoredKilograms { get; private set; }

    public double StoredKilojoules =>
        fluidKilojoules + (TubeKjPerKelvin * TubeCelsius) + (ShellKjPerKelvin * ShellCelsius);

    public double WaterCelsius(double feedKgPerSecond) =>
        Celsius - (WaterWellKelvinAtFullFeed * feedKgPerSecond / Design.FeedKgPerSecond);

    /// <summary>Works out what flows in and out during the next step.</summary>
    public void Exchange(Economiser economiser, double steamKgPerSecond, double flameKilowatts, BoilerInputs inputs)
    {
        double drain = DrainKgPerSecondPerMillimetre * Math.Max(0, LevelMillimetres - DrainOpensMillimetres);
        BlowdownKgPerSecond = (BlowdownShare * steamKgPerSecond) + drain;
        SafetyValveKgPerSecond = SafetyValveKgPerSecondPerBar * Math.Max(0, Bar - SafetyValveOpensBar);
        CasingLossKilowatts = CasingKilowattsPerKelvin * (TubeCelsius - inputs[BoilerInput.Ambient]);
        radiantKilowatts = flameKilowatts;
        steamOutKgPerSecond = steamKgPerSecond + SafetyValveKgPerSecond;

        double waterOut = BlowdownKgPerSecond + inputs[BoilerInput.Leak] + economiser.RecirculatedKgPerSecond;
        gainKgPerSecond = economiser.Outlet.KgPerSecond - waterOut - steamOutKgPerSecond;
        gainKilowatts = economiser.Outlet.Kilowatts
            - (waterOut * State.WaterEnthalpy) - (steamOutKgPerSecond * State.SteamEnthalpy);
    }

    public void Store()
    {
        // C dT/dt = Q in - Q out, for each mass of steel
        double fromTubes = TubeKilowattsPerKelvin * (TubeCelsius - Celsius);
        double toShell = ShellKilowattsPerKelvin * (Celsius - ShellCelsius);
        TubeCelsius += (radiantKilowatts - CasingLossKilowatts - fromTubes) * Design.StepSeconds / TubeKjPerKelvin;
        ShellCelsius += toShell * Design.StepSeconds / ShellKjPerKelvin;

        // dM/dt = Σ m, and dU/dt = Σ m h + Q
        double steamKilogramsBefore = SteamKilograms();
        StoredKilograms += gainKgPerSecond * Design.StepSeconds;
        fluidKilojoules += (gainKilowatts + fromTubes - toShell) * Design.StepSeconds;
        FindTemperature();

        // What boils is the steam that leaves plus the steam that stays.
        double boiling = steamOutKgPerSecond + ((SteamKilograms() - steamKilogramsBefore) / Design.StepSeconds);
        bubbles.Follow(State.Bar > Design.AtmosphereBar ? boiling : 0, State.SteamDensity);
        double swollen = WaterCubicMetres(State) + bubbles.CubicMetres;
        LevelMillimetres = DrumShape.LevelMillimetresOf(swollen, LevelMillimetres);
    }

    // Newton's method on U(M, T) = U.
    private void FindTemperature()
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double kilojoules = KilojoulesAt(State);
            double kjPerKelvin = (KilojoulesAt(Saturated.At(Celsius + SlopeSpanKelvin)) - kilojoules) / SlopeSpanKelvin;
            double stepKelvin = (fluidKilojoules - kilojoules) / kjPerKelvin;
            Celsius += stepKelvin;
            State = Saturated.At(Celsius);
            if (Math.Abs(stepKelvin) < CloseEnoughKelvin)
                break;
        }
    }

    // M = ρw Vw + ρs (V - Vw)
    private double WaterCubicMetres(Saturated state) =>
        (StoredKilograms - (state.SteamDensity * DrumShape.TotalCubicMetres))
        / (state.WaterDensity - state.SteamDensity);

    private double SteamKilograms() => StoredKilograms - (State.WaterDensity * WaterCubicMetres(State));

    private double KilojoulesAt(Saturated state)
    {
        // U = Mw hw + Ms hs - p V
        double waterKilograms = state.WaterDensity * WaterCubicMetres(state);
        return (waterKilograms * state.WaterEnthalpy) + ((StoredKilograms - waterKilograms) * state.SteamEnthalpy)
            - (KilopascalsPerBar * state.Bar * DrumShape.TotalCubicMetres);
    }
}

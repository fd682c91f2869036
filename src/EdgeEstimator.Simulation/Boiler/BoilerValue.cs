namespace EdgeEstimator.Simulation.Boiler;

/// <summary>A value that the boiler gives to a scenario, in the units of the equations.</summary>
internal sealed record BoilerValue(string Name, Func<BoilerModel, double> Read)
{
    public const string WaterTemperature = "T_drum_water";
    public const string SteamTemperature = "T_drum_steam";
    public const string LevelMillimetres = "L_drum";

    public static readonly BoilerValue[] All =
    [
        new("feed", boiler => boiler.Feedwater.KgPerSecond),
        new("steam", boiler => boiler.Turbine.SteamKgPerSecond),
        new("spray_1", boiler => boiler.Superheaters.FirstSpray.MeteredKgPerSecond),
        new("spray_2", boiler => boiler.Superheaters.SecondSpray.MeteredKgPerSecond),
        new("fuel", boiler => boiler.Firing.FuelKgPerSecond),
        new("air", boiler => boiler.Firing.AirKgPerSecond),
        new("P_feed", boiler => boiler.Feedwater.Bar),
        new("P_drum", boiler => boiler.Drum.Bar),
        new("P_live", boiler => boiler.Turbine.LiveBar),
        new("P_first_stage", boiler => boiler.Turbine.FirstStageBar),
        new("P_rh_in", boiler => boiler.Turbine.ReheatInletBar),
        new("P_rh_out", boiler => boiler.Turbine.ReheatOutletBar),
        new("T_feed", boiler => boiler.Feedwater.Celsius),
        new("T_eco_out", boiler => boiler.Economiser.OutletCelsius),
        new(SteamTemperature, boiler => boiler.Drum.SteamCelsius),
        new(WaterTemperature, boiler => boiler.Drum.WaterCelsius(boiler.Feedwater.KgPerSecond)),
        new("T_sh1_out", boiler => boiler.Superheaters.First.OutletCelsius),
        new("T_sh2_in", boiler => boiler.Superheaters.FirstSpray.OutletCelsius),
        new("T_sh2_out", boiler => boiler.Superheaters.Second.OutletCelsius),
        new("T_sh3_in", boiler => boiler.Superheaters.SecondSpray.OutletCelsius),
        new("T_live", boiler => boiler.Superheaters.Third.OutletCelsius),
        new("T_rh_in", boiler => boiler.Turbine.ExhaustCelsius),
        new("T_rh_out", boiler => boiler.Reheater.OutletCelsius),
        new("T_gas_rh_in", boiler => boiler.Superheaters.First.GasOutletCelsius),
        new("T_gas_eco_in", boiler => boiler.Reheater.GasOutletCelsius),
        new("T_gas_eco_out", boiler => boiler.Economiser.Tubes.GasOutletCelsius),
        new(LevelMillimetres, boiler => boiler.Drum.LevelMillimetres),

        // The example plant has no meter for these.
        new("blowdown", boiler => boiler.Drum.BlowdownKgPerSecond),
        new("safety_valve", boiler => boiler.Drum.SafetyValveKgPerSecond),
        new("reheat_steam", boiler => boiler.Turbine.ReheatKgPerSecond),
        new("T_drum_shell", boiler => boiler.Drum.ShellCelsius),
        new("bubble_volume", boiler => boiler.Drum.BubbleCubicMetres),
        new("heat_loss", boiler => boiler.Furnace.LossKilowatts + boiler.Drum.CasingLossKilowatts),
        new("stored_water", boiler => boiler.Drum.StoredKilograms),
        new("stored_heat", boiler => boiler.StoredKilojoules),
    ];

    /// <summary>The place in <see cref="All"/>, or -1 if the boiler has no such value.</summary>
    public static int IndexOf(string name) => Array.FindIndex(All, value => value.Name == name);
}

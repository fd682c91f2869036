namespace EdgeEstimator.Estimation.Steam;

internal enum Phase
{
    Liquid,
    Vapour,
}

/// <summary>One phase of water, in kPa, K, m³/kg and kJ/kg, so that p v is an energy with no factor.</summary>
internal readonly record struct SteamState(
    double Pressure, double Temperature, double Volume, double Enthalpy, double Entropy,
    double HeatCapacity, double VolumeByPressure, double VolumeByTemperature)
{
    public static readonly SteamState OutOfRange =
        new(double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);

    public double EnthalpyByPressure => Volume - (Temperature * VolumeByTemperature);

    /// <summary>β = (∂v/∂T) / v, per kelvin.</summary>
    public double Expansivity => VolumeByTemperature / Volume;
}

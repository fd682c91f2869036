namespace EdgeEstimator.Estimation.Equations;

internal enum Operation : byte
{
    Number,
    Name,
    Parameter,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Power,
    FixedPower,
    Sqrt,
    Exp,
    Ln,
    Abs,
    Min,
    Max,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
    Enthalpy,
    Entropy,
    Density,
    SaturationTemperature,
    SaturationPressure,
    LiquidEnthalpy,
    VapourEnthalpy,
    EnthalpyAtEntropy,
    TemperatureAtEnthalpy,
    WaterEnthalpy,
    SteamEnthalpy,
    WaterEntropy,
    SteamEntropy,
    WaterDensity,
    SteamDensity,
    LogMean,

    // These two look into the past, so they become variables and are never computed from their operands.
    Rate,
    Lag,
}

/// <summary>A result with its derivatives by the first and second argument.</summary>
internal readonly record struct Differentiated(double Value, double ByFirst, double BySecond);

namespace EdgeEstimator.Estimation.Movement;

/// <summary>
/// One step of how far a signal is ahead of itself lagged by τ, which in a steady ramp is τ times its rate.
/// It is exact for a signal that moves in a straight line between scans.
/// </summary>
internal readonly record struct LagFilter(double Decay, double Gain)
{
    // lead′ = lead e^(−Δt/τ) + Δx (τ/Δt) (1 − e^(−Δt/τ))
    public static LagFilter Over(double elapsedSeconds, double lagSeconds)
    {
        double lags = elapsedSeconds / lagSeconds;
        double decay = Math.Exp(-lags);
        return new LagFilter(decay, lags > 1e-9 ? (1 - decay) / lags : 1);
    }

    public double Next(double lead, double movement) => Vectors.Flushed(Decay * lead) + (Gain * movement);
}

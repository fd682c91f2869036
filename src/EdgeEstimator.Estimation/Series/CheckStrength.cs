namespace EdgeEstimator.Estimation.Series;

/// <summary>
/// Whether a meter counts as checked. It stops counting the moment that its check is too weak. A check whose strength
/// moves with the load would then come and go all day, so it must stay strong enough for a while
/// before it counts again.
/// </summary>
internal struct CheckStrength
{
    private const double MostLosses = 9;

    // How often the check has lately been too weak.
    private double losses;
    private double strongSeconds;

    public bool IsChecked { get; private set; }

    /// <param name="detectableSigmas">NaN if nothing checks it.</param>
    public void Update(double detectableSigmas, double elapsedSeconds)
    {
        if (!(detectableSigmas <= Tuning.MostDetectableSigmas))
        {
            losses = IsChecked ? Math.Min(losses + 1, MostLosses) : losses;
            IsChecked = false;
            strongSeconds = 0;
            return;
        }

        strongSeconds += elapsedSeconds;
        IsChecked = IsChecked || strongSeconds >= WaitSeconds(detectableSigmas <= Tuning.ClearlyDetectableSigmas);
        if (IsChecked)
            losses = Math.Max(0, losses - (elapsedSeconds / Tuning.LossMemorySeconds));
    }

    private readonly double WaitSeconds(bool isClear) =>
        losses == 0 || (isClear && losses <= Tuning.FreeLosses) ? 0
        : isClear ? Tuning.FirstWaitSeconds * (losses - Tuning.FreeLosses)
        : Math.Min(Tuning.FirstWaitSeconds * Math.Pow(Tuning.WaitGrowth, losses - 1), Tuning.LongestWaitSeconds);
}

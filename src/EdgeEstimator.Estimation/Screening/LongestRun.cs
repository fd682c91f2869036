namespace EdgeEstimator.Estimation.Screening;

/// <summary>The tail of a signal's runs of equal readings, kept as the longest of them, which slowly fades.</summary>
internal struct LongestRun
{
    /// <summary>The record fades by a factor of e in this time, so a quiet weekend is known at the next.</summary>
    private const double MemorySeconds = 7 * 24 * 3600;

    /// <summary>The most that it fades in one run, so that a gap in the data does not wipe it out.</summary>
    private const double MostFading = 0.01;

    public double Samples { readonly get; private set; }

    public void Note(long run, double seconds) =>
        Samples = Math.Max(run, Samples * (1 - Math.Clamp(seconds / MemorySeconds, 0, MostFading)));

    /// <summary>The chance of so long a run, if the record is the longest of so many independent trials.</summary>
    public readonly double ChanceOf(long run, int trials)
    {
        // For an exponential tail of any scale, P(run > k · longest of n) = Π i / (i + k), for i = 1 … n.
        // Runs are whole samples, so the longest may truly have been up to one sample longer.
        double ratio = run / (Samples + 1);
        double chance = 1;
        for (int trial = 1; trial <= trials; trial++)
            chance *= trial / (trial + ratio);
        return chance;
    }
}

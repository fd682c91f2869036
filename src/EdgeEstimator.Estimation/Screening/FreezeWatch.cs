using EdgeEstimator.Estimation.Model;

namespace EdgeEstimator.Estimation.Screening;

/// <summary>
/// Tells a stuck reading from one that is rightly constant. A run of equal readings is frozen when it is too
/// improbable beside the longest run that the signal has had, given how much the signal has been seen to wander.
/// </summary>
internal struct FreezeWatch
{
    /// <summary>A run is frozen when a healthy signal would have less than this chance of it.</summary>
    private const double FreezeChance = 1e-6;

    /// <summary>No run of fewer samples is frozen, since a busy device may hold a value for a moment.</summary>
    private const int ShortestFreeze = 20;

    /// <summary>A signal with runs of this many samples is coarse.</summary>
    private const int CoarseRun = 8;

    /// <summary>Allows for rounding in a sum of scan times.</summary>
    private const double ClockToleranceSeconds = 1e-6;

    private WanderEvidence wander;
    private RestPlaces restPlaces;
    private LongestRun longest;
    private LongestRun longestInMotion;
    private double value;
    private double secondsUnchanged;
    private long run;
    private bool isFrozen;

    /// <summary>The value that the reading is stuck at, or null unless it is frozen.</summary>
    public readonly double? FrozenAt => isFrozen ? value : null;

    /// <summary>Takes up a freeze that was found before a restart. It lasts until a reading differs.</summary>
    public void ResumeFrozen(double value)
    {
        this = default;
        this.value = value;
        run = 1;
        isFrozen = true;
    }

    public bool IsFrozen(Meter meter, in Reading reading, double elapsedSeconds)
    {
        if (run == 0 || reading.Value != value)
        {
            StartRun(meter, reading.Value, elapsedSeconds);
            return false;
        }

        // A sample that a device repeats adds to the time, but says nothing new about the sensor.
        secondsUnchanged += elapsedSeconds;
        if (!reading.IsRepeat)
            run++;

        if (meter.FrozenAfterSeconds is { } limit)
            isFrozen = double.IsFinite(limit) && (isFrozen || secondsUnchanged >= limit - ClockToleranceSeconds);
        else if (!isFrozen && run >= ShortestFreeze)
            isFrozen = !restPlaces.Contain(meter, value) && ChanceOfRun() < FreezeChance;
        return isFrozen;
    }

    /// <summary>A signal that stopped in full motion is also held against its other stops of that kind.</summary>
    private readonly double ChanceOfRun()
    {
        double chance = longest.ChanceOf(run, wander.Turns);
        return wander.IsInMotion ? Math.Min(chance, longestInMotion.ChanceOf(run, wander.Bends)) : chance;
    }

    private void StartRun(Meter meter, double next, double elapsedSeconds)
    {
        if (run > 0)
        {
            LearnRun(meter, next, secondsUnchanged + elapsedSeconds);
            wander.Note(value, next, run, meter.Accuracy.At(next));
        }

        restPlaces.Note(next);
        value = next;
        run = 1;
        secondsUnchanged = 0;
        isFrozen = false;
    }

    /// <summary>A freeze or a shut valve says nothing of the runs that a working signal has.</summary>
    private void LearnRun(Meter meter, double next, double seconds)
    {
        // A coarse signal that goes on by one step was only slow, and must not be condemned for the same again.
        bool wasStuck = isFrozen && !(longest.Samples >= CoarseRun && wander.IsSmallestStep(next - value));
        if (wasStuck || (run > 1 && restPlaces.Contain(meter, value)))
            return;
        longest.Note(run, seconds);
        if (wander.IsInMotion)
            longestInMotion.Note(run, seconds);
    }
}

using EdgeEstimator.Estimation.Model;

namespace EdgeEstimator.Estimation.Screening;

/// <summary>
/// The values at which a healthy signal may stay for any time: an end of its range, the zero of a shut line,
/// and wherever a counter has got to.
/// </summary>
internal struct RestPlaces
{
    /// <summary>A reading within this many sigmas of an end of its range is clamped.</summary>
    private const double ClampSigmas = 2;

    /// <summary>A reading within this many sigmas of zero is exactly zero, but for rounding.</summary>
    private const double ExactSigmas = 1e-3;

    /// <summary>A shut line's meter reads within this many sigmas of zero.</summary>
    private const double ShutSigmas = 3;

    /// <summary>A low-flow cut-off is at most this share of the working flow.</summary>
    private const double CutOffShare = 0.1;

    /// <summary>A range that goes below zero by less than this share of its top is that of a one-way flow.</summary>
    private const double OneWayShare = 0.25;

    /// <summary>The average is over about this many changes.</summary>
    private const int AverageChanges = 1000;

    /// <summary>A signal that has risen this many times and never fallen is a counter.</summary>
    private const int CounterRises = 100;

    /// <summary>A counter that falls below this share of its value was reset, or has rolled over.</summary>
    private const double ResetShare = 0.5;

    private double last;
    private double lowest;
    private double highest;
    private double average;
    private long count;
    private bool hasFallen;

    public void Note(double value)
    {
        hasFallen |= count > 0 && value < last && (value < 0 || value > ResetShare * last);
        lowest = count == 0 ? value : Math.Min(lowest, value);
        highest = count == 0 ? value : Math.Max(highest, value);
        count++;
        average += (value - average) / Math.Min(count, AverageChanges);
        last = value;
    }

    public readonly bool Contain(Meter meter, double value)
    {
        double sigma = meter.Accuracy.At(value);
        if (Math.Min(value - meter.Low, meter.High - value) <= ClampSigmas * sigma)
            return true;

        // A temperature can neither be shut off nor count.
        bool isCounter = count > CounterRises && !hasFallen;
        return meter.Rest is { } zero && (isCounter || IsShut(meter, zero, Math.Abs(value - zero), sigma));
    }

    /// <summary>About zero is shut only for a signal that works away from zero. A drum level works at zero.</summary>
    private readonly bool IsShut(Meter meter, double zero, double distance, double sigma)
    {
        if (distance <= ExactSigmas * sigma)
            return true;
        double bottom = meter.HasRange ? meter.Low : lowest;
        double top = meter.HasRange ? meter.High : highest;
        bool isOneWay = zero - bottom < OneWayShare * (top - zero);
        bool isMeantForZero = meter.Nominal is { } nominal && Math.Abs(nominal - zero) <= sigma;
        if (isMeantForZero && !isOneWay)
            return false;

        // A one-way flow may stand shut for long, so its peak shows where it works.
        bool hasStayedPositive = zero - lowest < OneWayShare * (highest - zero);
        double working = isOneWay && hasStayedPositive ? highest - zero : Math.Abs(average - zero);
        return working > ShutSigmas * sigma && distance <= Math.Max(ShutSigmas * sigma, CutOffShare * working);
    }
}

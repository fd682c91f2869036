using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Screening;

namespace EdgeEstimator.Estimation.Movement;

/// <summary>How each of the plant's values has been moving, and what that means for this scan's readings.</summary>
internal sealed class PlantMovement
{
    // Movement within this many sigmas of a meter's noise is not taken for movement.
    private const double NoiseSigmas = 2;

    // A movement is scaled up by at most one over this, for the time before the start.
    private const double LeastShareSeen = 0.1;

    private readonly PlantModel model;
    private readonly TrendTracker trends;
    private readonly double[] movements, lastEstimates, noiseOfReadings;

    // By meter: how far it is ahead of itself lagged by the settling time, by that of a rate, and by a transmitter's.
    private readonly double[] settlingLead, rateLead, quickLead;
    private double lastElapsed = double.PositiveInfinity;
    private bool hasStarted;
    private double secondsSeen, shareSeen, unseenSigmas;

    public PlantMovement(PlantModel model)
    {
        this.model = model;
        int count = model.Variables.Length;
        trends = new TrendTracker(model);
        movements = new double[count];
        settlingLead = new double[count];
        rateLead = new double[count];
        quickLead = new double[count];
        noiseOfReadings = new double[count];
        lastEstimates = [.. model.Variables.Select(_ => double.NaN)];
        Noises = [.. model.Meters.Select(meter => new MeterNoise(meter))];
        Values = [.. lastEstimates];
        States = new ValueMovement[count];
    }

    /// <summary>By variable: each reading with its lag taken out, and each trend. NaN for the rest.</summary>
    public double[] Values { get; }

    /// <summary>By variable.</summary>
    public ValueMovement[] States { get; }

    /// <summary>By meter.</summary>
    public MeterNoise[] Noises { get; }

    /// <summary>In its unit a second.</summary>
    public double RateOf(int meter) => rateLead[meter] / Tuning.RateSeconds;

    /// <summary>How far it moved in the last scan, or zero if that is not known.</summary>
    public double MovementOf(int meter) => double.IsNaN(movements[meter]) ? 0 : movements[meter];

    /// <param name="estimates">By variable, from the last scan; NaN where unknown.</param>
    /// <param name="isRejected">By variable.</param>
    public void Update(
        SeriesScreen screen, ReadOnlySpan<Estimate> estimates, ReadOnlySpan<bool> isRejected, double elapsedSeconds)
    {
        var changes = screen.Steps.Changes;
        for (int j = 0; j < movements.Length; j++)
        {
            // Where no trusted meter shows the movement, the estimate does, one scan late.
            double read = j < changes.Length && !isRejected[j] ? changes[j].Movement : double.NaN;
            movements[j] = double.IsNaN(read) ? estimates[j].Value - lastEstimates[j] : read;
            lastEstimates[j] = estimates[j].Value;
        }

        // After a start or a gap, the filters lack what the plant did before.
        bool isGap = elapsedSeconds > Math.Max(Tuning.GapIntervals * lastElapsed, model.SettlingSeconds);
        secondsSeen = isGap || !hasStarted ? 0 : secondsSeen + elapsedSeconds;
        hasStarted = true;
        lastElapsed = elapsedSeconds > 0 ? elapsedSeconds : lastElapsed;
        shareSeen = secondsSeen > 0 ? 1 - Math.Exp(-secondsSeen / model.SettlingSeconds) : 1;
        double fading = Vectors.Flushed(Math.Exp(-secondsSeen / Tuning.UnseenMovementSeconds));
        unseenSigmas = Tuning.UnseenMovementSigmas * fading;

        var settling = LagFilter.Over(elapsedSeconds, model.SettlingSeconds);
        var rate = LagFilter.Over(elapsedSeconds, Tuning.RateSeconds);
        var transmitter = LagFilter.Over(elapsedSeconds, Tuning.TransmitterLagSeconds);
        for (int j = 0; j < changes.Length; j++)
        {
            double reading = screen.Screen.Accepted[j];
            if (changes[j].IsFresh)
                Noises[j].AddMovement(changes[j].Movement, model.Meters[j].Accuracy.At(reading), elapsedSeconds);
            bool cameOrWent = double.IsNaN(reading) != double.IsNaN(Values[j]);
            FollowMeter(j, reading, settling, rate, transmitter);
            States[j].HasJumped = cameOrWent || screen.Steps.HasLeapt(j);
        }

        trends.Update(movements, noiseOfReadings, estimates, elapsedSeconds, secondsSeen, Values, States);
    }

    /// <summary>What is left of a lead once noise of this sigma is taken off.</summary>
    public static double BeyondNoise(double lead, double noise) =>
        Math.CopySign(Math.Max(0, Math.Abs(lead) - (NoiseSigmas * noise)), lead);

    private void FollowMeter(int j, double reading, LagFilter settling, LagFilter rate, LagFilter transmitter)
    {
        var meter = model.Meters[j];
        double movement = MovementOf(j);
        settlingLead[j] = settling.Next(settlingLead[j], movement);
        rateLead[j] = rate.Next(rateLead[j], movement);
        quickLead[j] = transmitter.Next(quickLead[j], movement);
        double sigma = meter.Accuracy.At(double.IsNaN(reading) ? meter.Typical : reading);
        double noiseDoubt = Noises[j].Doubt(sigma);
        noiseOfReadings[j] = Noises[j].VarianceOfReadings + noiseDoubt;

        // A sensor that lags by τ reads x − τ ẋ. Adding that back also amplifies its noise.
        double lagSeconds = meter.LagSeconds ?? 0;
        double noiseGain = 1 + (lagSeconds / Tuning.RateSeconds * rate.Gain);
        Values[j] = reading + (lagSeconds * RateOf(j));

        double noise = Math.Sqrt(Noises[j].VarianceOfReadings);
        double clearRate = BeyondNoise(rateLead[j], rate.Gain * noise) / Tuning.RateSeconds;

        // A ramp that was seen for only part of the settling time is taken to have gone on before.
        double recent = BeyondNoise(settlingLead[j], settling.Gain * noise) / Math.Max(shareSeen, LeastShareSeen);
        States[j] = new ValueMovement
        {
            Recent = Math.MaxMagnitude(recent, Math.CopySign(unseenSigmas * sigma, recent)),
            LagError =
                meter.LagSeconds is not null ? Tuning.LagDoubtShare * lagSeconds * clearRate
                : meter.IsThermometer ? Tuning.ThermometerLagSeconds * clearRate
                : 0,
            Skew = BeyondNoise(quickLead[j], transmitter.Gain * noise),
            NoiseVariance = noiseGain * noiseGain * Noises[j].Variance,
            NoiseDoubt = noiseDoubt,
            NoiseReach = Noises[j].UnstatedReach,
        };
    }
}

namespace EdgeEstimator.Estimation.Screening;

/// <summary>
/// Counts the evidence that a signal wanders of its own accord, as a measurement does. A contact, a straight ramp,
/// a set point's steps and a flicker between two values give none, since each may rightly stop for good.
/// </summary>
internal struct WanderEvidence
{
    /// <summary>Turns count up to this many, since a plant may be quieter later than it has been so far.</summary>
    private const int MostTurns = 12;

    /// <summary>Bends count up to this many. They are all recent, so they can be trusted further.</summary>
    private const int MostBends = 40;

    /// <summary>A move that looks commanded takes back this many turns: its own, and one more.</summary>
    private const int CommandPenalty = 2;

    /// <summary>A run of this many samples is a hold.</summary>
    private const int HoldSamples = 3;

    /// <summary>A run of this many samples is a standstill, which a process leaves only slowly.</summary>
    private const int StandstillSamples = 8;

    /// <summary>This many changes at one pace are a straight ramp.</summary>
    private const int RampChanges = 8;

    /// <summary>A jump of this many sigmas out of a hold is a command, and not the process.</summary>
    private const double CommandSigmas = 3;

    /// <summary>Rounding moves a change by one step of the resolution, so more than this many steps is real.</summary>
    private const double RoundingSteps = 1.5;

    /// <summary>A signal that moves by at most this many steps of its resolution may be coming to rest.</summary>
    private const double CreepSteps = 3.5;

    /// <summary>Differences below this share of the value are the rounding of a 32-bit number.</summary>
    private const double FloatRounding = 2.5e-7;

    /// <summary>Differences below this share of a sigma are the rounding of arithmetic.</summary>
    private const double NegligibleSigmas = 1e-6;

    private double valueBefore;
    private double lastChange;
    private double sizeBefore;
    private double smallestChange;
    private double resolution;
    private double pace;
    private long changesAtPace;
    private int direction;
    private bool leftStandstillFast;

    /// <summary>How often it has changed direction by more than a flicker.</summary>
    public int Turns { readonly get; private set; }

    /// <summary>How often its pace has changed by more than rounding, since it last held a value.</summary>
    public int Bends { readonly get; private set; }

    /// <summary>True if it came to its present value at many steps of its resolution in a sample.</summary>
    public bool IsInMotion { readonly get; private set; }

    public readonly bool IsSmallestStep(double change) => Math.Abs(change) <= RoundingSteps * smallestChange;

    /// <param name="run">For how many samples it had stayed at <paramref name="from"/>.</param>
    public void Note(double from, double to, long run, double sigma)
    {
        double change = to - from;
        double size = Math.Abs(change);
        double negligible = (NegligibleSigmas * sigma) + (FloatRounding * Math.Abs(to));
        bool isFlicker = lastChange != 0 && to == valueBefore;

        smallestChange = Finer(smallestChange, size, negligible);
        resolution = Finer(Finer(resolution, size, negligible), Math.Abs(change - lastChange), negligible);
        double step = Math.Max(resolution, negligible);
        if (!isFlicker)
            CountTurn(Math.Sign(change));
        if (IsCommand(size, run, sigma))
            Turns = Math.Max(0, Turns - CommandPenalty);
        leftStandstillFast = run >= StandstillSamples && size > CreepSteps * step;
        CountBend(change, run, step);

        // One small change can be chance, so the largest of the last three is the speed.
        double speed = Math.Max(size, Math.Max(Math.Abs(lastChange), sizeBefore));
        IsInMotion = Bends > 0 && speed > CreepSteps * step;
        sizeBefore = Math.Abs(lastChange);
        lastChange = change;
        valueBefore = from;
    }

    private static double Finer(double finest, double size, double negligible) =>
        size > negligible && (finest == 0 || size < finest) ? size : finest;

    /// <summary>A set point jumps out of a hold, stops dead from a ramp, or sets off at full speed.</summary>
    private readonly bool IsCommand(double size, long run, double sigma)
    {
        bool jumps = run >= HoldSamples && size > CommandSigmas * sigma;
        bool stoppedDead = run >= HoldSamples && changesAtPace >= RampChanges;
        bool setsOff = run == 1 && leftStandstillFast;
        return jumps || stoppedDead || setsOff;
    }

    private void CountTurn(int newDirection)
    {
        if (newDirection == -direction)
            Turns = Math.Min(Turns + 1, MostTurns);
        direction = newDirection;
    }

    private void CountBend(double change, long run, double step)
    {
        if (run == 1 && Math.Abs(change - pace) <= RoundingSteps * step)
        {
            changesAtPace++;
            return;
        }

        // A single repeat can be chance, and only weakens the evidence.
        if (run == 1)
            Bends = Math.Min(Bends + 1, MostBends);
        else
            Bends = run < HoldSamples ? Bends / 2 : 0;
        pace = change;
        changesAtPace = 0;
    }
}

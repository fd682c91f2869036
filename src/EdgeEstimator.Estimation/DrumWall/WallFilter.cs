using EdgeEstimator.Estimation.Results;

namespace EdgeEstimator.Estimation.DrumWall;

/// <param name="Passing">From the noise of the process and of past readings.</param>
/// <param name="Standing">From sensor offsets and doubtful properties, which no averaging removes.</param>
internal readonly record struct MisfitVariance(double Passing, double Standing)
{
    public double Total => Passing + Standing;
}

/// <summary>
/// A Kalman filter on the wall and its fluid. Beside the covariance it carries the error that each doubtful
/// property and each sensor's standing offset would leave in the state. Those are not estimated, since the
/// sensors barely separate them, but they count in every sigma.
/// </summary>
internal sealed class WallFilter
{
    // Process noise, per second. The heating rate wanders by about 0.6 K/min in a quarter of an hour, the wall model errs
    // by 0.1 K in as long, and the steam space moves by 3 K an hour against the water.
    private const double RateNoise = 1e-7, WallNoise = 1e-5, ExcessNoise = 2e-3;

    // Seen only through the wall, quick changes of the fluid cannot be told from noise, so a calmer fluid is assumed.
    private const double UnmeasuredRateNoise = 5e-9;

    // What is believed with no past: in K, and in K/s.
    private const double UnknownLevel = 300, UnknownLag = 20, UnknownExcess = 10, UnknownRate = 1.0 / 60;

    private const double LongestStepSeconds = 30;
    private const int MostSteps = 60, MostDeferred = 4;

    private readonly WallGrid grid;
    private readonly Conduction conduction;
    private readonly WallStepper stepper;
    private readonly Variation[] doubts;
    private readonly double[] levelPattern, excessPattern, lagPattern;
    private readonly double[][] tiltPatterns;

    // A row for each state. The columns are its covariance, then its error from each sensor's offset, then from each doubt.
    private readonly double[] spread;
    private readonly int size, firstDoubt, width;
    private readonly double[] product, trial, stepped, deferred;
    private readonly double[] deferredWeights = new double[MostDeferred];
    private int deferredCount;

    /// <param name="sensors">How many sensors will be told apart in <see cref="Correct"/>.</param>
    public WallFilter(DrumModel drum, WallGrid grid, int sensors)
    {
        this.grid = grid;
        double film = 1 / drum.FilmDoubt;
        Variation none = Variation.None;
        doubts =
        [
            none with { Conductivity = 1 - drum.ConductivityDoubt }, none with { WaterFilm = film }, none with { OuterFilm = drum.FilmDoubt },
            .. drum.Level is null ? Array.Empty<Variation>() : [none with { SteamFilm = film }, none with { LevelShift = 0.1 * drum.InnerRadius }],
        ];
        (size, firstDoubt, width) = (grid.States, grid.States + sensors, grid.States + sensors + doubts.Length);
        (State, spread, product, trial, stepped) = (new double[size], new double[size * width], new double[width], new double[size], new double[size]);
        deferred = new double[MostDeferred * width];
        conduction = new Conduction(grid, drum);
        stepper = new WallStepper(grid, conduction, firstDoubt);

        // In a settled ramp the wall lags the fluid by a parabola, plus the drop across the film.
        double filmShare = 2 * drum.Steel.Conductivity.At(200) / (drum.Films.Water * drum.Thickness);
        double Lag(double depth) => (filmShare + (depth * (2 - depth))) / (filmShare + 1);
        lagPattern = grid.Pattern((_, depth) => Lag(depth));
        tiltPatterns = grid.Sections == 1 ? []
            : [grid.Pattern((angle, depth) => Math.Cos(angle) * Lag(depth)), grid.Pattern((angle, depth) => Math.Sin(angle) * Lag(depth))];
        levelPattern = grid.Pattern((_, _) => 1);
        excessPattern = grid.Pattern((angle, _) => grid.Sections == 1 ? 0 : (1 + Math.Tanh(4 * Math.Cos(angle))) / 2);
        (levelPattern[grid.Water], excessPattern[grid.SteamExcess]) = (1, grid.Sections == 1 ? 0 : 1);
    }

    public double[] State { get; }

    /// <summary>Takes <see cref="State"/> as a first guess.</summary>
    /// <param name="knownTo">How well it is known, in K; infinity for not at all.</param>
    public void Begin(double knownTo)
    {
        Array.Clear(spread);
        deferredCount = 0;
        AddVariance(levelPattern, Math.Min(knownTo, UnknownLevel));
        Reopen(knownTo);
    }

    /// <summary>Allows that the state has gone wrong by about this much, so that the sensors can pull it back quickly.</summary>
    public void Reopen(double kelvins)
    {
        AddVariance(lagPattern, Math.Min(kelvins, UnknownLag));
        AddVariance(excessPattern, Math.Min(kelvins, UnknownExcess));
        foreach (double[] tilt in tiltPatterns)
            AddVariance(tilt, Math.Min(kelvins, UnknownExcess) / 5);
        VarianceAt(grid.WaterRate) += Square(UnknownRate * Math.Min(1, kelvins / 5));
    }

    /// <summary>Lets the fluid jump, as when cold feed arrives or the unit trips.</summary>
    public void AllowFluidJump(double kelvins)
    {
        VarianceAt(grid.Water) += kelvins * kelvins;
        VarianceAt(grid.WaterRate) += UnknownRate * UnknownRate;
    }

    public void Predict(double elapsedSeconds, double level, bool fluidIsMeasured)
    {
        int steps = Math.Min((int)Math.Ceiling(elapsedSeconds / LongestStepSeconds), MostSteps);
        double seconds = elapsedSeconds / steps, rateNoise = (fluidIsMeasured ? RateNoise : UnmeasuredRateNoise) * seconds;

        // With sparser readings each must count for more, so that the sensors correct the model in about five minutes at any scan rate.
        double wallNoise = Math.Sqrt(WallNoise * seconds * Math.Clamp(elapsedSeconds, 1, 300));
        for (int step = 0; step < steps; step++)
        {
            // A third of the rate's noise acts through the step, which gives the fluid the variance of an integrated random walk.
            VarianceAt(grid.WaterRate) += rateNoise / 3;
            Advance(seconds, level);
            VarianceAt(grid.WaterRate) += 2 * rateNoise / 3;
            VarianceAt(grid.SteamExcess) += grid.Sections == 1 ? 0 : ExcessNoise * seconds;
            AddVariance(lagPattern, wallNoise);
            foreach (double[] tilt in tiltPatterns)
                AddVariance(tilt, wallNoise / 2);
        }
    }

    public void Correct(int sensor, Probe probe, Estimate reading)
    {
        Project(probe);
        product[size + sensor] += reading.Sigma;
        double total = probe.Read(product) + (reading.Sigma * reading.Sigma);
        Vectors.AddScaled(State, (reading.Value - probe.Read(State)) / total, product);
        Defer(product, -1 / total);
    }

    /// <summary>A quantity, with the sigma from noise, sensor offsets and doubtful properties.</summary>
    public Estimate Read(Probe probe)
    {
        Project(probe);
        return new Estimate(probe.Read(State), Math.Sqrt(ProjectedVariance(probe).Total));
    }

    /// <summary>The variance of a healthy sensor's reading about the prediction, apart from its noise.</summary>
    public MisfitVariance ExpectedMisfit(int sensor, Probe probe, double sigma)
    {
        Project(probe);
        product[size + sensor] += sigma;
        return ProjectedVariance(probe);
    }

    /// <summary>From process and sensor noise alone.</summary>
    public double NoiseVarianceOf(int state)
    {
        CatchUp();
        return VarianceAt(state);
    }

    private MisfitVariance ProjectedVariance(Probe probe) => new(Math.Max(0, probe.Read(product)), Vectors.Dot(product.AsSpan(size), product.AsSpan(size)));

    // Good for adding to at any time, but for reading only after catching up.
    private ref double VarianceAt(int state) => ref spread[(state * width) + state];

    private void Project(Probe probe)
    {
        Array.Clear(product);
        for (int k = 0; k < probe.States.Length; k++)
            Vectors.AddScaled(product, probe.Weights[k], spread.AsSpan(probe.States[k] * width));
        for (int k = 0; k < deferredCount; k++)
            Vectors.AddScaled(product, deferredWeights[k] * probe.Read(deferred.AsSpan(k * width)), deferred.AsSpan(k * width));
    }

    private void AddVariance(double[] pattern, double sigma)
    {
        Array.Clear(product);
        pattern.CopyTo(product, 0);
        Defer(product, sigma * sigma);
    }

    /// <summary>Adds weight × v vᵀ, but later and with others, so that the matrix is gone through once for several.</summary>
    private void Defer(double[] vector, double weight)
    {
        vector.CopyTo(deferred, deferredCount * width);
        deferredWeights[deferredCount++] = weight;
        if (deferredCount == MostDeferred)
            CatchUp();
    }

    private void CatchUp()
    {
        Span<double> factors = stackalloc double[deferredCount];
        for (int row = 0; row < size && deferredCount > 0; row++)
        {
            for (int k = 0; k < factors.Length; k++)
                factors[k] = deferredWeights[k] * deferred[(k * width) + row];
            Vectors.AddCombination(spread.AsSpan(row * width, width), factors, deferred, width);
        }

        deferredCount = 0;
    }

    private void Advance(double seconds, double level)
    {
        CatchUp();
        State.CopyTo(stepped, 0);
        Step(stepped, seconds, level, Variation.None);
        stepper.Apply(spread, width, firstDoubt);
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < row; column++)
                (spread[(row * width) + column], spread[(column * width) + row]) = (spread[(column * width) + row], spread[(row * width) + column]);
        }

        stepper.Apply(spread, width, size);

        // A halved film is no small change, so each doubt is followed as a drum of its own and not as a derivative.
        for (int doubt = 0; doubt < doubts.Length; doubt++)
        {
            for (int row = 0; row < size; row++)
                trial[row] = State[row] + spread[(row * width) + firstDoubt + doubt];
            Step(trial, seconds, level, doubts[doubt]);
            for (int row = 0; row < size; row++)
                spread[(row * width) + firstDoubt + doubt] = trial[row] - stepped[row];
        }

        stepped.CopyTo(State, 0);
    }

    private void Step(double[] state, double seconds, double level, in Variation variation)
    {
        conduction.Update(State, level, variation);
        stepper.Prepare(seconds);
        stepper.Apply(state);
    }
}

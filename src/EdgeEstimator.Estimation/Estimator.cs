using EdgeEstimator.Estimation.DrumWall;
using EdgeEstimator.Estimation.Dynamics;
using EdgeEstimator.Estimation.Findings;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Movement;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Estimation.Series;

namespace EdgeEstimator.Estimation;

/// <summary>One time series: readings and elapsed time in, scan result out, with no allocation and no clock.</summary>
internal sealed class Estimator
{
    private readonly PlantModel model;
    private readonly ResultWriter writer;
    private readonly DynamicsTracker? dynamics;
    private readonly ScanResult result;

    // From the last scan, by variable.
    private readonly Estimate[] estimates;
    private readonly bool[] wasGood;

    public Estimator(PlantModel model, DrumModel? drum = null, DynamicModel? dynamicModel = null)
    {
        this.model = model;
        Screen = new SeriesScreen(model);
        Movement = new PlantMovement(model);
        Blocks = [.. Block.Split(model, hasPassingError: _ => true).Select(block => new BlockTracker(block))];
        writer = new ResultWriter(model, [.. Blocks.Select(block => block.Solution)]);
        Drum = drum is null ? null : new DrumTracker(drum, model.Meters);
        dynamics = dynamicModel is null ? null : new DynamicsTracker(model, dynamicModel);
        result = new ScanResult(model, drum is not null, dynamicModel?.Outputs.Length ?? 0);
        estimates = [.. model.Variables.Select(_ => Estimate.Unknown)];
        wasGood = new bool[model.Meters.Length];
        Memory = new VerdictMemory(model, Blocks, Screen.Freezes);
        Findings = new PlantFindings(model, [.. Blocks.Select(block => block.Findings)]);
    }

    public SeriesScreen Screen { get; }

    public PlantMovement Movement { get; }

    public BlockTracker[] Blocks { get; }

    /// <summary>For saving and resuming the meters' states.</summary>
    public VerdictMemory Memory { get; }

    /// <summary>For saving, resuming and renewing the baseline and the findings.</summary>
    public PlantFindings Findings { get; }

    /// <summary>For saving and resuming its state.</summary>
    public DrumTracker? Drum { get; }

    public ScanResult Step(ReadOnlySpan<Reading> readings, double elapsedSeconds)
    {
        Measure(readings, elapsedSeconds);
        foreach (var block in Blocks)
            block.Judge(Screen.Steps, elapsedSeconds);

        writer.WriteValues(readings, Screen.Screen, result);
        Remember();
        writer.WriteTests(result);
        result.Steady = IsSteady();
        Findings.Write(result);

        Drum?.Step(readings, elapsedSeconds, result);
        dynamics?.Step(readings, estimates, elapsedSeconds, result);
        for (int j = 0; j < wasGood.Length; j++)
            wasGood[j] = result.Tags[j].Quality == Quality.Good;
        return result;
    }

    /// <summary>
    /// A scan without verdicts, for calibration: the movement and the misfits are followed, and nothing is accused.
    /// </summary>
    public void Observe(ReadOnlySpan<Reading> readings, double elapsedSeconds)
    {
        Measure(readings, elapsedSeconds);
        Remember();
    }

    /// <summary>
    /// False while movement widens a balance by more than its standing sigma. Null if none can be widened.
    /// </summary>
    public bool? IsSteady()
    {
        bool? isSteady = null;
        foreach (var block in Blocks)
        {
            for (int e = 0; e < block.Evidence.Equations.Length; e++)
            {
                var evidence = block.Evidence.Equations[e];
                if (model.Equations[block.Solution.Block.Equations[e]].TransientShare > 0)
                    isSteady = (isSteady ?? true) && !(evidence.Transient > Square(evidence.StandingSigma));
            }
        }

        return isSteady;
    }

    private void Measure(ReadOnlySpan<Reading> readings, double elapsedSeconds)
    {
        Screen.Check(readings, wasGood, elapsedSeconds);
        Movement.Update(Screen, estimates, result.Rejected, elapsedSeconds);
        foreach (var block in Blocks)
            block.Measure(Movement, Screen.Steps, elapsedSeconds);
    }

    private void Remember()
    {
        foreach (var block in Blocks)
            block.Remember(estimates);
    }
}

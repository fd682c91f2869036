using EdgeEstimator.Estimation.Isolation;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Reconciliation;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Screening;

namespace EdgeEstimator.Estimation;

/// <summary>Judges each row on its own, as steady load, with no allocation. Nothing carries over to the next.</summary>
internal sealed class RowEstimator
{
    private readonly Screen screen;
    private readonly (BlockSolution Solution, Isolator Isolator, double[] Readings)[] blocks;
    private readonly ResultWriter writer;
    private readonly ScanResult result;

    /// <param name="hasDrum">The drum and the dynamics need time, so their results are there but never known.</param>
    public RowEstimator(PlantModel model, bool hasDrum = false, int dynamicOutputs = 0)
    {
        screen = new Screen(model);
        blocks = [.. Block.Split(model, equation => equation.Noise > 0).Select(Prepare)];
        writer = new ResultWriter(model, [.. blocks.Select(block => block.Solution)]);
        result = new ScanResult(model, hasDrum, dynamicOutputs);
    }

    public ScanResult Judge(ReadOnlySpan<Reading> readings)
    {
        screen.Check(readings);
        foreach (var (solution, isolator, values) in blocks)
        {
            solution.Block.Gather(screen.Accepted, values);
            JudgeBlock(solution, isolator, values);
        }

        writer.WriteValues(readings, screen, result);
        writer.WriteTests(result);
        return result;
    }

    private static (BlockSolution, Isolator, double[]) Prepare(Block block)
    {
        var reconciler = new Reconciler(block.Model);
        reconciler.Observed.AllowStatedNoise();
        var isolator = new Isolator(reconciler);
        var blockSolution = new BlockSolution(block, reconciler, isolator.Verdicts);
        return (blockSolution, isolator, new double[block.Model.Meters.Length]);
    }

    private static void JudgeBlock(BlockSolution solution, Isolator isolator, double[] readings)
    {
        var reconciler = solution.Reconciler;
        reconciler.Newton.ForgetFallback();
        reconciler.Load(readings);
        reconciler.Equations.SetAsideAveraged();
        solution.Outcome = isolator.Run();
        if (solution.Outcome != Outcome.NotConverged)
            reconciler.Sigmas.UpdateVariables();
        solution.RateChecks(solution.Outcome == Outcome.Consistent ? reconciler : null);
        for (int j = 0; j < readings.Length; j++)
            solution.IsChecked[j] = solution.DetectableSigmas(j) <= Tuning.MostDetectableSigmas;
    }
}

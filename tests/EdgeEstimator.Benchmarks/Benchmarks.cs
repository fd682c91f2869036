using BenchmarkDotNet.Attributes;
using EdgeEstimator.Estimation;
using EdgeEstimator.Estimation.Placement;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Plants;
using EdgeEstimator.Simulation;

namespace EdgeEstimator.Benchmarks;

[MemoryDiagnoser]
public class EstimationBenchmarks
{
    private readonly Case boiler = new(TestPlants.Example("al-doura")), spoiled = new(TestPlants.Example("al-doura"), badMeters: 10);
    private readonly Case small = new(TestPlants.Network(200)), large = new(TestPlants.Network(2000)), drum = new(TestPlants.Drum());
    private readonly DenseReconciler dense = new(TestPlants.Example("al-doura").Model);
    private readonly DenseDrumFilter denseDrum = new(TestPlants.Drum().Drum!);

    /// <summary>A peer that solved another problem would be no yardstick.</summary>
    [GlobalSetup]
    public void CheckPeers()
    {
        var row = boiler.Next();
        double ours = boiler.Estimator.Judge(row).Global.Objective, theirs = dense.Solve(row).Objective;
        var last = (Ours: 0.0, Theirs: 0.0);
        for (int step = 0; step < 300; step++)
        {
            row = drum.Next();
            last = (drum.Series.Step(row, 1).Drum!.Wall.Span[0], denseDrum.Step(row));
        }

        if (!(Math.Abs(ours - theirs) < 1e-3 && Math.Abs(last.Ours - last.Theirs) < 1))
            throw new InvalidOperationException($"The peers disagree: J {ours} and {theirs}; the wall {last}.");
    }

    [Benchmark]
    public double AlDoura() => boiler.Judge();

    [Benchmark]
    public double AlDouraByMathNet() => dense.Solve(boiler.Next()).Objective;

    [Benchmark]
    public double AlDouraWithTenBad() => spoiled.Judge();

    [Benchmark]
    public double Network200() => small.Judge();

    [Benchmark]
    public double Network2000() => large.Judge();

    [Benchmark]
    public double Drum() => drum.Series.Step(drum.Next(), 1).Drum!.Delta.Value;

    [Benchmark]
    public double DrumByMathNet() => denseDrum.Step(drum.Next());

    private sealed class Case(Plant plant, int badMeters = 0)
    {
        private readonly Reading[][] rows = new TestReadings(plant).Rows(1000, badMeters);
        private int next;

        public RowEstimator Estimator { get; } = plant.CreateRowEstimator();

        public Estimator Series { get; } = plant.CreateEstimator();

        public Reading[] Next() => rows[next = (next + 1) % rows.Length];

        public double Judge() => Estimator.Judge(Next()).Global.Objective;
    }
}

public class PlacementBenchmarks
{
    private readonly Plant example = TestPlants.Example("supercritical-unit"), network = TestPlants.Network(200, candidates: 60);

    [Params("Rsd", "Kl", "Coverage")]
    public string By { get; set; } = "";

    [Benchmark]
    public int AllSetsAtFiveLoads() => Search(example, 13).Count(option => option.IsExact) == 13 ? 13 : throw new InvalidOperationException("Not every set was tried.");

    [Benchmark]
    public int TenOfSixty() => Search(network, 10).Length;

    private PlacementOption[] Search(Plant plant, int meters) => new Planner(plant.Model, plant.Loads, new Target(0, IsMeter: false))
        .Search(Enum.Parse<Criterion>(By), meters, new double[plant.Tags.Count(tag => !tag.Meter.Installed)], double.PositiveInfinity, _ => { }, CancellationToken.None);
}

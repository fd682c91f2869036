using EdgeEstimator.Estimation;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.PlantFile;
using MathNet.Numerics.Distributions;

namespace EdgeEstimator.Tests.Support;

/// <summary>A plant and its estimator, fed with plain numbers in the tags' units. NaN is a missing reading.</summary>
internal sealed class Rig(Plant plant)
{
    public const string Splitter = """
        name: splitter
        tags:
          feed: { sigma: 1, range: [0, 200] }
          a:    { sigma: 1, range: [0, 200] }
          b:    { sigma: 1, range: [0, 200] }
        model:
          equations:
            split: feed = a + b
        """;

    private Estimator? series;
    private RowEstimator? rows;

    public Rig(string yaml)
        : this(PlantReader.Parse(yaml, "plant.yaml"))
    {
    }

    public Plant Plant => plant;

    public Estimator Estimator => series ??= plant.CreateEstimator();

    public DrumResult Drum => Last.Drum!;

    public ScanResult Last { get; private set; } = null!;

    public Quality[] Qualities => [.. Last.Tags.Select(tag => tag.Quality)];

    public TagResult this[string tag] => Last.Tags[IndexOf(tag)];

    public int IndexOf(string tag) => Array.FindIndex(plant.Tags, other => other.Name == tag);

    public Estimate Derived(string name) => Last.Derived[Array.FindIndex(plant.Model.Derived, value => value.Name == name)];

    public Estimate Dynamic(string name) => Last.Dynamics[Array.FindIndex(plant.Dynamics!.Outputs, value => value.Name == name)];

    public string[] TagsThatAre(Quality quality) => [.. plant.Tags.Where((_, index) => Last.Tags[index].Quality == quality).Select(tag => tag.Name)];

    public ScanResult Row(params double[] values) => Last = (rows ??= plant.CreateRowEstimator()).Judge(ReadingsOf(values));

    public ScanResult Step(params double[] values) => StepAfter(1, values);

    public ScanResult StepAfter(double seconds, params double[] values) => Step(ReadingsOf(values), seconds);

    public ScanResult Step(Reading[] readings, double seconds) => Last = Estimator.Step(readings, seconds);

    public Reading[] ReadingsOf(double[] values) =>
        [.. values.Select((value, tag) => double.IsNaN(value) ? Reading.Absent(Reason.Missing) : new Reading(plant.Tags[tag].Unit.ToBase(value)))];
}

internal static class Noise
{
    public static double Gauss(this Random random) => Normal.Sample(random, 0, 1);

    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    public static double Sign(this Random random) => (2 * random.Next(2)) - 1;
}

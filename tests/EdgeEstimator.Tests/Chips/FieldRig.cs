using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Field.Chips;
using EdgeEstimator.Gateway.Acquisition;
using EdgeEstimator.Plants.PlantFile;

namespace EdgeEstimator.Tests.Chips;

/// <summary>A plant file's sources, from the bus to the readings that the estimator would get.</summary>
internal sealed class FieldRig : IDisposable
{
    public FieldRig(string yaml, Buses buses)
    {
        var (plant, settings) = PlantReader.ParseInstallation(yaml, "plant.yaml");
        Wiring = new Wiring(plant, settings, buses);
        Selector = new SourceSelector(plant, Wiring);
    }

    public Wiring Wiring { get; }

    public SourceSelector Selector { get; }

    /// <summary>One chip, with a tag for each source.</summary>
    public static FieldRig Of(string chip, Buses buses, params string[] sources) => new(
        $"name: chip\ndevices: {{ c: {{ stale_after: 1h, {chip} }} }}\ntags:\n{string.Concat(sources.Select((source, k) => $"  x{k}: {{ sigma: 1, source: {{ device: c, {source} }} }}\n"))}", buses);

    public Reading[] Read(Estimation.Results.ScanResult? last = null)
    {
        Task.WaitAll([.. Wiring.Pollers.Select(poller => poller.PollAsync(CancellationToken.None))]);
        Selector.Collect(last);
        return Selector.Readings;
    }

    public void Dispose() => Wiring.Dispose();
}

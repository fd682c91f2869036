using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Mqtt;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Sparkplug;

/// <summary>Turns a snapshot into Sparkplug metrics. A backlog goes the same way as a live scan.</summary>
internal sealed class MetricMap
{
    public const string ScanNumber = "scan/seq";

    // Deadbands, as shares of the value, for a sigma and for a number that has no sigma.
    private const double ShareOfSigma = 0.2, ShareOfPlainNumber = 0.01;

    private readonly SparkplugSettings node;
    private readonly List<Entry> entries = [];

    public MetricMap(Plant plant, SparkplugSettings node)
    {
        this.node = node;
        Add(scan => Metrics.Whole(ScanNumber, scan?.Sequence));
        Add(scan => Metrics.Text("scan/status", scan?.Status));
        foreach (var tag in ScanFields.Tags(plant))
        {
            string level = JsonPublisher.TopicLevel(tag.Name), quality = $"quality/{level}";
            AddValue($"tags/{level}", tag);
            AddSigma($"sigma/{level}", tag);
            Add(scan => Metrics.Text(quality, scan is null ? null : tag.In(scan).Quality));
        }

        foreach (var result in ScanFields.Results(plant))
        {
            // A host shows metrics as a tree, in which a name cannot be both a value and a folder.
            AddValue($"{result.Section}/{result.Name}", result);
            if (result.IsEstimate)
                AddSigma($"sigma/{result.Section}/{result.Name}", result);
        }

        if (plant.Drum is not null)
            Add(scan => Metrics.Text("drum/alarms", scan?.Drum?.AlarmText));

        // A birth must name every metric, and findings come and go, so they share these three.
        Add(scan => Metrics.Whole("findings/count", scan?.Findings.Length));
        Add(scan => Metrics.Text("findings/text", Lines(scan?.Findings.Select(finding => finding.Text))));
        Add(scan => Metrics.Text("findings/json", scan is null ? null : FindingMessage.Json(scan.Findings)));
        if (node.IsByException)
            AddAlarms(plant);
    }

    /// <param name="scan">Null for a birth before the first scan.</param>
    private delegate MetricReading Entry(ScanSnapshot? scan, bool isBirth);

    /// <inheritdoc cref="Entry"/>
    public List<MetricReading> Read(ScanSnapshot? scan, bool isBirth) =>
        entries.ConvertAll(entry => entry(scan, isBirth));

    private static string? Lines(IEnumerable<string>? lines) => lines is null ? null : string.Join('\n', lines);

    private static PublishedValue ValueIn(ScanSnapshot? scan, ScanField field) =>
        scan is null ? default : field.In(scan);

    private void Add(Func<ScanSnapshot?, Metric> read) => entries.Add((scan, _) => new MetricReading(read(scan)));

    private void AddAlarms(Plant plant)
    {
        if (plant.Drum is not null)
            Add(scan => Metrics.Flag("drum/safe", scan?.Drum?.IsSafe));
        Add(scan => Metrics.Whole("alarms/count", scan?.ActiveAlarms.Length));
        Add(scan => Metrics.Text("alarms/active", Lines(scan?.ActiveAlarms)));
        Add(scan => Metrics.Text("alarms/unwatched", Lines(scan?.UnwatchedAlarms)));
    }

    private void AddValue(string name, ScanField field)
    {
        double? stated = node.Deadbands.TryGetValue(field.Heading, out double size) ? size : null;
        entries.Add((scan, isBirth) =>
        {
            var published = ValueIn(scan, field);
            double value = published.Value.Rounded, sigma = published.Sigma.Rounded;
            double usual = node.Deadband == 0 ? 0
                : double.IsNaN(sigma) ? ShareOfPlainNumber * Math.Abs(value)
                : node.Deadband * sigma;
            var metric = Metrics.Number(name, value, published.IsDoubtful, isBirth ? field.Unit : null);
            return new MetricReading(metric, stated ?? usual);
        });
    }

    private void AddSigma(string name, ScanField field) => entries.Add((scan, isBirth) =>
    {
        double sigma = ValueIn(scan, field).Sigma.Rounded;
        return new MetricReading(
            Metrics.Number(name, sigma, isDoubtful: false, isBirth ? field.Unit : null), ShareOfSigma * sigma);
    });
}

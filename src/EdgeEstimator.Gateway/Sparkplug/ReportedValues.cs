namespace EdgeEstimator.Gateway.Sparkplug;

/// <summary>What a host was last told of each metric, for reporting by exception.</summary>
internal sealed class ReportedValues
{
    private readonly Dictionary<string, Metric> told = [];

    /// <summary>A number is held against the last that was reported, so a slow drift is reported too.</summary>
    public bool HasChanged(MetricReading reading)
    {
        var now = reading.Metric;
        return !told.TryGetValue(now.Name, out var before)
            || now.IsNull != before.IsNull
            || Metrics.QualityOf(now) != Metrics.QualityOf(before)
            || Math.Abs(now.DoubleValue - before.DoubleValue) > reading.Deadband
            || now.LongValue != before.LongValue
            || now.BooleanValue != before.BooleanValue
            || now.StringValue != before.StringValue;
    }

    public void Remember(Payload sent)
    {
        foreach (var metric in sent.Metrics)
            told[metric.Name] = metric;
    }

    public void Forget() => told.Clear();
}

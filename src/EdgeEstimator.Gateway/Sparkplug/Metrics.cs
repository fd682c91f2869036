namespace EdgeEstimator.Gateway.Sparkplug;

/// <summary>A metric of each type that the node uses. A value that is null gives a metric that says so.</summary>
internal static class Metrics
{
    private const uint Bad = 0, Good = 192;

    public static Metric Whole(string name, long? value) => value is { } known
        ? new Metric { Name = name, Datatype = DataType.Int64, LongValue = (ulong)known }
        : Unknown(name, DataType.Int64);

    public static Metric Text(string name, string? text) => text is not null
        ? new Metric { Name = name, Datatype = DataType.String, StringValue = text }
        : Unknown(name, DataType.String);

    public static Metric Flag(string name, bool? value) => value is { } known
        ? new Metric { Name = name, Datatype = DataType.Boolean, BooleanValue = known }
        : Unknown(name, DataType.Boolean);

    /// <param name="value">NaN if it is not known.</param>
    /// <param name="isDoubtful">Sparkplug has no "uncertain", and a doubtful value must not pass for good.</param>
    public static Metric Number(string name, double value, bool isDoubtful, string? unit)
    {
        var metric = double.IsNaN(value)
            ? Unknown(name, DataType.Double)
            : new Metric { Name = name, Datatype = DataType.Double, DoubleValue = value };
        var quality = new PropertyValue { Type = DataType.Int32, IntValue = metric.IsNull || isDoubtful ? Bad : Good };
        metric.Properties = new PropertySet { Keys = { "Quality" }, Values = { quality } };
        if (unit is not null)
        {
            metric.Properties.Keys.Add("engUnit");
            metric.Properties.Values.Add(new PropertyValue { Type = DataType.String, StringValue = unit });
        }

        return metric;
    }

    /// <summary>The <c>Quality</c> property, which only numbers have.</summary>
    public static uint? QualityOf(Metric metric) => metric.Properties?.Values[0].IntValue;

    private static Metric Unknown(string name, DataType type) => new() { Name = name, Datatype = type, IsNull = true };
}

/// <summary>A metric's present value, and how far a number may move before that is reported.</summary>
internal readonly record struct MetricReading(Metric Metric, double Deadband = 0);

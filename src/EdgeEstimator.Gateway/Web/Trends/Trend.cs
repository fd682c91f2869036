using System.Text.Json;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Snapshots;

namespace EdgeEstimator.Gateway.Web.Trends;

/// <summary>The answer of <c>/api/history</c>.</summary>
/// <param name="Rows">In time order. An interval with no scan has none.</param>
/// <param name="Step">In milliseconds.</param>
/// <param name="IsComplete">False if some of the store could not be read.</param>
/// <param name="IsCovered">True if the extremes and the worst qualities take in every scan.</param>
internal sealed record Trend(TrendRow[] Rows, long Step, bool IsComplete, bool IsCovered)
{
    /// <summary>The values that some scans have in a unit that cannot be turned into today's.</summary>
    public string[] LeftOut { get; init; } = [];

    public byte[] Json(string plantName, ScanField[] fields)
    {
        using var writer = new MessageWriter();
        var json = writer.Json;
        writer.Begin(plantName);
        json.WriteBoolean("complete", IsComplete);
        json.WriteBoolean("covered", IsCovered);
        writer.Names("other_unit", LeftOut);
        json.WriteNumber("step", Step / 1000.0);
        var times = Rows.Select(row => DateTimeOffset.FromUnixTimeMilliseconds(row.Time));
        writer.Names("time", times.Select(time => MessageWriter.TimeText(time)));
        WriteField(writer, fields, 0);
        if (fields.Length > 1)
        {
            json.WriteStartArray("others");
            for (int index = 1; index < fields.Length; index++)
            {
                json.WriteStartObject();
                WriteField(writer, fields, index);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        return writer.End().ToArray();
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<double> numbers)
    {
        json.WriteStartArray(name);
        foreach (double number in numbers)
            json.WriteRawValue(new PublishedNumber(number, MessageWriter.ValueDigits).Text ?? "null");
        json.WriteEndArray();
    }

    private void WriteField(MessageWriter writer, ScanField[] fields, int index)
    {
        var json = writer.Json;
        var points = Rows.Select(row => row.Points[index]);
        json.WriteString("tag", fields[index].Heading);
        json.WriteString("unit", fields[index].Unit);
        WriteNumbers(json, "raw", points.Select(point => point.Shown.Raw));
        WriteNumbers(json, "value", points.Select(point => point.Shown.Value));
        WriteNumbers(json, "sigma", points.Select(point => point.Shown.Sigma));
        writer.Names("quality", points.Select(point => point.Shown.Quality?.Word()));
        WriteNumbers(json, "least", points.Select(point => point.Values.Least));
        WriteNumbers(json, "most", points.Select(point => point.Values.Most));
        WriteNumbers(json, "raw_least", points.Select(point => point.Readings.Least));
        WriteNumbers(json, "raw_most", points.Select(point => point.Readings.Most));
        writer.Names("worst", points.Select(point => point.Worst?.Word()));
    }
}

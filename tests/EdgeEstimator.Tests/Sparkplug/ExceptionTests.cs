using System.Text;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Sparkplug;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants.PlantFile;

namespace EdgeEstimator.Tests.Sparkplug;

public sealed class ExceptionTests
{
    private readonly NodePayloads payloads;

    public ExceptionTests()
    {
        var (plant, settings) = PlantReader.ParseInstallation("""
            name: pair
            tags:
              feed: { unit: t/h, sigma: 2 }
              level: { unit: mm, sigma: 2 }
            mqtt: { broker: "mqtt://127.0.0.1", sparkplug: { group: site, deadbands: { level: 10 } } }
            """, "plant.yaml");
        var status = new Status([], new Dictionary<string, string>(), 0, 0, 0, null);
        payloads = new NodePayloads(plant, settings.Mqtt!.Sparkplug!, stride: 1, () => status);
        payloads.Sent(payloads.Birth(0, null));
        Send(1);
    }

    [Fact]
    public void A_slow_drift_is_reported_each_time_that_it_has_passed_half_a_sigma()
    {
        var reported = Enumerable.Range(1, 10).Where(step => Send(1 + step, feed: 100 + (0.3 * step)) is not null);

        Assert.Equal([4, 8], reported);
    }

    [Fact]
    public void A_stated_deadband_is_in_the_values_own_unit()
    {
        Assert.Null(Send(2, level: 9));
        Assert.Equal(["scan/seq", "tags/level"], Send(3, level: 11)!);
    }

    [Fact]
    public void A_change_of_quality_is_reported_however_little_the_value_moves()
    {
        Assert.Equal(["scan/seq", "tags/feed", "quality/feed"], Send(2, quality: "suspect")!);
    }

    [Fact]
    public void Alarms_and_totals_are_reported_when_they_come()
    {
        const string Alarm = """, "alarms": [ { "alarm": "level", "side": "low" } ] }""";
        const string Totals = """{"type":"totals","period":"hour"}""";

        Assert.Equal(["scan/seq", "alarms/count", "alarms/active"], Send(2, ending: Alarm)!);
        Assert.Equal(["scan/seq", "totals/hour"], Send(3, ending: $"{Alarm}\t{Totals}")!);
        Assert.Equal(
            Totals, payloads.Birth(0, null).Metrics.Single(metric => metric.Name == "totals/hour").StringValue);
    }

    [Fact]
    public void A_backlog_starts_whole_after_each_gap_and_leaves_the_live_values_alone()
    {
        Assert.Contains("tags/level", Send(10, feed: 50, isHistorical: true)!);
        Assert.Null(Send(11, feed: 50, isHistorical: true));
        Assert.Contains("tags/level", Send(20, feed: 50, isHistorical: true)!);
        Assert.Null(Send(30));
    }

    /// <summary>The names of the metrics that a stored scan gives, or null if it gives no message.</summary>
    private string[]? Send(
        long sequence, double feed = 100, double level = 0, string quality = "good", string ending = "}",
        bool isHistorical = false)
    {
        string message = $$"""
            { "tags": { "feed": { "value": {{feed}}, "sigma": 2, "unit": "t/h", "quality": "{{quality}}" },
              "level": { "value": {{level}}, "sigma": 2, "unit": "mm", "quality": "good" } } {{ending}}
            """;
        if (payloads.Data(new ScanRecord(sequence, 0, Encoding.UTF8.GetBytes(message)), isHistorical) is not { } data)
            return null;
        payloads.Sent(data);
        return [.. data.Metrics.Select(metric => metric.Name)];
    }
}

using System.Globalization;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Mqtt;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Output;

/// <summary>What <c>check</c> says of the data that the link to the broker will carry.</summary>
internal sealed class TrafficReport(Traffic traffic, MqttSettings mqtt)
{
    private const double DaysInMonth = 31;

    private double MonthlyMegabytes => DaysInMonth * traffic.Total / 1e6;

    /// <summary>Null if there is no broker.</summary>
    public static TrafficReport? Of(Plant plant, GatewaySettings settings) =>
        Traffic.Of(plant, settings) is { } traffic ? new TrafficReport(traffic, settings.Mqtt!) : null;

    public void Print(TextWriter output)
    {
        string about = mqtt.Sparkplug is { IsByException: true } ? "up to about" : "about";
        string advice = mqtt.Every is null ? " For a metered link, add 'every: 1min' under 'mqtt'." : "";
        output.WriteLine($"The link to the broker will carry {about} {Size(MonthlyMegabytes)} a month "
            + $"({Size(traffic.Total / 1e6)} a day), and more in faults and outages.{advice}");
    }

    public void Write(MessageWriter writer) => writer.Number("traffic_mb_a_month", Math.Round(MonthlyMegabytes), "G12");

    private static string Size(double megabytes)
    {
        var (size, unit) = megabytes >= 1000 ? (megabytes / 1000, "GB") : (megabytes, "MB");
        double twoDigits =
            double.Parse(size.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return string.Create(CultureInfo.InvariantCulture, $"{twoDigits} {unit}");
    }
}

using System.Runtime.CompilerServices;
using System.Text.Json;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Web;

/// <summary>The JSON that the page is drawn from.</summary>
internal static class PageMessages
{
    public static byte[] Plant(Plant plant, GatewaySettings settings, IDemo? demo)
    {
        using var writer = new MessageWriter();
        var json = writer.Json;
        writer.Begin(plant.Name);
        json.WriteNumber("run", RunOf(plant));
        json.WriteNumber("scan", settings.Scan.TotalSeconds);
        json.WriteBoolean("demo", demo is not null);
        Objects(json, "tags", plant.Tags.Where(tag => tag.Meter.Installed), tag =>
        {
            json.WriteString("name", tag.Name);
            json.WriteString("unit", tag.Unit.Symbol);
            json.WriteString("description", tag.Description);
        });
        Objects(json, "results", plant.Model.Derived.Zip(plant.DerivedUnits).Concat((plant.Dynamics?.Outputs ?? []).Zip(plant.DynamicUnits)), result =>
        {
            json.WriteString("name", result.First.Name);
            json.WriteString("unit", result.Second.Symbol);
        });
        if (plant.Drum is { } drum)
        {
            json.WriteStartObject("drum");
            json.WriteNumber("rings", drum.Rings);
            json.WriteNumber("radius", drum.InnerRadius);
            json.WriteBoolean("has_level", drum.Level is not null);
            Objects(json, "thermocouples", drum.Thermocouples, sensor =>
            {
                json.WriteString("tag", plant.Tags[sensor.Meter].Name);
                json.WriteNumber("angle", sensor.Angle);
                json.WriteNumber("depth", sensor.Depth);
            });
            json.WriteEndObject();
        }

        return writer.End().ToArray();
    }

    public static byte[] State(Plant plant, LiveView view, LatestScan latest)
    {
        using var writer = new MessageWriter();
        var (json, status) = (writer.Json, view.Status);
        writer.Begin(plant.Name);
        json.WriteNumber("run", RunOf(plant));
        json.WriteNumber("live_for", Math.Round((view.Patience - latest.Age).TotalSeconds, 2));
        json.WritePropertyName("scan");
        json.WriteRawValue(latest.Record.Scan.Span, skipInputValidation: true);
        StatusMessage.WriteCondition(writer, status);
        json.WriteString("broker", view.Feeds.Length == 0 ? "none" : view.Feeds.All(feed => feed.Trouble is null) ? "up" : "down");
        Objects(json, "concerns", Concerns.Of(view, status).Concat(latest.Concerns).OrderByDescending(concern => concern.IsUrgent), concern =>
        {
            json.WriteBoolean("urgent", concern.IsUrgent);
            json.WriteString("label", concern.Label);
            json.WriteString("text", concern.Text);
            json.WriteString("tag", concern.Tag);
        });
        Objects(json, "events", latest.Events, change =>
        {
            json.WriteString("time", MessageWriter.TimeText(change.Time));
            json.WriteString("label", change.Label);
            json.WriteString("text", change.Text);
        });
        json.WriteNumber("level", latest.Level);
        json.WriteStartArray("wall");
        foreach (double temperature in latest.Wall.Where(double.IsFinite))
            json.WriteNumberValue(Math.Round(temperature, 1));
        json.WriteEndArray();
        return writer.End().ToArray();
    }

    /// <summary>Changes when the gateway starts or reloads, so that a page knows to fetch the plant again.</summary>
    private static int RunOf(Plant plant) => HashCode.Combine(RuntimeHelpers.GetHashCode(plant));

    private static void Objects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}

using System.Text.Json;
using EdgeEstimator.Gateway.Alarms;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Web;

/// <summary>The JSON that the page asks for again and again: the latest scan, what is wrong, and the events.</summary>
internal static class StateMessage
{
    public static byte[] Of(Plant plant, LiveView view, LatestScan latest)
    {
        using var writer = new MessageWriter();
        var json = writer.Json;
        var status = view.Status;
        writer.Begin(plant.Name);
        json.WriteNumber("run", PlantMessage.RunOf(plant));
        json.WriteNumber("live_for", Math.Round((view.Patience - latest.Age).TotalSeconds, 2));
        json.WritePropertyName("scan");
        json.WriteRawValue(latest.Record.Scan.Span, skipInputValidation: true);
        StatusMessage.WriteCondition(writer, status);
        bool isDelivering = view.Feeds.All(feed => feed.Trouble is null);
        json.WriteString("broker", view.Feeds.Length == 0 ? "none" : isDelivering ? "up" : "down");
        var silent = latest.Alarms.Where(alarm => alarm.State == AlarmState.Silent);
        json.WriteNumber("silent_alarms", silent.DistinctBy(alarm => alarm.Rule.Of).Count());
        var concerns = Concerns.Of(view, status).Concat(latest.Concerns);
        WriteConcerns(json, concerns.OrderByDescending(concern => concern.IsUrgent));
        WriteEvents(json, latest.Events);
        json.WriteNumber("level", latest.Level);
        json.WriteStartArray("wall");
        foreach (double temperature in latest.Wall.Where(double.IsFinite))
            json.WriteNumberValue(Math.Round(temperature, 1));
        json.WriteEndArray();
        return writer.End().ToArray();
    }

    public static void WriteConcerns(Utf8JsonWriter json, IEnumerable<Concern> concerns) =>
        json.WriteObjects("concerns", concerns, concern =>
        {
            json.WriteBoolean("urgent", concern.IsUrgent);
            json.WriteString("label", concern.Label);
            json.WriteString("text", concern.Text);
            json.WriteString("tag", concern.Tag);
        });

    public static void WriteEvents(Utf8JsonWriter json, IEnumerable<PageEvent> events) =>
        json.WriteObjects("events", events, change =>
        {
            json.WriteString("time", MessageWriter.TimeText(change.Time));
            json.WriteString("label", change.Label);
            json.WriteString("text", change.Text);
        });
}

using System.Buffers;
using System.Text.Json;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Web;

namespace EdgeEstimator.Gateway.Watching.Pages;

/// <summary>The JSON that the fleet's page asks for again and again: a row for each gateway, the worst first.</summary>
internal static class FleetMessage
{
    public static void Write(IBufferWriter<byte> body, FleetView fleet, WatchSettings settings)
    {
        var rows = fleet.Gateways.Select(FleetRow.Of).OrderBy(row => row.Standing)
            .ThenByDescending(row => (row.Counts.AllAlarms, row.Counts.Findings, row.Counts.Flagged))
            .ThenBy(row => row.Gateway.Topic, StringComparer.Ordinal);
        using var json = new Utf8JsonWriter(body, MessageWriter.Options);
        json.WriteStartObject();
        json.WriteString("broker", settings.BrokerAddress);
        json.WriteString("filter", settings.Filter);
        json.WriteString("broker_trouble", fleet.BrokerTrouble);
        json.WriteObjects("gateways", rows, row => WriteRow(json, row));
        json.WriteNumber("refused", fleet.Refused.Sum());
        json.WriteObjects("refusals", fleet.Refusals, refusal =>
        {
            json.WriteString("time", MessageWriter.TimeText(refusal.At.Wall));
            json.WriteString("topic", refusal.Topic);
            json.WriteString("cause", refusal.Cause);
        });
        json.WriteEndObject();
    }

    private static void WriteRow(Utf8JsonWriter json, FleetRow row)
    {
        json.WriteString("topic", row.Gateway.Topic);
        json.WriteString("plant", row.Gateway.Plant);
        json.WriteString("page", WatchRoutes.PageOf(row.Gateway.Topic));
        json.WriteBoolean("live", row.Gateway.IsLive);
        json.WriteNumber("live_for", Math.Round(row.Gateway.LiveFor.TotalSeconds, 1));
        json.WriteString("standing", row.Standing.ToString().ToLowerInvariant());
        json.WriteString("label", row.Label);
        json.WriteString("text", row.Text);
        json.WriteNumber("alarms", row.Counts.AllAlarms);
        json.WriteNumber("findings", row.Counts.Findings);
        json.WriteNumber("flagged", row.Counts.Flagged);
    }
}

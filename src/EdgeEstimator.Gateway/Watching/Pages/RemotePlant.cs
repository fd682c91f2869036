using System.Text.Json;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Watching.Intake;
using EdgeEstimator.Gateway.Web;

namespace EdgeEstimator.Gateway.Watching.Pages;

/// <summary>
/// What <see cref="PlantMessage"/> gives the page at the gateway. It is the gateway's description if that fits its
/// scan, and else what the scan itself shows of the plant.
/// </summary>
internal static class RemotePlant
{
    private const string NoScan = "No scan has come from it since the fleet view started.";

    public static byte[] Of(GatewayView gateway)
    {
        using JsonDocument scanDocument = gateway.OpenScan(), descriptionDocument = gateway.OpenDescription();
        var (scan, description) = (scanDocument.RootElement, descriptionDocument.RootElement);
        using var writer = new MessageWriter();
        var json = writer.Json;
        bool fits = Fits(description, scan);
        bool hasDiagram = fits && DiagramIn(description) is not null;
        writer.Begin(gateway.Plant);
        json.WriteNumber("run", RunOf(gateway, scan));
        json.WriteBoolean("diagram", hasDiagram);
        writer.Number("alarms", description.Number("alarms"), MessageWriter.ValueDigits);
        json.WriteStartObject("remote");
        json.WriteString("topic", gateway.Topic);
        json.WriteString("note", gateway.Held.Scan is null ? NoScan : Note(description, fits, hasDiagram));
        json.WriteEndObject();
        if (fits)
            CopyLists(json, description);
        else
            WriteListsFrom(json, scan);
        return writer.End().ToArray();
    }

    /// <summary>Null if it has none that can be shown.</summary>
    public static string? DiagramOf(GatewayView gateway)
    {
        using var description = gateway.OpenDescription();
        return DiagramIn(description.RootElement);
    }

    /// <summary>Changes whenever <see cref="Of"/> would, so that a page knows to fetch the plant again.</summary>
    public static int RunOf(GatewayView gateway, JsonElement scan)
    {
        var hash = new HashCode();
        hash.Add(gateway.Plant);
        hash.AddBytes(gateway.Held.Description);
        hash.Add(scan.Has("drum"));
        foreach (var value in ValuesIn(scan))
            hash.Add((value.Name, value.Value.Text("unit")));
        return hash.ToHashCode();
    }

    private static string? DiagramIn(JsonElement description) =>
        description.Has("drawing") ? DiagramFilter.Rebuild(description.Field("drawing").GetBytesFromBase64()) : null;

    private static IEnumerable<JsonProperty> ResultsIn(JsonElement scan) =>
        scan.Named("derived").Concat(scan.Named("dynamics"));

    private static IEnumerable<JsonProperty> ValuesIn(JsonElement scan) => scan.Named("tags").Concat(ResultsIn(scan));

    private static IEnumerable<JsonProperty> InstalledIn(JsonElement scan) =>
        scan.Named("tags").Where(tag => tag.Value.Text("reason") != "not-installed");

    /// <summary>After a change of the plant file, one of the two is the old one for a while.</summary>
    private static bool Fits(JsonElement description, JsonElement scan)
    {
        HashSet<string?> scanned = [.. ValuesIn(scan).Select(value => value.Name)];
        HashSet<string?> described =
            [.. description.Items("tags").Concat(description.Items("results")).Select(value => value.Text("name"))];
        var signals = description.Items("parts").Select(part => part.Text("runs")).OfType<string>();
        return described.Count > 0 && scanned.IsSupersetOf(described) && scanned.IsSupersetOf(signals)
            && InstalledIn(scan).All(tag => described.Contains(tag.Name))
            && description.Has("drum") == scan.Has("drum");
    }

    private static string Note(JsonElement description, bool fits, bool hasDiagram)
    {
        double every = description.Number("every");
        string?[] sentences =
        [
            every > description.Number("scan")
                ? $"This gateway sends its values once in {LivenessWords.Span(TimeSpan.FromSeconds(every))}, "
                    + "and changes of alarms, findings and qualities at once."
                : null,
            fits ? null : "No description that fits its scans has come, so there is no diagram and no main results.",
            fits && !hasDiagram && description.Has("drawing") ? "Its diagram was refused as damaged." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static void CopyLists(Utf8JsonWriter json, JsonElement description)
    {
        foreach (var field in description.EnumerateObject())
        {
            if (field.Name is "tags" or "results" or "parts" or "main" or "drum")
                field.WriteTo(json);
        }
    }

    private static void WriteListsFrom(Utf8JsonWriter json, JsonElement scan)
    {
        void WriteValue(JsonProperty value)
        {
            json.WriteString("name", value.Name);
            json.WriteString("unit", value.Value.Text("unit"));
        }

        json.WriteObjects("tags", InstalledIn(scan), WriteValue);
        json.WriteObjects("results", ResultsIn(scan), WriteValue);
        foreach (string list in (string[])["parts", "main"])
        {
            json.WriteStartArray(list);
            json.WriteEndArray();
        }

        if (!scan.Has("drum"))
            return;
        json.WriteStartObject("drum");
        json.WriteBoolean("has_limits", scan.Field("drum").Named("margins").Any());
        json.WriteEndObject();
    }
}

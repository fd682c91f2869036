using System.Text.Json;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Web;

namespace EdgeEstimator.Gateway.Watching.Pages;

/// <summary>What <see cref="StateMessage"/> gives the page at the gateway, as far as its messages tell.</summary>
internal static class RemoteState
{
    public static byte[] Of(GatewayView gateway)
    {
        using JsonDocument scan = gateway.OpenScan(), status = gateway.OpenStatus();
        using var writer = new MessageWriter();
        var json = writer.Json;
        writer.Begin(gateway.Plant);
        json.WriteNumber("run", RemotePlant.RunOf(gateway, scan.RootElement));
        json.WriteNumber("live_for", Math.Round(gateway.LiveFor.TotalSeconds, 2));
        json.WriteString("why_not_live", LivenessWords.WhyNot(gateway));
        json.WritePropertyName("scan");
        json.WriteRawValue(gateway.Held.Scan ?? "null"u8, skipInputValidation: true);
        foreach (var field in status.RootElement.EnumerateObject())
        {
            if (field.Name is "devices" or "backlog" or "dropped" or "overruns" or "baseline")
                field.WriteTo(json);
        }

        json.WriteString("broker", gateway.IsLive ? "up" : gateway.Liveness == Liveness.Offline ? "down" : "unknown");
        StateMessage.WriteConcerns(json, RemoteConcerns.Of(gateway, scan.RootElement, status.RootElement));
        StateMessage.WriteEvents(json, gateway.Held.Events);
        return writer.End().ToArray();
    }
}

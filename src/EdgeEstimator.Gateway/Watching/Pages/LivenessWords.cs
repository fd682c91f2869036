using System.Globalization;

namespace EdgeEstimator.Gateway.Watching.Pages;

/// <summary>Why a gateway is not live, in plain words.</summary>
internal static class LivenessWords
{
    public static string Word(this Liveness liveness) => liveness.ToString().ToLowerInvariant();

    /// <summary>Null if it is live.</summary>
    public static string? WhyNot(GatewayView gateway) => gateway switch
    {
        { Liveness: Liveness.Live } => null,
        { Liveness: Liveness.Unknown } => "the fleet view has lost the broker",
        { Liveness: Liveness.Offline } => "the gateway is offline: it has stopped, or has lost the broker",
        { Liveness: Liveness.Late, Behind: { } behind } =>
            $"its scans are {Dated(behind)}, so they have waited in a queue or a clock is wrong",
        { Liveness: Liveness.Late } => "only old scans are coming",
        { Refusal: { } refusal } => $"a message on {refusal.Topic} was refused, since {refusal.Cause}",
        { Liveness: Liveness.Waiting, Every: { TotalSeconds: >= 10 } every } =>
            $"its next scan is awaited, and it sends one in {Span(every)}",
        { Liveness: Liveness.Waiting } => "its next scan is awaited",
        { ScanAge: { } age } => $"there has been no live scan for {Span(age)}",
        _ => "no live scan has come from it",
    };

    public static string Dated(TimeSpan behind) =>
        $"dated {Span(behind.Duration())} {(behind < TimeSpan.Zero ? "ahead of" : "behind")} the fleet view's clock";

    public static string Span(TimeSpan span)
    {
        var (count, unit) = span switch
        {
            { TotalSeconds: < 120 } => (span.TotalSeconds, "s"),
            { TotalMinutes: < 120 } => (span.TotalMinutes, "min"),
            { TotalHours: < 48 } => (span.TotalHours, "h"),
            _ => (span.TotalDays, "days"),
        };
        return string.Create(CultureInfo.InvariantCulture, $"{count:F0} {unit}");
    }
}

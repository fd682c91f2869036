using System.Globalization;
using System.Text;
using System.Text.Json;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Watching.Intake;
using EdgeEstimator.Gateway.Web;
using static EdgeEstimator.Gateway.Web.PrometheusText;
using Sample = (string Labels, double Value);

namespace EdgeEstimator.Gateway.Watching.Pages;

/// <summary>
/// The fleet in Prometheus's text format, under the names of <see cref="PrometheusText"/> where they mean the same.
/// Of a gateway that is not live there is only that fact.
/// </summary>
internal static class FleetMetrics
{
    private const int Values = WatchLimits.ValuesInMetrics, Others = WatchLimits.OthersInMetrics;

    private static readonly (string Name, string Help, Func<GatewayView, IEnumerable<Sample>> Of)[] OfGateways =
    [
        ("gateway_live", "1 while a gateway's data is live.", gateway => [("", gateway.IsLive ? 1 : 0)]),
        ("gateway_state", "1 for the state that a gateway has.", gateway =>
            [(Label("state", gateway.Liveness.Word()), 1)]),
        ("scan_age_seconds", "Time since the last live scan.", gateway =>
            [("", gateway.ScanAge?.TotalSeconds ?? double.NaN)]),
        ("clock_behind_seconds", "How far its scans' dates are behind our clock, if by over 10 s.", gateway =>
            [("", gateway.Behind?.TotalSeconds ?? double.NaN)]),

        ("scan_overruns_total", "Scans that were due and did not run.", InStatus(status => status.Number("overruns"))),
        ("backlog_scans", "Scans waiting for the broker.", InStatus(status => status.Number("backlog"))),
        ("dropped_scans_total", "Scans that the broker will never get.", InStatus(status => status.Number("dropped"))),
        ("troubles", "Troubles with the disk, the clock or the plant file.", InStatus(status =>
            status.Has("state") ? status.Named("trouble").Count() : double.NaN)),
        ("device_up", "1 while a device answers.", In(gateway => gateway.OpenStatus(), Devices)),

        ("alarms", "Alarms that are active.", InScan(scan => [("", scan.Items("alarms").Count())])),
        ("alarms_unwatched", "Alarms that cannot be raised, since their value is not known.", InScan(scan =>
            [("", scan.Items("unwatched").Count())])),
        ("alarm_since_timestamp_seconds", "When an active alarm was raised.", InScan(Alarms)),
        ("drum_alarms", "Limits of the drum wall that are passed.", InScan(scan =>
            scan.Has("drum") ? [("", scan.Field("drum").Items("alarms").Count())] : [])),
        ("findings", "Changes against the baseline that stand now.", InScan(scan =>
            [("", scan.Items("findings").Count())])),
        ("finding_size", "The size of the change, if its likeliest cause is the one.", InScan(Findings)),
        ("flagged_meters", "Meters in service that are suspect, substituted or bad.", InScan(scan =>
            [("", TroubleCounts.Of(scan).Flagged)])),

        ("tag_value", "The validated value.", InScan(scan => Tags(scan, "value"))),
        ("tag_sigma", "Its standard uncertainty.", InScan(scan => Tags(scan, "sigma"))),
        ("tag_quality", "1 for the quality that a tag has.", InScan(scan => scan.Named("tags").Take(Values)
            .Select(tag => (Label("tag", tag.Name) + Label("quality", tag.Value.Text("quality")), 1.0)))),
        ("result", "A derived, dynamic or drum value.", InScan(scan => Results(scan).Take(Values))),
        ("values_left_out", "Tags and results that are past the limit, and have no sample.", InScan(scan =>
            [("", scan.Named("tags").Skip(Values).Count() + Results(scan).Skip(Values).Count())])),
    ];

    /// <summary>In small pieces, since the whole of a large fleet's is many megabytes.</summary>
    public static IEnumerable<string> Of(FleetView fleet)
    {
        var refused = Enum.GetValues<RefusalReason>().Select(reason =>
            (Label("reason", reason.ToString().ToLowerInvariant()), (double)fleet.Refused[(int)reason]));
        bool hasBroker = fleet.BrokerTrouble is null;
        yield return Own("watch_broker_up", "1 while the broker is followed.", ("", hasBroker ? 1 : 0));
        yield return Own("watch_gateways", "Gateways that have been heard of.", ("", fleet.Gateways.Length));
        yield return Own("watch_held_bytes", "What is kept of their messages.", ("", fleet.HeldBytes));
        yield return Own("watch_refused_total", "Messages that were refused.", [.. refused]);
        foreach (var (name, help, of) in OfGateways)
        {
            yield return Heading(name, help);
            foreach (var gateway in fleet.Gateways)
                yield return Lines(name, Label("plant", gateway.Plant) + Label("topic", gateway.Topic), of(gateway));
        }
    }

    private static string Own(string name, string help, params Sample[] samples) =>
        Heading(name, help) + Lines(name, "", samples);

    /// <summary>A message can name one thing twice, but Prometheus takes a series only once.</summary>
    private static string Lines(string name, string sharedLabels, IEnumerable<Sample> samples)
    {
        var text = new StringBuilder();
        foreach (var (labels, value) in samples.Where(one => double.IsFinite(one.Value)).DistinctBy(one => one.Labels))
        {
            string braces = sharedLabels + labels is [_, .. var all] ? $"{{{all}}}" : "";
            text.Append(CultureInfo.InvariantCulture, $"edge_estimator_{name}{braces} {value}\n");
        }

        return text.ToString();
    }

    private static Func<GatewayView, IEnumerable<Sample>> InScan(Func<JsonElement, IEnumerable<Sample>> read) =>
        In(gateway => gateway.OpenScan(), read);

    private static Func<GatewayView, IEnumerable<Sample>> InStatus(Func<JsonElement, double> read) =>
        In(gateway => gateway.OpenStatus(), status => [("", read(status))]);

    private static Func<GatewayView, IEnumerable<Sample>> In(
        Func<GatewayView, JsonDocument> open, Func<JsonElement, IEnumerable<Sample>> read) => gateway =>
    {
        if (!gateway.IsLive)
            return [];
        using var message = open(gateway);
        return [.. read(message.RootElement)];
    };

    // Those that are down come first, so that the limit does not hide them.
    private static IEnumerable<Sample> Devices(JsonElement status) => status.Named("devices")
        .Select(device => (Label("device", device.Name), Value: device.Value.Text("state") == "up" ? 1.0 : 0))
        .OrderBy(sample => sample.Value).Take(Others);

    private static IEnumerable<Sample> Alarms(JsonElement scan) =>
        from alarm in scan.Items("alarms").Take(Others)
        let labels = Label("alarm", alarm.Text("alarm")) + Label("of", alarm.Text("of"))
        select (labels, alarm.Time("since")?.ToUnixTimeSeconds() ?? double.NaN);

    private static IEnumerable<Sample> Findings(JsonElement scan) =>
        from finding in scan.Items("findings").Take(Others)
        let cause = finding.Items("causes").First()
        let labels = Label("id", finding.Text("id")) + Label("kind", cause.Text("kind"))
        select (labels + Label("name", cause.Text("name")) + Label("unit", cause.Text("unit")), cause.Number("size"));

    private static IEnumerable<Sample> Tags(JsonElement scan, string field) => scan.Named("tags").Take(Values)
        .Select(tag => (Label("tag", tag.Name) + Label("unit", tag.Value.Text("unit")), tag.Value.Number(field)));

    private static IEnumerable<Sample> Results(JsonElement scan)
    {
        static Sample Of(string name, string? unit, double value) => (Label("name", name) + Label("unit", unit), value);

        foreach (var result in scan.Named("derived").Concat(scan.Named("dynamics")))
            yield return Of(result.Name, result.Value.Text("unit"), result.Value.Number("value"));
        var drum = scan.Field("drum");
        foreach (var (name, _) in DrumMessage.Numbers.Where(field => drum.Has(field.Name)))
            yield return Of($"drum.{name}", DrumMessage.UnitOf(name), drum.Number(name));
        foreach (var (name, _) in DrumMessage.Estimates.Where(field => drum.Has(field.Name)))
            yield return Of($"drum.{name}", DrumMessage.UnitOf(name), drum.Field(name).Number("value"));
    }
}

using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Gateway.Alarms;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Web;

/// <summary>The latest scan and the gateway's condition, in Prometheus's text format. What is not known has no sample.</summary>
internal sealed class PrometheusText(string plantName)
{
    public const string ContentType = "text/plain; version=0.0.4; charset=utf-8";

    private readonly StringBuilder text = new();

    public static byte[] Of(Plant plant, LiveView view, LatestScan latest)
    {
        var status = view.Status;
        var metrics = new PrometheusText(plant.Name);
        metrics.Add("scan_age_seconds", "Time since the last scan.", ("", latest.Age.TotalSeconds));
        metrics.Add("scan_overruns_total", "Scans that were due and did not run.", ("", status.Overruns));
        metrics.Add("backlog_scans", "Scans waiting for the broker.", ("", status.Backlog));
        metrics.Add("dropped_scans_total", "Scans that the broker will never get.", ("", status.Dropped));
        metrics.Add("troubles", "Troubles with the disk, the clock or the plant file.", ("", status.Troubles.Count));
        metrics.Add("allocated_bytes_total", "Memory allocated by the whole program.", ("", GC.GetTotalAllocatedBytes(precise: true)));
        metrics.Add("broker_up", "1 while a connection delivers.", [.. view.Feeds.Select(feed => (Label("feed", feed.Name), feed.Trouble is null ? 1.0 : 0))]);
        metrics.Add("device_up", "1 while a device answers.", [.. status.Devices.Select(device => (Label("device", device.Name), device.IsUp ? 1.0 : 0))]);
        metrics.AddScan(plant, latest.Record.Snapshot, view.IsScanning);
        if (view.IsScanning)
        {
            metrics.AddAlarms(latest.Alarms);
            metrics.AddFindings(latest.Record.Snapshot.Findings);
        }

        if (status.Baseline is { } baseline)
            metrics.AddBaseline(baseline);
        return Encoding.UTF8.GetBytes(metrics.text.ToString());
    }

    public static string Label(string name, string? value) =>
        $",{name}=\"{value?.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    public static string Heading(string name, string help)
    {
        string type = name.EndsWith("_total", StringComparison.Ordinal) ? "counter" : "gauge";
        return $"# HELP edge_estimator_{name} {help}\n# TYPE edge_estimator_{name} {type}\n";
    }

    private static IEnumerable<(string Name, PublishedNumber Number)> NumbersOf(ScanField result, ScanSnapshot scan)
    {
        yield return (result.Heading, result.In(scan).Value);
        if (result.IsEstimate)
            yield return ($"{result.Heading}.sigma", result.In(scan).Sigma);
    }

    /// <param name="isFresh">False if scans have stopped. The last one's numbers are then left out.</param>
    private void AddScan(Plant plant, ScanSnapshot scan, bool isFresh)
    {
        ScanField[] tags = [.. ScanFields.Tags(plant)];
        double Sample(PublishedNumber number) => isFresh ? number.Rounded : double.NaN;
        void AddTags(string name, string help, Func<PublishedValue, PublishedNumber> part) => Add(name, help,
            [.. tags.Select(tag => (Label("tag", tag.Name) + Label("unit", tag.Unit), Sample(part(tag.In(scan)))))]);

        Add("objective", "J, the misfit of the readings to the model.", ("", Sample(scan.Objective)));
        AddTags("tag_value", "The validated value.", tag => tag.Value);
        AddTags("tag_sigma", "Its standard uncertainty.", tag => tag.Sigma);
        AddTags("tag_raw", "The reading.", tag => tag.Raw);

        var qualities =
            from tag in tags
            from quality in Enum.GetValues<Quality>()
            let word = quality.Word()
            select (Label("tag", tag.Name) + Label("quality", word), tag.In(scan).Quality == word ? 1.0 : 0);
        Add("tag_quality", "1 for the quality that a tag has.", [.. qualities]);

        var results =
            from result in ScanFields.Results(plant)
            from part in NumbersOf(result, scan)
            select (Label("name", part.Name) + Label("unit", result.Unit), Sample(part.Number));
        Add("result", "A derived, dynamic or drum value, or its sigma.", [.. results]);
    }

    private void AddAlarms(ImmutableArray<AlarmStatus> alarms)
    {
        if (alarms.IsEmpty)
            return;
        static string LabelsOf(AlarmStatus alarm) => Label("alarm", alarm.Rule.Name) + Label("of", alarm.Rule.Of.Name);
        var states =
            from alarm in alarms
            from state in Enum.GetValues<AlarmState>()
            let labels = LabelsOf(alarm) + Label("state", state.ToString().ToLowerInvariant())
            select (labels, state == alarm.State ? 1.0 : 0);

        Add("alarms", "Alarms that are active.", ("", alarms.Count(alarm => alarm.IsActive)));
        Add("alarms_unwatched", "Alarms that cannot be raised, since their value is not known.",
            ("", alarms.Count(alarm => alarm.State == AlarmState.Unwatched)));
        Add("alarm_state", "1 for the state that an alarm has.", [.. states]);
        Add("alarm_since_timestamp_seconds", "When an active alarm was raised.",
            [.. alarms.Select(alarm => (LabelsOf(alarm), alarm.Since?.ToUnixTimeSeconds() ?? double.NaN))]);
    }

    private void AddFindings(ImmutableArray<PublishedFinding> findings)
    {
        // Two findings may share a cause, so the finding's id is a label too.
        var causes =
            from finding in findings
            from cause in finding.Causes.Index()
            let labels = Label("id", finding.Id) + Label("kind", cause.Item.Kind) + Label("name", cause.Item.Name)
            select (Labels: labels + Label("unit", cause.Item.Unit), Rank: cause.Index + 1.0, Cause: cause.Item);
        void AddCauses(string name, string help, Func<PublishedCause, double> part) =>
            Add(name, help, [.. causes.Select(one => (one.Labels, part(one.Cause)))]);

        Add("findings", "Changes against the baseline that stand now.", ("", findings.Length));
        Add("finding_since_timestamp_seconds", "When a change began.",
            [.. findings.Select(finding => (Label("id", finding.Id), (double)finding.Since.ToUnixTimeSeconds()))]);
        Add("finding_rank", "1 for the likeliest cause.", [.. causes.Select(one => (one.Labels, one.Rank))]);
        AddCauses("finding_size", "The size of the change, if this is its cause.", cause => cause.Size);
        AddCauses("finding_sigma", "Its standard uncertainty.", cause => cause.Sigma);
        AddCauses("finding_rate_per_day", "How fast that size changes.", cause => cause.RatePerDay);
        AddCauses("finding_out_of_tolerance_timestamp_seconds", "When a drifting meter is out of tolerance.",
            cause => cause.OutOfTolerance?.ToUnixTimeSeconds() ?? double.NaN);
    }

    private void AddBaseline(BaselineProgress baseline)
    {
        var states = Enum.GetValues<BaselineState>()
            .Select(state => (Label("state", state.Word()), state == baseline.State ? 1.0 : 0));
        Add("baseline_state", "1 for the state that the baseline has.", [.. states]);
        Add("baseline_hours_left", "The least time until the baseline is learned.", ("", baseline.HoursLeft));
    }

    private void Add(string name, string help, params (string Labels, double Value)[] samples)
    {
        text.Append(Heading(name, help));
        foreach (var (labels, value) in samples.Where(sample => double.IsFinite(sample.Value)))
            text.Append(CultureInfo.InvariantCulture, $"edge_estimator_{name}{{{Label("plant", plantName)[1..]}{labels}}} {value}\n");
    }
}

using System.Net;
using System.Net.NetworkInformation;
using System.Text.Json.Nodes;
using EdgeEstimator.Estimation.Findings;
using EdgeEstimator.Field.Modbus;
using EdgeEstimator.Gateway;
using EdgeEstimator.Gateway.Fallback;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Gateway.Sparkplug;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Gateway.Totals;
using EdgeEstimator.Gateway.Web;
using EdgeEstimator.Plants;
using EdgeEstimator.Tests.Support;
using EdgeEstimator.Tests.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace EdgeEstimator.Tests.FindingOutputs;

public sealed class FindingDeliveryTests : IDisposable
{
    // 2026-02-12 14:40 and 2026-02-14 15:00 UTC, from date(1).
    private const double LeakBegan = 1770907200, OutOfTolerance = 1771081200;

    private readonly FindingRig rig = new();
    private readonly Scratch scratch = new();
    private readonly Health health = new(NullLogger.Instance);
    private readonly Outbox outbox;
    private readonly LiveView view;

    public FindingDeliveryTests()
    {
        outbox = new Outbox(scratch.Folder, rig.Settings.Storage, [], health, NullLogger.Instance);
        view = new LiveView(TimeSpan.FromMinutes(1), outbox, health, []);
    }

    public void Dispose()
    {
        outbox.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void The_history_gives_findings_back_whole_to_Sparkplug()
    {
        var scan = rig.Scan(0, rig.Leak(size: 1.234567e-7), rig.Drift(age: 1200));
        var codec = new BatchCodec();
        var record = codec.Unpack(codec.Pack([FindingRig.RecordOf(scan)]), 1)[0];
        var stored = new HistoryDecoder(rig.Plant).SnapshotOf(record);

        var readings =
            new MetricMap(rig.Plant, new SparkplugSettings("site", "node", null)).Read(stored, isBirth: false);

        var metrics = readings.ToDictionary(reading => reading.Metric.Name, reading => reading.Metric);
        Assert.Equal(2u, metrics["findings/count"].LongValue);
        Assert.Equal(scan.Findings.Select(finding => finding.Text), metrics["findings/text"].StringValue.Split('\n'));
        Assert.EndsWith($"\"findings\":{metrics["findings/json"].StringValue}}}", FindingRig.MessageOf(scan));
    }

    [Fact]
    public void A_standing_finding_whose_size_wavers_costs_the_history_little()
    {
        var random = new Random(1);
        int Packed(Func<Finding[]> findings) => new BatchCodec().Pack(
            [.. Enumerable.Range(0, 64).Select(second => FindingRig.RecordOf(rig.Scan(second, findings())))]).Length;

        int extra = Packed(() => [rig.Leak(size: 0.5 + (0.01 * random.Gauss()))]) - Packed(() => []);

        Assert.InRange(extra / 64, 1, 25);
    }

    [Fact]
    public void The_registers_give_the_count_and_the_likeliest_cause_of_each()
    {
        var scan = rig.Scan(0, rig.Leak(), rig.Drift());
        var map = RegisterMap.Of(rig.Plant, ByteOrder.ABCD).ToDictionary(entry => entry.Point.Address);
        double[] At(params int[] addresses) => [.. addresses.Select(address => map[address].ValueIn(scan))];

        Assert.Equal([2, 2], At(5, 6));
        Assert.Equal([5, 2, LeakBegan, 1.8, 0.36, double.NaN, 0], At(64, 65, 66, 68, 70, 72, 74));
        Assert.Equal([3, 1, -1.8, -0.9, OutOfTolerance], At(76, 77, 80, 84, 86));
        Assert.Equal([0, 0, double.NaN], At(88, 89, 92));
        var printed = Invocation.Of("registers", scratch.Write("plant.yaml", FindingRig.Yaml));
        Assert.Matches(@"\n *5 +leak +drum +t/h", printed.Out);
    }

    [Fact]
    public void No_register_of_a_plant_with_a_drum_overlaps_another()
    {
        var map = RegisterMap.Of(new Rig(DrumWall.DrumRig.Yaml([DrumWall.DrumRig.Outer])).Plant, ByteOrder.ABCD);

        Assert.Distinct(map.SelectMany(entry => Enumerable.Range(entry.Point.Address, entry.Point.Registers)));
    }

    [Fact]
    public async Task The_metrics_give_the_count_each_cause_and_the_baseline()
    {
        await Show(rig.Scan(0, rig.Leak(), rig.Drift()));
        string path = Path.Combine(scratch.Folder, "metrics");
        File.WriteAllBytes(path, PrometheusText.Of(rig.Plant, view, view.Latest!));

        using var parser = Peer.Script("read_metrics.py", "prometheus_client", path);

        Assert.True(parser.WaitForExit() == 0, parser.Errors);
        double Sample(string metric, string label, string value) => parser.Lines.Select(line => JsonNode.Parse(line)!)
            .Single(sample => sample.Text("metric") == $"edge_estimator_{metric}" && sample.Text(label) == value)
            .Number("value");
        Assert.Equal(2, Sample("findings", "plant", "boiler"));
        Assert.Equal(1.8, Sample("finding_size", "kind", "leak"));
        Assert.Equal(2, Sample("finding_rank", "name", "feed"));
        Assert.Equal(LeakBegan, Sample("finding_since_timestamp_seconds", "id", "20260212-144000"));
        Assert.Equal(OutOfTolerance, Sample("finding_out_of_tolerance_timestamp_seconds", "name", "T_a"));
        Assert.Equal(1, Sample("baseline_state", "state", "ready"));
    }

    [Fact]
    public async Task The_page_shows_findings_first_and_as_text_and_says_when_the_baseline_is_being_learned()
    {
        var web = new WebSettings(new(IPAddress.Loopback, Ports.Free()));
        var settings = rig.Settings with { DataDirectory = scratch.Folder };
        await using var totals = new TotalsKeeper(rig.Plant, settings, health);
        var routes = new Routes(rig.Plant, settings, view, outbox, totals, demo: null);
        using var server = new WebServer(web, routes, health, NullLogger.Instance);
        await server.StartAsync(TestContext.Current.CancellationToken);
        var changes = new ChangeWatch(rig.Plant.Tags.Length);
        rig.Baseline = new BaselineStatus(Learned: 1, Learning: 1, SecondsLeft: 7000);
        await Show(rig.Scan(0, rig.Leak(), FindingRig.Finding(2, 0, rig.Cause("scale", 3, 1))), changes);
        await Wait.Until(() => IsListening(web), "the page");
        await using var browser = await Chromium.Open(web.Address, width: 360);

        await browser.Shows("main > :first-child", "drum is losing 1.80 ± 0.36 t/h");
        await browser.Shows("#concerns", "<b>nozzle");
        await browser.Shows("#baseline", "still being learned");
        await browser.Shows("#rows [data-tag=feed]", "may have drifted");
        Assert.Equal("2 findings", await browser.TextOf("#verdict"));
        Assert.Equal(360, await browser.Evaluate<int>("document.documentElement.scrollWidth"));

        await Show(rig.Scan(10), changes);
        await browser.Shows("#verdict", "No meter is flagged. No alarm limits are set.");
        await browser.Shows("#events", "is over");
        Assert.Equal(("", ""), (await browser.TextOf("#concerns"), await browser.TextOf("#picture")));
        Assert.Empty(browser.Complaints);
        await server.StopAsync(TestContext.Current.CancellationToken);
    }

    private static bool IsListening(WebSettings web) =>
        IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Contains(web.Listen);

    private async Task Show(Scan scan, ChangeWatch? changes = null)
    {
        health.Baseline = BaselineProgress.Of(scan.Result.Baseline);
        await outbox.PostAsync(new LiveRecord(FindingRig.RecordOf(scan), LiveSnapshot.Of(scan)));
        view.OnScan(scan, changes?.Since(scan) ?? []);
    }
}

using System.Text.Json.Nodes;
using EdgeEstimator.Gateway.Watching;
using EdgeEstimator.Tests.Delivery;
using EdgeEstimator.Tests.Support;
using EdgeEstimator.Tests.Web;

namespace EdgeEstimator.Tests.Watching;

/// <summary>The real program, between Mosquitto and a browser or Prometheus.</summary>
public sealed class WatchPeerTests : Site
{
    private const string Markup = "<img src=x onerror=document.title='run'><b>&amp;\"\\";
    private const string Killed = "[data-topic='plants/test']", Marked = "[data-topic='plants/../<b>']";

    private readonly string page = $"127.0.0.1:{Ports.Free()}";

    // Its scan is so slow that one message stays live for the whole test.
    private readonly MessageSource boiler = new(MessageSource.Boiler
        .Replace("name: house", $"name: '{Markup.Replace("'", "''")}'\nscan: 10min")
        .Replace("  stack: ", "  '<b>stack': "));

    [Fact]
    public async Task Chromium_shows_markup_as_text_and_neither_a_killed_gateway_nor_a_cut_broker_as_live()
    {
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var watch = await Watch();
        using var gateway = Run(Plant());
        PublishBoiler("plants/../<b>");
        await using var browser = await Chromium.Open($"http://{page}", width: 390);

        await browser.Shows($"{Killed} .mark", "device");
        await browser.Shows($"#gateways > {Marked}:first-child", "level is -150");
        Assert.Equal(Markup, await browser.TextOf($"{Marked} .plant"));
        Assert.Equal(("", 0), (await browser.TextOf("#stale"), await browser.Count("body img, body b")));
        Assert.Equal(390, await browser.Evaluate<int>("document.documentElement.scrollWidth"));

        gateway.Kill();
        await browser.Shows($"{Killed} .lost", "offline");
        await Follow(browser, $"{Killed} a");
        await browser.Shows("#stale", "NOT LIVE: the gateway is offline");
        await browser.Shows(".stale #rows", "feed");
        await Follow(browser, "#afar a");

        await Follow(browser, $"{Marked} a");
        await browser.Finds("#diagram [data-tag=level] [data-sign='low alarm']");
        await browser.Shows("#result-cards", "Efficiency");
        Assert.Equal(Markup, await browser.TextOf("#plant"));
        Assert.Equal("<b>stack", await browser.Finds("#diagram [data-tag='<b>stack'] .name"));
        Assert.Equal(("", ""), (await browser.TextOf("#stale"), await browser.TextOf("#trend")));
        Assert.Equal(0, await browser.Count("body img, body b"));

        // Frozen, it keeps its connections open and says nothing.
        broker.Signal("STOP");
        await browser.Shows("#stale", "NOT LIVE: the fleet view has lost the broker");
        await Follow(browser, "#afar a");
        await browser.Shows("#stale", "NOT LIVE: the broker cannot be followed");
        await browser.Shows(Marked, "Its last scan had 1 alarm.");
        broker.Signal("CONT");
        await browser.Shows($"{Marked} .mark", "waiting");

        watch.Stop();
        await browser.Shows("#stale", "NOT LIVE: the fleet view does not answer");
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task Prometheus_scrapes_it_and_raises_the_shipped_alert()
    {
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var watch = await Watch("--protocol", "5");
        Publish("plants/gone/status", boiler.Offline, "-r");
        Publish("plants/large/scan", new string(' ', WatchLimits.MessageBytes + 1));
        Publish("plants/huge/scan", new string(' ', Subscription.MostPacketBytes));
        PublishBoiler("plants/marked");
        string address = $"127.0.0.1:{Ports.Free()}";
        string settings = Scratch.Write("prometheus.yml", $$"""
            global: { scrape_interval: 500ms, evaluation_interval: 500ms }
            rule_files: ["{{Path.Combine(Repository.Root, "prometheus", "edge-estimator.rules.yml")}}"]
            scrape_configs: [{ job_name: edge-estimator-watch, static_configs: [{ targets: ["{{page}}"] }] }]
            """);
        using var prometheus = Peer.Start("prometheus",
            $"--config.file={settings}", $"--storage.tsdb.path={Data}", $"--web.listen-address={address}");
        await prometheus.Says("ready to receive web requests");
        using var client = new HttpClient { BaseAddress = new Uri($"http://{address}/api/v1/") };
        JsonArray Query(string query) => JsonNode.Parse(
            client.GetStringAsync($"query?query={Uri.EscapeDataString(query)}").Result)!.At("data.result")!.AsArray();
        string? ValueOf(string query) => (string?)Assert.Single(Query(query))!["value"]![1];

        const string Alert = "ALERTS{alertname='PlantAlarm', alertstate='firing', topic='plants/marked'}";
        await Wait.Until(() => Query(Alert).Count > 0, "the alert", () => prometheus.Errors);

        Assert.Equal(Markup, Query(Alert)[0]!.Text("metric.plant"));
        Assert.Equal("-150", ValueOf("edge_estimator_tag_value{tag='level', unit='mm'}"));
        Assert.Equal("0", ValueOf("edge_estimator_gateway_live{topic='plants/gone'}"));
        Assert.Equal("2", ValueOf("count({__name__=~'edge.*', topic='plants/gone'})"));
        Assert.Equal("2", ValueOf("edge_estimator_watch_refused_total{reason='size'}"));
    }

    private static async Task Follow(Chromium browser, string link)
    {
        await browser.Finds(link);
        await Task.WhenAll(browser.Page.WaitForNavigationAsync(), browser.Page.ClickAsync(link));
    }

    private async Task<Peer> Watch(params string[] more)
    {
        var watch = Peer.Product(["watch", $"mqtt://127.0.0.1:{Port}", "plants/#", "--listen", page, .. more]);
        await watch.Says("watching plants/#");
        return watch;
    }

    private void PublishBoiler(string topic)
    {
        Publish($"{topic}/description", boiler.Description, "-r");
        Publish($"{topic}/scan", boiler.Scan(DateTimeOffset.UtcNow, [("level", -150)]));
    }

    private void Publish(string topic, string message, params string[] more) => Peer.Run("mosquitto_pub",
        ["-h", "127.0.0.1", "-p", $"{Port}", "-q", "1", "-t", topic, "-f", Scratch.Write("message", message), .. more]);
}

using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Watching;
using EdgeEstimator.Gateway.Watching.Intake;
using EdgeEstimator.Gateway.Watching.Pages;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Watching;

public sealed class UntrustedInputTests
{
    private const string Heading = "\"schema\":1,\"plant\":\"p\"";

    private static readonly string[] Oddities =
    [
        "null", "true", "-1", "0", "1e308", "-1e308", "1e-320", "1e999", "\"\"", "\"<b>\\n\\\"\\\\\"", "\"\\ud800\"",
        "[]", "{}", "[null]", "[[]]", "[{}]", "{\"__proto__\":{}}", "\"0001-01-01T00:00:00Z\"",
        "\"9999-12-31T23:59:59Z\"", "\"suspect\"", "\"bad\"", "\"alarm\"", "\"device\"", "\"feed\"", "86400",
    ];

    private readonly FleetRig rig = new();

    [Theory]
    [InlineData("ON", "it is not JSON")]
    [InlineData("[1]", "it is not a JSON object")]
    [InlineData("""{"a":[[[[[[[[[]]]]]]]]]}""", "nested over 8 deep")]
    [InlineData($$"""{{{Heading}},"plant":"q","state":"online"}""", "repeats a key")]
    [InlineData("""{"schema":2,"plant":"p","state":"online"}""", "its 'schema' is not 1")]
    [InlineData($$"""{{{Heading}}}""", "its 'state' is missing")]
    [InlineData($$"""{{{Heading}},"state":"online","backlog":"0"}""", "its 'backlog' is not a number")]
    [InlineData("""{"schema":1,"plant":"a\nb","state":"online"}""", "its 'plant' has a name")]
    [InlineData("""{"schema":1,"plant":"\ud800","state":"online"}""", "not Unicode")]
    public void What_is_not_a_gateway_s_message_is_refused_with_its_cause(string status, string cause)
    {
        rig.Send("status", status);

        Assert.Empty(rig.Rows);
        Assert.Contains(cause, Assert.Single(rig.View.Refusals).Cause);
        Assert.Contains("watch_refused_total{reason=\"form\"} 1\n", rig.Metrics);
    }

    [Fact]
    public void A_long_text_is_cut_and_a_large_message_is_refused_even_if_only_its_copy_is_large()
    {
        rig.Send("status", Status(troubles: 1, new string('x', 5000)));
        Assert.Equal(WatchLimits.TextLength + 1, rig.State["concerns"]![0]!.Text("text")!.Length);

        rig.Send("status", Status(troubles: 1, new string('x', WatchLimits.MessageBytes)));
        rig.Send("status", Status(troubles: 400, new string('<', 1000)));
        rig.Send("status", Status(troubles: WatchLimits.Entries + 1, ""));

        Assert.Equal(3, rig.View.Refused[(int)RefusalReason.Size]);
        Assert.InRange(rig.View.HeldBytes, 1000, 2000);
    }

    [Fact]
    public void The_number_of_gateways_is_limited()
    {
        for (int gateway = 0; gateway < WatchLimits.Gateways + 50; gateway++)
            rig.Send("status", Status(troubles: 0, ""), topic: $"plants/{gateway}");

        Assert.Equal(WatchLimits.Gateways, rig.View.Gateways.Length);
        Assert.Equal(50, rig.View.Refused[(int)RefusalReason.Gateways]);
        Assert.Equal(WatchLimits.Refusals, rig.View.Refusals.Length);
    }

    [Fact]
    public void The_memory_of_all_gateways_is_limited()
    {
        string large = $$"""{{{Heading}},"scan":1,"every":1,"drawing":"{{new string('A', 900_000)}}"}""";
        for (int gateway = 0; gateway < 75; gateway++)
            rig.Send("description", large, topic: $"plants/{gateway}");

        Assert.InRange(rig.View.HeldBytes, WatchLimits.HeldBytes - large.Length, WatchLimits.HeldBytes);
        Assert.Equal(75, rig.View.Gateways.Length + rig.View.Refused[(int)RefusalReason.Memory]);
    }

    [Fact]
    public void Messages_that_pile_up_end_the_connection_but_a_backlog_does_not_pile_up()
    {
        rig.Send("status", Status(troubles: 0, ""));
        var inbox = new Inbox(rig.Fleet);
        byte[] late = Encoding.UTF8.GetBytes(MessageSource.Late($"{{{new string(' ', 900_000)}}}"));
        void Flood(string kind)
        {
            for (int message = 0; message < 100; message++)
                inbox.Add(new Arrival($"{FleetRig.Topic}/{kind}", late, IsRetained: false, rig.Now));
        }

        Flood("scan");
        inbox.Deliver();
        Assert.Equal(Liveness.Late, rig.Liveness);
        Flood("events");
        Assert.Throws<FloodException>(inbox.Deliver);
    }

    [Fact]
    public void No_mangled_message_breaks_an_answer()
    {
        const string Drum = """
            drum: { inner_radius: 0.9, thickness: 0.1, material: drum-plate, pressure: P, limits: { delta: 50 } }
            """;
        var source = new MessageSource(MessageSource.Boiler + Drum);
        string first = source.Scan(rig.Now.Wall, [("level", 150), ("stack", double.NaN)]);
        source.Findings = [new PublishedFinding(rig.Now.Wall, "eco has fouled.", [new("fouling", "eco", "%", 9, 1)])];
        string second = source.Scan(rig.Now.Wall, [("level", -150), ("feed", 99)], new("io", IsUp: false, "no reply"));
        (string Kind, string Text)[] sound =
        [
            ("description", source.Description), ("status", source.Online), ("scan", first), ("scan", second),
            .. source.Events.Select(change => ("events", change)),
        ];
        var random = new Random(7);
        long refused = 0;
        const int Trials = 600;
        for (int trial = 0; trial < Trials; trial++)
        {
            var fleet = new FleetRig();
            Array.ForEach(sound[..3], message => fleet.Send(message.Kind, message.Text));
            var (kind, text) = sound[random.Next(sound.Length)];
            fleet.Fleet.Take(new Arrival($"{FleetRig.Topic}/{kind}", Mangled(text, random), false, fleet.Now));

            refused += fleet.View.Refused.Sum();
            Assert.Single(fleet.Rows);
            Assert.Equal(fleet.Plant.Number("run"), fleet.State.Number("run"));
            Assert.Matches(@"\A((# .*|edge_estimator_\w+(\{.*\})? [-+.\dE]+)\n)+\z", fleet.Metrics);
        }

        // Both what is refused and what gets through must have been tried.
        Assert.InRange(refused, Trials / 4, Trials * 3 / 4);
    }

    [Fact]
    public void The_gateway_s_own_diagram_loses_nothing_that_is_drawn()
    {
        var source = new MessageSource(File.ReadAllText(Repository.Example("drum-boiler/plant.yaml")));
        byte[] packed = Convert.FromBase64String(JsonNode.Parse(source.Description)!.Text("drawing")!);
        using var sent = PackedDrawing.Open(packed);
        static IEnumerable<string> Drawn(XElement svg) => svg.DescendantsAndSelf().Select(element =>
            $"{element.Name} {(element.HasElements ? "" : element.Value)} " + string.Join(' ', element.Attributes()
                .Where(one => one.Name.LocalName is not ("data-from" or "data-to" or "data-connector"))));

        Assert.Equal(Drawn(XElement.Load(sent)), Drawn(XElement.Parse(DiagramFilter.Rebuild(packed)!)));
    }

    [Fact]
    public void A_diagram_keeps_no_script_style_or_address()
    {
        string? rebuilt = DiagramFilter.Rebuild(PackedDrawing.Pack("""
            <?xml-stylesheet href="x.css"?>
            <svg viewBox="0 0 9 9" onload="a()" xmlns:h="http://www.w3.org/1999/xhtml">
              <script>a()</script><style>*{}</style><a href="javascript:a()"><text>x</text></a><image href="x"/>
              <foreignObject><h:img src="x"/></foreignObject><h:title>x</h:title><!-- x --><![CDATA[<b>]]>
              <g id="stale" class="urgent" style="x:y" fill="url(#x)" transform="translate(1) url(x)" onclick="a()">
                <text x="1" data-type="&quot; onclick=&quot;a()">&lt;b&gt;<set attributeName="x"/></text>
              </g>
            </svg>
            """));

        Assert.EndsWith(
            """><g><text x="1" data-type="&#34; onclick=&#34;a()">&#60;b&#62;</text></g></svg>""", rebuilt);
        var root = XElement.Parse(rebuilt!);
        Assert.Equal(["xmlns", "viewBox", "font-family", "fill"], root.Attributes().Select(one => one.Name.LocalName));
        Assert.Equal(2, root.Descendants().Count());
    }

    [Theory]
    [InlineData("<html/>", 0)]
    [InlineData("""<!DOCTYPE svg [<!ENTITY a "b">]><svg viewBox="0 0 9 9">&a;</svg>""", 0)]
    [InlineData("""<svg viewBox="0 0 9 9"><g data-tag="feed"/></svg>""", 0)]
    [InlineData("""<svg viewBox="0 0 9 9"><g>""", 0)]
    [InlineData("<g>", 50_000)]
    [InlineData("<g/>", 200_000)]
    public void A_diagram_that_is_damaged_or_too_large_is_left_out_and_the_page_says_so(string piece, int repeats)
    {
        string content = string.Concat(Enumerable.Repeat(piece, repeats));
        string svg = repeats == 0 ? piece : $"<svg viewBox='0 0 9 9'>{content}</svg>";
        var source = new MessageSource(MessageSource.Splitter);
        var description = JsonNode.Parse(source.Description)!;
        description["drawing"] = Convert.ToBase64String(PackedDrawing.Pack(svg));
        rig.Send("description", description.ToJsonString());
        rig.Send("scan", source.Scan(rig.Now.Wall));

        Assert.Null(RemotePlant.DiagramOf(rig.Gateway));
        Assert.Contains("diagram was refused", rig.Plant.Text("remote.note"));
    }

    private static string Status(int troubles, string text)
    {
        var entries = Enumerable.Range(0, troubles).Select(k => $"\"t{k}\":\"{text}\"");
        return $$"""{{{Heading}},"state":"online","trouble":{{{string.Join(',', entries)}}} }""";
    }

    /// <summary>With one value of another kind, with one byte changed, or cut short.</summary>
    private static byte[] Mangled(string message, Random random)
    {
        const string Place = "the place of the oddity";
        byte[] bytes = Encoding.UTF8.GetBytes(message);
        switch (random.Next(10))
        {
            case 0:
                return bytes[..random.Next(1, bytes.Length)];
            case 1 or 2:
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
                return bytes;
        }

        var root = JsonNode.Parse(message)!;
        JsonNode[] values = [.. Within(root)];
        values[random.Next(values.Length)].ReplaceWith(Place);
        string oddity = Oddities[random.Next(Oddities.Length)];
        return Encoding.UTF8.GetBytes(root.ToJsonString().Replace($"\"{Place}\"", oddity));
    }

    private static IEnumerable<JsonNode> Within(JsonNode node)
    {
        var children = node is JsonObject fields ? fields.Select(field => field.Value) : node as JsonArray ?? [];
        return children.OfType<JsonNode>().SelectMany(child => Within(child).Prepend(child));
    }
}

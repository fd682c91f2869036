using System.Text.Json.Nodes;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Watching;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Watching;

public sealed class FleetTests
{
    private readonly FleetRig rig = new();

    [Fact]
    public void The_worst_come_first_and_plants_of_one_name_stay_apart()
    {
        var source = new MessageSource();
        rig.Send("scan", source.Scan(rig.Now.Wall), topic: "a/sound");
        rig.Send("status", source.Online, topic: "b/awaited");
        rig.Send("scan", source.Scan(rig.Now.Wall, [("feed", 99)]), topic: "c/substituted");
        rig.Send("scan", source.Scan(rig.Now.Wall, [("level", double.NaN)]), topic: "d/bad");
        rig.Send("status", source.Offline, topic: "e/offline");
        rig.Send("scan", source.Scan(rig.Now.Wall, [("level", 150)]), topic: "f/alarm");

        Assert.Equal(
            ["f/alarm", "e/offline", "d/bad", "c/substituted", "b/awaited", "a/sound"],
            rig.Rows.Select(row => row.Text("topic")));
    }

    [Theory]
    [InlineData("status")]
    [InlineData("description")]
    public void Clearing_a_retained_message_retires_a_gateway_unless_it_is_live(string kind)
    {
        var source = new MessageSource(MessageSource.Splitter);
        rig.Meet(source);
        rig.Send("scan", source.Scan(rig.Now.Wall));
        rig.Send(kind, "");
        Assert.Equal(Liveness.Live, rig.Liveness);

        rig.Send("status", source.Offline);
        rig.Send(kind, "");

        Assert.Equal((0, 0, 0), (rig.Rows.Length, rig.View.HeldBytes, rig.View.Refused.Sum()));
    }

    [Fact]
    public void Retained_messages_that_have_not_come_are_asked_for_once()
    {
        var source = new MessageSource(MessageSource.Splitter);
        rig.Meet(source, "whole");
        rig.Send("status", source.Offline, topic: "dead");
        rig.Send("scan", source.Scan(rig.Now.Wall), topic: "bare");
        Assert.Empty(rig.Fleet.TakeOverdue(rig.Now));

        rig.Pass(5);

        Assert.Equal(["dead/description"], rig.Fleet.TakeOverdue(rig.Now));
        Assert.Equal(["bare/description", "bare/status"], rig.Fleet.TakeOverdue(rig.Now));
        Assert.Empty(rig.Fleet.TakeOverdue(rig.Now));
    }

    [Fact]
    public void A_gateway_of_the_earlier_release_is_shown_from_its_scans()
    {
        string Stored(string file) => Path.Combine(Repository.Root, "tests", "stored", "release-3679460", file);
        var scan = JsonNode.Parse(File.ReadLines(Stored("printed/export.jsonl")).First())!;
        scan["time"] = MessageWriter.TimeText(rig.Now.Wall);
        foreach (string status in File.ReadLines(Stored("published/status.jsonl")))
            rig.Send("status", status);
        rig.Send("scan", scan.ToJsonString());
        foreach (string change in File.ReadLines(Stored("published/events.jsonl")))
            rig.Send("events", change);
        rig.Send("tags/status", File.ReadLines(Stored("published/tag.jsonl")).First());

        Assert.Empty(rig.View.Refusals);
        Assert.True(Assert.Single(rig.View.Gateways).IsLive);
        Assert.Equal(
            scan["tags"]!.AsObject().Where(tag => tag.Value!.Text("reason") != "not-installed").Select(tag => tag.Key),
            rig.Plant["tags"]!.AsArray().Select(tag => tag!.Text("name")));
        Assert.Contains("No description", rig.Plant.Text("remote.note"));
    }

    [Fact]
    public void A_description_of_another_plant_file_is_not_used()
    {
        var boiler = new MessageSource();
        rig.Meet(boiler);
        rig.Send("scan", boiler.Scan(rig.Now.Wall));
        var before = rig.Plant;
        rig.Pass(1);
        rig.Send("scan", new MessageSource(MessageSource.Splitter).Scan(rig.Now.Wall));

        Assert.True((bool)before["diagram"]!);
        Assert.False((bool)rig.Plant["diagram"]!);
        Assert.Equal(3, rig.Plant["tags"]!.AsArray().Count);
        Assert.NotEqual(before.Number("run"), rig.State.Number("run"));
        Assert.Equal(rig.Plant.Number("run"), rig.State.Number("run"));
    }

    [Theory]
    [InlineData("boiler-house/draft.yaml")]
    [InlineData("drum-boiler/plant.yaml")]
    [InlineData("load-follower/draft.yaml")]
    public void An_example_has_a_small_description_that_is_always_the_same_and_that_fits_its_scan(string example)
    {
        string yaml = File.ReadAllText(Repository.Example(example));
        var source = new MessageSource(yaml);
        rig.Meet(source);
        rig.Send("scan", source.Scan(rig.Now.Wall));

        Repository.Report($"{source.Description.Length} bytes");
        Assert.InRange(source.Description.Length, 1000, 20_000);
        Assert.Equal(source.Description, new MessageSource(yaml).Description);
        Assert.Equal((true, ""), ((bool)rig.Plant["diagram"]!, rig.Plant.Text("remote.note")));
    }

    [Fact]
    public void A_description_that_would_be_too_large_keeps_its_periods()
    {
        string words = new('d', 190);
        var tags = Enumerable.Range(0, 600).Select(k => $"  t{k}: {{ sigma: 1, description: {words} }}\n");
        var source = new MessageSource($"name: large\nscan: 20s\ntags:\n{string.Concat(tags)}");
        rig.Meet(source);
        rig.Send("scan", source.Scan(rig.Now.Wall));

        Assert.InRange(source.Description.Length, 1, PlantDescription.MostBytes);
        Assert.Equal(45, rig.State.Number("live_for"));
        Assert.Equal(600, rig.Plant["tags"]!.AsArray().Count);
        Assert.Equal(WatchLimits.ValuesInMetrics, rig.Metrics.Split("edge_estimator_tag_quality{").Length - 1);
        Assert.Contains("values_left_out{plant=\"large\",topic=\"plants/one\"} 400\n", rig.Metrics);
    }
}

using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Watching;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Watching;

public sealed class LivenessTests
{
    private const double Hour = 3600;

    private readonly FleetRig rig = new();
    private readonly MessageSource source = new(MessageSource.Splitter);

    [Fact]
    public void A_gateway_is_live_from_its_first_scan_until_two_periods_and_five_seconds_after_its_last()
    {
        rig.Meet(source);
        Assert.Equal(Liveness.Waiting, rig.Liveness);
        SendScan();
        rig.Pass(6.9);
        Assert.Equal(Liveness.Live, rig.Liveness);
        Assert.Contains("edge_estimator_tag_quality{", rig.Metrics);

        rig.Pass(0.2);

        Assert.Equal(Liveness.Stale, rig.Liveness);
        Assert.Equal(0, rig.State.Number("live_for"));
        string[] named = [.. rig.Metrics.Split('\n').Where(line => line.StartsWith("edge") && line.Contains("topic="))];
        Assert.Equal(
            ["edge_estimator_gateway_live", "edge_estimator_gateway_state", "edge_estimator_scan_age_seconds"],
            named.Select(line => line.Split('{')[0]));
    }

    [Fact]
    public void A_status_that_says_online_is_not_enough_and_one_that_says_offline_is()
    {
        rig.Meet(source);
        rig.Pass(8);
        Assert.Equal(Liveness.Stale, rig.Liveness);
        SendScan();

        rig.Send("status", source.Offline);
        Assert.Equal(Liveness.Offline, rig.Liveness);
        rig.Send("status", source.Online);
        Assert.Equal(Liveness.Waiting, rig.Liveness);
    }

    [Fact]
    public void A_retained_or_late_scan_is_never_live_and_does_not_replace_a_live_one()
    {
        rig.Send("scan", source.Scan(rig.Now.Wall), isRetained: true);
        Assert.Equal(Liveness.Waiting, rig.Liveness);
        rig.Send("scan", MessageSource.Late(source.Scan(rig.Now.Wall)));
        Assert.Equal(Liveness.Late, rig.Liveness);
        rig.Send("scan", source.Scan(rig.Now.Wall).Replace("\"seq\"", "\"late\": true, \"seq\""));
        Assert.Equal(Liveness.Late, rig.Liveness);

        SendScan();
        rig.Send("scan", MessageSource.Late(source.Scan(rig.Now.Wall)));

        Assert.Equal((Liveness.Live, 4), (rig.Liveness, rig.State.Number("scan.seq")));
    }

    [Fact]
    public void Nothing_is_live_without_the_broker_nor_after_it_until_a_new_scan()
    {
        SendScan();
        rig.Fleet.Disconnect("cut");
        Assert.Equal(Liveness.Unknown, rig.Liveness);
        rig.Fleet.Connect(rig.Now);
        Assert.Equal(Liveness.Waiting, rig.Liveness);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.9)]
    [InlineData(1.1)]
    public void Scans_from_the_queue_of_a_bridge_are_not_live_however_fast_they_come(double secondsApart)
    {
        rig.Meet(source);
        var made = rig.Now.Wall.AddHours(-3);
        for (int scan = 0; scan < 200; scan++)
        {
            rig.Pass(secondsApart);
            rig.Send("scan", source.Scan(made.AddSeconds(scan)));
            Assert.Equal(Liveness.Late, rig.Liveness);
        }

        Assert.Contains("3 h behind", rig.State.Text("why_not_live"));
        SendScan();
        Assert.Equal(Liveness.Live, rig.Liveness);
    }

    [Theory]
    [InlineData(3 * Hour, "3 h behind")]
    [InlineData(-50 * Hour, "2 days ahead of")]
    public void A_wrong_clock_is_believed_after_30_s_at_a_steady_pace_and_is_reported(double behind, string told)
    {
        rig.Meet(source);
        SendScans(30, behind);
        Assert.Equal(Liveness.Late, rig.Liveness);
        SendScans(1, behind);

        Assert.Equal(Liveness.Live, rig.Liveness);
        Assert.Equal("clock", rig.Rows[0].Text("label"));
        Assert.Contains(told, rig.Rows[0].Text("text"));
    }

    [Fact]
    public void A_steady_delay_is_no_wrong_clock_if_the_clock_was_right_before()
    {
        rig.Meet(source);
        SendScan();
        rig.Pass(600);
        SendScans(100, behind: 600);
        Assert.Equal(Liveness.Late, rig.Liveness);
    }

    [Fact]
    public void A_steady_delay_is_no_wrong_clock_if_scans_are_being_lost()
    {
        rig.Meet(source);
        for (int scan = 0; scan < 30; scan++)
        {
            rig.Pass(4);
            SendScan(behind: Hour);
            Assert.Equal(Liveness.Late, rig.Liveness);
        }
    }

    [Fact]
    public void A_clock_that_is_set_back_is_believed_again()
    {
        rig.Meet(source);
        SendScans(31, behind: -Hour);
        SendScans(1, behind: 0);
        Assert.Equal((Liveness.Live, "live"), (rig.Liveness, rig.Rows[0].Text("label")));
    }

    [Fact]
    public void A_scan_that_comes_twice_does_not_stay_live_for_longer()
    {
        rig.Meet(source);
        string scan = source.Scan(rig.Now.Wall);
        for (int repeat = 0; repeat < 60; repeat++)
        {
            rig.Send("scan", scan);
            Assert.Equal(repeat < 4, rig.Gateway.IsLive);
            rig.Pass(2);
        }
    }

    [Fact]
    public void Without_a_description_the_pace_is_learned_and_one_gap_does_not_slow_it()
    {
        foreach (double gap in (double[])[0, 60, 60, 600])
        {
            rig.Pass(gap);
            SendScan();
        }

        Assert.Equal(125, rig.State.Number("live_for"));
    }

    [Fact]
    public void On_a_thin_link_events_are_laid_over_the_last_scan()
    {
        var thin = new MessageSource(MessageSource.ThinBoiler);
        rig.Meet(thin);
        rig.Send("scan", thin.Scan(rig.Now.Wall));
        rig.Pass(100);
        Assert.Equal("sound", rig.Rows[0].Text("standing"));

        thin.Findings = [new PublishedFinding(rig.Now.Wall, "eco has fouled.", [new("fouling", "eco", "%", 9, 1)])];
        thin.Scan(rig.Now.Wall, [("level", -150), ("feed", 99)], new("io", IsUp: false, "no reply"));
        rig.SendEvents(thin);
        rig.SendEvents(thin);

        var row = rig.Rows[0];
        Assert.Equal("alarm", row.Text("standing"));
        Assert.Equal((1, 1, 1), (row.Number("alarms"), row.Number("findings"), row.Number("flagged")));
        Assert.Equal("substituted", rig.State.Text("scan.tags.feed.quality"));
        Assert.Equal("down", rig.State.Text("devices.io.state"));
        Assert.Equal(thin.Events.Length, rig.State["events"]!.AsArray().Count);

        thin.Findings = [];
        thin.Scan(rig.Now.Wall.AddSeconds(1), [("feed", 99)]);
        Array.ForEach(thin.Events, change => rig.Send("events", MessageSource.Late(change)));
        Assert.Equal(1, rig.Rows[0].Number("alarms"));
        rig.Pass(1);
        Array.ForEach(thin.Events, change => rig.Send("events", change));
        Assert.Equal((0, 0), (rig.Rows[0].Number("alarms"), rig.Rows[0].Number("findings")));

        rig.Pass(25);
        Assert.Equal(Liveness.Stale, rig.Liveness);
    }

    [Fact]
    public void An_event_that_cannot_be_read_ends_the_life_of_the_scan()
    {
        SendScan();
        rig.Send("events", """{"schema":1,"plant":"splitter","type":"alarm"}""");
        Assert.False(rig.Gateway.IsLive);
        Assert.Contains("plants/one/events was refused", rig.State.Text("why_not_live"));
    }

    private void SendScan(double behind = 0) => rig.Send("scan", source.Scan(rig.Now.Wall.AddSeconds(-behind)));

    private void SendScans(int count, double behind)
    {
        for (int scan = 0; scan < count; scan++)
        {
            rig.Pass(1);
            SendScan(behind);
        }
    }
}

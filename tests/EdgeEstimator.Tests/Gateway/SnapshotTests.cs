using System.Text;
using System.Text.Json.Nodes;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Mqtt;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Output;
using EdgeEstimator.Tests.DrumWall;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Gateway;

public sealed class SnapshotTests
{
    private const string WideRanging = """
        name: wide
        tags:
          feed: { unit: t/h, sigma: 1, bias: 0.5, range: [-200, 200] }
          a:    { unit: t/h, sigma: 1e-5, range: [-200, 200] }
          b:    { sigma: 30000 }
        model:
          define:
            huge: { value: 1e14 * a, unit: W }
            tiny: -1e-9 * feed
          equations:
            same: feed = a
        dynamics:
          states:
            lagged: { initial: a, sigma: 5, rate: 0.1 * (a - lagged) }
        """;

    private static readonly DateTimeOffset Time = DateTimeOffset.Parse("2026-02-13T06:00:00.1239Z");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_live_snapshot_has_the_figures_that_its_stored_message_gives_back(bool hasDrum)
    {
        var rig = new Rig(hasDrum ? DrumRig.Yaml([DrumRig.Outer], "limits: { delta: 5, rate: 1 }") : WideRanging);
        var decoder = new HistoryDecoder(rig.Plant);
        CsvColumn<ScanSnapshot>[] columns = [.. CsvColumns.OfScans(rig.Plant)];
        var random = new Random(1);
        for (int sequence = 1; sequence <= 200; sequence++)
        {
            double level = 50 + (0.5 * sequence);
            double Reading() => random.Next(10) == 0 ? double.NaN : level + random.Gauss();
            var scan = new Scan(rig.Plant, sequence, Time, rig.Step([.. rig.Plant.Tags.Select(_ => Reading())]));

            var live = LiveSnapshot.Of(scan);
            var stored = decoder.SnapshotOf(new ScanRecord(sequence, Time.ToUnixTimeMilliseconds(), MessageOf(scan)));

            Assert.All(columns, column => Assert.Equal(column.Cell(stored), column.Cell(live)));
        }
    }

    [Theory]
    [InlineData("1.235E+04")]
    [InlineData("-1E+12")]
    [InlineData("2.72222222222E-06")]
    [InlineData("0.0001")]
    [InlineData("120000000000")]
    [InlineData("-62611111.1111")]
    [InlineData("0")]
    public void A_stored_number_keeps_its_text(string text)
    {
        byte[] message = Encoding.UTF8.GetBytes($$"""{ "reconciliation": { "objective": {{text}} } }""");

        var scan = new HistoryDecoder(new Rig(Rig.Splitter).Plant).SnapshotOf(new ScanRecord(1, 0, message));

        Assert.Equal(text, scan.Objective.Text);
        Assert.Equal(double.Parse(text), scan.Objective.Rounded);
    }

    [Fact]
    public void The_next_scan_does_not_change_a_snapshot()
    {
        var rig = new Rig(Rig.Splitter);
        var snapshot = LiveSnapshot.Of(new Scan(rig.Plant, 1, Time, rig.Row(100, 60, 40)));

        rig.Row(10, 6, 4);

        Assert.Equal([100, 60, 40], snapshot.Tags.Select(tag => tag.Value.Rounded));
    }

    [Fact]
    public void A_tags_message_has_its_fields_of_the_scan_and_is_taken_once_and_not_before_its_scan()
    {
        var rig = new Rig(WideRanging);
        var scan = new Scan(rig.Plant, 7, Time, rig.Row(100.123456789, 60, 40));
        using var messages = new TagMessages(rig.Plant.Tags.Length);

        messages.Write(scan);

        Assert.Empty(messages.Take(throughSequence: 6));
        string fields = JsonNode.Parse(MessageOf(scan))!.At("tags.feed")!.ToJsonString()[1..];
        Assert.Equal(
            $$"""{"schema":1,"plant":"wide","seq":7,"time":"2026-02-13T06:00:00.123Z","tag":"feed",{{fields}}""",
            Encoding.UTF8.GetString(messages.Take(throughSequence: 7)[0]));
        Assert.Empty(messages.Take());
    }

    [Fact]
    public void Tag_messages_that_nobody_takes_allocate_nothing()
    {
        var rig = new Rig(Rig.Splitter);
        var scan = new Scan(rig.Plant, 1, Time, rig.Row(100, 60, 40));
        using var messages = new TagMessages(rig.Plant.Tags.Length);
        messages.Write(scan);

        long before = GC.GetAllocatedBytesForCurrentThread();
        messages.Write(scan);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static byte[] MessageOf(Scan scan)
    {
        using var writer = new MessageWriter(isLive: true);
        return ScanMessage.Write(writer, scan).ToArray();
    }
}

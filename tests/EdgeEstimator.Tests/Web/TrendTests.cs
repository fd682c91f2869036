using System.Text;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Gateway.Totals;
using EdgeEstimator.Gateway.Web.Trends;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.PlantFile;
using EdgeEstimator.Plants.Totals;
using EdgeEstimator.Tests.FindingOutputs;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Web;

public sealed class TrendTests : IDisposable
{
    private const long Second = 1000, Hour = 3600 * Second;

    private const string Yaml = """
        name: splitter
        tags:
          feed: { unit: t/h, sigma: 1, range: [0, 200] }
          a:    { unit: t/h, sigma: 1, range: [0, 200] }
          b:    { unit: t/h, sigma: 1, range: [0, 200] }
          T:    { unit: degF, sigma: 1 }
        model:
          equations: { split: feed = a + b }
        """;

    private readonly Scratch scratch = new();
    private readonly Rig rig = new(Yaml);

    private string History => Path.Combine(scratch.Folder, Database.FileName);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_fault_of_one_scan_shows_in_its_interval_whether_it_is_on_disk_or_not()
    {
        ScanRecord[] records = [.. Scans(1000, Second, odd: 437, lost: 991).Select(FindingRig.RecordOf)];
        Store(records[..980]);

        var trend = new ScanTrend(Request(1000 * Second, points: 5, "a", "T"), rig.Plant)
            .Read(History, records[970..]);

        Assert.True(trend is { IsComplete: true, IsCovered: true });
        Assert.Equal([0, 200_000, 400_000, 600_000, 800_000], trend.Rows.Select(row => row.Time));
        Assert.All(trend.Rows, row => Assert.Equal(Quality.Good, row.Points[0].Shown.Quality));
        Assert.Equal([false, false, true, false, false], WorstOf(trend, 0).Select(one => one == Quality.Substituted));
        Assert.Equal([false, false, false, false, true], WorstOf(trend, 1).Select(one => one == Quality.Bad));
        Assert.Equal(999, trend.Rows[2].Points[0].Readings.Most);
        Assert.Equal(new Extremes(300, 301), trend.Rows[4].Points[1].Values);
    }

    [Fact]
    public void A_trend_follows_a_new_unit_and_a_stated_new_name_and_says_what_it_leaves_out()
    {
        Store([.. Scans(2, Second, odd: -1, lost: -1).Select(FindingRig.RecordOf)]);
        string changed =
            Yaml.Replace("T:    { unit: degF", "T_steam: { unit: K").Replace("b:    { unit: t/h", "b: { unit: m3/h");
        var plant = PlantReader.Parse($"{changed}\nrenamed: {{ T: T_steam }}", "plant.yaml");
        var request = new TrendRequest([.. ScanFields.Tags(plant).Skip(2)], From: 0, 2 * Second, 1);

        var trend = new ScanTrend(request, plant).Read(History, []);

        // 300 °F is 422.039 K, and a difference of 1 °F is 5/9 K.
        Assert.Equal(422.039, trend.Rows[0].Points[1].Shown.Value, 1e-3);
        Assert.Equal(5 / 9.0, trend.Rows[0].Points[1].Shown.Sigma, 1e-3);
        Assert.Equal(["b"], trend.LeftOut);
    }

    [Fact]
    public void A_query_that_has_no_time_for_every_scan_gives_spaced_ones_and_says_so()
    {
        Store([.. Scans(1000, Second, odd: 437, lost: 991).Select(FindingRig.RecordOf)]);

        var trend =
            new ScanTrend(Request(1000 * Second, points: 5, "a"), rig.Plant) { TimeForEveryScan = TimeSpan.Zero }
            .Read(History, []);

        Assert.True(trend is { IsComplete: true, IsCovered: false });
        Assert.Equal([0, 200_000, 400_000, 600_000, 800_000], trend.Rows.Select(row => row.Time));
    }

    [Fact]
    public void Hourly_points_have_the_tags_own_unit_show_a_fault_of_one_scan_and_leave_a_stop_blank()
    {
        const long Step = 600 * Second;
        var slots = new List<Slot>();
        var tallies = Tallies.Of(rig.Plant);
        var totaliser = new Totaliser(
            tallies, time => SiteCalendar.Utc.RangeOf(Period.Hour, time), TimeSpan.FromMilliseconds(Step), slots.Add);
        foreach (var scan in Scans(5 * 144, Step, odd: 200, lost: 600).Where(scan => scan.Sequence is < 280 or > 440))
            totaliser.Add(new ScanValues(rig.Plant).Take(scan));
        totaliser.Close();
        var hours = new HourlyTrend(
            rig.Plant, tallies, range => slots.FindAll(slot => slot.Range.Within(range).Length > 0));

        var trend = hours.Read(Request(120 * Hour, points: 5, "a", "T"));

        Assert.Equal([0, 24, 72, 96], trend.Rows.Select(row => row.Time / Hour));
        Assert.Equal([null, Quality.Substituted, null, null], WorstOf(trend, 0));
        Assert.Equal([null, null, null, Quality.Bad], WorstOf(trend, 1));
        Assert.All(trend.Rows, row => Assert.Equal(60, row.Points[0].Shown.Value, 0.1));
        Assert.Equal(300.5, trend.Rows[0].Points[1].Shown.Value, 0.01);
        Assert.Equal(301, trend.Rows[0].Points[1].Values.Most, 1e-9);
    }

    [Fact]
    public void Each_value_that_is_picked_from_a_packed_scan_is_what_the_whole_message_gives()
    {
        string yaml = File.ReadAllText(Path.Combine(Repository.Root, "examples", "drum-boiler", "plant.yaml"))
            .Replace("tags:\n", """
                tags:
                  rate: { unit: degC, sigma: 1.0e-7, nominal: 3.0e-6 }
                  drum_a: { sigma: 1, nominal: -4.0e+15, out_of_service: '"feed":{"value":1,"unit":"x"}}' }
                  'é "x":{': { unit: "%", sigma: 1, nominal: 5 }

                """);
        var boiler = new Rig(yaml);
        var plant = boiler.Plant;
        var random = new Random(1);
        ScanRecord Record(int scan)
        {
            var result = boiler.Step([.. plant.Tags.Select(tag => random.Next(12) == 0
                ? double.NaN
                : tag.Unit.FromBase(tag.Meter.Typical) * random.Between(0.99, 1.01))]);
            return FindingRig.RecordOf(new Scan(plant, scan, DateTimeOffset.FromUnixTimeSeconds(scan), result));
        }

        AssertPickedAsDecoded(plant, [.. Enumerable.Range(1, 12).Select(Record)]);
    }

    [Fact]
    public void So_is_each_value_of_a_released_history_and_one_in_another_kind_of_unit_is_absent()
    {
        string folder = Path.Combine(Repository.Root, "tests", "stored", "release-3679460");
        string yaml = File.ReadAllText(Path.Combine(folder, "plants", "site.yaml"));
        ScanRecord[] records =
        [
            .. File.ReadLines(Path.Combine(folder, "printed", "export.jsonl"))
                .Select((line, index) => new ScanRecord(index + 1, index, Encoding.UTF8.GetBytes(line))),
        ];

        AssertPickedAsDecoded(PlantReader.Parse(yaml, "site.yaml"), records);
        AssertPickedAsDecoded(PlantReader.Parse(yaml.Replace("t/h", "m3/h"), "site.yaml"), records);
    }

    private static void AssertPickedAsDecoded(Plant plant, ScanRecord[] records)
    {
        var codec = new BatchCodec();
        byte[] packed = codec.Pack(records);
        ScanSnapshot[] decoded = [.. records.Select(new HistoryDecoder(plant).SnapshotOf)];
        foreach (var field in ScanFields.Tags(plant).Concat(ScanFields.Results(plant)))
        {
            var finder = new SampleFinder(field, plant);
            var picked = new List<TrendSample>();

            codec.Visit(packed, (in scan) => picked.Add(finder.In(scan)));

            Assert.Equal(
                decoded.Select(field.In)
                    .Select(one => (field.Heading, one.Value.Rounded, one.Sigma.Rounded, one.Raw.Rounded, one.Quality)),
                picked.Select(one => (field.Heading, one.Value, one.Sigma, one.Raw, one.Quality?.Word())));
            Assert.Equal(picked, records.Select(record => finder.In(new ScanText(record.Time, record.Scan.Span))));
        }
    }

    private static IEnumerable<Quality?> WorstOf(Trend trend, int field) =>
        trend.Rows.Select(row => row.Points[field].Worst);

    private TrendRequest Request(long until, int points, params string[] tags) =>
        new([.. ScanFields.Tags(rig.Plant).Where(field => tags.Contains(field.Name))], From: 0, until, points);

    /// <summary>In one scan <c>a</c> is out of range, and in another <c>T</c> has no reading.</summary>
    private IEnumerable<Scan> Scans(int count, long step, int odd, int lost) => Enumerable.Range(0, count).Select(k =>
    {
        double wiggle = 0.01 * (k % 2), a = k == odd ? 999 : 60 + wiggle, t = k == lost ? double.NaN : 300 + (k % 2);
        var result = rig.StepAfter(step / 1e3, 100 + wiggle, a, 40 - wiggle, t);
        return new Scan(rig.Plant, k + 1, DateTimeOffset.FromUnixTimeMilliseconds(k * step), result);
    });

    private void Store(ScanRecord[] records)
    {
        using var store = new HistoryStore(History, new StorageSettings(TimeSpan.Zero, 1 << 30, TimeSpan.FromDays(1)));
        store.Append(records, []);
    }
}

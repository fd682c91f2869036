using System.Text.Json.Nodes;
using EdgeEstimator.Gateway;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Gateway.Totals;
using EdgeEstimator.Plants.PlantFile;
using EdgeEstimator.Tests.Support;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging.Abstractions;

namespace EdgeEstimator.Tests.Totals;

/// <summary>The gateway's keeper and its files, over days of scans that are given their times.</summary>
public sealed class KeptTotalsTests : IDisposable
{
    private const string Yaml = """
        name: kept
        scan: 1min
        time_zone: Europe/Berlin
        data_dir: data
        tags:
          steam:  { unit: t/h, sigma: 1%, nominal: 10, spike: never }
          P:      { unit: barg, sigma: 0.1, spike: never }
          burner: { contact: true }
        model: { define: { heat: { value: 2300 * steam, unit: kW, when: burner > 0.5 } } }
        totals: { shifts: ["06:00", "18:30"], prices: { steam: 30 EUR/t } }
        """;

    private static readonly DateTimeOffset Winter = DateTimeOffset.Parse("2026-01-31T00:00+01:00");

    private readonly Scratch scratch = new();
    private readonly Health health = new(NullLogger.Instance);
    private readonly List<JsonNode> published = [];
    private readonly List<string> rows = ["time,steam,P,burner"];
    private readonly string path;
    private long sequence;

    public KeptTotalsTests() => path = scratch.Write("plant.yaml", Yaml);

    private string Data => Path.Combine(scratch.Folder, "data");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("2026-03-28T00:00+01:00", 23)]
    [InlineData("2026-10-24T00:00+02:00", 25)]
    public async Task Across_stops_kills_and_a_change_of_summer_time_they_equal_those_of_a_replay(
        string begins, int hours)
    {
        var start = DateTimeOffset.Parse(begins);
        await Run(start, 0, 700);
        await Run(start, 700, 1555, isKilled: true);
        await Run(start, 1556, 1620, isKilled: true);
        await Run(start, 1700, 2500);
        await Run(start, 2500, 3100, isKilled: true);

        string data = scratch.Write("data.csv", string.Join('\n', rows));
        foreach (string period in (string[])["hour", "shift", "day", "month", "20min"])
        {
            var replayed = Invocation.Scans("replay", path, data, "--totals", period);
            AssertSame(replayed, Export(period));
            var sent = published.Where(message => message.Text("period") == period).DistinctBy(message =>
                message.Text("from"));
            if (period is "shift" or "day")
                AssertSame(replayed[..^1], [.. sent]);
        }

        var changeDay = Export("day")[1];
        Assert.Equal(hours, ((DateTimeOffset)changeDay["to"]! - (DateTimeOffset)changeDay["from"]!).TotalHours);
        Assert.Equal(81.0 / 60 / hours, changeDay.Of("steam").Number("missing"), 1e-6);
    }

    [Fact]
    public async Task A_month_is_published_when_it_ends_with_all_of_its_days()
    {
        await Run(Winter.AddDays(-4), 0, (5 * 1440) + 2, steamAt: _ => 10);

        var month = Assert.Single(published, message => message.Text("period") == "month");
        Assert.Equal(1200, month.Of("steam").Number("value"), 1e-6);
        Assert.Equal(26 / 31.0, month.Of("steam").Number("missing"), 1e-6);
    }

    [Fact]
    public async Task A_clock_that_steps_either_way_neither_adds_nor_loses_more_than_a_scan()
    {
        double Jump(int minute) => minute switch { < 100 => 0, < 200 => 400 * 1440, < 300 => 0, _ => -150 };
        await Run(Winter, 0, 400, jumpMinutes: Jump, steamAt: _ => 6);

        Assert.Equal(6 * (399 - 3) / 60.0, Export("1d").Sum(day => (double?)day.Of("steam")["value"] ?? 0), 1e-6);
        Assert.All(Export("1h"), hour => Assert.InRange(hour.Of("steam").Number("missing"), 0, 1));
    }

    [Fact]
    public async Task They_outlast_the_scans_a_new_unit_a_new_price_and_a_new_tag()
    {
        await Run(Winter, 0, 1441, steamAt: _ => 10);
        File.Delete(Path.Combine(Data, Database.FileName));
        scratch.Write("plant.yaml", Yaml.Replace("t/h", "kg/h").Replace("30 EUR", "99 EUR")
            .Replace("tags:", "tags:\n  extra: { unit: t/h, sigma: 1 }"));

        var day = Assert.Single(Export("day"));

        Assert.Equal((240_000, "kg"), (Math.Round(day.Of("steam").Number("value"), 3), day.Of("steam").Text("unit")));
        Assert.Equal(7200, day.Of("steam.cost").Number("value"), 1e-6);
        Assert.Equal(1, day.Of("extra").Number("missing"));
    }

    [Fact]
    public async Task They_follow_a_stated_new_name_and_a_label_that_becomes_a_unit()
    {
        scratch.Write("plant.yaml", Yaml.Replace("barg", "mm"));
        await Run(Winter, 0, 1441, steamAt: _ => 10);
        var before = Assert.Single(Export("day"), day => day.Of("P").Number("missing") == 0);
        File.Delete(Path.Combine(Data, Database.FileName));
        string renamed = Yaml.Replace("barg", "cm").Replace("steam", "B1_steam");
        scratch.Write("plant.yaml", $"{renamed}\nversion: 2\nrenamed: {{ steam: B1_steam }}");

        var day = Assert.Single(Export("day"));

        Assert.Equal(240, day.Of("B1_steam").Number("value"), 1e-6);
        Assert.Equal(7200, day.Of("B1_steam.cost").Number("value"), 1e-6);
        Assert.Equal(before.Of("P").Number("value") / 10, day.Of("P").Number("value"), 1e-6);
        Assert.Equal(before.Of("P").Number("most") / 10, day.Of("P").Number("most"), 1e-6);
    }

    [Fact]
    public async Task A_time_with_no_offset_is_the_sites_and_selects_whole_periods()
    {
        await Run(Winter, 0, 3000, steamAt: _ => 10);

        var day = Assert.Single(Export("day", "--from", "2026-02-01T15:00", "--to", "2026-02-02"));

        Assert.Equal(
            ("2026-01-31T23:00:00.000Z", 240), (day.Text("from"), Math.Round(day.Of("steam").Number("value"), 6)));
    }

    [Fact]
    public async Task A_damaged_file_is_kept_aside_and_the_totals_are_made_again_from_the_history()
    {
        await Run(Winter, 0, 200);
        var before = Export("hour")[..3];
        File.WriteAllText(Path.Combine(Data, TotalsStore.FileName), new string('x', 5000));

        await Run(Winter, 200, 210);

        Assert.Contains("are kept as", health.Troubles[Health.DamagedTotals]);
        Assert.Single(Directory.GetFiles(Data, "totals.db.damaged-*"));
        File.Delete(Path.Combine(Data, Database.FileName));
        AssertSame(before, Export("hour")[..3]);
    }

    [Fact]
    public async Task A_damaged_hour_counts_as_missing_and_a_newer_file_is_left_alone()
    {
        await Run(Winter, 0, 1441, steamAt: _ => 10);
        string file = Path.Combine(Data, TotalsStore.FileName);
        using (var database = new Database(file, SqliteOpenMode.ReadWrite))
            database.Run("UPDATE slots SET sums = substr(sums, 1, 40) WHERE id = 3");
        var call = Invocation.Of("export", path, "--totals", "1d", "--format", "jsonl");
        Assert.Equal(230, call.Messages[0].Of("steam").Number("value"), 1e-6);
        Assert.Contains("1 of its hours are damaged", call.Error);

        using (var database = new Database(file, SqliteOpenMode.ReadWrite))
            database.Run("PRAGMA user_version = 99");
        byte[] newer = File.ReadAllBytes(file);
        await Run(Winter, 1441, 1510, steamAt: _ => 10);

        Assert.Contains("a newer program wrote it", health.Troubles[Health.Totals]);
        Assert.Equal(newer, File.ReadAllBytes(file));
        Assert.Equal("2026-01-31T23:00:00.000Z", published[^1].Text("from"));
    }

    [Fact]
    public void The_first_stored_format_opens()
    {
        Directory.CreateDirectory(Data);
        File.Copy(
            Path.Combine(Repository.Root, "tests", "stored", "totals-1.db"), Path.Combine(Data, TotalsStore.FileName));

        var day = Export("day")[0];

        Assert.Equal([240, 7200, 24], ((string[])["steam", "steam.cost", "burner.starts"])
            .Select(name => Math.Round(day.Of(name).Number("value"), 6)));
    }

    internal static void AssertSame(JsonNode[] expected, JsonNode[] found)
    {
        Assert.Equal(expected.Select(period => period.Text("from")), found.Select(period => period.Text("from")));
        foreach (var (period, other) in expected.Zip(found))
        {
            foreach (var (name, figure) in period["totals"]!.AsObject())
            {
                foreach (string field in (string[])["value", "sigma", "substituted", "missing"])
                {
                    // The history has seven digits of a value, and four of a sigma.
                    double wanted = (double?)figure![field] ?? -1, got = (double?)other.Of(name)[field] ?? -1;
                    Assert.True(
                        Math.Abs(wanted - got) <= (field == "sigma" ? 1e-3 : 2e-6) * Math.Max(1, Math.Abs(wanted)),
                        $"{name}.{field} from {period["from"]} is {got}, not {wanted}");
                }
            }
        }
    }

    private JsonNode[] Export(string period, params string[] more) =>
        Invocation.Scans(["export", path, "--totals", period, .. more]);

    /// <summary>One run of a gateway, from one minute up to another. A killed one has stored its scans only.</summary>
    private async Task Run(
        DateTimeOffset start, int first, int end, bool isKilled = false, Func<int, double>? steamAt = null,
        Func<int, double>? jumpMinutes = null)
    {
        var (plant, settings) = PlantReader.LoadInstallation(path);
        Directory.CreateDirectory(Data);
        var rig = new Rig(plant);
        var keeper = new TotalsKeeper(plant, settings, health);
        var records = new List<ScanRecord>();
        using var writer = new MessageWriter(isLive: true);
        for (int minute = first; minute < end; minute++)
        {
            var time = start.AddMinutes(minute + (jumpMinutes?.Invoke(minute) ?? 0));
            double[] values = [steamAt?.Invoke(minute) ?? 10 + (4 * Math.Sin(minute / 37.0)), 9 + Math.Cos(minute),
                minute % 60 < 40 ? 1 : 0];
            var scan = new Scan(plant, ++sequence, time, rig.StepAfter(60, values));
            keeper.Add(scan);
            records.Add(
                new ScanRecord(sequence, time.ToUnixTimeMilliseconds(), ScanMessage.Write(writer, scan).ToArray()));
            rows.Add($"{time:O},{string.Join(',', values)}");
        }

        await keeper.WhenIdle;
        while (keeper.TakeMessage() is { } message)
            published.Add(JsonNode.Parse(message)!);
        using (var history = new HistoryStore(Path.Combine(Data, Database.FileName), settings.Storage))
            history.Append([.. records], []);
        if (!isKilled)
            await keeper.DisposeAsync();
    }
}

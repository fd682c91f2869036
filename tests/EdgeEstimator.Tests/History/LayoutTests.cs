using System.Text;
using System.Text.Json.Nodes;
using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.History;

/// <summary>The same readings in every shape that historians export.</summary>
public sealed class LayoutTests : IDisposable
{
    private const string Plant = "name: two\ntags: { feed: { unit: t/h, sigma: 1 }, steam: { unit: t/h, sigma: 1, column: Пар 1 } }";
    private const string Expected = "06:00:00 100.5 60.25 | 06:01:00 100.2 - | 06:02:00 99.5 61";

    private static readonly Dictionary<string, string> Shapes = new()
    {
        ["wide"] = "time,feed,Пар 1\n2026-02-13 06:00:00,100.5,60.25\n2026-02-13 06:01:00,100.2,\n2026-02-13 06:02:00,99.5,61\n",
        ["newest first"] = "Report\n\nDate,Time, FEED ,пар  1\n,,Feedwater,Steam\n,,t/h,t/h\n2026-02-13,06:02:00,99.5,61\n\n2026-02-13,06:01:00,100.2,Bad\n2026-02-13,06:00:00,100.5,60.25\n",
        ["status columns"] =
            "time,feed,feed Status,Пар 1,Quality\n2026-02-13 06:00:00,100.5,Good,60.25,192\n2026-02-13 06:01:00,100.2,Good,0,24\n2026-02-13 06:02:00,99.5,Good,61,192\n",
        ["long by time"] = "Tag,Time,Value,Validity\nfeed,2026-02-13 06:00:00,100.5,1\nПар 1,2026-02-13 06:00:00,60.25,1\nother,2026-02-13 06:00:30,5,1\nfeed,2026-02-13 06:01:00,100.2,1\n"
            + "Пар 1,2026-02-13 06:01:00,0,0\nПар 1,2026-02-13 06:02:00,61,1\nfeed,2026-02-13 06:02:00,99.5,1\n",
        ["long by tag"] = "Когда,Что,Сколько\n2026-02-13 06:00:00,feed,100.5\n2026-02-13 06:01:00,feed,100.2\n2026-02-13 06:02:00,feed,99.5\n2026-02-13 06:00:00,Пар 1,60.25\n2026-02-13 06:02:00,Пар 1,61\n",
        ["long without headings"] = "feed,2026-02-13 06:00:00,100.5\nПар 1,2026-02-13 06:00:00,60.25\nfeed,2026-02-13 06:01:00,100.2\nfeed,2026-02-13 06:02:00,99.5\nПар 1,2026-02-13 06:02:00,61\n",
        ["time per tag"] = "Date,feed,,Date,Пар 1\n2026-02-13 06:00:00,100.5,,2026-02-13 06:00:00,60.25\n2026-02-13 06:01:00,100.2,,2026-02-13 06:02:00,61\n2026-02-13 06:02:00,99.5,,,\n",
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("long-semicolon.csv", "06:00:00 100.5 60.2 40.1 | 06:01:00 100.2 - 39.8")]
    [InlineData("time-per-tag.csv", "06:00:00 100.5 60.2 40.1 | 06:01:00 100.2 - 39.8 | 06:02:00 100.4 60 40.3")]
    [InlineData("title-units-status.csv", "06:00:00 100.5 60.2 40.1 | 06:01:00 100.2 - 39.8 | 06:02:00 - 60 40.3 | 06:03:00 99.9 60.1 -")]
    public void The_reference_exports_give_the_readings_that_they_hold(string name, string readings)
    {
        string plant = Repository.Reference("exports/plant.yaml"), data = Repository.Reference($"exports/{name}");

        Assert.Equal(readings, Shown(Invocation.Scans("replay", plant, data)));
        Assert.Equal(readings, Shown(Invocation.Scans("reconcile", plant, data)));
        Assert.Equal(0, Invocation.Of("init", scratch.Folder, "--from", data).ExitCode);
        Assert.Equal(readings, Shown(Invocation.Scans("replay", Path.Combine(scratch.Folder, "plant.yaml"), data)));
    }

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void Each_shape_reads_alike_in_every_separator_encoding_and_spelling_of_dates(string shape)
    {
        (string Separator, string Mark)[] dialects = [(",", "."), ("\t", "."), (";", ","), ("\t", ",")];
        Encoding[] encodings = [new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, CodePagesEncodingProvider.Instance.GetEncoding(1251)!];
        foreach (var (form, date) in new[] { "2026-02-13", "13.02.2026", "2/13/2026", "13-Feb-26" }.SelectMany(date =>
            dialects.SelectMany(_ => encodings, (dialect, encoding) => ((dialect, encoding), date))))
        {
            string text = Shapes[shape].Replace(",", form.dialect.Separator).Replace(".", form.dialect.Mark).Replace("2026-02-13", date).Replace("\n", "\r\n");
            Assert.Equal(Expected, Read(scratch.Write("data.csv", text, form.encoding)));
        }
    }

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void Each_shape_reads_alike_from_a_workbook(string shape)
    {
        string book = Path.Combine(scratch.Folder, "data.xlsx");
        using var writer = Peer.Script("write_xlsx.py", "openpyxl", scratch.Write("data.csv", Shapes[shape]), book);
        Assert.True(writer.WaitForExit() == 0, writer.Errors);

        Assert.Equal(Expected, Read(book));
        File.WriteAllBytes(book, File.ReadAllBytes(book)[..^100]);
        Assert.Contains("cannot be read as an Excel workbook", Invocation.Of("replay", scratch.Write("plant.yaml", Plant), book).Error);
    }

    [Theory]
    [InlineData("2026-02-13 07:00:00 CET")]
    [InlineData("\"Friday, February 13, 2026 1:00:00 AM EST\"")]
    [InlineData("13/Feb/2026 09:00 UTC+3")]
    [InlineData("2/13/2026\u00A06:00\u202FAM")]
    [InlineData("20260213T060000Z")]
    [InlineData("1770962400000")]
    [InlineData("2026-02-13 11:30", "--time-zone", "+05:30")]
    [InlineData("2026-02-13 00:00 CST", "--time-zone", "America/Chicago")]
    [InlineData("26/02/13 06:00", "--date-order", "ymd")]
    public void Each_spelling_of_a_time_is_the_same_instant(string time, params string[] flags) =>
        Assert.Equal("2026-02-13T06:00:00.000Z", Scans(scratch.Write("data.csv", $"time,feed,Пар 1\n{time},1,2\n"), flags)[0].Text("time"));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_hour_that_the_clocks_repeat_is_told_apart_or_warned_of(bool isNewestFirst)
    {
        string[] rows = [.. "01:00 01:30 02:00 02:30 02:00 02:30 03:00 03:30".Split(' ').Select((time, count) => $"2025-10-26 {time},{count},0\n")];
        string data = scratch.Write("data.csv", "time,feed,Пар 1\n" + string.Concat(isNewestFirst ? rows.Reverse() : rows));
        var scans = Scans(data, "--time-zone", "Europe/Berlin");

        Assert.Equal(Enumerable.Range(0, 8), scans.Select(scan => (int)scan.Number("tags.feed.raw")));
        Assert.Equal(Enumerable.Range(0, 8).Select(count => DateTimeOffset.Parse("2025-10-25T23:00Z").AddMinutes(30 * count)),
            scans.Select(scan => DateTimeOffset.Parse(scan.Text("time")!)));
        Assert.Contains("give --time-zone", Invocation.Of("replay", scratch.Write("plant.yaml", Plant), data).Error);
    }

    [Theory]
    [InlineData("time,feed,Пар 1\n,kg/s,t/h\n2026-02-13 06:00,10,2\n", "--units file", "06:00:00 36 2")]
    [InlineData("time,feed,Пар 1\n,kg/s,t/h\n2026-02-13 06:00,10,2\n", "--units plant", "06:00:00 10 2")]
    [InlineData("time,feed,Пар 1\n,MMscfd,t/h\n2026-02-13 06:00,10,2\n", "--units plant", "06:00:00 10 2")]
    [InlineData("tag,time,value,status\nfeed,0,1,0\nПар 1,0,2,-245\n", "--good 0", "00:00:00 1 -")]
    [InlineData("n,time,x,y\nfeed,0,1,5\nПар 1,0,1,6\n", "--value-column y", "00:00:00 5 6")]
    [InlineData("tag,time,value\nfeed,1,1\nПар 1,2,2\nfeed,59,3\nfeed,61,4\nfeed,170,5\n", "--every 1min --hold 2min", "00:01:00 3 2 | 00:02:00 4 2 | 00:03:00 5 -")]
    public void What_a_file_leaves_open_is_named_with_the_flag_that_settles_it(string csv, string flags, string readings)
    {
        string data = scratch.Write("data.csv", csv);

        Assert.Contains(flags.Split(' ')[0], Invocation.Of("replay", scratch.Write("plant.yaml", Plant), data).Error);
        Assert.Equal(readings, Read(data, flags.Split(' ')));
    }

    [Fact]
    public void A_held_reading_crosses_empty_cells_but_not_bad_ones() =>
        Assert.Equal("00:00:00 1 2 | 00:00:01 1 - | 00:00:02 3 -", Read(scratch.Write("data.csv", "time,feed,Пар 1\n0,1,2\n1,,Bad\n2,3,\n"), "--hold", "5s"));

    [Fact]
    public void Reconcile_passes_over_descriptions_and_keeps_a_wide_files_order() => Assert.Equal(
        Expected.Split(" | ").Reverse(),
            Shown(Invocation.Scans("reconcile", scratch.Write("plant.yaml", Plant), scratch.Write("data.csv", Shapes["newest first"]))).Split(" | "));

    [Fact]
    public void The_gateways_own_export_is_read_by_its_readings_and_not_its_validated_values()
    {
        string plant = scratch.Write("splitter.yaml", Rig.Splitter);
        string export = Invocation.Of("replay", plant, scratch.Write("data.csv", "time,feed,a,b\n0,101,60,40\n"), "--format", "csv").Out;

        Assert.Equal("00:00:00 101 60 40", Shown(Invocation.Scans("replay", plant, scratch.Write("export.csv", export))));
    }

    [Fact]
    public void A_time_that_the_clocks_skip_shows_a_logger_that_ignores_them()
    {
        string data = scratch.Write("data.csv", "time,feed,Пар 1\n2026-03-08 02:00,1,2\n2026-03-08 02:30,3,4\n");
        var call = Invocation.Of("replay", scratch.Write("plant.yaml", Plant), data, "--time-zone", "America/Chicago");

        Assert.Matches("data.csv:3: error: .* give --time-zone -06:00", call.Error);
        Assert.Equal("08:00:00 1 2 | 08:30:00 3 4", Read(data, "--time-zone", "-06:00"));
    }

    [Fact]
    public void A_time_that_a_long_file_has_twice_makes_two_whole_rows() =>
        Assert.Equal("00:00:00 1 3 | 00:00:00 1.5 3.5", Read(scratch.Write("data.csv", "tag,time,value\nfeed,0,1\nfeed,0,1.5\nПар 1,0,3\nПар 1,0,3.5\n")));

    [Theory]
    [InlineData("scfm", "KSCFH", 2)]
    [InlineData("m3/h", "gpm", 2)]
    [InlineData("m3/h", "M³/hr", 0)]
    public void Units_that_are_only_labels_must_agree_too(string inPlant, string inFile, int exitCode) => Assert.Equal(exitCode, Invocation.Of(
        "replay", scratch.Write("plant.yaml", Plant.Replace("t/h", inPlant)), scratch.Write("data.csv", $"time,feed\n,{inFile}\n2026-02-13 06:00,10\n")).ExitCode);

    [Fact]
    public void Sorting_through_the_disk_gives_the_order_of_a_stable_sort()
    {
        var random = new Random(1);
        Entry[] entries = [.. Enumerable.Range(1, 10_000).Select(line => new Entry(random.Next(500), line, random.Next(9), new Reading(random.NextDouble())))];

        Assert.Equal(entries.OrderBy(entry => entry.Ticks), EntrySorter.Sort(entries, runLength: 1500));
    }

    private static string Shown(JsonNode[] scans) => string.Join(" | ", scans.Select(scan =>
        $"{scan.Text("time")![11..19]} {string.Join(' ', scan["tags"]!.AsObject().Select(tag => tag.Value!.Text("quality") is "bad" or "substituted" ? "-" : $"{tag.Value!["raw"]}"))}"));

    private JsonNode[] Scans(string data, params string[] flags) => Invocation.Scans(["replay", scratch.Write("plant.yaml", Plant), data, .. flags]);

    private string Read(string data, params string[] flags) => Shown(Scans(data, flags));
}

using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.History;

/// <summary>The files in tests/cases/files and tests/cases/workbooks, each of which stands for a kind.</summary>
public sealed class FileCaseTests : IDisposable
{
    private const string Day = "2026-02-13";
    private const string TwoRows = $"{Day} 06:00:00 420.5 538.1 | {Day} 06:01:00 421.5 538.2";

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("influx-pivot.csv", $"{TwoRows} | {Day} 06:02:00 422.5 538.3")]
    [InlineData("influx.csv", $"{TwoRows} | {Day} 06:02:00 422.5 538.3")]
    [InlineData("yymmdd.csv",
        $"{Day} 23:59:00 420.5 538.1 | 2026-02-14 00:00:00 421.5 538.2 | 2026-02-14 00:01:00 422.5 538.3")]
    [InlineData("yyyymmddhhmm.csv", $"{TwoRows} | {Day} 07:00:00 422.5 538.2")]
    [InlineData("date-dots.csv", $"{TwoRows} | {Day} 06:02:00 422.5 538.2")]
    [InlineData("ftview.csv",
        $"{Day} 06:00:00.120 420.5 538.1 | {Day} 06:00:01.120 - 538.2 | {Day} 06:00:02.120 421.5 538.3")]
    [InlineData("wrapped-heading.csv", TwoRows)]
    [InlineData("units-in-cells.csv", $"{Day} 14:00:00 420.5 538.1 | {Day} 14:01:00 421.5 538.2")]
    [InlineData("summary-rows.csv", $"{TwoRows} | {Day} 07:00:00 422.5 538.2")]
    [InlineData("grafana-series.csv", $"{Day} 05:00:00 420.5 538.1 | {Day} 05:01:00 421.5 538.2")]
    public void A_file_is_read_with_no_flag_by_the_plant_and_by_its_own_draft(string name, string rows)
    {
        Assert.Equal(rows, desk.Read(Desk.Case(name)));
        Assert.Equal(["feed", "T_steam"], desk.Init(Desk.Case(name)).Tags.Select(tag => tag.Name));
        Assert.Equal(rows, desk.ReadByDraft(Desk.Case(name)));
    }

    [Theory]
    [InlineData("excel-97.xls")]
    [InlineData("excel-2.xls")]
    [InlineData("strict.xlsx")]
    [InlineData("elapsed-hours.xlsx")]
    public void Each_kind_of_workbook_is_read(string name)
    {
        const string rows =
            $"{Day} 23:58:00 420.5 538.1 | {Day} 23:59:00 421.5 538.2 | 2026-02-14 00:00:00 422.5 538.3";
        string book = Desk.Case(name, "workbooks");
        desk.Init(book);

        Assert.Equal((rows, rows), (desk.Read(book), desk.ReadByDraft(book)));
    }

    [Theory]
    [InlineData("wrapped-heading.csv", "feed t/h, T_steam degC")]
    [InlineData("units-in-cells.csv", "feed t/h, T_steam °C")]
    [InlineData("unknown-unit.csv", "feed lbs/hr, T_steam Deg.F")]
    [InlineData("unknown-unit-row.csv", "feed lbs/hr, T_steam Deg.F")]
    [InlineData("utf8-fffd.csv", "T_pyrg °C, feed ")]
    [InlineData("toa5.dat", "P kPa, T C, rad ")]
    [InlineData("register-map.csv", "FT_101 t/h, FT_102 t/h, PT_101 barg, TT_101 degC")]
    public void A_draft_has_the_units_of_its_file(string name, string tags) =>
        Assert.Equal(
            tags, string.Join(", ", desk.Init(Desk.Case(name)).Tags.Select(tag => $"{tag.Name} {tag.Unit.Name}")));

    [Theory]
    [InlineData("unknown-unit.csv")]
    [InlineData("unknown-unit-row.csv")]
    public void Pounds_are_not_read_as_tonnes(string name)
    {
        Assert.Contains("feed is in lbs/hr here, but in t/h", desk.Refusal(Desk.Case(name)));

        // 926,100 lb are 420.07 t, and 1000.4 °F are 538 °C.
        Assert.Equal($"{Day} 06:00:00 420.07 538", desk.Read(Desk.Case(name), "--units", "file"));
    }

    [Fact]
    public void A_lost_degree_sign_does_not_garble_a_file() =>
        Assert.Equal($"{Day} 06:00:00 420 -", desk.Read(Desk.Case("utf8-fffd.csv")));

    [Fact]
    public void Rows_of_means_and_totals_are_passed_over_with_a_warning() => Assert.Contains(
        "summary-rows.csv:4: warning: this row is marked 'mean'", desk.Replay(Desk.Case("summary-rows.csv")).Error);

    [Fact]
    public void A_loggers_table_is_read_by_its_draft_which_notes_the_unit_that_a_plant_file_lacks()
    {
        desk.Init(Desk.Case("toa5.dat"));

        Assert.Equal(
            $"{Day} 06:00:00 100.4 22.4 5 | {Day} 06:05:00 100.5 22.5 6", desk.ReadByDraft(Desk.Case("toa5.dat")));
        Assert.Matches(@"rad: .*# its unit is given as ""W/m\^2""", File.ReadAllText(desk.Draft));
    }

    [Fact]
    public void A_register_map_gives_tags_with_sources_and_is_no_history()
    {
        Assert.All(desk.Init(Desk.Case("register-map.csv")).Tags, tag => Assert.NotNull(tag.Source));
        Assert.Contains("names a tag of the plant", desk.Refusal(Desk.Case("register-map.csv")));
    }

    [Theory]
    [InlineData("influx-pivot.csv")]
    [InlineData("influx.csv")]
    public void Gathering_rows_does_not_make_one_of_a_whole_query(string name) =>
        Assert.Equal(3, desk.Replay(Desk.Case(name), "--every", "1min").Messages.Length);

    [Theory]
    [InlineData("replay")]
    [InlineData("reconcile")]
    [InlineData("calibrate")]
    [InlineData("init")]
    public void Each_command_says_in_one_line_what_it_understood(string command)
    {
        string data = Desk.Case("date-dots.csv");
        string plant = desk.Write("fit.yaml", File.ReadAllText(desk.Plant)
            + "model: { constants: { k: { value: 0.2, fit: true } }, equations: { line: feed = k * T_steam } }");
        var call = command == "init"
            ? Invocation.Of("init", "--from", data, desk.Folder)
            : Invocation.Of(command, plant, data, "--format", "json");

        Assert.Contains(
            "Read 3 rows of date-dots.csv (times in 'Date' + 'Time'): 2026-02-13 06:00:00 to 2026-02-13 06:02:00 UTC, "
                + "every 1 min; 2 of 2 tags found.",
            call.Error.Split('\n'));
        Assert.DoesNotContain("Read 3", call.Out);
    }

    [Fact]
    public void A_replay_that_stops_early_says_how_far_it_read() => Assert.StartsWith(
        "Read the first 2 rows", desk.Replay(Desk.Case("date-dots.csv"), "--to", "2026-02-13T06:01").Error);
}

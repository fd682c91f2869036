using EdgeEstimator.Plants;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.History;

/// <summary>What <c>init --from</c> makes of a file.</summary>
public sealed class DraftTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    // The bounds are what the data sheets of such instruments allow, and the readings that a sound one can give.
    [Theory]
    [InlineData("level (mm)", 0, 2, 3, 15, -300, 300)]
    [InlineData("level (in)", 0, 0.1, 0.1, 0.6, -12, 12)]
    [InlineData("stack (degF)", 280, 1, 1.5, 5, 32, 350)]
    [InlineData("drum (barg)", 10, 0.01, 0.04, 0.2, -0.9, 14)]
    [InlineData("draught (mbar)", -0.5, 0.05, 0.005, 0.05, -2, 2)]
    [InlineData("O2 (%)", 3, 0.1, 0.1, 0.3, 0, 20.9)]
    [InlineData("valve (%)", 12, 1, 0.5, 2, 0, 100)]
    public void A_sigma_and_a_range_suit_the_instrument_however_steady_the_week_was(
        string heading, double usual, double swing, double leastSigma, double mostSigma, double low, double high)
    {
        var tag = DraftOf(heading, row => $"{usual + (swing * Math.Sin(row))}");

        Assert.InRange(tag.Unit.DifferenceFromBase(tag.Meter.Accuracy.At(tag.Meter.Typical)), leastSigma, mostSigma);
        Assert.InRange(tag.Unit.ToBase(low), tag.Meter.Low, tag.Meter.High);
        Assert.InRange(tag.Unit.ToBase(high), tag.Meter.Low, tag.Meter.High);
    }

    [Theory]
    [InlineData("K17", "0", "1")]
    [InlineData("Pump status", "OFF", "ON")]
    [InlineData("B1_burner", "1", "1")]
    public void A_switch_is_a_contact(string heading, string first, string later)
    {
        Assert.True(DraftOf(heading, row => row < 20 ? first : later).IsContact);
        Assert.EndsWith(" 1", desk.ReadByDraft(Path.Combine(desk.Folder, "data.csv")));
    }

    [Theory]
    [InlineData("steam (t)")]
    [InlineData("gas (Nm3)")]
    [InlineData("FeedTotal")]
    public void A_counter_has_no_range_to_outgrow_and_may_stand_still(string heading)
    {
        var meter = DraftOf(heading, row => $"{81_000 + row}.5").Meter;

        Assert.Equal((double.PositiveInfinity, double.PositiveInfinity), (meter.High, meter.FrozenAfterSeconds));
    }

    [Theory]
    [InlineData("time,feed,feed|0,1.5,2|1,3,4", "feed_1 feed_2", "1.5 2")]
    [InlineData("time,P (bar),P (psi)|0,1.5,2|1,3,4", "P P_2", "1.5 2")]
    [InlineData("Tag,Time,Value|feed,0,1.5|feed,1,2", "feed", "1.5")]
    [InlineData("Tag,Time,Value|feed,2026-02-13 06:00,1.5", "feed", "1.5")]
    [InlineData("Tag,Time,Value|101,0,1.5|102,0,2", "tag_101 tag_102", "1.5 2")]
    [InlineData("feed,2026-02-13 06:00,1.5|feed,2026-02-13 06:01,2", "feed", "1.5")]
    [InlineData("Когда,Что,Сколько|2026-02-13 06:00,a,1.5|2026-02-13 06:00,b,2", "a b", "1.5 2")]
    [InlineData("CH1,a,100|CH2,b,600|Number,Time,a,b|1,2026-02-13 06:00,1.5,2|//END", "a b", "1.5 2")]
    [InlineData("time,mode,feed|2026-02-13 06:00,auto,1.5|2026-02-13 06:01,hand,2", "feed", "1.5")]
    [InlineData("Report,2026-02-14 08:00,page,1|No.,Time,feed,Quality|1,2026-02-13 06:00,1.5,Good", "feed", "1.5")]
    public void A_draft_reads_the_file_that_it_is_from(string rows, string tags, string firstReadings)
    {
        string data = desk.Write("data.csv", rows.Replace('|', '\n'));

        Assert.Equal(tags, string.Join(' ', desk.Init(data).Tags.Select(tag => tag.Name)));
        Assert.Equal(firstReadings, desk.ReadByDraft(data).Split(" | ")[0][20..]);
    }

    [Fact]
    public void A_flag_names_the_column_of_names_where_the_file_does_not_show_it()
    {
        string data = desk.Write("data.csv", "When,Which,Low,High\n2026-02-13 06:00,a,1,2\n2026-02-13 06:01,b,3,4\n");

        Assert.Equal(
            ["a", "b"],
            desk.Init(data, "--name-column", "Which", "--value-column", "High").Tags.Select(tag => tag.Name));
    }

    [Fact]
    public void A_draft_is_of_version_2_and_passes_its_check()
    {
        var plant = desk.Init(desk.Write("data.csv", "time,gas (scfh),makeup (m3/h),shut (t/h)\n0,19839,3.6,0\n"));

        Assert.Equal(0.001, plant.Tags[1].Meter.Typical, 1e-9);
        Assert.Equal("", Invocation.Of("check", desk.Draft).Error);
    }

    [Fact]
    public void A_row_that_sums_up_a_register_map_is_no_tag()
    {
        string map = desk.Write("map.csv", File.ReadAllText(Desk.Case("register-map.csv"))
            + "Steam total,,40007,UINT32,,1,t,,\nTotal,,160015,,,2.11,,0,476\n");

        Assert.Equal(
            ["FT_101", "FT_102", "PT_101", "TT_101", "Steam_total"], desk.Init(map).Tags.Select(tag => tag.Name));
    }

    private Tag DraftOf(string heading, Func<int, string> cell)
    {
        var rows = Enumerable.Range(0, 40).Select(row => $"2026-02-13 06:{row:00},{cell(row)}\n");
        return Assert.Single(desk.Init(desk.Write("data.csv", $"time,{heading}\n{string.Concat(rows)}")).Tags);
    }
}

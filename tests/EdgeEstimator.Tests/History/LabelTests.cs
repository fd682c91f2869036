namespace EdgeEstimator.Tests.History;

/// <summary>The units and the marks of quality that a file puts on its readings.</summary>
public sealed class LabelTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("time,feed (kg/s)|0,10", "--units file", "36")]
    [InlineData("time,feed（kg/s）|0,１０", "--units file", "36")]
    [InlineData("time,feed,T_steam,feed_unit|0,10,500,kg/s", "--units file", "36")]
    [InlineData("time,feed,Unit|0,10,kps", "--unit-label kps=kg/s", "36")]
    [InlineData("time,feed kg/s (logger 1: left)|0,10", "--units file", "36")]
    [InlineData("tag,time,value,Quality,OPCQuality|feed,0,1,0,192|feed,1,2,1,192", "--good 0", "1 -")]
    [InlineData("time,feed kg/s|0,10", "--units file", "36")]
    [InlineData("time,feed [kg/s] (avg)|0,10", "--units file", "36")]
    [InlineData("time,feed|0,36 t/h|1,10 kg/s|2,37", "--units file", "36 36 37")]
    [InlineData("tag,time,Value (kg/s)|feed,0,10", "--units file", "36")]
    [InlineData("time,feed (т/ч)|0,10", "--units plant", "10")]
    [InlineData("time,feed (tons/h)|0,10", "--unit-label tons/h=ston/h", "9.07")]
    [InlineData("time,feed|,Kilo/Sek|0,10", "--unit-label Kilo/Sek=kg/s", "36")]
    [InlineData("time,feed|Unit,kps|0,10", "--unit-label kps=kg/s", "36")]
    [InlineData("time,feed|,kps|0,10", "--unit-label kps=kg/s", "36")]
    [InlineData("time,feed|0,10 kps", "--unit-label kps=kg/s", "36")]
    [InlineData("tag,time,value,unit|feed,0,10,kps", "--unit-label kps=kg/s", "36")]
    [InlineData("time,feed,feed Status|0,1,0|1,2,4", "--good 0", "1 -")]
    [InlineData("time,feed,feed Status|0,1,Auto|1,2,Manual", "--good any", "1 2")]
    public void A_label_that_is_not_the_plants_is_a_question(string rows, string flags, string readings)
    {
        Assert.Contains(flags.Split(' ')[0], desk.Refusal(Data(rows)));
        Assert.Equal(readings, Feed([Data(rows), .. flags.Split(' ')]));
    }

    [Theory]
    [InlineData("time,feed (avg)|0,10", "10")]
    [InlineData("time,feed (FT-101)|0,10", "10")]
    [InlineData("time,feed|,Water|Upper limit,50|2026-02-13 06:00,10", "10")]
    [InlineData("time,Zone,feed|2026-02-13 06:00,North,10", "10")]
    [InlineData("time,feed (A)|0,10", "10")]
    [InlineData("time,feed (tonnes per hour)|0,10", "10")]
    [InlineData("time,feed|0,10|1,0 (Bad)|2,404 error", "10 - -")]
    [InlineData("time,feed,feed Status|0,1,|1,2,Bad", "1 -")]
    [InlineData("time,feed,Quality|0,1,Uncertain|1,2,Comm Failure", "- -")]
    [InlineData("time,feed,feedQuality|0,1,192|1,2,0", "1 -")]
    [InlineData("time,feed,Quality (feed)|0,1,Good|1,2,Held", "1 -")]
    [InlineData("time,feed,Status1,T_steam,Status2|0,1,OK,5,Bad|1,2,Bad,5,OK", "1 -")]
    [InlineData("time,feed,T_steam,Status1,Status2|0,1,5,OK,Bad|1,2,5,Bad,OK", "1 -")]
    [InlineData("tag,time,value,Good,Questionable|feed,0,1,True,False|feed,1,2,True,True", "1 -")]
    [InlineData("time,feed,feed quality|0,1,0.98|1,2,0.97", "1 2")]
    [InlineData("time,feed,Status|0,1,Running|1,2,Standby", "1 2")]
    public void A_label_that_is_understood_needs_no_flag(string rows, string readings) =>
        Assert.Equal(readings, Feed(Data(rows)));

    [Fact]
    public void A_column_that_is_named_with_its_unit_is_checked_too()
    {
        desk.Plant = desk.Write("plant.yaml", "name: one\ntags: { f: { unit: t/h, sigma: 1, column: feed (kg/s) } }");
        string data = Data("time,feed (kg/s)|0,10");

        Assert.Contains("f is in kg/s here, but in t/h", desk.Refusal(data));
        Assert.Equal("36", Feed(data, "--units", "file"));
    }

    [Fact]
    public void Other_headings_in_the_middle_of_a_file_are_refused() => Assert.Contains(
        "data.csv:3: error: these headings differ",
            desk.Refusal(Data("time,feed,T_steam|0,1,2|time,T_steam,feed|1,2,1")));

    private string Data(string rows) => desk.Write("data.csv", rows.Replace('|', '\n'));

    private string Feed(params string[] arguments) =>
        string.Join(' ', desk.Read(arguments).Split(" | ").Select(row => row.Split(' ')[2]));
}

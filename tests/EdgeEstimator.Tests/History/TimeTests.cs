namespace EdgeEstimator.Tests.History;

public sealed class TimeTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("time", "DT#2026-02-13-06:00:00")]
    [InlineData("time", "13FEB2026:06:00:00")]
    [InlineData("time", "13/Feb/2026:07:00:00 +0100")]
    [InlineData("time", "Fri Feb 13 06:00:00 2026")]
    [InlineData("time", "Fri Feb 13 2026 07:00:00 GMT+0100 (Central European Standard Time)")]
    [InlineData("time", "13-FEB-26 06.00.00.000000 AM")]
    [InlineData("time", "13. Februar 2026 06:00 Uhr")]
    [InlineData("time", "13 févr. 2026 06h00")]
    [InlineData("time", "February 13th, 2026 at 6:00 a.m.")]
    [InlineData("time", "06:00:00 13/02/2026")]
    [InlineData("time", "13/02/26 06:00")]
    [InlineData("time", "13.02.2026 06:00:00,000")]
    [InlineData("time", "2026-02-13_06-00-00")]
    [InlineData("time", "2026-02-13T07:00:00+01:00[Europe/Berlin]")]
    [InlineData("time", "2026-02-13 06:00:00.000000000 +0000 UTC")]
    [InlineData("time", "2026年2月13日 6時00分")]
    [InlineData("time", "2026. 2. 13. 오전 6:00:00")]
    [InlineData("time", "20260213_0600")]
    [InlineData("time", "20260213060000000")]
    [InlineData("time", "1770962400000000000")]
    [InlineData("Date Time, GMT+01:00", "02/13/26 07:00:00 AM")]
    [InlineData("Time (America/Chicago)", "2026-02-13 00:00")]
    [InlineData("Date;Time", "2026-02-13 00:00:00;06:00")]
    [InlineData("Date;Time", "2026-02-13;1899-12-30 06:00:00")]
    [InlineData("Date;Time", "20260213;060000")]
    [InlineData("Date;Time", "46066;06:00")]
    [InlineData("Date;Time;AM/PM;Zone", "2/13/2026;3:00;PM;JST")]
    [InlineData("Date;Hour", "2026-02-13;6")]
    [InlineData("Date;Timestamp", "2026-02-13;1770962400")]
    [InlineData("YYYY;MM;DD;hh;mm", "2026;2;13;6;0")]
    [InlineData("Day;Month;Year;Time", "13;Feb;2026;06:00")]
    [InlineData("Year_RTM;Day_RTM;Hour_Minute_RTM", "2026;44;600")]
    [InlineData("Start;End", "2026-02-13 06:00;2026-02-13 06:15")]
    [InlineData("Local time;UTC time", "2026-02-13 07:00;2026-02-13 06:00")]
    public void Each_way_to_write_an_instant_is_read_and_is_no_tag(string headings, string time)
    {
        string data = desk.Write("data.csv", $"{headings};feed;T_steam\n{time};1,5;2\n");

        Assert.Equal("2026-02-13 06:00:00 1.5 2", desk.Read(data));
        Assert.Equal(["feed", "T_steam"], desk.Init(data).Tags.Select(tag => tag.Name));
    }

    [Theory]
    [InlineData("Date,Time", "2026-02-13,23:00|2026-02-13,24:00", "02-13 23:00:00|02-14 00:00:00")]
    [InlineData("Date,Time", "2026-02-13,23:59|,00:00|,00:01", "02-13 23:59:00|02-14 00:00:00|02-14 00:01:00")]
    [InlineData("time,ms", "2026-02-13 06:00:00,0|2026-02-13 06:00:00,50", "02-13 06:00:00|02-13 06:00:00.050")]
    [InlineData("Date,Hours", "2026-02-13,6|2026-02-14,8", "02-13 00:00:00|02-14 00:00:00")]
    [InlineData("Time (min)", "0|1.5", "01-01 00:00:00|01-01 00:01:30")]
    [InlineData(
        "Date,Time", "2026-02-13,2350|2026-02-13,2355|2026-02-14,0", "02-13 23:50:00|02-13 23:55:00|02-14 00:00:00")]
    public void The_parts_of_a_time_are_put_together(string headings, string rows, string times) =>
        Assert.Equal(times, Times(Data(headings, rows)));

    [Theory]
    [InlineData("time", "26/02/13 06:00|26/02/13 06:01", "--date-order ymd", "02-13 06:00:00|02-13 06:01:00")]
    [InlineData("time", "2602130600|2602130601", "--time-format yyMMddHHmm", "02-13 06:00:00|02-13 06:01:00")]
    [InlineData("time", "46066.25|46066.250694", "--time-format excel", "02-13 06:00:00|02-13 06:01:00")]
    [InlineData("time", "824277600|824277660", "--start 2000-01-01 --time-format s", "02-13 06:00:00|02-13 06:01:00")]
    [InlineData("time", "23:59:30|00:00:00", "--start 2026-02-13", "02-13 23:59:30|02-14 00:00:00")]
    [InlineData("time", "558|559|600", "--clock-format hhmm --start 2026-02-13",
        "02-13 05:58:00|02-13 05:59:00|02-13 06:00:00")]
    [InlineData(
        "Date,Time", "2026-02-13,600|2026-02-13,601", "--clock-format minutes", "02-13 10:00:00|02-13 10:01:00")]
    [InlineData("Time (CST)", "2026-02-13 00:00", "--time-zone America/Chicago", "02-13 06:00:00")]
    [InlineData("Date,U", "2026-02-13,6|2026-02-13,7", "--time-column Date,U --clock-format hours",
        "02-13 06:00:00|02-13 07:00:00")]
    [InlineData("A,B,C,D", "2026,2,13,6|2026,2,13,7", "--time-column A,B,C,D", "02-13 06:00:00|02-13 07:00:00")]
    [InlineData("Sent,Taken", "2026-02-13 07:00,2026-02-13 06:00", "--time-column Taken", "02-13 06:00:00")]
    [InlineData("time", "2026-02-13 06:00|2026-02-13 06:00|2026-02-13 06:00", "--interval 10s --start 2026-02-13T06:00",
        "02-13 06:00:00|02-13 06:00:10|02-13 06:00:20")]
    [InlineData(
        "time", "2026-02-13 12:00|2026-02-13 12:30|2026-02-13 01:00", "--interval 30min --start 2026-02-13T12:00",
        "02-13 12:00:00|02-13 12:30:00|02-13 13:00:00")]
    public void A_time_that_is_not_proved_is_a_question_that_names_its_flags(
        string headings, string rows, string flags, string times)
    {
        string data = Data(headings, rows);

        Assert.Contains(flags.Split(' ')[0], desk.Refusal(data));
        Assert.Equal(times, Times([data, .. flags.Split(' ')]));
    }

    [Fact]
    public void A_clock_that_falls_by_hours_has_lost_its_day() => Assert.Contains(
        "data.csv:3: error: '08:00' has no date", desk.Refusal(Data("time", "16:00|08:00"), "--start", "2026-02-13"));

    [Fact]
    public void A_clock_that_was_reset_is_pointed_out() => Assert.Contains(
        "days after the one before", desk.Replay(Data("time", "2026-02-13 06:00|2000-01-01 00:00")).Error);

    [Theory]
    [InlineData("Time (UTC)", "07-13 06:00:00")]
    [InlineData("Time (CET)", "07-13 04:00:00")]
    [InlineData("Time", "07-13 04:00:00")]
    public void A_zone_in_the_heading_comes_before_the_plants(string heading, string time)
    {
        desk.Plant = desk.Write("plant.yaml", $"{File.ReadAllText(desk.Plant)}time_zone: Europe/Berlin\n");

        Assert.Equal(time, Times(Data(heading, "2026-07-13 06:00")));
    }

    private string Data(string headings, string rows) => desk.Write(
        "data.csv", $"{headings},feed\n{string.Concat(rows.Split('|').Select((time, row) => $"{time},{row}.5\n"))}");

    private string Times(params string[] arguments) =>
        string.Join('|', desk.Read(arguments).Split(" | ").Select(row => string.Join(' ', row[5..].Split(' ')[..2])));
}

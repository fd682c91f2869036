using System.IO.Compression;
using System.Text;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.History;

/// <summary>Several files, a folder, and packed files as one history.</summary>
public sealed class FolderTests : IDisposable
{
    private const string Day = "2026-02-13";

    private readonly Desk desk = new();

    private string Logs => Path.Combine(desk.Folder, "logs");

    public static byte[] Packed(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Files_may_differ_in_layout_order_and_unit_and_strays_are_named()
    {
        desk.Write("logs/b.csv", $"time,feed (t/h),T_steam\n{Day} 06:00,36,500\n");
        desk.Write("logs/2026/a.txt", $"T_steam;feed (kg/s);time\n501;10,5;{Day} 06:01\n");
        desk.Write("logs/c.csv", $"tag,time,value\nfeed,{Day} 06:02,38\nT_steam,{Day} 06:02,502\n");
        desk.Write("logs/today.csv", "time,feed,T_steam\n");
        desk.Write("logs/tags.csv", "Tag,Low,High\nfeed,0,50\nT_steam,0,600\n");
        desk.Write("logs/notes.txt", "Logger 2, card changed.\n");
        desk.Write("logs/photo.png", "\u0089PNG\0\0\0");
        const string rows = $"{Day} 06:00:00 36 500 | {Day} 06:01:00 37.8 501 | {Day} 06:02:00 38 502";

        Assert.Contains("a.txt:1: error: feed is in kg/s", desk.Refusal(Logs));
        var call = desk.Replay(Logs, "--units", "file");
        Assert.Equal(rows, Desk.Shown(call));
        Assert.Contains("'notes.txt', 'photo.png', 'tags.csv', 'today.csv' are passed over", call.Error);
        Assert.Contains("Read 3 rows of 3 files", call.Error);
        Assert.Equal(["T_steam", "feed"], desk.Init(Logs, "--units", "file").Tags.Select(tag => tag.Name));
    }

    [Fact]
    public void One_file_that_shows_the_order_of_day_and_month_settles_it_for_all()
    {
        string first = desk.Write("logs/1.csv", "time,feed\n12/02/2026 06:00,1\n");
        string second = desk.Write("logs/2.csv", "time,feed\n11/02/2026 06:00,2\n");
        Assert.Contains("--date-order", desk.Refusal(first, second));

        desk.Write("logs/3.csv", "time,feed\n13/02/2026 06:00,3\n");
        Assert.Equal($"2026-02-11 06:00:00 2 - | 2026-02-12 06:00:00 1 - | {Day} 06:00:00 3 -", desk.Read(Logs));
    }

    [Fact]
    public void Files_that_overlap_give_each_reading_once_and_must_agree()
    {
        desk.Write("logs/a.csv", $"time,feed\n{Day} 06:00,1\n{Day} 06:01,2\n{Day} 06:02,\n");
        desk.Write("logs/b.csv", $"time,feed\n{Day} 06:01,2\n{Day} 06:02,3\n");
        desk.Write("logs/c.csv", $"time,T_steam\n{Day} 06:00,7\n{Day} 06:01,8\n{Day} 06:02,9\n");
        Assert.Equal($"{Day} 06:00:00 1 7 | {Day} 06:01:00 2 8 | {Day} 06:02:00 3 9", desk.Read(Logs));

        desk.Write("logs/d.csv", $"time,feed\n{Day} 06:00,5\n");
        Assert.Matches("d.csv:2: error: .*a.csv:2 has another reading.* --overlap", desk.Refusal(Logs));
        Assert.StartsWith($"{Day} 06:00:00 1 7", desk.Read(Logs, "--overlap", "first"));
        Assert.StartsWith($"{Day} 06:00:00 5 7", desk.Read(Logs, "--overlap", "last"));
    }

    [Fact]
    public void Daily_files_with_only_the_time_of_day_take_their_dates_from_their_names()
    {
        desk.Write("logs/L20260213.csv", "time,feed\n06:00,1\n");
        desk.Write("logs/L20260215.csv", "time,feed\n06:00,2\n");

        Assert.Contains("--start name", desk.Refusal(Logs, "--start", Day));
        Assert.Equal($"{Day} 06:00:00 1 - | 2026-02-15 06:00:00 2 -", desk.Read(Logs, "--start", "name"));
    }

    [Fact]
    public void Files_without_times_follow_each_other_in_the_order_of_their_numbers()
    {
        desk.Write("logs/log10.csv", "feed\n2\n");
        desk.Write("logs/log9.csv", "feed\n1\n");

        Assert.Equal($"{Day} 00:00:00 1 - | {Day} 00:01:00 2 -", desk.Read(Logs, "--interval", "1min", "--start", Day));
    }

    [Fact]
    public void Init_takes_the_files_that_a_shell_lists()
    {
        string first = desk.Write("a.csv", "time,feed\n0,1.5\n"), second = desk.Write("b.csv", "time,steam\n1,2.5\n");

        Assert.Equal(["feed", "steam"], desk.Init(first, second).Tags.Select(tag => tag.Name));
        Assert.Equal(2, Invocation.Of("init", Logs, first).ExitCode);
        Assert.Contains("Unrecognized command or argument '--evry'", desk.Refusal(first, "--evry", "1min"));
    }

    [Fact]
    public void A_web_page_under_the_name_of_a_workbook_is_refused_as_that() => Assert.Contains(
        "save it as .xlsx or CSV",
            desk.Refusal(desk.Write("report.xls", "<html><table><tr><td>feed</td></tr></table>")));

    [Fact]
    public void A_gzip_file_is_read_whole_or_not_at_all()
    {
        byte[] first = Packed("time,feed\n0,1\n"u8.ToArray()), second = Packed("1,2\n"u8.ToArray());
        string data = desk.Write("logs/data.csv.gz", "");
        File.WriteAllBytes(data, [.. first, .. second]);
        Assert.Equal("1970-01-01 00:00:00 1 - | 1970-01-01 00:00:01 2 -", desk.Read(data));

        foreach (int lost in Enumerable.Range(1, second.Length - 1))
        {
            File.WriteAllBytes(data, [.. first, .. second[..^lost]]);
            Assert.Contains("cut short or damaged", desk.Refusal(Logs));
        }
    }

    [Fact]
    public void A_gzip_file_that_unpacks_beyond_belief_is_refused()
    {
        byte[] member = Packed(Encoding.ASCII.GetBytes(new string('1', 10_000_000)));
        string data = desk.Write("data.gz", "");
        File.WriteAllBytes(data, [.. Enumerable.Repeat(member, 10).SelectMany(bytes => bytes)]);

        Assert.Contains("times its size", desk.Refusal(data));
    }
}

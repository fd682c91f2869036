using System.Text;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Delivery;

public sealed class ExportTests : Site
{
    private static readonly string Example = Repository.Example("drum-boiler/by-hand.yaml");

    private readonly string plant, readings;

    /// <summary>A history of 200 scans a minute apart, from 06:00 UTC.</summary>
    public ExportTests()
    {
        plant = Scratch.Write("plant.yaml", $"{File.ReadAllText(Example)}\ndata_dir: data\n");
        string[] row = File.ReadAllLines(Repository.Example("drum-boiler/readings.csv"));
        var start = DateTimeOffset.Parse("2026-02-13T06:00Z");
        readings = Scratch.Write(
            "readings.csv", string.Join('\n', Enumerable.Range(0, 200).Select(minute => $"{start.AddMinutes(minute):O},{row[1]}").Prepend($"at,{row[0]}")));
        Directory.CreateDirectory(Data);
        using var store = new HistoryStore(Path.Combine(Data, Database.FileName), new StorageSettings(default, 1 << 30, TimeSpan.FromDays(1)));
        store.Append([.. Replay("jsonl").Split('\n', StringSplitOptions.RemoveEmptyEntries).Select((line, minute) => new ScanRecord(
            minute + 1, start.AddMinutes(minute).ToUnixTimeMilliseconds(), Encoding.UTF8.GetBytes(line + (minute == 3 ? "\t{\"seq\":4,\"text\":\"=a, b\"}" : ""))))], []);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("jsonl")]
    [InlineData("json")]
    public void It_prints_what_replay_printed(string format) => Assert.Equal(Replay(format), Invocation.Of("export", plant, "--format", format).Out);

    [Fact]
    public void A_range_includes_its_start_and_not_its_end() => Assert.Equal(
        Enumerable.Range(61, 90),
            Invocation.Scans("export", plant, "--from", "2026-02-13 07:00", "--to", "2026-02-13T11:30+03:00").Select(scan => (int)scan.Number("seq")));

    [Fact]
    public void Events_are_exported_as_text() => Assert.EndsWith($"4,,,,,,\"'=a, b\"{Environment.NewLine}", Invocation.Of("export", plant, "--events").Out);

    private string Replay(string format) => Invocation.Of("replay", plant, readings, "--time-column", "at", "--format", format).Out;
}

using System.Text;
using System.Text.Json.Nodes;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using EdgeEstimator.Tests.Delivery;
using EdgeEstimator.Tests.Support;
using Microsoft.Data.Sqlite;

namespace EdgeEstimator.Tests.Released;

/// <summary>
/// Today's program changes three things in the release's data directory: it rebuilds the history to shrink it, adds
/// totals, and adds the drum's description to its cycles.
/// </summary>
public sealed class InterruptedUpgradeTests : Site
{
    private const int FirstAdded = 1000, Added = 1500;

    private readonly string directory;
    private readonly string history;
    private readonly string plant;

    public InterruptedUpgradeTests()
    {
        directory = Directory.CreateDirectory(FileNamed("data-dir")).FullName;
        history = Path.Combine(directory, Database.FileName);
        foreach (string file in Directory.GetFiles(Release.PathOf("data-dir")))
            File.Copy(file, Path.Combine(directory, Path.GetFileName(file)));
        plant = Release.Site(Scratch, DevicePort, Port);
        string yaml = System.Text.RegularExpressions.Regex.Replace(File.ReadAllText(plant), "(?m)^storage:.*", "");
        File.WriteAllText(plant, $"{yaml}\nstorage: {{ flush: 0, max_size: 20MB }}\n");
    }

    [Fact]
    public async Task Kills_before_during_and_after_the_rebuilding_lose_no_owed_scan_and_no_cycle()
    {
        var owed = AddThirtyMegabytes();
        var cycles = JsonNode.Parse(File.ReadAllText(Path.Combine(directory, "drum-cycles.json")))!;
        Func<bool>[] moments = [() => SizeOf($"{history}-wal") > 0, () => SizeOf($"{history}-wal") > 6e6];
        foreach (var isMoment in moments)
        {
            using var killed = Run(plant);
            Assert.True(SpinWait.SpinUntil(isMoment, Wait.Patience), killed.Errors);
            killed.Kill();
            Assert.Equal(0, Pragma("auto_vacuum"));
            AssertWhole(owed, cycles);
        }

        using (var killed = Run(plant))
            await Wait.Until(() => SizeOf(history) + SizeOf($"{history}-wal") < 21e6, "the file to shrink");
        AssertWhole(owed, cycles);
        using var gateway = Run(plant);
        await Scans(gateway, 2);
        gateway.Stop();

        AssertWhole(owed, cycles);
        Assert.Equal(2, JsonNode.Parse(gateway.Lines[^1])!.Number("drum.cycles"));
        Assert.DoesNotMatch("dropped|damaged|cannot be used", gateway.Errors);
        Assert.Equal(1, Pragma("user_version"));
    }

    private static long SizeOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;

    /// <summary>As the release would have, since the file stays as it made it. Gives the scans that it owed.</summary>
    private ScanRecord[] AddThirtyMegabytes()
    {
        var random = new Random(1);
        var owed = new SequenceRanges();
        using (var store = new HistoryStore(history, new StorageSettings(default, 1 << 30, TimeSpan.FromDays(1))))
        {
            store.Feeds.ForEach(feed => owed.Add(feed.Owed));

            // Numbers with gaps make a batch of each scan.
            store.Append(
                [.. Enumerable.Range(0, Added).Select(k => new ScanRecord(
                    FirstAdded + (2 * k), 0, Encoding.UTF8.GetBytes($"{{\"x\":\"x{random.GetHexString(40_000)}\"}}")))],
                []);
        }

        using var reader = new HistoryReader(history);
        ScanRecord[] records = [.. reader.From(0).TakeWhile(record => record.Sequence < FirstAdded)
            .Where(record => owed.EndOfRangeWith(record.Sequence) is not null)];
        Assert.NotEmpty(records);
        return records;
    }

    private long Pragma(string name)
    {
        using var database = new Database(history, SqliteOpenMode.ReadWrite);
        return database.Number($"PRAGMA {name}");
    }

    private void AssertWhole(ScanRecord[] owed, JsonNode cycles)
    {
        using var store = new HistoryStore(history, new StorageSettings(default, 1 << 30, TimeSpan.FromDays(1)));
        using var reader = new HistoryReader(history);
        var stillOwed = new SequenceRanges();
        store.Feeds.ForEach(feed => stillOwed.Add(feed.Owed));

        Assert.Equal(
            owed.Select(record => record.Messages.ToArray()),
            reader.From(owed[0].Sequence).Take(owed.Length).Select(record => record.Messages.ToArray()));
        Assert.Equal(owed.Length, stillOwed.Count(0, FirstAdded - 1));
        Assert.Equal(500, reader.From(FirstAdded + (2 * (Added - 500))).Count(record => record.Time == 0));
        var today = JsonNode.Parse(File.ReadAllText(Path.Combine(directory, "drum-cycles.json")))!;
        Assert.All(["bottom", "top"], place => Assert.True(JsonNode.DeepEquals(cycles[place], today[place])));
    }
}

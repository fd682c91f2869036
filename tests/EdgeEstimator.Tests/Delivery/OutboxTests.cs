using System.Text;
using EdgeEstimator.Gateway;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using EdgeEstimator.Tests.Support;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging.Abstractions;

namespace EdgeEstimator.Tests.Delivery;

public sealed class OutboxTests : Site
{
    private static readonly StorageSettings Roomy = new(TimeSpan.FromMinutes(1), 1 << 30, TimeSpan.FromDays(1));

    private readonly Health health = new(NullLogger.Instance);

    private string StorePath => Path.Combine(Data, Database.FileName);

    [Fact]
    public void Any_text_comes_back_from_a_batch_as_it_was_and_any_flipped_bit_is_noticed()
    {
        string[] pieces = ["\":", "\":", "-", ".", "0", "00", "7", "123456789", "E-05", ",", "\t", "null", "°", "}"];
        var (random, codec) = (new Random(1), new BatchCodec());
        for (int trial = 0; trial < 2000; trial++)
        {
            string[] texts = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => string.Concat(random.GetItems(pieces, random.Next(80))))];
            ScanRecord[] records = [.. texts.Select((text, k) => new ScanRecord(7 + k, random.NextInt64(-1L << 50, 1L << 50), Encoding.UTF8.GetBytes(text)))];
            byte[] packed = codec.Pack(records);

            Assert.Equal(records.Select(Shown), codec.Unpack(packed, 7).Select(Shown));
            packed[random.Next(packed.Length)] ^= (byte)(1 << random.Next(8));
            Assert.Throws<InvalidDataException>(() => codec.Unpack(packed, 7));
        }
    }

    [Fact]
    public void Ranges_behave_as_a_set()
    {
        var (random, ranges, set) = (new Random(1), new SequenceRanges(), new SortedSet<int>());
        for (int step = 0; step < 5000; step++)
        {
            int first = random.Next(100), last = first + random.Next(8), probe = random.Next(110);
            if (random.Next(2) == 0)
            {
                ranges.Add(first, last);
                set.UnionWith(Enumerable.Range(first, last - first + 1));
            }
            else
            {
                Assert.Equal(set.RemoveWhere(member => member >= first && member <= last), ranges.Remove(first, last));
            }

            var saved = new SequenceRanges();
            saved.Add(ranges.Format(through: probe));
            Assert.Equal((set.Count(member => member <= probe), set.Cast<int?>().FirstOrDefault(member => member >= probe)),
                ((int)saved.Count(0, 999), (int?)ranges.From(probe)));
            Assert.Equal(set.Count(member => member >= first && member % 7 == 0), ranges.Count(first, 999, stride: 7));
        }
    }

    [Fact]
    public async Task At_its_size_limit_the_oldest_scans_are_dropped_and_counted()
    {
        await Post(Roomy with { MostBytes = 1_000_000, Flush = TimeSpan.Zero }, 1, 300, bytes: 20_000);
        var (left, dropped) = Drain();

        Assert.InRange(new FileInfo(StorePath).Length, 900_000, 1_100_000);
        Assert.InRange(dropped, 150, 290);
        Assert.Equal(Enumerable.Range((int)dropped + 1, 300 - (int)dropped), left);
    }

    [Fact]
    public async Task Past_their_age_scans_are_dropped_and_counted()
    {
        await Post(Roomy, 1, 100);
        Alter("UPDATE batches SET running = running - 90000 WHERE first = 1");
        await Post(Roomy, 101, 110);

        Assert.Equal(Enumerable.Range(65, 46), Drain(expectDropped: 64));
    }

    [Fact]
    public async Task A_damaged_batch_costs_only_its_own_scans()
    {
        await Post(Roomy, 1, 200);
        Alter("UPDATE batches SET packed = zeroblob(100) WHERE first = 65");

        Assert.Equal([.. Enumerable.Range(1, 64), .. Enumerable.Range(129, 72)], Drain(expectDropped: 64));
        Assert.Contains("64 scans are damaged", Invocation.Of("export", Plant(), "--format", "jsonl").Error);
    }

    [Fact]
    public async Task A_newer_programs_store_is_left_alone_and_the_newest_scans_wait_in_memory()
    {
        await Post(Roomy, 1, 1);
        Alter("PRAGMA user_version = 2");
        byte[] before = File.ReadAllBytes(StorePath);
        var feed = new Feed("json");
        using (var outbox = new Outbox(Data, Roomy, [feed], health, NullLogger.Instance))
        {
            for (int sequence = 2; sequence <= 11; sequence++)
                await outbox.PostAsync(new ScanRecord(sequence, 0, new byte[1 << 20]));
            feed.TakeLive(99);
            Assert.Equal([4, 5, 6, 7, 8, 9, 10, 11], outbox.ReadBacklog(feed).Select(record => record.Sequence));
        }

        Assert.Equal(2, feed.Dropped);
        Assert.Contains("a newer program wrote it", health.Troubles[Health.Storage]);
        Assert.Equal(before, File.ReadAllBytes(StorePath));
    }

    [Fact]
    public void A_store_of_version_1_opens_whole()
    {
        Directory.CreateDirectory(Data);
        string fixtures = Path.Combine(Repository.Root, "tests", "stored");
        File.Copy(Path.Combine(fixtures, "history-1.db"), StorePath);
        string[] printed = File.ReadAllLines(Path.Combine(fixtures, "history-1.jsonl"));

        Assert.Equal(printed, Invocation.Of("export", Plant(), "--format", "jsonl").Out.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(Enumerable.Range(1, printed.Length), Drain(expectDropped: 0));
    }

    private static string Shown(ScanRecord record) => $"{record.Sequence} {record.Time} {Encoding.UTF8.GetString(record.Messages.Span)}";

    private async Task Post(StorageSettings settings, int first, int last, int bytes = 10)
    {
        using var outbox = new Outbox(Data, settings, [new Feed("json")], health, NullLogger.Instance);
        for (var (sequence, random) = (first, new Random(first)); sequence <= last; sequence++)
            await outbox.PostAsync(new ScanRecord(sequence, 1000L * sequence, Encoding.UTF8.GetBytes($"\"{random.GetHexString(bytes)}\"")));
    }

    private void Alter(string sql)
    {
        using var database = new Database(StorePath, SqliteOpenMode.ReadWrite);
        database.Run(sql);
    }

    private List<int> Drain(long expectDropped)
    {
        var (left, dropped) = Drain();
        Assert.Equal(expectDropped, dropped);
        return left;
    }

    private (List<int> Left, long Dropped) Drain()
    {
        var (feed, left) = (new Feed("json"), new List<int>());
        using var outbox = new Outbox(Data, Roomy, [feed], health, NullLogger.Instance);
        while (outbox.ReadBacklog(feed) is [_, ..] records)
        {
            left.AddRange(records.Select(record => (int)record.Sequence));
            Array.ForEach(records, record => feed.Acknowledge(record.Sequence));
        }

        Assert.Equal(0, feed.Backlog);
        return (left, feed.Dropped);
    }
}

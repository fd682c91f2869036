using System.Text;
using System.Text.Json.Nodes;
using EdgeEstimator.Gateway;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using EdgeEstimator.Tests.Delivery;
using EdgeEstimator.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;

namespace EdgeEstimator.Tests.Storage;

public sealed class SmallDiskTests : Site
{
    private static readonly StorageSettings Roomy = new(TimeSpan.Zero, 1 << 30, TimeSpan.FromDays(1));

    private readonly Health health = new(NullLogger.Instance);

    private string StorePath => Path.Combine(Data, Database.FileName);

    [Fact]
    public async Task Scans_that_are_owed_outlast_newer_ones_that_are_not_for_as_long_as_they_fit()
    {
        // Each scan packs to 10 kB, so the history holds just under a hundred.
        var settings = Roomy with { MostBytes = 1_000_000 };
        var feed = await Post(settings, 1, 300, isOwed: sequence => sequence is > 20 and <= 80);
        long[] stored = Stored();

        Assert.Equal((60, 0), (feed.Backlog, feed.Dropped));
        Assert.Equal([.. Numbers(21, 80), .. Numbers(301 - stored.Length + 60, 300)], stored);
        Assert.InRange(stored.Length, 85, 99);

        feed = await Post(settings, 301, 400, isOwed: _ => true);
        stored = Stored();

        Assert.Equal(Numbers(401 - stored.Length, 400), stored);
        Assert.Equal((stored.Length, 160 - stored.Length), (feed.Backlog, feed.Dropped));
    }

    [Fact]
    public async Task A_lower_limit_makes_the_file_smaller()
    {
        await Post(Roomy, 1, 400, isOwed: sequence => sequence <= 10);

        await Post(Roomy with { MostBytes = 1_000_000 }, 401, 401, isOwed: _ => false, until: () =>
            SizeOnDisk() < 1.15e6);

        Assert.Equal(Numbers(1, 10), Stored()[..10]);
        Assert.Equal(Numbers(352, 401), Stored()[^50..]);
    }

    [Theory]
    [InlineData("true")]
    [InlineData("head -c 1M /dev/zero >filler 2>/dev/null")]
    public async Task On_a_disk_smaller_than_max_size_the_newest_scans_are_kept(string meanwhile)
    {
        // The small disk is in a mount namespace of the gateway's own, which the test ends through its standard input.
        Directory.CreateDirectory(Data);
        using (var probe = Peer.Start("unshare", "-rm", "mount", "-t", "tmpfs", "none", Data))
            Repository.Require(probe.WaitForExit() == 0, "this user may not make a mount namespace");
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var subscriber = await Listen();
        using var shell = Run(Plant(more: "storage: { flush: 0 }", scan: "10ms"), "unshare", "-rm", "sh", "-c", $"""
            mount -t tmpfs -o size=400k none {Data}; cd {Data}
            "$0" "$@" >/dev/null &
            read line; {meanwhile}; read line; kill $!; wait; "$0" "$1" export "$3" --format jsonl
            """);

        await subscriber.HasAllThrough(100);
        shell.Send("meanwhile");
        await shell.Says("the disk is full before 'max_size'");
        await subscriber.HasAllThrough(subscriber.On("scan").Length + 200);
        shell.Send("stop");
        Assert.Equal(0, shell.WaitForExit());

        long[] stored = [.. shell.Lines.Select(line => (long)JsonNode.Parse(line)!.Number("seq"))];
        Assert.Equal(Numbers(stored[0], (long)subscriber.On("scan").Max(scan => scan.Number("seq"))), stored);
        Assert.True(stored[0] > 100);
        Assert.DoesNotContain("history.db", shell.Errors);
        Assert.DoesNotContain("dropped", shell.Errors);
    }

    private static long[] Numbers(long first, long last) =>
        [.. Enumerable.Range((int)first, (int)(last - first + 1)).Select(number => (long)number)];

    private long SizeOnDisk() => Directory.GetFiles(Data, "history.db*").Sum(path => new FileInfo(path).Length);

    private long[] Stored()
    {
        using var history = new HistoryReader(StorePath);
        return [.. history.From(0).Select(record => record.Sequence)];
    }

    private async Task<Feed> Post(
        StorageSettings settings, int first, int last, Func<int, bool> isOwed, Func<bool>? until = null)
    {
        var feed = new Feed("json");
        var random = new Random(first);
        using var outbox = new Outbox(Data, settings, [feed], health, NullLogger.Instance);
        for (int sequence = first; sequence <= last; sequence++)
        {
            await outbox.PostAsync(
                new ScanRecord(sequence, 0, Encoding.UTF8.GetBytes($"\"{random.GetHexString(20_000)}\"")));
            feed.TakeLive(1);
            if (!isOwed(sequence))
                feed.Acknowledge(sequence);
        }

        await Wait.Until(until ?? (() => true), "the file to shrink");
        return feed;
    }
}

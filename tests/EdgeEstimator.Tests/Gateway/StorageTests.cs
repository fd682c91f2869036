using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;

namespace EdgeEstimator.Tests.Gateway;

public sealed class StorageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_sequence_file_of_version_1_is_continued()
    {
        scratch.Write("sequence.json", """{"version":1,"next":812}""");
        using (var first = Counter(scratch.Folder))
            Assert.Equal(812, first.Next());
        using var second = Counter(scratch.Folder);

        Assert.Equal(813, second.Next());
    }

    [Fact]
    public async Task A_counter_that_was_never_closed_is_not_repeated_even_past_its_first_block()
    {
        var crashed = Counter(scratch.Folder);
        long last = 0;
        for (int scan = 0; scan < 25_000; scan++)
        {
            last = crashed.Next();
            await crashed.WhenIdle;
        }

        using var restarted = Counter(scratch.Folder);

        Assert.Equal(25_000, last);
        Assert.InRange(restarted.Next(), last + 1, last + 10_000);
    }

    [Fact]
    public async Task A_disk_that_stalls_holds_up_no_number()
    {
        var counter = Counter(scratch.Folder);

        // A write to a full pipe takes until someone reads it.
        using var pipe = Peer.Start("sh", "-c", """
            mkfifo "$0"; exec 3<>"$0"; head -c 65536 /dev/zero >&3; echo full; read line; cat <&3 >/dev/null
            """, Path.Combine(scratch.Folder, "sequence.json.new"));
        await Wait.Until(() => pipe.Lines.Length > 0, "the pipe");
        long[] numbers = await Task.Run(() => Enumerable.Range(0, 12_000).Select(_ => counter.Next()).ToArray())
            .WaitAsync(Wait.Patience, TestContext.Current.CancellationToken);
        await Task.Delay(200, TestContext.Current.CancellationToken);

        Assert.False(counter.WhenIdle.IsCompleted);
        Assert.Equal(numbers.Distinct().Order(), numbers);
        pipe.Send("drain");
        await counter.WhenIdle.WaitAsync(Wait.Patience, TestContext.Current.CancellationToken);
    }

    [Theory]
    [InlineData("")]
    [InlineData("[1]")]
    [InlineData("""{"version":1,"next":"x"}""")]
    [InlineData("""{"version":2,"next":5}""")]
    public void With_an_unusable_file_numbers_come_from_the_clock(string stored)
    {
        string path = scratch.Write("sequence.json", stored);
        long now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        using var counter = Counter(scratch.Folder);

        Assert.True(counter.Next() >= now);
        Assert.Equal(stored.Contains("\"version\":2"), File.ReadAllText(path) == stored);
    }

    [Fact]
    public void With_no_place_to_write_numbers_come_from_the_clock()
    {
        long now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        using var counter = Counter(Path.Combine(scratch.Write("file", ""), "data"));

        Assert.True(counter.Next() >= now);
    }

    [Fact]
    public void With_its_file_lost_the_counter_goes_on_from_the_history()
    {
        using var counter = new SequenceCounter(scratch.Folder, NullLogger.Instance, lastStored: 811);

        Assert.Equal(812, counter.Next());
    }

    private static SequenceCounter Counter(string folder) => new(folder, NullLogger.Instance);
}

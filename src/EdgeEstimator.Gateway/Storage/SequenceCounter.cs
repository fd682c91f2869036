using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Storage;

/// <summary>
/// Numbers scans so that none repeats across restarts. Numbers are reserved on disk in blocks, which spares an SD card;
/// after a crash the rest of the block is skipped. Only the first block is waited for, before any scan.
/// </summary>
internal sealed class SequenceCounter : IDisposable
{
    private const int Block = 10_000;

    private readonly StoredFile file;
    private long next;
    private long reservedUntil;
    private bool isFromClock;

    // The latest block that was asked for. It is written on another thread, since an SD card can stall for seconds.
    private (long Until, Task<bool> Saving)? renewal;

    /// <param name="lastStored">The newest scan in the history, in case this counter's own file is lost.</param>
    public SequenceCounter(string directory, ILogger log, long lastStored = 0)
    {
        file = new StoredFile(directory, "sequence.json", log.SequenceUnusable);
        next = lastStored + 1;
        if (!file.TryRead(stored => next = Math.Max(next, stored.GetProperty("next").GetInt64())))
            NumberFromClock();
        reservedUntil = Save(next + Block) ? next + Block : next;
    }

    /// <summary>Ends when no block is being written.</summary>
    public Task WhenIdle => renewal?.Saving ?? Task.CompletedTask;

    public long Next()
    {
        if (renewal is { Saving: { IsCompleted: true, Result: true } } done)
            reservedUntil = done.Until;
        if (next >= reservedUntil && !isFromClock)
            NumberFromClock();

        // A write that has failed is tried again after a tenth of a block.
        bool hasRested = renewal is not { } last || (last.Saving.IsCompleted && next >= last.Until - (0.9 * Block));
        if (hasRested && next >= reservedUntil - (Block / 2))
        {
            long until = next + Block;
            renewal = (until, Task.Run(() => Save(until)));
        }

        return next++;
    }

    public void Dispose()
    {
        WhenIdle.Wait();
        Save(next);
    }

    private bool Save(long firstUnused) => file.TryWrite(json => json.WriteNumber("next", firstUnused));

    // Milliseconds since 1970 are above any count of scans, and grow faster than one.
    private void NumberFromClock()
    {
        next = Math.Max(next, DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
        isFromClock = true;
    }
}

using System.Diagnostics;
using System.Text.Json;
using EdgeEstimator.Estimation.DrumWall;
using EdgeEstimator.Plants;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Storage;

/// <summary>
/// Keeps the drum's temperatures and its stress cycles across restarts. They have a file each, since only the cycles
/// cannot be found again.
/// </summary>
internal sealed class DrumStore : IAsyncDisposable
{
    private static readonly TimeSpan SaveEvery = TimeSpan.FromMinutes(5);

    private readonly int rings;
    private readonly string description;
    private readonly DrumTracker tracker;
    private readonly CycleLedger ledger;
    private readonly StoredFile wallFile, cycleFile;
    private Task saving = Task.CompletedTask;
    private long savedAt = Stopwatch.GetTimestamp();

    /// <summary>Loads what is stored into the tracker.</summary>
    public DrumStore(string directory, Plant plant, DrumTracker tracker, ILogger log)
    {
        this.tracker = tracker;
        rings = plant.Drum!.Rings;
        description = CycleLedger.Describe(plant);
        ledger = new CycleLedger(description, DateTimeOffset.UtcNow);
        wallFile = new StoredFile(directory, "drum-wall.json", log.StoredFileUnusable);
        cycleFile = new StoredFile(directory, "drum-cycles.json", log.StoredFileUnusable);
        wallFile.TryRead(stored => ResumeWall(stored, log));
        cycleFile.TryRead(ledger.Read);
        foreach (var (place, counter) in tracker.Cycles.Index())
        {
            counter.Restore(ledger.Present.Counts[place]);
            foreach (var spell in ledger.Inherited)
                counter.Inherit(spell.Counts[place]);
        }

        if (ledger.Ended is { } ended)
        {
            log.DrumChanged(ended.Drum, description, ended.IsMistake
                ? "that is as it was before, so the cycles that were counted in between are left out"
                : "the change counts as no cycle, and earlier cycles keep the stresses that they were counted with");
        }
    }

    public void SaveIfDue()
    {
        if (!saving.IsCompleted || Stopwatch.GetElapsedTime(savedAt) <= SaveEvery)
            return;
        saving = SaveAsync();
        savedAt = Stopwatch.GetTimestamp();
    }

    public async ValueTask DisposeAsync()
    {
        await saving;
        await SaveAsync();
    }

    private void ResumeWall(JsonElement stored, ILogger log)
    {
        var memory =
            new WallMemory(
                CycleLedger.Numbers(stored.GetProperty("state")), stored.GetProperty("known_to").GetDouble());
        var gap = DateTimeOffset.UtcNow - stored.GetProperty("time").GetDateTimeOffset();
        bool isSameDrum = stored.GetProperty("rings").GetInt32() == rings
            && (!stored.TryGetProperty("drum", out var drum) || drum.GetString() == description);
        if (isSameDrum && tracker.Resume(memory, gap.TotalSeconds))
            log.DrumResumed(Math.Round(gap.TotalSeconds));
    }

    /// <summary>Copies the state at once, and writes it on another thread, since an SD card can stall for seconds.</summary>
    private Task SaveAsync()
    {
        var now = DateTimeOffset.UtcNow;
        var wall = tracker.Save();
        var counts = Array.ConvertAll(tracker.Cycles, counter => counter.Save());
        return Task.Run(() =>
        {
            cycleFile.TryWrite(json => ledger.Write(json, counts));
            if (wall is not null)
                wallFile.TryWrite(json => WriteWall(json, wall, now));
        });
    }

    private void WriteWall(Utf8JsonWriter json, WallMemory wall, DateTimeOffset now)
    {
        json.WriteString("time", now);
        json.WriteString("drum", description);
        json.WriteNumber("rings", rings);
        json.WriteNumber("known_to", wall.KnownTo);
        json.WritePropertyName("state");
        CycleLedger.WriteNumbers(json, wall.State);
    }
}

using System.Diagnostics;
using System.Text.Json;
using EdgeEstimator.Estimation.Series;
using EdgeEstimator.Plants.Values;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway.Storage;

/// <summary>Keeps the meters' states across restarts and reloads, so that a frozen or rejected meter is not trusted again.</summary>
internal sealed class MeterStore : IAsyncDisposable
{
    // A meter that fails on and off must not wear out an SD card.
    private static readonly TimeSpan LeastInterval = TimeSpan.FromSeconds(5);

    // The error of a drifting meter grows while its state stays the same.
    private static readonly TimeSpan RefreshEvery = TimeSpan.FromMinutes(30);

    // The words are the stored format, so they do not follow the names in the code.
    private static readonly (MeterState State, string Word)[] States =
    [
        (MeterState.Trusted, "trusted"), (MeterState.Suspect, "suspect"),
        (MeterState.Rejected, "rejected"), (MeterState.Recovering, "recovering"),
    ];

    private readonly VerdictMemory memory;
    private readonly StoredFile file;
    private Task<bool> saving = Task.FromResult(true);
    private long? savedAt;
    private bool hasNews, holdsAny;

    /// <summary>Loads what is stored into the memory.</summary>
    public MeterStore(string directory, VerdictMemory memory, Renames renames, ILogger log)
    {
        this.memory = memory;
        file = new StoredFile(directory, "meters.json", log.StoredFileUnusable);
        file.TryRead(stored =>
        {
            SavedState[] states = [.. stored.GetProperty("states").EnumerateArray().Select(Read)];
            memory.Resume([.. states.Select(state => state with { Name = renames.Current(state.Name) })]);
            holdsAny = states.Length > 0;
        });
    }

    public void SaveIfDue()
    {
        bool hasFailed = saving is { IsCompletedSuccessfully: true, Result: false };
        hasNews |= memory.HasNews() || hasFailed;
        var age = savedAt is { } then ? Stopwatch.GetElapsedTime(then) : TimeSpan.MaxValue;
        if (saving.IsCompleted && ((hasNews && age > LeastInterval) || (holdsAny && age > RefreshEvery)))
            saving = SaveAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (!await saving || memory.HasNews() || hasNews || holdsAny)
            await SaveAsync();
    }

    private static SavedState Read(JsonElement entry)
    {
        double Number(string key) => entry.GetProperty(key).GetDouble();
        var record = new MeterRecord
        {
            State = States.Single(state => state.Word == entry.Text("state")).State,
            Group = entry.GetProperty("group").GetInt32(),
            Error = Number("error"),
            ErrorSigma = Number("error_sigma"),
            WorstError = Number("worst_error"),
            WorstSigmas = Number("worst_sigmas"),
            Relapses = Math.Max(0, entry.GetProperty("relapses").GetInt32()),
        };
        double? frozenAt = entry.TryGetProperty("frozen_at", out var reading) ? reading.GetDouble() : null;
        return new SavedState(entry.Text("name"), entry.Kind(), record, frozenAt);
    }

    private static void Write(Utf8JsonWriter json, SavedState saved)
    {
        void Number(string key, double value) => json.WriteNumber(key, double.IsFinite(value) ? value : 0);
        var record = saved.Record;
        json.WriteStartObject();
        json.WriteString("name", saved.Name);
        json.WriteString("kind", saved.Kind.Word());
        json.WriteString("state", States.Single(state => state.State == record.State).Word);
        json.WriteNumber("group", record.Group);
        Number("error", record.Error);
        Number("error_sigma", record.ErrorSigma);
        Number("worst_error", record.WorstError);
        Number("worst_sigmas", record.WorstSigmas);
        json.WriteNumber("relapses", record.Relapses);
        if (saved.FrozenAt is { } reading)
            Number("frozen_at", reading);
        json.WriteEndObject();
    }

    /// <summary>Copies the states at once, and writes them on another thread, since an SD card can stall for seconds.</summary>
    private Task<bool> SaveAsync()
    {
        var states = memory.Save();
        savedAt = Stopwatch.GetTimestamp();
        hasNews = false;
        holdsAny = states.Length > 0;
        return Task.Run(() => file.TryWrite(json =>
        {
            json.WriteStartArray("states");
            Array.ForEach(states, state => Write(json, state));
            json.WriteEndArray();
        }));
    }
}

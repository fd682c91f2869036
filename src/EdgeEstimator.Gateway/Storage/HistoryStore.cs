using System.Diagnostics;
using EdgeEstimator.Plants;
using Microsoft.Data.Sqlite;

namespace EdgeEstimator.Gateway.Storage;

/// <param name="Owed">The scans that its broker has yet to get, as <see cref="SequenceRanges"/> writes them.</param>
internal sealed record FeedState(string Name, string Owed, long Dropped);

/// <summary>The writing side of the history. The outbox is no second copy: it is a list of the scans in here that are still owed.</summary>
internal sealed class HistoryStore : IDisposable
{
    /// <summary>Every commit rewrites a few whole pages, so small pages spare the card.</summary>
    public const int PageSize = 512;

    private const int MostScansInBatch = 64, MostBytesInBatch = 1 << 20, MostPagesInLog = 2000;

    private readonly Database database;
    private readonly HistoryPruner pruner;
    private readonly BatchCodec codec = new();
    private readonly long openedAt = Stopwatch.GetTimestamp(), runningWhenOpened;

    public HistoryStore(string path, StorageSettings settings)
    {
        var disk = new DiskRoom(path);
        database = new Database(path, SqliteOpenMode.ReadWriteCreate);
        pruner = new HistoryPruner(database, settings, disk);
        try
        {
            if (database.Version == 0)
                database.Run($"PRAGMA page_size = {PageSize}; PRAGMA auto_vacuum = INCREMENTAL");
            long pagesInLog = Math.Clamp(disk.Available / 40 / PageSize, 10, MostPagesInLog);
            database.Run("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; "
                + $"PRAGMA wal_autocheckpoint = {pagesInLog}; PRAGMA journal_size_limit = {4 * pagesInLog * PageSize}");
            if (database.Version == 0)
            {
                database.Run($"""
                    BEGIN;
                    CREATE TABLE batches (last INTEGER PRIMARY KEY, first INTEGER, earliest INTEGER, latest INTEGER, running INTEGER, packed BLOB);
                    CREATE INDEX by_time ON batches (latest, earliest);
                    CREATE TABLE feeds (name TEXT PRIMARY KEY, owed TEXT, dropped INTEGER) WITHOUT ROWID;
                    PRAGMA user_version = {Database.FormatVersion};
                    COMMIT
                    """);
            }

            LastSequence = database.Number("SELECT max(last) FROM batches");
            runningWhenOpened = database.Number("SELECT running FROM batches WHERE last = $1", LastSequence);
            Feeds = database.Rows(row => new FeedState(row.GetString(0), row.GetString(1), row.GetInt64(2)), "SELECT name, owed, dropped FROM feeds");
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    public long LastSequence { get; private set; }

    /// <summary>As they were when the file was opened.</summary>
    public List<FeedState> Feeds { get; }

    // Age is counted in the time that the gateway has run, so that a wrong clock cannot empty the history.
    private long RunningSeconds => runningWhenOpened + (long)Stopwatch.GetElapsedTime(openedAt).TotalSeconds;

    /// <inheritdoc cref="HistoryPruner.IsDiskTheLimit"/>
    public bool IsDiskTheLimit => pruner.IsDiskTheLimit;

    /// <inheritdoc cref="HistoryPruner.IsOversize"/>
    public bool IsOversize => pruner.IsOversize;

    /// <summary>Stores all of it or none.</summary>
    public Pruned Append(ScanRecord[] records, FeedState[] feeds)
    {
        var batches = new List<(ScanRecord[] Records, byte[] Packed)>();
        for (int start = 0; start < records.Length; start += batches[^1].Records.Length)
        {
            var batch = records[start..EndOfBatch(records, start)];
            batches.Add((batch, codec.Pack(batch)));
        }

        var owed = new SequenceRanges();
        Array.ForEach(feeds, feed => owed.Add(feed.Owed));
        using var transaction = database.Begin();
        var pruned = pruner.MakeRoom(batches.Sum(batch => batch.Packed.Length + PageSize), RunningSeconds, owed);
        foreach (var (batch, packed) in batches)
        {
            database.Run(
                "INSERT INTO batches VALUES ($1, $2, $3, $4, $5, $6)", batch[^1].Sequence, batch[0].Sequence,
                batch.Min(record => record.Time), batch.Max(record => record.Time), RunningSeconds, packed);
        }

        foreach (var feed in feeds)
            database.Run("REPLACE INTO feeds VALUES ($1, $2, $3)", feed.Name, feed.Owed, feed.Dropped);
        transaction.Commit();
        LastSequence = records is [.., var newest] ? newest.Sequence : LastSequence;
        return pruned;
    }

    /// <inheritdoc cref="HistoryPruner.TryShrink"/>
    public bool TryShrink() => pruner.TryShrink();

    /// <summary>Lets SQLite's log be used again from its beginning, so that it need not grow.</summary>
    public void EmptyLog() => database.Run("PRAGMA wal_checkpoint(PASSIVE)");

    /// <summary>The batch that holds this scan, or else the next one.</summary>
    public Batch? BatchFrom(long sequence) => database.Rows(Batch.Read, $"{Batch.Select} WHERE last >= $1 ORDER BY last LIMIT 1", sequence).FirstOrDefault();

    public void Dispose() => database.Dispose();

    private static int EndOfBatch(ScanRecord[] records, int start)
    {
        int end = start + 1, bytes = records[start].Messages.Length;
        while (end < records.Length && end - start < MostScansInBatch && bytes < MostBytesInBatch && records[end].Sequence == records[end - 1].Sequence + 1)
            bytes += records[end++].Messages.Length;
        return end;
    }
}

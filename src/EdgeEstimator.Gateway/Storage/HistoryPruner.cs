using EdgeEstimator.Plants;
using Microsoft.Data.Sqlite;

namespace EdgeEstimator.Gateway.Storage;

/// <summary>Scans that had to go although they may be owed: all up to a number.</summary>
internal readonly record struct Pruned(long Through, string Cause)
{
    public static readonly Pruned None = new(0, "");
}

/// <summary>Keeps the history within its age, its size and its disk. Scans that are owed to nobody go first.</summary>
internal sealed class HistoryPruner(Database database, StorageSettings settings, DiskRoom disk)
{
    // A transaction must fit into SQLite's log, on a disk that may be nearly full.
    private const int MostBatchesAtOnce = 500, MostPagesMovedAtOnce = 1000;
    private const int IncrementalVacuum = 2;
    private const string DiskIsFull = "the disk is full";

    // An hour at the usual flush interval. They are spared only up to a tenth of the history.
    private const int MostBatchesSpared = 720;

    // What a row takes in its table and its index, beside its scans.
    private const int RowBytes = 64;

    /// <summary>True once scans have gone because the disk is smaller than <c>max_size</c>.</summary>
    public bool IsDiskTheLimit { get; private set; }

    /// <summary>True while the file is well above <c>max_size</c>, which has therefore been lowered.</summary>
    public bool IsOversize => FileBytes > 1.1 * settings.MostBytes;

    private long FileBytes => HistoryStore.PageSize * database.Number("PRAGMA page_count");

    private long UsedBytes => FileBytes - (HistoryStore.PageSize * database.Number("PRAGMA freelist_count"));

    /// <summary>
    /// Past a limit, a fiftieth more is cut, so that this seldom has to write. Call it in a transaction.
    /// </summary>
    /// <param name="incoming">The bytes that are about to be stored.</param>
    public Pruned MakeRoom(long incoming, long runningSeconds, SequenceRanges owed)
    {
        var pruned = PruneByAge(runningSeconds);
        long onDisk = Math.Max(FileBytes, disk.LargestFile), limit = Math.Min(settings.MostBytes, onDisk);
        if (UsedBytes + incoming <= limit)
            return pruned;
        IsDiskTheLimit |= onDisk < settings.MostBytes;
        long target = (limit * 49 / 50) - incoming;
        if (DeleteUnowed(UsedBytes - target, owed) || UsedBytes + incoming <= limit)
            return pruned;

        long through = DeleteThrough(Filling(UsedBytes - target, After(0)));
        return new Pruned(through, onDisk < settings.MostBytes ? DiskIsFull : "the history reached its 'max_size'");
    }

    /// <summary>Gives free pages back to the disk. Call it outside a transaction.</summary>
    /// <returns>False if the disk has too little room for that.</returns>
    public bool TryShrink()
    {
        if (database.Number("PRAGMA auto_vacuum") == IncrementalVacuum)
        {
            database.Rows(_ => 0, $"PRAGMA incremental_vacuum({MostPagesMovedAtOnce})");
        }
        else if (UsedBytes <= settings.MostBytes)
        {
            // A file of the first release must be rebuilt, once. That is one transaction, through a copy and the log.
            if (disk.Free < 2.2 * UsedBytes)
                return false;
            database.Run($"PRAGMA auto_vacuum = {IncrementalVacuum}; VACUUM");
        }

        if (!IsOversize)
            database.Run("PRAGMA wal_checkpoint(TRUNCATE)");
        return true;
    }

    /// <summary>The first of them that together have so many bytes.</summary>
    private static IEnumerable<Stored> Filling(long bytes, List<Stored> batches)
    {
        for (int index = 0; index < batches.Count && bytes > 0; bytes -= batches[index++].Bytes)
            yield return batches[index];
    }

    private Pruned PruneByAge(long runningSeconds)
    {
        long mostAge = (long)settings.MostAge.TotalSeconds;
        if (runningSeconds - database.Number("SELECT running FROM batches ORDER BY last LIMIT 1") <= mostAge)
            return Pruned.None;
        var old = After(0).TakeWhile(batch => runningSeconds - batch.Running > mostAge - (mostAge / 50));
        return new Pruned(DeleteThrough(old), "the history reached its 'max_age'");
    }

    private long DeleteThrough(IEnumerable<Stored> oldest)
    {
        long through = oldest.LastOrDefault()?.Last ?? 0;
        database.Run("DELETE FROM batches WHERE last <= $1", through);
        return through;
    }

    /// <summary>The oldest first. The newest are spared, so that a large backlog cannot push out the present.</summary>
    /// <returns>True if it has stopped only because it has done enough for one transaction.</returns>
    private bool DeleteUnowed(long excess, SequenceRanges owed)
    {
        var newest = database.Rows(Stored.Read, $"{Stored.Select} ORDER BY last DESC LIMIT {MostBatchesSpared}");
        long spared = Filling(UsedBytes / 10, newest).LastOrDefault()?.Last ?? 0;
        long after = 0;
        for (int deleted = 0; excess > 0 && After(after, most: 1) is [var batch] && batch.Last < spared;)
        {
            after = batch.Last;
            if (owed.From(batch.First) is { } first && first <= batch.Last)
            {
                after = Math.Max(after, owed.EndOfRangeWith(first)!.Value - 1);
                continue;
            }

            if (deleted++ == MostBatchesAtOnce)
                return true;
            database.Run("DELETE FROM batches WHERE last = $1", batch.Last);
            excess -= batch.Bytes;
        }

        return false;
    }

    private List<Stored> After(long sequence, int most = MostBatchesAtOnce) =>
        database.Rows(Stored.Read, $"{Stored.Select} WHERE last > $1 ORDER BY last LIMIT $2", sequence, most);

    private sealed record Stored(long First, long Last, long Running, long Bytes)
    {
        public const string Select = "SELECT first, last, running, length(packed) FROM batches";

        public static Stored Read(SqliteDataReader row) =>
            new(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), row.GetInt64(3) + RowBytes);
    }
}

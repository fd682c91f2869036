using EdgeEstimator.Plants;
using Microsoft.Data.Sqlite;

namespace EdgeEstimator.Gateway.Storage;

/// <summary>The history store, with its failures turned into reports. It is opened again until it works, and set aside if it is damaged.</summary>
internal sealed class GuardedStore(string directory, StorageSettings settings, Health health) : IDisposable
{
    private readonly string path = Path.Combine(directory, Database.FileName);
    private readonly Lock gate = new();
    private readonly DiskRoom disk = new(Path.Combine(directory, Database.FileName));
    private HistoryStore? store;

    /// <summary>False if the store cannot be used now.</summary>
    /// <param name="writes">Only a write shows that a trouble is over.</param>
    public bool Try<T>(Func<HistoryStore, T> use, out T? result, bool writes = false)
    {
        lock (gate)
        {
            for (bool mayRetry = true; ; mayRetry = false)
            {
                try
                {
                    result = use(Open());
                    if (writes)
                    {
                        health.Report(Health.Storage, null);
                        disk.HoldSpare();
                    }

                    return true;
                }
                catch (Exception failure) when (Database.IsFailure(failure))
                {
                    // A full disk can still be read, but might not be opened again.
                    if (failure is not SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL })
                        Close();
                    if (mayRetry && (Database.IsDamage(failure) ? TrySetAside() : TryFindRoom(failure)))
                        continue;
                    if (!health.Troubles.ContainsKey(Health.Storage))
                        health.Report(Health.Storage, $"{path} cannot be written ({Cause(failure)}); the newest scans are kept in memory until it can");
                    result = default;
                    return false;
                }
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
            Close();
    }

    private static string Cause(Exception failure) => (failure as SqliteException)?.SqliteErrorCode switch
    {
        SQLitePCL.raw.SQLITE_FULL => "the disk is full",
        SQLitePCL.raw.SQLITE_READONLY or SQLitePCL.raw.SQLITE_CANTOPEN => "the disk is read-only or full, or this user may not write there",
        SQLitePCL.raw.SQLITE_IOERR => "the disk is full, read-only or failing",
        _ => failure.Message,
    };

    private HistoryStore Open()
    {
        // Writes to a file that someone has deleted would succeed, and be lost.
        if (store is not null && File.Exists(path))
            return store;
        Close();
        Directory.CreateDirectory(directory);
        return store = new HistoryStore(path, settings);
    }

    private bool TryFindRoom(Exception failure)
    {
        if (failure is not SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL or SQLitePCL.raw.SQLITE_IOERR })
            return false;
        try
        {
            disk.GiveUpSpare();
            Open().EmptyLog();
            return true;
        }
        catch (Exception again) when (Database.IsFailure(again))
        {
            return false;
        }
    }

    private bool TrySetAside()
    {
        string aside = DamagedFile.AsidePathOf(path);
        try
        {
            foreach (string suffix in (string[])["-wal", "-shm", ""])
            {
                if (File.Exists(path + suffix))
                    File.Move(path + suffix, aside + suffix);
            }
        }
        catch (Exception failure) when (Database.IsFailure(failure))
        {
            return false;
        }

        health.Report(
            Health.DamagedStore, $"{path} was damaged, and is kept as {Path.GetFileName(aside)}; a new one is begun, without the history and backlog that it held");
        return true;
    }

    private void Close()
    {
        store?.Dispose();
        store = null;
    }
}

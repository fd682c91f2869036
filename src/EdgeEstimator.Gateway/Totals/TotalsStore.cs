using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Totals;
using Microsoft.Data.Sqlite;

namespace EdgeEstimator.Gateway.Totals;

/// <summary>The last scan that the stored totals hold, and its time in milliseconds since 1970.</summary>
internal readonly record struct TotalsProgress(long Sequence, long Time);

/// <summary>
/// <c>totals.db</c>. A row keeps the names of its tallies, so it outlasts any change of the plant file.
/// </summary>
internal sealed class TotalsStore : IDisposable
{
    public const string FileName = "totals.db";

    // Ten years of hours and shifts. They are counted and not dated, so that a wrong clock cannot empty the store.
    private const int MostSlots = 100_000;

    private const long LongestSlotMilliseconds = 3_600_000;

    private readonly Database database;
    private readonly Plant plant;
    private readonly TallyKey[] keys;
    private readonly Dictionary<long, StoredLayout> layouts = [];

    private TotalsStore(Database database, Plant plant, Tally[] tallies)
    {
        this.database = database;
        this.plant = plant;
        keys = [.. tallies.Select(tally => tally.Key)];
    }

    /// <summary>Null if there are no totals yet.</summary>
    public TotalsProgress? Progress => database.Version == 0 && !HasTables
        ? null
        : database.Rows(row => (TotalsProgress?)new(row.GetInt64(0), row.GetInt64(1)), "SELECT seq, time FROM progress")
            .FirstOrDefault();

    /// <summary>Those passed over so far, because they are damaged.</summary>
    public int DamagedSlots { get; private set; }

    private bool HasTables { get; init; }

    public static TotalsStore ForWriting(string path, Plant plant, Tally[] tallies)
    {
        var database = new Database(path, SqliteOpenMode.ReadWriteCreate);
        try
        {
            if (database.Version == 0)
            {
                database.Run("""
                    BEGIN;
                    CREATE TABLE layouts (id INTEGER PRIMARY KEY, keys TEXT);
                    CREATE TABLE slots (id INTEGER PRIMARY KEY, begins INTEGER, ends INTEGER, layout INTEGER, sums BLOB);
                    CREATE INDEX by_time ON slots (begins);
                    CREATE TABLE progress (id INTEGER PRIMARY KEY, seq INTEGER, time INTEGER);
                    PRAGMA user_version = 1;
                    COMMIT
                    """);
            }

            return new TotalsStore(database, plant, tallies) { HasTables = true };
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    public static TotalsStore ForReading(string path, Plant plant, Tally[] tallies) =>
        new(new Database(path, SqliteOpenMode.ReadOnly), plant, tallies);

    /// <summary>Stores all of it or none. A slot is added to the row that has its time, if there is one.</summary>
    public void Add(List<Slot> slots, TotalsProgress progress)
    {
        using var transaction = database.Begin();
        long layout = OwnLayout();
        foreach (var slot in slots.Where(slot => !slot.IsEmpty))
        {
            var (from, to) = slot.Range;
            var rows = database.Rows(
                row => (Id: row.GetInt64(0), Packed: row.GetValue(1) as byte[] ?? []),
                "SELECT id, sums FROM slots WHERE begins = $1 AND ends = $2 AND layout = $3 ORDER BY id DESC LIMIT 1",
                from, to, layout);
            if (rows is [var (id, packed)] && SlotOf(slot.Range, layout, packed) is { } stored)
            {
                stored.Add(slot);
                database.Run("UPDATE slots SET sums = $1 WHERE id = $2", SumsCodec.Pack(stored.Sums), id);
            }
            else
            {
                database.Run(
                    "INSERT INTO slots VALUES (NULL, $1, $2, $3, $4)", from, to, layout, SumsCodec.Pack(slot.Sums));
            }
        }

        database.Run("DELETE FROM slots WHERE id <= (SELECT max(id) FROM slots) - $1", MostSlots);
        database.Run("REPLACE INTO progress VALUES (1, $1, $2)", progress.Sequence, progress.Time);
        transaction.Commit();
    }

    /// <summary>In order of time, with the sums of today's tallies.</summary>
    public IEnumerable<Slot> Between(TimeRange range) => Unpacked(RowsBetween(range));

    /// <summary>The same, together with the progress of that very moment, while a gateway may be writing.</summary>
    public (IEnumerable<Slot> Slots, TotalsProgress? Progress) Snapshot(TimeRange range)
    {
        database.Run("BEGIN");
        var (rows, progress) = (RowsBetween(range), Progress);
        database.Run("COMMIT");
        return (Unpacked(rows), progress);
    }

    public void Dispose() => database.Dispose();

    private List<Row> RowsBetween(TimeRange range) => database.Version == 0 && !HasTables ? [] : database.Rows(
        row => new Row(
            new TimeRange(row.GetInt64(0), row.GetInt64(1)), row.GetInt64(2), row.GetValue(3) as byte[] ?? []),
        "SELECT begins, ends, layout, sums FROM slots "
            + "WHERE begins > $1 - $2 AND ends > $1 AND begins < $3 ORDER BY begins",
        range.From, LongestSlotMilliseconds, range.To);

    private IEnumerable<Slot> Unpacked(List<Row> rows) =>
        rows.Select(row => SlotOf(row.Range, row.Layout, row.Packed)).OfType<Slot>();

    private long OwnLayout()
    {
        string text = string.Join('\n', keys.Select(key => key.Text));
        if (database.Number("SELECT id FROM layouts WHERE keys = $1", text) is > 0 and var known)
            return known;
        database.Run("INSERT INTO layouts VALUES (NULL, $1)", text);
        return database.Number("SELECT last_insert_rowid()");
    }

    private Slot? SlotOf(TimeRange range, long layout, byte[] packed)
    {
        var stored = LayoutOf(layout);
        if (range.Length <= 0 || SumsCodec.Unpack(packed, stored.Count) is not { } sums)
        {
            DamagedSlots++;
            return null;
        }

        var slot = new Slot(range, keys.Length);
        stored.Restate(sums).CopyTo(slot.Sums, 0);
        return slot;
    }

    private StoredLayout LayoutOf(long id)
    {
        if (layouts.TryGetValue(id, out var layout))
            return layout;
        var texts = database.Rows(row => row.GetString(0), "SELECT keys FROM layouts WHERE id = $1", id);
        return layouts[id] = new StoredLayout(texts.FirstOrDefault(""), keys, plant);
    }

    private sealed record Row(TimeRange Range, long Layout, byte[] Packed);
}

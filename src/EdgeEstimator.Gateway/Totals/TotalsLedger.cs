using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Totals;

namespace EdgeEstimator.Gateway.Totals;

/// <summary>
/// The closed slots: those in <c>totals.db</c>, and those that wait for it. Trouble with the disk is reported and
/// never thrown. Only <see cref="Add"/> and <see cref="Seal"/> are for the scan loop, which they never hold up.
/// </summary>
internal sealed class TotalsLedger(string directory, Plant plant, Tally[] tallies, Health health)
{
    // More than a month of hours. Beyond it, the oldest are lost.
    private const int MostWaiting = 1000;

    private readonly string path = Path.Combine(directory, TotalsStore.FileName);

    // Whoever holds this finds each slot either on the disk or in memory, and not in both.
    private readonly Lock disk = new();
    private readonly Lock memory = new();
    private readonly List<Slot> unsealed = [];
    private List<Slot> toSave = [];
    private TotalsProgress? sealedAt;
    private volatile bool isFailing;

    /// <summary>True from a failure of the disk until the next write that succeeds.</summary>
    public bool IsFailing => isFailing;

    public void Add(Slot slot)
    {
        lock (memory)
            unsealed.Add(slot);
    }

    /// <summary>Says that the slots so far hold the scans up to this one, and may be saved.</summary>
    public void Seal(TotalsProgress progress)
    {
        lock (memory)
        {
            toSave = Merged([.. toSave, .. unsealed]);
            unsealed.Clear();
            sealedAt = progress;
        }
    }

    /// <summary>The slots of earlier runs. They are saved with the next that are sealed.</summary>
    public void AddEarlier(List<Slot> slots)
    {
        lock (memory)
            toSave = [.. slots, .. toSave];
    }

    public void SaveEarlier(List<Slot> slots, TotalsProgress progress)
    {
        lock (disk)
            Try(store => store.Add(slots, progress));
    }

    /// <param name="progress">Null if there are no totals yet.</param>
    public bool TryReadProgress(out TotalsProgress? progress)
    {
        TotalsProgress? stored = null;
        lock (disk)
        {
            bool isRead = Try(store => stored = store.Progress);
            progress = stored;
            return isRead;
        }
    }

    public void Save()
    {
        lock (disk)
        {
            List<Slot> slots;
            TotalsProgress progress;
            lock (memory)
            {
                slots = toSave;
                progress = sealedAt!.Value;
                toSave = [];
            }

            if (Try(store => store.Add(slots, progress)))
                return;
            lock (memory)
                toSave = Merged([.. slots, .. toSave]);
        }
    }

    /// <param name="adding">Held by whoever closes slots, so that the open one is not counted twice.</param>
    public List<Slot> Read(TimeRange range, Lock adding, Func<Slot?> copyOpen)
    {
        lock (disk)
        {
            List<Slot> slots;
            lock (adding)
            {
                lock (memory)
                    slots = [.. toSave, .. unsealed, .. copyOpen() is { } open ? [open] : Array.Empty<Slot>()];
            }

            slots.RemoveAll(slot => slot.Range.Within(range).Length <= 0);
            Try(store => slots.InsertRange(0, [.. store.Between(range)]), isWrite: false);
            return slots;
        }
    }

    private List<Slot> Merged(List<Slot> slots) =>
    [
        .. slots.GroupBy(slot => slot.Range).TakeLast(MostWaiting)
            .Select(same => Slot.Over(same.Key, tallies.Length, same)),
    ];

    // It is used only now and then, so it is not kept open.
    private bool Try(Action<TotalsStore> use, bool isWrite = true)
    {
        try
        {
            Directory.CreateDirectory(directory);
            try
            {
                Use(use);
            }
            catch (Exception failure) when (Database.IsDamage(failure))
            {
                string aside = DamagedFile.AsidePathOf(path);
                File.Move(path, aside);
                health.Report(Health.DamagedTotals, $"the totals were damaged, and are kept as {aside}");
                Use(use);
            }

            if (isWrite)
            {
                isFailing = false;
                health.Report(Health.Totals, null);
            }

            return true;
        }
        catch (Exception failure) when (Database.IsFailure(failure))
        {
            isFailing = true;
            health.Report(Health.Totals, $"{path} cannot be used, so new totals are only in memory: {failure.Message}");
            return false;
        }
    }

    private void Use(Action<TotalsStore> use)
    {
        using var store = TotalsStore.ForWriting(path, plant, tallies);
        use(store);
    }
}

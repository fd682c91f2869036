using EdgeEstimator.Gateway.Storage;

namespace EdgeEstimator.Gateway.Snapshots;

/// <summary>A scan of this run that is still in memory, with its typed results beside its messages.</summary>
internal sealed record LiveRecord : ScanRecord
{
    public LiveRecord(ScanRecord record, ScanSnapshot snapshot)
        : base(record) => Snapshot = snapshot;

    public ScanSnapshot Snapshot { get; }
}

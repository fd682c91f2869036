namespace EdgeEstimator.Gateway.Storage;

/// <summary>
/// How much of its disk the history may take. SQLite needs room even to delete, so some is held in a file of no
/// content, and is given up when another program has filled the disk.
/// </summary>
internal sealed class DiskRoom(string historyPath)
{
    // Left free for SQLite's log, the other files and the system: a fifth of what there is, up to this.
    private const long MostKeptFree = 64_000_000, MostSpare = 4_000_000;

    private readonly string directory = Path.GetDirectoryName(Path.GetFullPath(historyPath))!;

    /// <summary>What is free, with what the history has already.</summary>
    public long Available => Free + SizeOf(historyPath) + SizeOf($"{historyPath}-wal");

    /// <summary>With the spare room.</summary>
    public long Free => new DriveInfo(directory).AvailableFreeSpace + SizeOf(SparePath);

    /// <summary>The size that the history's file may grow to. It never has to shrink for another program.</summary>
    public long LargestFile => SizeOf(historyPath) + Math.Max(0, Free - KeptFree);

    private long KeptFree => Math.Min(MostKeptFree, Available / 5);

    private string SparePath => Path.Combine(directory, "spare-room");

    /// <summary>Does nothing if it is held already, or if the disk cannot afford it.</summary>
    public void HoldSpare()
    {
        if (File.Exists(SparePath))
            return;
        long size = Math.Min(MostSpare, KeptFree / 2);
        if (size == 0 || Free <= KeptFree)
            return;
        try
        {
            using var spare = new FileStream(SparePath,
                new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write, PreallocationSize = size });
            spare.SetLength(size);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The history's own write reports a disk that cannot be written.
        }
    }

    public void GiveUpSpare() => File.Delete(SparePath);

    private static long SizeOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;
}

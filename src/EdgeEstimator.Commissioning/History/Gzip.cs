using System.IO.Compression;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Unpacks a gzip file to a temporary one, since a data file is read more than once.</summary>
internal static class Gzip
{
    private const long MostBytes = 4_000_000_000;

    // Readings pack about 5 to 1, and a file of nothing but one letter about 1000 to 1.
    private const long MostRatio = 300, BytesOfAnyRatio = 50_000_000;

    private static ReadOnlySpan<byte> EndMark => "\0the whole file was unpacked\0"u8;

    /// <summary>The file itself if it is not packed. Otherwise it is closed.</summary>
    public static FileStream Unpacked(FileStream file, string path)
    {
        Span<byte> start = stackalloc byte[2];
        if (RandomAccess.Read(file.SafeFileHandle, start, 0) < start.Length || start is not [0x1F, 0x8B])
            return file;
        using var packed = WithEndMark(file);
        var text = TextFile.Temporary();
        try
        {
            Unpack(packed, text, path);
            return text;
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    // GZipStream ends in silence where a file is cut short. A member put after it comes out only if the file is whole.
    private static FileStream WithEndMark(FileStream file)
    {
        var copy = TextFile.Temporary();
        using (file)
            file.CopyTo(copy);
        using (var member = new GZipStream(copy, CompressionLevel.Fastest, leaveOpen: true))
            member.Write(EndMark);
        copy.Position = 0;
        return copy;
    }

    private static void Unpack(FileStream packed, FileStream text, string path)
    {
        long most = Math.Clamp(MostRatio * packed.Length, BytesOfAnyRatio, MostBytes);
        using var source = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
        byte[] buffer = new byte[1 << 16];
        try
        {
            for (int count; (count = source.Read(buffer)) > 0; text.Write(buffer, 0, count))
            {
                if (text.Position + count > most)
                {
                    throw new InputException(path, 0, $"it unpacks to more than 4 GB, or to over {MostRatio} times "
                        + "its size. If it does hold readings, unpack it first.");
                }
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged(path);
        }

        long length = Math.Max(0, text.Position - EndMark.Length);
        text.Position = length;
        int marked = text.ReadAtLeast(buffer, EndMark.Length, throwOnEndOfStream: false);
        if (!buffer.AsSpan(0, marked).SequenceEqual(EndMark))
            throw Damaged(path);
        text.SetLength(length);
        text.Position = 0;
    }

    private static InputException Damaged(string path) =>
        new(path, 0, "this gzip file is cut short or damaged. Copy it again, or wait until it is written.");
}

using System.Text;
using System.Text.Unicode;

namespace EdgeEstimator.Plants.Input;

/// <summary>The one place where users' files are opened and decoded. It can be read more than once.</summary>
internal sealed class TextFile : IDisposable
{
    private const int BytesSniffed = 1 << 20;

    private readonly FileStream stream;

    public TextFile(string path)
        : this(Open(path), path)
    {
    }

    public TextFile(FileStream stream, string path)
    {
        (this.stream, stream.Position) = (stream, 0);
        byte[] head = new byte[Math.Min(BytesSniffed, Math.Max(4096, stream.Length))];
        var start = head.AsSpan(0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        if (EncodingOf(start) is not { } found)
        {
            stream.Dispose();
            throw new InputException(path, 0, "this is not a text file. Save data as CSV or .xlsx, and a plant file as plain text.");
        }

        (Encoding, Length, IsLegacyEncoded) = (found, stream.Length, found.IsSingleByte);
    }

    public Encoding Encoding { get; set; }

    /// <summary>True if the file is not Unicode, so that its code page had to be assumed.</summary>
    public bool IsLegacyEncoded { get; }

    public long Length { get; }

    public double ShareRead => stream.Position / Math.Max(1.0, Length);

    /// <summary>Only the latest reader may be used.</summary>
    public TextReader ReadFromStart()
    {
        stream.Position = 0;
        return new StreamReader(stream, Encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 14, leaveOpen: true);
    }

    public void Dispose() => stream.Dispose();

    public static bool IsText(FileStream file)
    {
        Span<byte> start = stackalloc byte[64];
        return EncodingOf(start[..RandomAccess.Read(file.SafeFileHandle, start, 0)]) is not null;
    }

    /// <summary>A file that is gone once it is closed.</summary>
    public static FileStream Temporary() => new(Path.GetTempFileName(), FileMode.Create, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);

    public static FileStream Open(string path)
    {
        if (Directory.Exists(path))
            throw new InputException(path, 0, "this is a folder. Give the path of a file in it.");
        try
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (file.CanSeek)
                return file;
            using (file)
            {
                var copy = Temporary();
                file.CopyTo(copy);
                copy.Position = 0;
                return copy;
            }
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(path, 0, "there is no such file. Check the path.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, 0, $"it cannot be read ({failure.Message}). Check its permissions.");
        }
    }

    private static Encoding? EncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when start[..Math.Min(start.Length, 64)].Contains((byte)0) => null,
        _ when Utf8.IsValid(start) => Encoding.UTF8,
        _ => IsMostlyUtf8(Encoding.UTF8.GetString(start)) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252),
    };

    // Text in a code page is almost never valid UTF-8 by chance, so one stray byte must not outweigh the letters that are.
    private static bool IsMostlyUtf8(string decoded) => 2 * decoded.Count(letter => letter == '\uFFFD') <= decoded.Count(letter => !char.IsAscii(letter));
}

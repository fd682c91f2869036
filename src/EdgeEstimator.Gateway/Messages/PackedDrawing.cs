using System.IO.Compression;
using System.Text;

namespace EdgeEstimator.Gateway.Messages;

/// <summary>The diagram as it travels in the description: SVG in gzip, which makes it a fraction of its size.</summary>
internal static class PackedDrawing
{
    public static byte[] Pack(string svg)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
            packer.Write(Encoding.UTF8.GetBytes(svg));
        return packed.ToArray();
    }

    /// <summary>It unpacks as it is read, so the reader decides how much that may be.</summary>
    public static TextReader Open(byte[] packed) =>
        new StreamReader(new GZipStream(new MemoryStream(packed), CompressionMode.Decompress), Encoding.UTF8);
}

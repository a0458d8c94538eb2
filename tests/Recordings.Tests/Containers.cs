using System.Formats.Tar;
using System.IO.Compression;
using System.Text;

namespace Sdr1090.Recordings.Tests;

/// <summary>Builds files as other programs lay them out.</summary>
internal static class Containers
{
    public static byte[] Chunk(string id, byte[] body, uint? size = null, bool pad = true) =>
        [.. Encoding.ASCII.GetBytes(id), .. BitConverter.GetBytes(size ?? (uint)body.Length), .. body, .. new byte[pad ? body.Length % 2 : 0]];

    public static byte[] Riff(string magic, params byte[][] chunks) => Chunk(magic, [.. "WAVE"u8, .. chunks.SelectMany(chunk => chunk)]);

    public static byte[] Fmt(int rate, int bits, int tag = 1, int channels = 2, bool extensible = false) => Chunk("fmt ",
    [
        .. Words(extensible ? 0xFFFE : tag, channels), .. BitConverter.GetBytes(rate), .. BitConverter.GetBytes(rate * channels * bits / 8),
        .. Words(channels * bits / 8, bits), .. extensible ? Words(22, bits, 3, 0, tag, 0, 0, 0x10, 0x80, 0xAA00, 0x3800, 0x719B) : [],
    ]);

    /// <summary>The start is 12:34:56.789 on 29 February 2024.</summary>
    public static byte[] Auxi(uint centre) => Chunk("auxi", [.. Words(2024, 2, 4, 29, 12, 34, 56, 789), .. new byte[16], .. BitConverter.GetBytes(centre), .. new byte[128]]);

    public static byte[] Ds64(long size) => Chunk("ds64", [.. BitConverter.GetBytes(size + 72), .. BitConverter.GetBytes(size), .. new byte[12]]);

    public static string Meta(string datatype, string global = "\"core:sample_rate\": 2400000,", string captures = """{"core:sample_start": 0}""") =>
        $$"""{"global": { {{global}} "core:datatype": "{{datatype}}", "core:version": "1.0.0"}, "captures": [{{captures}}], "annotations": []}""";

    public static byte[] Tar(params (string Name, byte[] Bytes)[] files) => Tar(TarEntryFormat.Pax, files);

    public static byte[] Tar(TarEntryFormat format, params (string Name, byte[] Bytes)[] files)
    {
        var archive = new MemoryStream();
        using (var writer = new TarWriter(archive))
        {
            foreach ((string name, byte[] bytes) in files)
            {
                TarEntry entry = format == TarEntryFormat.Pax ? new PaxTarEntry(TarEntryType.RegularFile, name) : new UstarTarEntry(TarEntryType.RegularFile, name);
                (entry.DataStream, entry.ModificationTime) = (new MemoryStream(bytes), DateTimeOffset.UnixEpoch);
                writer.WriteEntry(entry);
            }
        }

        return archive.ToArray();
    }

    /// <summary>An archive with the samples first, as the SigMF project's own library writes it.</summary>
    public static byte[] Archive(string meta, byte[] data) => Tar(("r/r.sigmf-data", data), ("r/r.sigmf-meta", Utf8(meta)));

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Words(params int[] words) => [.. words.SelectMany(word => BitConverter.GetBytes((ushort)word))];
}

namespace Sdr1090.Frames;

/// <summary>The 24-bit cyclic code that ends every Mode S frame.</summary>
internal static class Checksum
{
    /// <summary>The generator polynomial, with its x^24 term.</summary>
    public const uint Polynomial = 0x1FFF409;

    private static readonly uint[] Table = BuildTable();

    /// <summary>The parity field that makes the remainder of a frame with this data zero.</summary>
    public static uint Parity(ReadOnlySpan<byte> data)
    {
        uint[] table = Table;
        uint parity = 0;
        foreach (byte next in data)
        {
            parity = ((parity << 8) & 0xFFFFFF) ^ table[(parity >> 16) ^ next];
        }

        return parity;
    }

    /// <summary>What a whole frame leaves when divided: zero, or whatever the sender laid over the parity.</summary>
    public static uint Remainder(ReadOnlySpan<byte> frame) =>
        Parity(frame[..^3]) ^ (uint)((frame[^3] << 16) | (frame[^2] << 8) | frame[^1]);

    private static uint[] BuildTable()
    {
        uint[] table = new uint[256];
        for (uint index = 0; index < table.Length; index++)
        {
            uint rest = index << 16;
            for (int bit = 0; bit < 8; bit++)
            {
                rest = (rest << 1) ^ ((rest & 0x800000) != 0 ? Polynomial : 0);
            }

            table[index] = rest;
        }

        return table;
    }
}

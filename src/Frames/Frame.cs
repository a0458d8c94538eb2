using System.Buffers;
using System.Buffers.Binary;

namespace Sdr1090.Frames;

/// <summary>The 56 or 112 bits of one Mode S downlink transmission. Bits are numbered from 1, as in the standard.</summary>
public readonly record struct Frame
{
    internal const int ShortBits = 56;
    internal const int LongBits = 112;
    internal const int ShortBytes = ShortBits / 8;
    internal const int LongBytes = LongBits / 8;

    /// <summary>Bits 1 to 64, then the rest and zeros. Code that uses <see cref="UInt128"/> is not compiled ahead of time.</summary>
    private readonly ulong _high, _low;
    private readonly bool _isLong;

    /// <summary>Copies a frame from its 7 or 14 bytes.</summary>
    /// <exception cref="ArgumentException">There are neither 7 nor 14 bytes.</exception>
    public Frame(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length is not (ShortBytes or LongBytes))
        {
            throw new ArgumentException($"A frame has 7 or 14 bytes, not {bytes.Length}.", nameof(bytes));
        }

        Span<byte> padded = stackalloc byte[16];
        padded.Clear();
        bytes.CopyTo(padded);
        (_high, _low) = (BinaryPrimitives.ReadUInt64BigEndian(padded), BinaryPrimitives.ReadUInt64BigEndian(padded[8..]));
        _isLong = bytes.Length == LongBytes;
    }

    /// <summary>The length in bits: 56 or 112.</summary>
    public int BitCount => _isLong ? LongBits : ShortBits;

    /// <summary>The downlink format, 0 to 24. Every frame that starts with two ones is DF24.</summary>
    public int DownlinkFormat => Math.Min((int)Bits(1, 5), 24);

    /// <summary>
    /// The checksum's remainder: zero for an undamaged DF17 or DF18, the interrogator's code for DF11,
    /// and the sender's address for the other formats.
    /// </summary>
    public int Remainder
    {
        get
        {
            Span<byte> bytes = stackalloc byte[LongBytes];
            return (int)Checksum.Remainder(bytes[..CopyTo(bytes)]);
        }
    }

    /// <summary>The sender: bits 9-32 in DF11, DF17 and DF18, otherwise the remainder, which any bit error changes.</summary>
    public Address Address => new(AnnouncesAddress ? (int)Bits(9, 32) : Remainder);

    /// <summary>Whether the address has a field of its own, so that the checksum can vouch for it.</summary>
    internal bool AnnouncesAddress => DownlinkFormat is 11 or 17 or 18;

    /// <summary>Seconds from the first preamble pulse to the end of the last bit.</summary>
    internal double Duration => (8 + BitCount) * 1e-6;

    /// <summary>Reads 14 or 28 hexadecimal digits, in either case.</summary>
    /// <exception cref="FormatException">The text is anything else.</exception>
    public static Frame Parse(ReadOnlySpan<char> hex) =>
        TryParse(hex, out Frame frame) ? frame : throw new FormatException($"'{hex}' is not 14 or 28 hexadecimal digits.");

    /// <summary>Reads 14 or 28 hexadecimal digits, in either case.</summary>
    public static bool TryParse(ReadOnlySpan<char> hex, out Frame frame)
    {
        Span<byte> bytes = stackalloc byte[LongBytes];
        bool valid = hex.Length is 2 * ShortBytes or 2 * LongBytes && Convert.FromHexString(hex, bytes, out _, out _) == OperationStatus.Done;
        frame = valid ? new Frame(bytes[..(hex.Length / 2)]) : default;
        return valid;
    }

    /// <summary>Writes the frame's 7 or 14 bytes and returns their number.</summary>
    public int CopyTo(Span<byte> destination)
    {
        Span<byte> padded = stackalloc byte[16];
        BinaryPrimitives.WriteUInt64BigEndian(padded, _high);
        BinaryPrimitives.WriteUInt64BigEndian(padded[8..], _low);
        padded[..(BitCount / 8)].CopyTo(destination);
        return BitCount / 8;
    }

    /// <summary>Upper-case hexadecimal digits.</summary>
    public override string ToString()
    {
        Span<byte> bytes = stackalloc byte[LongBytes];
        return Convert.ToHexString(bytes[..CopyTo(bytes)]);
    }

    /// <summary>Completes 4 or 11 bytes of data with their parity, over which an address or interrogator code may be laid.</summary>
    internal static Frame WithParity(ReadOnlySpan<byte> data, int overlay = 0)
    {
        Span<byte> bytes = stackalloc byte[data.Length + 3];
        data.CopyTo(bytes);
        uint parity = Checksum.Parity(data) ^ (uint)overlay;
        (bytes[^3], bytes[^2], bytes[^1]) = ((byte)(parity >> 16), (byte)(parity >> 8), (byte)parity);
        return new Frame(bytes);
    }

    /// <summary>The value of up to 64 bits, from <paramref name="first"/> to <paramref name="last"/> inclusive.</summary>
    internal ulong Bits(int first, int last) =>
        (first > 64 ? _low << (first - 65) : (_high << (first - 1)) | (_low >> 1 >> (64 - first))) >> (63 - (last - first));
}

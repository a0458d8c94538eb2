namespace Sdr1090.Frames;

/// <summary>
/// The altitude code: steps of 25 ft where its Q bit is set, otherwise the Gillham code in steps of 100 ft.
/// Replies have 13 bits; squitters have 12, leaving out the M bit that would mean metres.
/// </summary>
internal static class Altitude
{
    public const int LowestFt = -1000;
    public const int HighestFt = 126_700;

    private const int FineSteps = 2048;
    private const int MBit = 0x40;
    private const int QBit = 0x10;

    /// <summary>The bits of a Mode A code that count 500 ft steps in Gray code, highest first: D2 D4 A1 A2 A4 B1 B2 B4.</summary>
    private static ReadOnlySpan<byte> FiveHundredsBits => [1, 2, 9, 10, 11, 6, 7, 8];

    /// <summary>The C digit for each of the five 100 ft steps. The order reverses in every odd 500 ft step.</summary>
    private static ReadOnlySpan<byte> HundredsDigits => [4, 6, 2, 3, 1];

    /// <summary>The 12-bit code nearest to an altitude, in 25 ft steps as far as they reach.</summary>
    public static int ToSquitterField(double feet)
    {
        feet = Math.Clamp(feet, LowestFt, HighestFt);
        int step = (int)Math.Round((feet - LowestFt) / 25);
        if (step < FineSteps)
        {
            return ((step & 0x7F0) << 1) | QBit | (step & 0xF);
        }

        int field = ToGillham(feet).ToField();
        return ((field >> 7) << 6) | (field & 0x3F);
    }

    /// <summary>Feet from the 12-bit code; null for no altitude or an illegal code.</summary>
    public static int? FromSquitterField(int field) => (field & QBit) != 0
        ? LowestFt + (25 * (((field >> 5) << 4) | (field & 0xF)))
        : FromGillham(ModeACode.FromField(((field >> 6) << 7) | (field & 0x3F)));

    /// <summary>Feet from the 13-bit code; null also for metres, whose coding the standard leaves open.</summary>
    public static int? FromReplyField(int field) => (field & MBit) != 0 ? null : FromSquitterField(((field >> 7) << 6) | (field & 0x3F));

    /// <summary>The pulses of a Mode C reply, named as the Mode A code that has the same ones.</summary>
    public static ModeACode ToGillham(double feet)
    {
        (int fives, int hundreds) = Math.DivRem((int)Math.Round(feet / 100) + 12, 5);
        int gray = fives ^ (fives >> 1);
        int code = HundredsDigits[fives % 2 == 0 ? hundreds : 4 - hundreds] << 3;
        for (int bit = 0; bit < FiveHundredsBits.Length; bit++)
        {
            code |= ((gray >> (7 - bit)) & 1) << FiveHundredsBits[bit];
        }

        return new ModeACode(code);
    }

    private static int? FromGillham(ModeACode code)
    {
        int fives = 0;
        foreach (byte place in FiveHundredsBits)
        {
            fives = (fives << 1) | ((fives ^ (code.Value >> place)) & 1);
        }

        int hundreds = HundredsDigits.IndexOf((byte)((code.Value >> 3) & 7));
        return hundreds < 0 ? null : 100 * ((5 * fives) + (fives % 2 == 0 ? hundreds : 4 - hundreds) - 12);
    }
}

namespace Sdr1090.Frames;

/// <summary>A squawk: four octal digits.</summary>
public readonly record struct ModeACode
{
    /// <summary>Where each bit of the 13-bit field, C1 A1 C2 A2 C4 A4 X B1 D1 B2 D2 B4 D4, lies in the code. X is spare.</summary>
    private static ReadOnlySpan<sbyte> Places => [3, 9, 4, 10, 5, 11, -1, 6, 0, 7, 1, 8, 2];

    /// <summary>Wraps the number that the octal digits spell, 0 to 4095.</summary>
    internal ModeACode(int value)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)value, 4095u, nameof(value));
        Value = value;
    }

    /// <summary>Whether this is 7500, 7600 or 7700.</summary>
    public bool IsEmergency => Emergency != EmergencyCode.None;

    internal int Value { get; }

    /// <summary>The Emergency/Priority Status that this squawk stands for.</summary>
    internal int Emergency => Value switch
    {
        0b111_101_000_000 => EmergencyCode.UnlawfulInterference,
        0b111_110_000_000 => EmergencyCode.NoCommunications,
        0b111_111_000_000 => EmergencyCode.General,
        _ => EmergencyCode.None,
    };

    /// <summary>Reads exactly four octal digits.</summary>
    /// <exception cref="BadInputException">The text is anything else.</exception>
    public static ModeACode Parse(ReadOnlySpan<char> text) =>
        TryParse(text, out ModeACode code) ? code : throw new BadInputException($"squawk '{text}' is not four digits from 0 to 7");

    /// <summary>Reads exactly four octal digits.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out ModeACode code)
    {
        bool valid = text.Length == 4 && !text.ContainsAnyExceptInRange('0', '7');
        code = valid ? new ModeACode(((text[0] & 7) << 9) | ((text[1] & 7) << 6) | ((text[2] & 7) << 3) | (text[3] & 7)) : default;
        return valid;
    }

    /// <summary>Four octal digits.</summary>
    public override string ToString() => Convert.ToString(Value, 8).PadLeft(4, '0');

    /// <summary>Reads the 13-bit field, whose bits are in the order of a Mode A reply's pulses.</summary>
    internal static ModeACode FromField(int field)
    {
        int value = 0;
        for (int pulse = 0; pulse < Places.Length; pulse++)
        {
            value |= Places[pulse] < 0 ? 0 : ((field >> (12 - pulse)) & 1) << Places[pulse];
        }

        return new ModeACode(value);
    }

    internal int ToField()
    {
        int field = 0;
        foreach (sbyte place in Places)
        {
            field = (field << 1) | (place < 0 ? 0 : (Value >> place) & 1);
        }

        return field;
    }
}

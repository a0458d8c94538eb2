namespace Sdr1090.Frames;

/// <summary>TYPE 1 to 4 (register 0,8): the emitter category and the callsign.</summary>
/// <param name="TypeCode">4 for category set A, down to 1 for set D.</param>
/// <param name="Category">0 to 7 within the set.</param>
/// <param name="Callsign">Without trailing spaces; null if it is blank or holds a code that is no character.</param>
internal readonly record struct Identification(int TypeCode, int Category, string? Callsign)
{
    private const int Length = 8;

    /// <summary>The category as it is usually written, such as A3.</summary>
    public string CategoryName => $"{(char)('E' - TypeCode)}{Category}";

    public static bool CanSend(string callsign) => callsign.Length <= Length && callsign.All(IsCharacter);

    public static Identification? Decode(ulong me)
    {
        if (Field.TypeCode.Read(me) is < 1 or > 4)
        {
            return null;
        }

        Span<char> text = stackalloc char[Length];
        bool legal = true;
        for (int index = 0; index < Length; index++)
        {
            // The six bits are the low bits of ASCII.
            int code = CharacterBits(index).Read(me);
            text[index] = (char)(code < ' ' ? code | 0x40 : code);
            legal &= IsCharacter(text[index]);
        }

        text = text.TrimEnd(' ');
        return new Identification(Field.TypeCode.Read(me), Field.Subtype.Read(me), legal && !text.IsEmpty ? new string(text) : null);
    }

    public ulong Encode()
    {
        string text = (Callsign ?? "").PadRight(Length);
        if (!CanSend(text))
        {
            throw new InvalidOperationException($"'{Callsign}' is not a callsign.");
        }

        ulong me = Field.TypeCode.Write(TypeCode) | Field.Subtype.Write(Category);
        for (int index = 0; index < Length; index++)
        {
            me |= CharacterBits(index).Write(text[index] & 0x3F);
        }

        return me;
    }

    private static Field CharacterBits(int index) => new(9 + (6 * index), 14 + (6 * index));

    private static bool IsCharacter(char character) => character is (>= 'A' and <= 'Z') or (>= '0' and <= '9') or ' ';
}

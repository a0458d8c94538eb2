using System.Globalization;
using System.Numerics;
using Sdr1090.Frames;

namespace Sdr1090.Encoder;

/// <summary>An ARINC 429 word on the distress input, valid or not.</summary>
/// <param name="Word">The 32 bits, with bit 1 lowest, so that label 202 makes the low byte 0x41.</param>
public readonly record struct Label202(uint Word)
{
    internal const int ManualOrigin = 0b0001;
    internal const int AutomaticOrigin = 0b1000;

    /// <summary>Octal 202, and so also the low byte from a card that mirrors the label for its host.</summary>
    private const byte LabelNumber = 0b10_000_010;

    /// <summary>The default word, 80000041: the source is alive and commands nothing.</summary>
    public static Label202 Idle => Of(DistressCommand.Default);

    /// <summary>A trigger from the aircraft's own detection logic, 80081C41.</summary>
    public static Label202 Automatic => Of(DistressCommand.Trigger, AutomaticOrigin);

    /// <summary>A trigger from the flight deck, 80011C41.</summary>
    public static Label202 Manual => Of(DistressCommand.Trigger, ManualOrigin);

    /// <summary>The cancel word, 00002C41.</summary>
    public static Label202 Cancel => Of(DistressCommand.Cancel);

    /// <summary>Whether the word counts as an update: label 202, odd parity, SSM 00 and a command in use.</summary>
    public bool IsValid => HasLabel && HasOddParity && Ssm == 0 && HasKnownCommand;

    /// <summary>Bits 1-8, of which bit 1 is the label's highest.</summary>
    internal int Label => Reverse((byte)Word);

    internal string OctalLabel => Convert.ToString(Label, 8).PadLeft(3, '0');

    internal int Sdi => Bits(9, 10);

    internal DistressCommand Command => (DistressCommand)Bits(11, 14);

    internal int Origin => Bits(17, 20);

    internal int Ssm => Bits(30, 31);

    internal bool HasLabel => Label == LabelNumber;

    internal bool HasOddParity => BitOperations.PopCount(Word) % 2 == 1;

    internal bool HasKnownCommand => Command is DistressCommand.Default or DistressCommand.Trigger or (>= DistressCommand.Cancel and <= DistressCommand.PreDistressCancel);

    internal bool LooksMirrored => (byte)Word == LabelNumber;

    /// <summary>Why the word is no update, or null if it is valid.</summary>
    internal string? Problem => this switch
    {
        { LooksMirrored: true } => "its low byte is 82, not 41: label 202 as an interface card mirrors it, or else label 101",
        { HasLabel: false } => $"its label is {OctalLabel}, not 202",
        { HasOddParity: false } => "its parity is even, not odd",
        { Ssm: not 0 } => $"its SSM is {Ssm:B2}, not 00 (normal operation)",
        { HasKnownCommand: false } => $"its command {(int)Command:B4} is not in use",
        _ => null,
    };

    /// <summary>Reads eight hexadecimal digits, with or without 0x.</summary>
    /// <exception cref="BadInputException">The text is anything else.</exception>
    public static Label202 Parse(ReadOnlySpan<char> text) => TryParse(text, out Label202 word)
        ? word
        : throw new BadInputException($"'{text}' is not an ARINC 429 word: write eight hexadecimal digits, such as 80011C41");

    /// <summary>Reads eight hexadecimal digits, with or without 0x.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Label202 word)
    {
        text = text.Trim();
        text = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? text[2..] : text;
        uint value = 0;
        bool valid = text.Length == 8 && char.IsAsciiHexDigit(text[^1])
            && uint.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out value);
        word = new Label202(value);
        return valid;
    }

    /// <summary>The word with its label byte reversed: to or from the form of a card that shows label 202 as 0x82.</summary>
    public Label202 MirrorLabel() => new((Word & ~0xFFu) | Reverse((byte)Word));

    /// <summary>Eight upper-case hexadecimal digits.</summary>
    public override string ToString() => Word.ToString("X8", CultureInfo.InvariantCulture);

    internal static Label202 Of(DistressCommand command, int origin = 0) =>
        new Label202(Reverse(LabelNumber)).With(11, 14, (int)command).With(17, 20, origin);

    internal int Bits(int first, int last) => (int)((Word >> (first - 1)) & Mask(first, last));

    /// <summary>The word with another value in some of its bits, and odd parity.</summary>
    internal Label202 With(int first, int last, int value)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)value, Mask(first, last), nameof(value));
        var changed = new Label202((Word & ~(Mask(first, last) << (first - 1))) | ((uint)value << (first - 1)));
        return changed.HasOddParity ? changed : new Label202(changed.Word ^ 0x8000_0000);
    }

    private static uint Mask(int first, int last) => (1u << (last - first + 1)) - 1;

    private static byte Reverse(byte value)
    {
        int reversed = 0;
        for (int bit = 0; bit < 8; bit++)
        {
            reversed = (reversed << 1) | ((value >> bit) & 1);
        }

        return (byte)reversed;
    }
}

/// <summary>Bits 14 to 11 of Label 202. The other values are not in use.</summary>
internal enum DistressCommand
{
    Default = 0b0000,
    Trigger = 0b0111,
    Cancel = 0b1011,
    SelfTest = 0b1100,
    PreDistress = 0b1101,
    PreDistressCancel = 0b1110,
}

using System.Globalization;

namespace Sdr1090.Frames;

/// <summary>A 24-bit aircraft address.</summary>
public readonly record struct Address
{
    /// <summary>Wraps a value from 0 to 0xFFFFFF.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value does not fit in 24 bits.</exception>
    public Address(int value)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)value, 0xFFFFFFu, nameof(value));
        Value = value;
    }

    /// <summary>The address as a number.</summary>
    public int Value { get; }

    /// <summary>Reads exactly six hexadecimal digits, in either case.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Address address)
    {
        int value = 0;
        bool valid = text.Length == 6 && char.IsAsciiHexDigit(text[^1])
            && int.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out value);
        address = new Address(value);
        return valid;
    }

    /// <summary>Six upper-case hexadecimal digits.</summary>
    public override string ToString() => Value.ToString("X6", CultureInfo.InvariantCulture);
}

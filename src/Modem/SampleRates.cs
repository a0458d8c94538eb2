using System.Globalization;
using Sdr1090.Frames;

namespace Sdr1090.Modem;

/// <summary>The sample rates that the modem works at, and how users write frequencies.</summary>
internal static class SampleRates
{
    public const double Lowest = 2e6;
    public const double Highest = 64e6;
    public const double Default = 2.4e6;

    /// <summary>Reads 2400000, 2.4e6, 2.4M or 2400k as a finite number, of either sign.</summary>
    public static bool TryParseHertz(ReadOnlySpan<char> text, out double hertz)
    {
        text = text.Trim();
        decimal unit = text.IsEmpty ? 1 : char.ToUpperInvariant(text[^1]) switch { 'K' => 1e3m, 'M' => 1e6m, 'G' => 1e9m, _ => 1 };

        // Decimal arithmetic keeps 2.048M exactly 2048000.
        bool valid = decimal.TryParse(unit == 1 ? text : text[..^1], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            && Math.Abs(number) < 1e15m;
        hertz = valid ? (double)(number * unit) : 0;
        return valid;
    }

    /// <summary>Reads a sample rate and checks its range.</summary>
    /// <exception cref="BadInputException">The text is no number, or the rate is out of range.</exception>
    public static double Parse(string text) => TryParseHertz(text, out double rate)
        ? Check(rate)
        : throw new BadInputException($"'{text}' is not a sample rate: write it as 2400000, 2.4e6, 2.4M or 2400k");

    /// <summary>Returns the rate if the modem works at it.</summary>
    /// <exception cref="BadInputException">It does not.</exception>
    public static double Check(double rate) => rate is >= Lowest and <= Highest
        ? rate
        : throw new BadInputException($"a sample rate of {Describe(rate)} is outside {Describe(Lowest)} to {Describe(Highest)}");

    public static string Describe(double rate) => Math.Abs(rate) >= 1e5
        ? string.Create(CultureInfo.InvariantCulture, $"{rate / 1e6:0.######} MS/s")
        : string.Create(CultureInfo.InvariantCulture, $"{rate:0.###} S/s");
}

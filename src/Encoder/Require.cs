using Sdr1090.Frames;

namespace Sdr1090.Encoder;

/// <summary>Range checks whose messages use the scenario file's key names.</summary>
internal static class Require
{
    public static double Within(double value, double lowest, double highest, string name) => value >= lowest && value <= highest
        ? value
        : throw new BadInputException(FormattableString.Invariant($"{name} {value} is outside {lowest} to {highest}"));
}

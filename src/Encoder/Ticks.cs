namespace Sdr1090.Encoder;

/// <summary>The encoder counts whole nanoseconds, so that an input exactly on a time limit is not at the mercy of rounding.</summary>
internal static class Ticks
{
    public const long Millisecond = 1_000_000;
    public const long Second = 1000 * Millisecond;
    public const long Never = long.MaxValue;

    public static long From(double seconds) => (long)Math.Round(seconds * Second);

    public static double ToSeconds(long ticks) => (double)ticks / Second;
}

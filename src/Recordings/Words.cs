using System.Globalization;

namespace Sdr1090.Recordings;

/// <summary>Quantities as messages spell them, in any culture.</summary>
internal static class Words
{
    public static string Count(long count, string noun) => string.Create(CultureInfo.InvariantCulture, $"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string Seconds(double seconds) => seconds.ToString("0.###", CultureInfo.InvariantCulture) + " s";

    public static string Percent(double share) => (100 * share).ToString("0.###", CultureInfo.InvariantCulture) + " %";

    public static string Megahertz(double hertz) => (hertz / 1e6).ToString("0.######", CultureInfo.InvariantCulture) + " MHz";

    /// <summary>A rate or frequency as an option takes it.</summary>
    public static string Option(double hertz) => (hertz / 1e6).ToString("0.######", CultureInfo.InvariantCulture) + "M";

    public static string Utc(DateTime time) => time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture);
}

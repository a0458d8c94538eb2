namespace Sdr1090.Modem;

internal static class Tune
{
    public static float Get(string name, float value) =>
        Environment.GetEnvironmentVariable("T_" + name) is { } text ? float.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;
}

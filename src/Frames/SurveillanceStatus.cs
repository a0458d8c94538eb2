namespace Sdr1090.Frames;

/// <summary>Values of the Surveillance Status subfield of the airborne position message.</summary>
internal static class SurveillanceStatus
{
    public const int None = 0;
    public const int PermanentAlert = 1;
    public const int TemporaryAlert = 2;
    public const int Spi = 3;
}

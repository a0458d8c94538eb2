namespace Sdr1090.Frames;

/// <summary>The fields of a reply to a radar or to TCAS: DF0, 4, 5, 16, 20 and 21. Decoded only; null is "not given".</summary>
internal readonly record struct Reply(int? AltitudeFt, ModeACode? Squawk, bool? OnGround, bool? Alert, bool? Spi)
{
    public static Reply? Decode(Frame frame)
    {
        int format = frame.DownlinkFormat, status = (int)frame.Bits(6, 8), code = (int)frame.Bits(20, 32);
        return format switch
        {
            0 or 16 => new Reply(Altitude.FromReplyField(code), null, frame.Bits(6, 6) != 0, null, null),
            4 or 20 => FromFlightStatus(status) with { AltitudeFt = Altitude.FromReplyField(code) },
            5 or 21 => FromFlightStatus(status) with { Squawk = ModeACode.FromField(code) },
            _ => null,
        };
    }

    private static Reply FromFlightStatus(int status) => status switch
    {
        <= 3 => new Reply(null, null, OnGround: status % 2 == 1, Alert: status >= 2, Spi: false),
        <= 5 => new Reply(null, null, OnGround: null, Alert: status == 4, Spi: true),
        _ => default,
    };
}

namespace Sdr1090.Frames;

/// <summary>TYPE 9 to 18 and 20 to 22 (register 0,5), and TYPE 0, which keeps the altitude when the position is lost.</summary>
/// <param name="TypeCode">Gives the position's integrity; from 20 the altitude is GNSS height, not pressure altitude.</param>
/// <param name="SurveillanceStatus">One of <see cref="Frames.SurveillanceStatus"/>.</param>
/// <param name="AltitudeFt">Null for none.</param>
/// <param name="Cpr">Null in TYPE 0.</param>
internal readonly record struct AirbornePosition(int TypeCode, int SurveillanceStatus, int? AltitudeFt, Cpr? Cpr)
{
    public static readonly Field StatusBits = new(6, 7), AltitudeBits = new(9, 20);

    public bool IsGnssHeight => TypeCode >= 20;

    /// <summary>Null for another message, and for one of all zeros, which a transponder sends when it has no data at all.</summary>
    public static AirbornePosition? Decode(ulong me)
    {
        int type = Field.TypeCode.Read(me);
        return me != 0 && type is 0 or (>= 9 and <= 18) or (>= 20 and <= 22)
            ? new AirbornePosition(
                type, StatusBits.Read(me), Altitude.FromSquitterField(AltitudeBits.Read(me)), type == 0 ? null : Frames.Cpr.Decode(me, surface: false))
            : null;
    }

    public ulong Encode() =>
        Field.TypeCode.Write(TypeCode)
        | StatusBits.Write(SurveillanceStatus)
        | AltitudeBits.Write(AltitudeFt is { } feet ? Altitude.ToSquitterField(feet) : 0)
        | (Cpr?.Encode() ?? 0);
}

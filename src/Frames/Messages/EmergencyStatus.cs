namespace Sdr1090.Frames;

/// <summary>TYPE 28, subtype 1 (register 6,1): the Emergency/Priority Status, the squawk and the proposal's airspeed.</summary>
/// <param name="Code">One of <see cref="EmergencyCode"/>.</param>
/// <param name="Squawk">0000 where the sender has none.</param>
/// <param name="AirspeedKt">Null for none; 1022 stands for anything over 1021 kt. Other profiles use these bits otherwise.</param>
/// <param name="AirspeedType">CAS or TAS; null for the two reserved values.</param>
internal readonly record struct EmergencyStatus(int Code, ModeACode Squawk, int? AirspeedKt = null, AirspeedType? AirspeedType = AirspeedType.Cas)
{
    public const int TypeCode = 28;

    public static readonly Field CodeBits = new(9, 11), SquawkBits = new(12, 24);

    /// <summary>Our reading of the paper's Figure A-8a, whose row numbers do not line up with its fields. Declared nowhere else.</summary>
    public static readonly Field AirspeedTypeBits = new(25, 26), AirspeedBits = new(27, 36);

    private const int Subtype = 1;

    public static EmergencyStatus? Decode(ulong me) => Field.TypeCode.Read(me) == TypeCode && Field.Subtype.Read(me) == Subtype
        ? new EmergencyStatus(
            CodeBits.Read(me),
            ModeACode.FromField(SquawkBits.Read(me)),
            AirspeedBits.ReadCount(me),
            AirspeedTypeBits.Read(me) switch { 0 => Frames.AirspeedType.Cas, 1 => Frames.AirspeedType.Tas, _ => null })
        : null;

    public ulong Encode() =>
        Field.TypeCode.Write(TypeCode)
        | Field.Subtype.Write(Subtype)
        | CodeBits.Write(Code)
        | SquawkBits.Write(Squawk.ToField())
        | AirspeedTypeBits.Write(AirspeedType switch { Frames.AirspeedType.Cas => 0, Frames.AirspeedType.Tas => 1, _ => 2 })
        | AirspeedBits.WriteCount(AirspeedKt);
}

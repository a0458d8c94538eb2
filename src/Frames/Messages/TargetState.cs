namespace Sdr1090.Frames;

/// <summary>TYPE 29, subtype 1 (register 6,2): what the crew has selected. Decoded only; null is "no data".</summary>
internal readonly record struct TargetState(int? AltitudeFt, double? PressureHpa, double? HeadingDeg)
{
    public const int TypeCode = 29;

    private static readonly Field SubtypeBits = new(6, 7), AltitudeBits = new(10, 20), PressureBits = new(21, 29);
    private static readonly Field HeadingKnownBit = new(30, 30), HeadingBits = new(31, 39);

    public static TargetState? Decode(ulong me) => Field.TypeCode.Read(me) == TypeCode && SubtypeBits.Read(me) == 1
        ? new TargetState(
            AltitudeBits.ReadCount(me) * 32,
            (8000 + (PressureBits.ReadCount(me) * 8)) / 10.0,
            HeadingKnownBit.IsSet(me) ? HeadingBits.ReadAngle(me) : null)
        : null;
}

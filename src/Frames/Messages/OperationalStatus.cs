namespace Sdr1090.Frames;

/// <summary>TYPE 31 (register 6,5). Only the version means the same in every version; the rest is laid out as in version 2.</summary>
internal readonly record struct OperationalStatus(bool Surface, int Version)
{
    public const int TypeCode = 31;

    public static readonly Field VersionBits = new(41, 43);

    private static readonly Field CapabilityBits = new(9, 24), IdentBit = new(28, 28), AssuranceBits = new(31, 32);
    private static readonly Field PositionAccuracyBits = new(45, 48), HeightAccuracyBits = new(49, 50), IntegrityBits = new(51, 52);
    private static readonly Field CheckedBit = new(53, 53);

    /// <summary>The capability class codes, and on the surface the length and width code, as sent.</summary>
    public int Capabilities { get; init; }

    /// <summary>The IDENT switch was pressed within the last 18 s.</summary>
    public bool Ident { get; init; }

    /// <summary>SDA.</summary>
    public int DesignAssurance { get; init; }

    /// <summary>NACp.</summary>
    public int PositionAccuracy { get; init; }

    /// <summary>GVA; airborne only.</summary>
    public int HeightAccuracy { get; init; }

    /// <summary>SIL.</summary>
    public int Integrity { get; init; }

    /// <summary>Airborne, NICbaro: the altitude is cross-checked. On the surface: the position message gives track, not heading.</summary>
    public bool BaroCheckedOrTrack { get; init; }

    public static OperationalStatus? Decode(ulong me) => Field.TypeCode.Read(me) == TypeCode && Field.Subtype.Read(me) <= 1
        ? new OperationalStatus(Field.Subtype.IsSet(me), VersionBits.Read(me))
        {
            Capabilities = CapabilityBits.Read(me),
            Ident = IdentBit.IsSet(me),
            DesignAssurance = AssuranceBits.Read(me),
            PositionAccuracy = PositionAccuracyBits.Read(me),
            HeightAccuracy = HeightAccuracyBits.Read(me),
            Integrity = IntegrityBits.Read(me),
            BaroCheckedOrTrack = CheckedBit.IsSet(me),
        }
        : null;

    public ulong Encode() =>
        Field.TypeCode.Write(TypeCode) | Field.Subtype.Write(Surface) | CapabilityBits.Write(Capabilities) | IdentBit.Write(Ident)
        | AssuranceBits.Write(DesignAssurance) | VersionBits.Write(Version) | PositionAccuracyBits.Write(PositionAccuracy)
        | HeightAccuracyBits.Write(HeightAccuracy) | IntegrityBits.Write(Integrity) | CheckedBit.Write(BaroCheckedOrTrack);
}

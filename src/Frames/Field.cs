namespace Sdr1090.Frames;

/// <summary>Consecutive bits of a squitter's 56-bit message (ME), counted from 1 at the first one sent.</summary>
internal readonly record struct Field(int First, int Last)
{
    public static Field TypeCode => new(1, 5);

    public static Field Subtype => new(6, 8);

    /// <summary>The largest value that fits.</summary>
    public int Highest => (1 << (Last - First + 1)) - 1;

    private int Shift => 56 - Last;

    public int Read(ulong me) => (int)(me >> Shift) & Highest;

    public bool IsSet(ulong me) => Read(me) != 0;

    /// <summary>Reads a quantity that is sent as one more than its value, so that zero can mean "no data".</summary>
    public int? ReadCount(ulong me) => IsSet(me) ? Read(me) - 1 : null;

    public ulong Write(int value)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)value, (uint)Highest, nameof(value));
        return (ulong)value << Shift;
    }

    public ulong Write(bool value) => Write(value ? 1 : 0);

    /// <summary>Writes the size of a quantity for <see cref="ReadCount"/>. The highest code also stands for anything larger.</summary>
    public ulong WriteCount(double? value) => value is { } known ? Write((int)Math.Min(Math.Round(Math.Abs(known)) + 1, Highest)) : 0;

    /// <summary>Reads degrees from a field that spans one turn.</summary>
    public double ReadAngle(ulong me) => Read(me) * 360.0 / (Highest + 1);

    public ulong WriteAngle(double degrees) => Write((int)Math.Round(degrees / 360 * (Highest + 1)) & Highest);

    /// <summary>The message with another value in this field.</summary>
    public ulong Replace(ulong me, int value) => (me & ~Write(Highest)) | Write(value);
}

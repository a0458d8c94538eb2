using CsCheck;

namespace Sdr1090.Frames.Tests;

public class RoundTripTests
{
    private static readonly Gen<ulong> AnyBits = Gen.Byte.Array[8].Select(bytes => BitConverter.ToUInt64(bytes) >> 8);

    [Fact]
    public void Whatever_any_message_reads_it_writes_again() => AnyBits.ForAll(
        me =>
        {
            Survives(me, Identification.Decode, message => message.Encode());
            Survives(me, AirbornePosition.Decode, message => message.Encode(), message => message.AltitudeFt >= Altitude.LowestFt);
            Survives(me, SurfacePosition.Decode, message => message.Encode());
            Survives(me, AirborneVelocity.Decode, message => message.Encode());
            Survives(me, EmergencyStatus.Decode, message => message.Encode());
            Survives(me, OperationalStatus.Decode, message => message.Encode());
        },
        count: 30_000);

    [Fact]
    public void Callsigns_survive() => Gen.String[Gen.Char["ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"], 1, 8].ForAll(callsign =>
        Assert.Equal(callsign, Identification.Decode(new Identification(4, 3, callsign).Encode())?.Callsign));

    [Fact]
    public void Velocities_survive_within_their_step() => Gen.Select(Gen.Int[50, 4000], Gen.Int[0, 3599]).ForAll(sample =>
    {
        (double knots, double track) = (sample.Item1, sample.Item2 / 10.0);
        AirborneVelocity heard = AirborneVelocity.Decode(AirborneVelocity.OverGround(knots, track).Encode())!.Value;

        Assert.Equal(knots, heard.GroundSpeedKt!.Value, knots > 1021 ? 2.9 : 0.71);
        Assert.Equal(0, Position.Wrap(heard.TrackDeg!.Value - track), 0.9);
    });

    [Theory]
    [InlineData(0, 1, 0)]
    [InlineData(0.9, 8, 0.875)]
    [InlineData(1.3, 10, 1.25)]
    [InlineData(14.9, 38, 14.5)]
    [InlineData(69, 93, 69)]
    [InlineData(99, 108, 98)]
    [InlineData(174, 123, 170)]
    [InlineData(400, 124, 175)]
    public void Surface_speeds_fall_into_their_steps(double knots, int code, double heard)
    {
        ulong me = new SurfacePosition(7, knots, null, default).Encode();

        Assert.Equal((code, heard), (new Field(6, 12).Read(me), SurfacePosition.Decode(me)?.GroundSpeedKt));
    }

    [Fact]
    public void A_replaced_message_keeps_its_header_and_gets_a_good_checksum() => Gen.Select(AnyBits, Gen.Int[0, 0xFFFFFF]).ForAll(sample =>
    {
        Frame frame = Squitter.FromNonTransponder(new Address(sample.Item2), 0, controlField: 1).WithMessage(sample.Item1);

        Assert.Equal((18, sample.Item2, sample.Item1, 0), (frame.DownlinkFormat, frame.Address.Value, frame.Message(), frame.Remainder));
    });

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(7)]
    public void Other_df18_control_fields_carry_no_ads_b_message(int control) =>
        Assert.Null(Squitter.FromNonTransponder(new Address(0xD01090), new EmergencyStatus(7, default).Encode(), control).Message());

    private static void Survives<T>(ulong me, Func<ulong, T?> decode, Func<T, ulong> encode, Predicate<T>? sendable = null)
        where T : struct
    {
        if (decode(me) is { } message && sendable?.Invoke(message) != false)
        {
            Assert.Equal(message, decode(encode(message)));
        }
    }
}

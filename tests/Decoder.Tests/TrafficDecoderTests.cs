using CsCheck;
using Sdr1090.Encoder;
using Sdr1090.Frames;
using static Sdr1090.Decoder.Tests.Traffic;

namespace Sdr1090.Decoder.Tests;

public class TrafficDecoderTests
{
    private readonly TrafficDecoder _decoder = new();

    [Theory]
    [InlineData("8DA2C1B6E1D2B600000000760759", FrameStatus.Damaged)]
    [InlineData("5DAD92936264F5", FrameStatus.Damaged)]
    [InlineData("8DA2C1B6E112B6", FrameStatus.Damaged)]
    [InlineData("C0000000000000000000000000AB", FrameStatus.Unsupported)]
    public void A_frame_that_cannot_be_read_gives_nothing_but_the_reason(string hex, FrameStatus status)
    {
        DecodedFrame decoded = _decoder.Hear(0, hex);

        Assert.Equal(new DecodedFrame(decoded.Received) { Status = status }, decoded);
        Assert.Empty(_decoder.Summarise());
    }

    [Fact]
    public void Neither_a_repair_nor_an_interrogator_code_introduces_an_address()
    {
        Assert.True(_decoder.Hear(0, Status(7), repaired: 1) is { Status: FrameStatus.Damaged, Address: null, Emergency: null });
        Assert.True(_decoder.Hear(1, Status(7), repaired: 1) is { Status: FrameStatus.Damaged });
        Assert.Equal(FrameStatus.Unverified, _decoder.Hear(2, AllCall().WithDamagedParity(0x11)).Status);
        Assert.Empty(_decoder.Summarise());

        _decoder.Hear(3, AllCall());
        Assert.Equal(FrameStatus.Accepted, _decoder.Hear(4, AllCall().WithDamagedParity(0x11)).Status);
    }

    [Fact]
    public void A_non_icao_address_is_kept_apart_from_the_aircraft_with_the_same_bits()
    {
        _decoder.Hear(0, Status(0));

        DecodedFrame anonymous = _decoder.Hear(1, Squitter.FromNonTransponder(new Address(Own), Status(7).Message()!.Value, controlField: 1));

        Assert.True(anonymous is { IsNonIcao: true, Emergency: 7 });
        Assert.Equal([(false, 0), (true, 7)], _decoder.Summarise().Select(aircraft => (aircraft.IsNonIcao, aircraft.Emergency)));
    }

    [Fact]
    public void A_df18_that_is_not_ads_b_is_not_read_as_an_emergency() => Assert.True(
        _decoder.Hear(0, Squitter.FromNonTransponder(new Address(Own), Status(7).Message()!.Value, controlField: 4)) is { TypeCode: null, Emergency: null });

    [Fact]
    public void Each_message_fills_its_fields()
    {
        Assert.True(_decoder.Hear(0, "8D4840D6202CC371C32CE0576098") is { TypeCode: 4, Callsign: "KLM1023", Category: "A0", OnGround: false });
        Assert.True(_decoder.Hear(0, "8DA05F219B06B6AF189400CBC33F") is { AirspeedKt: 375, AirspeedType: AirspeedType.Tas, HeadingDeg: 243.984375, TrackDeg: null });
        Assert.True(_decoder.Hear(0, "8DA05629EA21485CBF3F8CADAEEB") is { SelectedAltitudeFt: 16_992, PressureSettingHpa: 1012.8, SelectedHeadingDeg: 66.796875 });
        Assert.True(_decoder.Hear(0, "8DD01090A0B50007D007D046C3C9") is { GnssHeightFt: 35_000, AltitudeFt: null });
        Assert.True(_decoder.Hear(0, "8DD0109002B500000000000E86D7") is { TypeCode: 0, AltitudeFt: 35_000, SurveillanceStatus: 1, Alert: true });
        Assert.True(_decoder.Hear(0, Airborne(default, false, status: 3)) is { Spi: true, Alert: false });
        Assert.True(_decoder.Hear(0, Df17(0xE2C20000000000)) is { Advisory: "climb", Emergency: null });
    }

    [Fact]
    public void The_number_of_aircraft_is_bounded_and_an_emergency_is_the_last_to_be_forgotten()
    {
        _decoder.Hear(0, Status(7));
        for (int address = 1; address <= 40_000; address++)
        {
            _decoder.Hear(address, AllCall(address));
        }

        IReadOnlyList<AircraftSummary> kept = _decoder.Summarise();
        Assert.InRange(kept.Count, 24_000, 32_768);
        Assert.Equal(40_001, kept.Count + _decoder.ForgottenAircraft);
        Assert.Equal([40_000, Own], kept.TakeLast(2).Select(aircraft => aircraft.Address.Value));
    }

    [Fact]
    public void Any_message_at_any_time_gives_values_in_range_and_leaves_the_decoder_working()
    {
        Gen<double?> times = Gen.OneOf(Gen.Int[0, 3].Select(second => (double?)second), Gen.OneOf<double?>(null, double.NaN, 1e308, -1e308, double.PositiveInfinity));
        var decoder = new TrafficDecoder(new DecoderOptions { ReceiverPosition = new Position(89, 179) });
        Gen.Select(Gen.Byte.Array[11], Gen.OneOf(0x8D, 0x92, 0x96, 0xA0, 0xA8, 0x80), times, Gen.Int[0, 1]).ForAll(
            sample =>
            {
                (byte[] data, int first, double? time, int repaired) = sample;
                (data[0], data[1], data[2], data[3]) = first is 0x8D or 0x92 or 0x96 ? ((byte)first, (byte)0, (byte)0, (byte)1) : ((byte)first, data[1], data[2], data[3]);
                DecodedFrame decoded = decoder.Hear(time, Frame.WithParity(data, overlay: first >> 3 is 17 or 18 ? 0 : 1), repaired);

                Assert.True(decoded.Position is null or { Latitude: >= -90 and <= 90, Longitude: >= -180 and < 180 });
                Assert.True(decoded is { TrackDeg: null or (>= 0 and < 360), AltitudeFt: null or (>= -1200 and <= 126_700) });
            },
            count: 20_000);

        decoder.Hear(100, Airborne(default, false));
        AssertNear(default, decoder.Hear(101, Airborne(default, true)).Position);
    }

    [Fact]
    public void Following_a_known_aircraft_allocates_nothing()
    {
        TimedFrame[] frames = [.. SquitterEncoder.Encode(new Flight { Duration = 120 })];
        Array.ForEach(frames[..100], sent => _decoder.Hear(sent.Time, sent.Frame));

        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (TimedFrame sent in frames.AsSpan(100))
        {
            _decoder.Hear(sent.Time, sent.Frame);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}

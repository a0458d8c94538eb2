using static Sdr1090.Decoder.Tests.Traffic;

namespace Sdr1090.Decoder.Tests;

public class ReplyTests
{
    private const int One = 0x3C4969, Other = 0x3C496A;

    private readonly TrafficDecoder _decoder = new();

    [Theory]
    [InlineData(12_000, 0.1)]
    [InlineData(36_000, 0.1)]
    [InlineData(36_000, 20)]
    [InlineData(36_900, 0.1)]
    public void A_damaged_reply_changes_neither_the_squawk_nor_the_altitude_of_the_aircraft_it_names(int feet, double later)
    {
        _decoder.Hear(0, Airborne(default, false, feet: feet, address: One));
        _decoder.Hear(0, Airborne(default, false, feet: 37_000, address: Other));
        Assert.Equal("1000", _decoder.Hear(0, SquawkReply(One, "1000")).Squawk?.ToString());
        Assert.Equal("4521", _decoder.Hear(0, SquawkReply(Other, "4521")).Squawk?.ToString());

        DecodedFrame squawk = _decoder.Hear(later, SquawkReply(One, "1000").WithDamagedParity(One ^ Other));
        DecodedFrame altitude = _decoder.Hear(later, AltitudeReply(One, feet).WithDamagedParity(One ^ Other));

        Assert.All([squawk, altitude], frame => Assert.True(frame is { Address.Value: Other, Status: FrameStatus.Withheld, Squawk: null, AltitudeFt: null }));
        Assert.Equal(("4521", 37_000), (Summary(Other).Squawk?.ToString(), Summary(Other).AltitudeFt));
        Assert.Equal(37_025, _decoder.Hear(later, AltitudeReply(Other, 37_025)).AltitudeFt);
    }

    [Theory]
    [InlineData(true, FrameStatus.Withheld)]
    [InlineData(false, FrameStatus.Unverified)]
    public void Nor_does_it_give_that_aircraft_its_first_squawk(bool senderKnown, FrameStatus status)
    {
        _decoder.Hear(0, senderKnown ? Status(0, "1000", One) : AllCall(One));
        _decoder.Hear(0, AllCall(Other));

        Assert.Equal(status, _decoder.Hear(1, SquawkReply(One, "1000").WithDamagedParity(One ^ Other)).Status);
        Assert.Null(Summary(Other).Squawk);
    }

    [Fact]
    public void A_real_change_of_squawk_is_taken_from_the_second_reply()
    {
        _decoder.Hear(0, AllCall());
        string[] squawks = ["1000", "2000", "2000"];

        Assert.Equal(["1000", null, "2000"], squawks.Select((squawk, turn) => _decoder.Hear(5 * turn, SquawkReply(Own, squawk)).Squawk?.ToString()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(16)]
    [InlineData(20)]
    public void A_climb_is_followed_and_a_leap_is_not(int format)
    {
        _decoder.Hear(0, AllCall());
        int[] feet = [10_000, 10_300, 25_000, 10_900];

        Assert.Equal([10_000, 10_300, null, 10_900], feet.Select((level, turn) => _decoder.Hear(5 * turn, AltitudeReply(Own, level, format)).AltitudeFt));
    }

    [Fact]
    public void A_reply_from_an_address_not_in_view_is_shown_as_unverified_and_tracks_nothing()
    {
        Assert.True(_decoder.Hear(0, "2A00516D492B80") is { Status: FrameStatus.Unverified, Address.Value: 0x510AF9, Squawk: not null, Alert: true });
        Assert.Empty(_decoder.Summarise());

        _decoder.Hear(0, AllCall());
        Assert.Equal(FrameStatus.Accepted, _decoder.Hear(60, AltitudeReply(Own, 1000)).Status);
        Assert.Equal(FrameStatus.Unverified, _decoder.Hear(61, AltitudeReply(Own, 1000)).Status);
    }

    private AircraftSummary Summary(int address) => _decoder.Summarise().Single(aircraft => aircraft.Address.Value == address);
}

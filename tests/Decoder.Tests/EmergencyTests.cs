using Sdr1090.Frames;
using static Sdr1090.Decoder.Tests.Traffic;

namespace Sdr1090.Decoder.Tests;

public class EmergencyTests
{
    private readonly TrafficDecoder _decoder = new();

    [Fact]
    public void Start_change_and_end_are_events_whatever_the_squawk()
    {
        int[] codes = [0, 6, 6, 7, 0, 0];

        DecodedFrame[] heard = [.. codes.Select((code, second) => _decoder.Hear(second, Status(code)))];

        Assert.Equal([null, EmergencyEventKind.Start, null, EmergencyEventKind.Change, EmergencyEventKind.End, null], heard.Select(frame => frame.Event?.Kind));
        Assert.Equal(new EmergencyEvent(6, 7, "aircraft in distress, manual"), heard[3].Event);
        Assert.Equal(codes.Select(code => code != 0), heard.Select(frame => frame.InEmergency));
        Assert.Equal([6, 7], _decoder.Summarise().Single().Emergencies);
    }

    [Theory]
    [InlineData(Profile.Proposal, 2, "aircraft in distress, automatic", 280)]
    [InlineData(Profile.Do260B, 2, "downed aircraft", null)]
    [InlineData(Profile.Do260C, 2, "aircraft in distress, automatic", null)]
    [InlineData(Profile.Do260B, 3, "aircraft in distress, automatic", null)]
    [InlineData(Profile.Proposal, 3, "aircraft in distress, automatic", null)]
    public void Version_3_overrides_the_profile_asked_for(Profile asked, int version, string text, int? knots)
    {
        var decoder = new TrafficDecoder(new DecoderOptions { Profile = asked });

        Assert.Equal(version, decoder.Hear(0, Df17(new OperationalStatus(false, version).Encode())).Version);
        DecodedFrame decoded = decoder.Hear(1, Status(6));
        Assert.Equal((6, text, knots), (decoded.Emergency, decoded.EmergencyText, decoded.AirspeedKt));
    }

    [Theory]
    [InlineData(0, 6)]
    [InlineData(6, 7)]
    [InlineData(7, 0)]
    public void A_repaired_frame_needs_a_second_that_agrees(int from, int to)
    {
        _decoder.Hear(0, Status(from));

        Assert.True(_decoder.Hear(1, Status(to), repaired: 1) is { Status: FrameStatus.Withheld, Emergency: null, Event: null });
        Assert.Equal(from, _decoder.Summarise().Single().Emergency);
        Assert.Equal(to, _decoder.Hear(2, Status(to), repaired: 2).Event?.Code);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(5, 2)]
    [InlineData(null, 40)]
    public void A_claim_lapses_when_another_code_comes_between_or_time_passes(int? between, double again)
    {
        _decoder.Hear(0, Status(0));
        _decoder.Hear(1, Status(7), repaired: 1);
        _decoder.Hear(1.5, between is { } code ? Status(code) : AllCall(), repaired: 1);

        Assert.True(_decoder.Hear(again, Status(7), repaired: 1) is { Event: null, InEmergency: false });
    }

    [Fact]
    public void A_repaired_frame_raises_neither_an_alert_nor_an_emergency_squawk_nor_the_version()
    {
        _decoder.Hear(0, AllCall());

        Assert.Null(_decoder.Hear(1, Airborne(default, false, status: 1), repaired: 1).SurveillanceStatus);
        Assert.Null(_decoder.Hear(2, Status(0, "7700"), repaired: 1).Squawk);
        Assert.Null(_decoder.Hear(3, Df17(new OperationalStatus(false, 3).Encode()), repaired: 1).Version);
        Assert.True(_decoder.Summarise().Single() is { Squawk: null, Profile: Profile.Proposal });
    }

    [Fact]
    public void When_type_28_just_stops_the_end_of_the_alert_ends_the_emergency()
    {
        _decoder.Hear(0, Status(1));
        _decoder.Hear(1, Airborne(default, false, status: 1));

        Assert.Null(_decoder.Hear(2, Airborne(default, false, status: 0)).Event);
        Assert.Equal(EmergencyEventKind.End, _decoder.Hear(6, Airborne(default, false, status: 0)).Event?.Kind);
    }

    [Fact]
    public void An_emergency_that_never_raised_the_alert_outlasts_lost_frames()
    {
        _decoder.Hear(0, Status(3));

        Assert.True(_decoder.Hear(20, Airborne(default, false, status: 0)).InEmergency);
    }

    [Fact]
    public void With_no_type_28_two_replies_start_an_emergency_and_two_end_it()
    {
        _decoder.Hear(0, AllCall());
        string[] squawks = ["7600", "7600", "1200", "1200"];

        Assert.Equal([null, 4, null, 0], squawks.Select((squawk, second) => _decoder.Hear(second, SquawkReply(Own, squawk)).Event?.Code));
    }

    [Fact]
    public void One_repaired_reply_does_not_end_an_emergency_even_if_its_squawk_is_the_known_one()
    {
        _decoder.Hear(0, Status(1, "1200"));

        Assert.True(_decoder.Hear(40, SquawkReply(Own, "1200"), repaired: 1).InEmergency);
        Assert.False(_decoder.Hear(45, SquawkReply(Own, "1200"), repaired: 1).InEmergency);
    }

    [Theory]
    [InlineData(1, null, "4521")]
    [InlineData(2, "0000", "0000")]
    public void Type_28_has_a_squawk_only_from_version_2(int version, string? shown, string kept)
    {
        _decoder.Hear(0, Df17(new OperationalStatus(false, version).Encode()));
        _decoder.Hear(1, SquawkReply(Own, "4521"));

        DecodedFrame decoded = _decoder.Hear(2, Status(3, "0000"));

        Assert.Equal((3, shown, kept), (decoded.Emergency, decoded.Squawk?.ToString(), _decoder.Summarise().Single().Squawk?.ToString()));
    }

    [Fact]
    public void A_second_feed_that_lags_does_not_end_and_restart_an_emergency()
    {
        (double Time, int Code)[] merged = [(10, 0), (10.8, 6), (9.2, 0), (11.6, 6), (10, 0), (12.4, 0), (10.8, 6)];

        DecodedFrame[] heard = [.. merged.Select(sent => _decoder.Hear(sent.Time, Status(sent.Code)))];

        Assert.Equal([null, 6, null, null, null, 0, null], heard.Select(frame => frame.Event?.Code));
        Assert.Equal(merged.Select(sent => (int?)sent.Code), heard.Select(frame => frame.Emergency));
    }

    [Fact]
    public void An_ordinary_squawk_does_not_end_distress()
    {
        _decoder.Hear(0, Status(6));

        Assert.True(_decoder.Hear(50, SquawkReply(Own, "1200")) is { Status: FrameStatus.Accepted, InEmergency: true });
    }
}

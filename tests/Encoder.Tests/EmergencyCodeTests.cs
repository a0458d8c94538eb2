using CsCheck;
using Sdr1090.Frames;
using static Sdr1090.Encoder.Tests.Flights;

namespace Sdr1090.Encoder.Tests;

/// <summary>The rows of docs/distress-rules.md on the Emergency/Priority Status.</summary>
public class EmergencyCodeTests
{
    [Theory]
    [InlineData("7500", "0@0 5@2 0@5")]
    [InlineData("7600", "0@0 4@2 0@5")]
    [InlineData("7700", "0@0 1@2 0@5")]
    [InlineData("7400", "0@0")]
    public void An_emergency_squawk_gives_its_code_until_another_is_set(string squawk, string codes) =>
        Assert.Equal(codes, Of(Squawk(2, squawk), Squawk(5, "2000")).Codes());

    [Fact]
    public void Automatic_gives_6_manual_gives_7_and_cancel_gives_0() => Assert.Equal(
        "0@0 6@2 0@4 7@6 0@8",
        Of(Distress(2, Label202.Automatic), Distress(4, Label202.Cancel), Distress(6, Label202.Manual), Distress(8, Label202.Cancel)).Codes());

    [Fact]
    public void Every_origin_but_0001_is_automatic() => Assert.All(Enumerable.Range(0, 16), origin =>
        Assert.Equal(origin == 1 ? "0@0 7@2" : "0@0 6@2", Of(Distress(2, Label202.Of(DistressCommand.Trigger, origin))).Codes()));

    [Fact]
    public void A_trigger_holds_through_default_words() => Assert.Equal("0@0 6@2", Of(Distress(2, Label202.Automatic), Distress(2.05, Label202.Idle)).Codes());

    [Fact]
    public void Manual_outranks_automatic_in_either_order_and_one_cancel_clears_both()
    {
        Assert.Equal("0@0 6@2 7@4 0@6", Of(Distress(2, Label202.Automatic), Distress(4, Label202.Manual), Distress(6, Label202.Cancel), Distress(6.05, Label202.Idle)).Codes());
        Assert.Equal("0@0 7@2", Of(Distress(2, Label202.Manual), Distress(4, Label202.Automatic)).Codes());
        Assert.Equal("0@0 7@2", Of(Distress(2, Label202.Manual), Distress(2, Label202.Automatic)).Codes());
    }

    [Theory]
    [InlineData("7500", 5)]
    [InlineData("7600", 4)]
    [InlineData("7700", 1)]
    public void Distress_outranks_a_squawk_and_cancel_falls_back_to_it(string squawk, int code)
    {
        Assert.Equal($"0@0 {code}@2 6@4 {code}@6", Of(Squawk(2, squawk), Distress(4, Label202.Automatic), Distress(6, Label202.Cancel)).Codes());
        Assert.Equal($"0@0 7@2 {code}@6", Of(Distress(2, Label202.Manual), Squawk(4, squawk), Distress(6, Label202.Cancel)).Codes());
    }

    [Theory]
    [InlineData(0b1100)]
    [InlineData(0b1101)]
    [InlineData(0b1110)]
    public void Self_test_and_pre_distress_words_are_updates_that_change_no_code(int command)
    {
        Label202 word = Label202.Of((DistressCommand)command, origin: 1);

        Assert.Equal("0@0", Of(Distress(2, word)).Codes());
        Assert.Equal("0@0 7@2", Of(Distress(2, Label202.Manual), Distress(4, word)).Codes());
    }

    [Fact]
    public void Enable_and_status_bits_change_no_code() => Assert.All([9, 10, 15, 16, .. Enumerable.Range(21, 9)], bit => Assert.Equal(
        "0@0 7@5 0@10",
        Of(Distress(1, Label202.Idle.With(bit, bit, 1)), Distress(5, Label202.Manual.With(bit, bit, 1)), Distress(10, Label202.Cancel.With(bit, bit, 1))).Codes()));

    [Theory]
    [InlineData("80011C81")]
    [InlineData("00011C41")]
    [InlineData("E0011C41")]
    [InlineData("00000441")]
    [InlineData("80011C82")]
    public void An_invalid_word_is_no_update(string word) => Assert.Equal("0@0 6@3.7", Of(Distress(2, Label202.Parse(word))).Codes());

    [Fact]
    public void An_invalid_cancel_clears_nothing() => Assert.Equal("0@0 7@2", Of(Distress(2, Label202.Manual), Distress(4, Label202.Parse("80002C41"))).Codes());

    [Theory]
    [InlineData(5.899999999, 1)]
    [InlineData(5.9, 1)]
    [InlineData(5.900000001, 0)]
    public void Mode_a_is_lost_more_than_2_s_after_its_last_update(double time, int code) =>
        Assert.Equal(code, Of(Squawk(1, "7700"), Squawk(4, null)).StatusAt(time).Emergency);

    [Theory]
    [InlineData(5.9, "0@0 1@1")]
    [InlineData(5.901, "0@0 1@1 0@5.9 1@5.901")]
    public void A_mode_a_gap_counts_only_if_longer_than_2_s(double back, string codes) =>
        Assert.Equal(codes, Of(Squawk(1, "7700"), Squawk(4, null), Squawk(back, "7700")).Codes());

    [Fact]
    public void Losing_mode_a_leaves_distress_and_sends_zeros()
    {
        EmergencyStatus last = Of(Squawk(1, "7700"), Distress(2, Label202.Automatic), Squawk(4, null)).Sent(EmergencyStatus.Decode)[^1].Message;

        Assert.Equal((6, "0000"), (last.Code, last.Squawk.ToString()));
    }

    [Theory]
    [InlineData(5.699999999, 0)]
    [InlineData(5.7, 0)]
    [InlineData(5.700000001, 6)]
    public void The_distress_input_is_lost_more_than_1800_ms_after_its_last_word(double time, int code) =>
        Assert.Equal(code, Of(Distress(4, null)).StatusAt(time).Emergency);

    [Theory]
    [InlineData(5.7, "0@0")]
    [InlineData(5.701, "0@0 6@5.7 0@5.701")]
    public void A_distress_gap_counts_only_if_longer_than_1800_ms_and_ends_with_the_next_word(double back, string codes) =>
        Assert.Equal(codes, Of(Distress(4, null), Distress(back, Label202.Idle)).Codes());

    [Fact]
    public void A_lost_input_outranks_a_squawk_but_never_demotes_7()
    {
        Assert.Equal("0@0 5@1 6@5.7", Of(Squawk(1, "7500"), Distress(4, null)).Codes());
        Assert.Equal("0@0 7@2", Of(Distress(2, Label202.Manual), Distress(4, null), Distress(10, Label202.Idle)).Codes());
    }

    [Fact]
    public void The_timers_start_at_power_up()
    {
        Assert.Equal("0@0 6@1.8", Of(Distress(0, null)).Codes());
        Assert.Equal("1@0 0@2", Of(Squawk(0, "7700"), Squawk(0.05, null)).Codes());
    }

    [Fact]
    public void Equipment_with_no_distress_input_ignores_words_and_silence()
    {
        Flight flight = Of(Distress(2, Label202.Manual), Distress(4, null), Squawk(10, "7600"));

        Assert.Equal("0@0 4@10", (flight with { Aircraft = new Aircraft { DistressSource = false } }).Codes());
        Assert.Equal("0@0 4@10", (flight with { Profile = Profile.Do260B }).Codes());
        Assert.Equal("0@0 7@2", (flight with { Profile = Profile.Do260C }).Codes());
    }

    [Fact]
    public void Logged_words_are_not_repeated() => Assert.Equal(
        "0@0 6@2.8 0@5 7@6",
        (Of() with { DistressWords = [new(6, Label202.Manual), new(1, Label202.Idle), new(5, Label202.Idle)] }).Codes());

    [Fact]
    public void No_input_gives_code_2_or_3()
    {
        Gen<double> times = Gen.Int[0, 200].Select(tenths => tenths / 10.0);
        Gen<InputEvent> words = Gen.Select(times, Gen.Int[0, 0x3FF], (at, data) => (InputEvent)Distress(at, Label202.Idle.With(9, 18, data)));
        Gen<InputEvent> squawks = Gen.Select(times, Gen.OneOf("7500", "7600", "7700", "7400", "0020"), (at, code) => (InputEvent)Squawk(at, code));
        var seen = new SortedSet<int>();

        Gen.OneOf(words, squawks).Array[0, 12].ForAll(events => seen.UnionWith(Of(events).Sent(EmergencyStatus.Decode).Select(sent => sent.Message.Code)), 200);

        Assert.Equal([0, 1, 4, 5, 6, 7], seen);
    }
}

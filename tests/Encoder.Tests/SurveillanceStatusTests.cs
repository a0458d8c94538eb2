using static Sdr1090.Encoder.Tests.Flights;

namespace Sdr1090.Encoder.Tests;

/// <summary>The rows of docs/distress-rules.md on the Surveillance Status.</summary>
public class SurveillanceStatusTests
{
    [Theory]
    [InlineData("7500")]
    [InlineData("7600")]
    [InlineData("7700")]
    public void An_emergency_squawk_gives_1_and_leaving_it_gives_2(string squawk) =>
        Assert.Equal("0@0 1@2 2@30 0@48", Of(Squawk(2, squawk), Squawk(30, "1200")).SurveillanceStatuses());

    [Fact]
    public void Distress_gives_1_until_it_is_cancelled() => Assert.Equal(
        "0@0 1@2 0@4 1@6",
        Of(Distress(2, Label202.Automatic), Distress(4, Label202.Cancel), Distress(6, Label202.Manual)).SurveillanceStatuses());

    [Fact]
    public void A_lost_distress_input_gives_1() => Assert.Equal("0@0 1@5.7 0@9", Of(Distress(4, null), Distress(9, Label202.Idle)).SurveillanceStatuses());

    [Theory]
    [InlineData(19.999999999, true)]
    [InlineData(20, false)]
    public void A_new_squawk_gives_2_and_ident_gives_3_for_18_s(double time, bool running)
    {
        Assert.Equal(running ? 2 : 0, Of(Squawk(2, "2000")).StatusAt(time).Surveillance);
        Assert.Equal(running ? 3 : 0, Of(new IdentEvent(2)).StatusAt(time).Surveillance);
    }

    [Fact]
    public void The_same_squawk_again_and_the_first_one_are_no_change()
    {
        Assert.Equal("0@0", Of(Squawk(2, null), Squawk(9, "1200")).SurveillanceStatuses());
        Assert.Equal("0@0", Of(Squawk(0, "2000")).SurveillanceStatuses());
    }

    [Fact]
    public void Both_alerts_outrank_ident()
    {
        Assert.Equal("0@0 2@2 3@20 0@28", Of(Squawk(2, "2000"), new IdentEvent(10)).SurveillanceStatuses());
        Assert.Equal("0@0 3@2 1@4 3@6 0@20", Of(new IdentEvent(2), Distress(4, Label202.Manual), Distress(6, Label202.Cancel)).SurveillanceStatuses());
    }

    [Fact]
    public void Equipment_that_is_no_transponder_sends_1_for_distress_and_otherwise_0()
    {
        Flight flight = Of(Squawk(1, "2000"), new IdentEvent(2), Squawk(3, "7700"), Distress(6, Label202.Manual), Distress(8, Label202.Cancel), Distress(12, null));

        Assert.Equal("0@0 1@6 0@8 1@13.7", (flight with { Aircraft = new Aircraft { Transponder = false } }).SurveillanceStatuses());
    }
}

using System.Numerics;
using Sdr1090.Frames;
using Sdr1090.Lab.Measure;
using Sdr1090.Modem.Measurement;

namespace Sdr1090.Lab.Tests.Measure;

/// <summary>Each limit can fail, alone, and nothing but the transmitter makes it.</summary>
public class ConformanceTests
{
    private static readonly TestTransmitter Good = new() { Frames = 3, SnrDb = 50 };

    private static readonly Dictionary<string, TestTransmitter> Faults = new()
    {
        ["position: one pulse"] = Good with { Delay = (_, start) => start == 3500 ? 65 : 0 },
        ["position: one pulse of one frame"] = Good with { Delay = (frame, start) => frame == 1 && start == 1000 ? -65 : 0 },
        ["width: narrow"] = Good with { ExtraWidth = -65 },
        ["width: wide"] = Good with { ExtraWidth = 65 },
        ["rise: fast"] = Good with { Rise = 30 },
        ["rise: slow"] = Good with { Rise = 120 },
        ["decay: fast"] = Good with { Decay = 30 },
        ["decay: slow"] = Good with { Decay = 230 },
        ["amplitude_spread: weak first pulse"] = Good with { Level = start => start == 0 ? -2.4 : 0 },
        ["carrier_offset: just high"] = Good with { CarrierHz = 1.005e6 },
        ["carrier_offset: far low"] = Good with { CarrierHz = -2.9e6 },
        ["spectrum_7000_khz: a spur"] = Good with { Extra = (_, time) => Complex.FromPolarCoordinates(0.09, Math.Tau * 7.3e-3 * time) },
    };

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    [Fact]
    public void A_good_transmitter_passes()
    {
        WaveformSurvey survey = Good.Measure();

        Assert.Equal((Conformance.Pass, "8 within tolerance, 2 not measurable at this rate."), (survey.Verdict, survey.Summary));
        Assert.Equal(new Address(0x4840D6), survey.Address);
    }

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void A_fault_fails_its_own_limit_and_no_other(string fault)
    {
        WaveformSurvey survey = Faults[fault].Measure();

        Assert.Equal([fault.Split(':')[0]], survey.Checks.Where(check => check.Result == Conformance.Fail).Select(check => check.Limit.Id));
        Assert.Equal(Conformance.Fail, survey.Verdict);
    }

    [Theory]
    [InlineData(8e6, 17, 20)]
    [InlineData(20e6, 17, 2)]
    [InlineData(20e6, 20, 30)]
    [InlineData(20e6, 26, 5)]
    public void Noise_never_fails_a_good_transmitter(double rate, double snr, int frames)
    {
        WaveformSurvey survey = (Good with { Rate = rate, SnrDb = snr, Frames = frames }).Measure();

        Assert.NotNull(survey.Waveform.Pulses);
        Assert.DoesNotContain(survey.Checks, check => check.Result == Conformance.Fail);
    }

    [Fact]
    public void Noise_never_passes_a_bad_one()
    {
        WaveformSurvey survey = (Good with { SnrDb = 20, Frames = 1, Delay = (_, start) => start == 3500 ? 60 : 0 }).Measure();

        Assert.Equal(Conformance.Inconclusive, survey.Checks.Single(check => check.Limit == Tolerance.Position).Result);
    }

    [Theory]
    [InlineData(-44, 44, 5, "Pass")]
    [InlineData(0, 46, 5, "Inconclusive")]
    [InlineData(-54, 0, 5, "Inconclusive")]
    [InlineData(-56, 0, 5, "Fail")]
    [InlineData(0, double.NaN, 5, "Inconclusive")]
    public void A_limit_within_the_uncertainty_is_inconclusive(double lowest, double highest, double uncertainty, string expected) =>
        Assert.Equal(expected, Tolerance.Width.Judge(new Extent(lowest, highest, uncertainty)).ToString());

    [Theory]
    [InlineData(2.5e6, "carrier_offset", "Inconclusive")]
    [InlineData(8e6, "position width amplitude_spread carrier_offset spectrum_1300_khz", "Pass")]
    public void A_low_rate_measures_only_what_it_shows(double rate, string measured, string verdict)
    {
        WaveformSurvey survey = (Good with { Rate = rate }).Measure();

        Assert.Equal(measured.Split(' '), survey.Checks.Where(check => check.Measured is not null).Select(check => check.Limit.Id));
        Assert.All(survey.Checks.Where(check => check.Measured is null), check => Assert.StartsWith("not measurable at this rate", check.ResultText));
        Assert.Equal(verdict, survey.Verdict.ToString());
    }

    [Fact]
    public void A_narrow_receiver_that_is_declared_does_not_fail_the_edges()
    {
        float[] iq = (Good with { Filter = 0.4 }).Record();

        WaveformSurvey declared = TestTransmitter.Measure(iq, new MeasureSettings(20e6) { BandwidthHz = 6e6 });
        WaveformSurvey assumed = TestTransmitter.Measure(iq, new MeasureSettings(20e6));

        Assert.Equal(Conformance.Pass, declared.Verdict);
        Assert.Contains(assumed.Notes, note => note.Contains("--bandwidth"));
    }

    [Fact]
    public void Limits_known_only_from_memory_are_marked()
    {
        IEnumerable<string> marked = WaveformCheck.All(null, new MeasureSettings(20e6)).Where(check => check.LimitText.Contains("unconfirmed")).Select(check => check.Limit.Id);

        Assert.Equal(["position", "spectrum_1300_khz", "spectrum_7000_khz", "spectrum_23000_khz", "spectrum_78000_khz"], marked);
    }

    [Fact]
    public void A_frame_under_a_mode_ac_reply_is_left_out()
    {
        WaveformSurvey survey = (Good with { Extra = (frame, time) => frame == 1 && time is > 30_000 and < 51_000 && time % 1450 < 450 ? 0.3 : 0 }).Measure();

        Assert.Equal((Conformance.Pass, 1), (survey.Verdict, survey.LeftOut[LeftOutCause.Overlapped]));
    }

    [Theory]
    [InlineData(1f)]
    [InlineData(2047f / 32768)]
    public void Clipped_frames_are_not_measured(float rail)
    {
        float[] iq = [.. Good.Record().Select(value => rail * Math.Clamp(4 * value, -1, 1))];

        WaveformSurvey survey = TestTransmitter.Measure(iq, new MeasureSettings(20e6) { CanClip = true });

        Assert.Equal((Conformance.Inconclusive, 0, 3), (survey.Verdict, survey.Frames, survey.LeftOut[LeftOutCause.Clipped]));
    }

    [Fact]
    public void Only_the_address_and_number_asked_for_are_measured()
    {
        float[] iq = Good.Record();

        WaveformSurvey other = TestTransmitter.Measure(iq, new MeasureSettings(20e6) { Address = new Address(0xD01090) });
        WaveformSurvey two = TestTransmitter.Measure(iq, new MeasureSettings(20e6) { Frames = 2 });

        Assert.Equal((Conformance.Inconclusive, 3), (other.Verdict, other.LeftOut[LeftOutCause.OtherAddress]));
        Assert.Equal(2, two.Frames);
    }

    [Fact]
    public void A_sample_that_is_no_number_costs_only_its_own_frame()
    {
        float[] iq = Good.Record();
        iq[2 * (int)(20 * 510.0)] = float.NaN;

        WaveformSurvey survey = TestTransmitter.Measure(iq, new MeasureSettings(20e6));

        Assert.Equal((Conformance.Pass, 2), (survey.Verdict, survey.Frames));
    }

    [Fact]
    public void Silence_is_inconclusive()
    {
        WaveformSurvey survey = TestTransmitter.Measure(new float[20_000], new MeasureSettings(20e6));

        Assert.Equal(Conformance.Inconclusive, survey.Verdict);
        Assert.StartsWith("No frame was found", survey.Summary);
    }
}

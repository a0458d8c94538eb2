using System.Text;
using CsCheck;
using Sdr1090.Frames;
using Sdr1090.Lab.Sweep;
using Sdr1090.Modem;

namespace Sdr1090.Lab.Tests.Sweep;

public class TruthTests
{
    /// <summary>Format version 1, which every release must read.</summary>
    private const string Stored = """
        {"kind":"sdr1090-sweep-truth","format_version":1,"settings":{"from_db":9,"to_db":9,"step_db":1,"frames_per_step":1,"sample_rate":2400000,"format":"cu8","offset_hz":0,"offset_spread_hz":0,"fruit":0,"fruit_level_db":0,"seed":1},"frames":[
        {"t":0.005,"frame":"8D40621D58C382D690C8AC2863A7","snr_db":25,"scored":false},
        {"t":0.0054,"frame":"8D4840D6202CC371C32CE0576098","snr_db":9,"scored":true}
        ]}
        """;

    [Fact]
    public void A_stored_truth_is_read() =>
        Assert.Equal(new SentFrame(0.0054, Frame.Parse("8D4840D6202CC371C32CE0576098"), 9, true), SweepTruth.Parse(Stored, "truth").Frames[1]);

    [Fact]
    public void What_is_written_is_read_back()
    {
        var settings = new SweepSettings { StepDb = 2.5, FramesPerStep = 3, Format = SampleFormat.Cs16, OffsetHz = -1e5, OffsetSpreadHz = 2e4, Replies = 2, ReplyLevelDb = -3, Seed = 7 };
        SweepTruth truth = new SteppedSignal(settings).Truth;
        using var stream = new MemoryStream();

        truth.Write(stream);
        var read = SweepTruth.Parse(Encoding.UTF8.GetString(stream.ToArray()), "truth");

        Assert.Equal(settings, read.Settings);
        Assert.Equal(truth.Frames, read.Frames);
    }

    [Theory]
    [InlineData("\"format_version\":1", "\"format_version\":2", "update sdr1090")]
    [InlineData("sweep-truth", "sweep", "another kind")]
    [InlineData("\"snr_db\":9,", "", "'snr_db' is missing")]
    [InlineData("\"snr_db\":9,", "\"snr_db\":1e999,", "'snr_db' is not a number")]
    [InlineData("true", "false", "0 steps")]
    [InlineData("8D40621D58C382D690C8AC2863A7", "8D4840D6202CC371C32CE0576098", "twice")]
    [InlineData("]}", "", "not valid JSON")]
    public void A_damaged_truth_is_refused_with_its_cause(string text, string replacement, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => SweepTruth.Parse(Stored.Replace(text, replacement), "truth")).Message);

    [Fact]
    public void A_mutated_truth_is_scored_or_refused() =>
        Gen.Select(Gen.Int[0, Stored.Length - 9], Gen.Int[0, 8], Gen.OneOf("", "null", "[]", "{}", "\"", "-", "1e400", "0.5", ",", "\\ud800", "true")).ForAll(change =>
        {
            string text = Stored.Remove(change.Item1, change.Item2).Insert(change.Item1, change.Item3);

            Exception error = Record.Exception(() => SweepScore.Of(SweepTruth.Parse(text, "truth"), []).Headline);

            Assert.True(error is null or BadInputException, error?.ToString());
        }, count: 3000);
}

using System.Numerics;
using System.Runtime.InteropServices;
using Sdr1090.Frames;
using Sdr1090.Lab.Sweep;
using Sdr1090.Modem;

namespace Sdr1090.Lab.Tests.Sweep;

public class SweepTests
{
    private static readonly SweepSettings Small = new() { FromDb = 2, ToDb = 20, StepDb = 3, FramesPerStep = 40 };

    [Fact]
    public void Our_receiver_hears_nothing_at_the_bottom_and_everything_at_the_top()
    {
        SweepScore score = new SteppedSignal(Small).Receive();

        Assert.Equal([2, 5, 8, 11, 14, 17, 20], score.Steps.Select(step => step.SnrDb));
        Assert.InRange(score.Steps[0].Decoded, 0, 2);
        Assert.Equal((40, 0L, 0L), (score.Steps[^1].Decoded, score.FalseFrames, score.Repeats));
        Assert.InRange(score.Snr90Db.Value, 6, 14);
    }

    [Theory]
    [InlineData(2.4e6, 12)]
    [InlineData(20e6, 45)]
    public void The_samples_have_the_stated_snr_and_carrier(double rate, double snr)
    {
        var signal = new SteppedSignal(new SweepSettings { FromDb = snr, ToDb = snr, FramesPerStep = 100, SampleRate = rate, Format = SampleFormat.Cf32, OffsetHz = 100e3 });
        float[] iq = MemoryMarshal.Cast<byte, float>(Bytes(signal)).ToArray();
        Complex At(int n) => new(iq[2 * n], iq[(2 * n) + 1]);

        // Half of a frame's data is pulse, so its mean with the carrier taken off is half the pulse height at any rate.
        double height = signal.Truth.Frames.Where(sent => sent.Scored).Average(sent =>
        {
            int first = (int)((sent.Time + 8e-6) * rate), count = (int)(112e-6 * rate);
            return 2 * Enumerable.Range(first, count).Select(n => At(n) * Complex.FromPolarCoordinates(1, -Math.Tau * 100e3 * n / rate)).Aggregate(Complex.Add).Magnitude / count;
        });
        double noise = Enumerable.Range((iq.Length / 2) - 100_000, 100_000).Average(n => Math.Pow(At(n).Magnitude, 2)) * 2e6 / rate;

        Assert.Equal(snr, 10 * Math.Log10(height * height / noise), 0.15);
        Assert.InRange(iq.Max(Math.Abs), 0, 0.99);
    }

    [Fact]
    public void Stronger_mode_ac_replies_cost_frames()
    {
        SweepSettings quiet = Small with { FromDb = 14, ToDb = 14 };

        Assert.InRange(new SteppedSignal(quiet).Receive().Decoded, 39, 40);
        Assert.InRange(new SteppedSignal(quiet with { Replies = 5, ReplyLevelDb = 6 }).Receive().Decoded, 0, 35);
    }

    [Fact]
    public void The_seed_alone_decides_the_bytes()
    {
        SweepSettings settings = Small with { FramesPerStep = 2, Replies = 1, OffsetSpreadHz = 1e5 };

        Assert.Equal(Bytes(new SteppedSignal(settings)), Bytes(new SteppedSignal(settings)));
        Assert.NotEqual(Bytes(new SteppedSignal(settings)), Bytes(new SteppedSignal(settings with { Seed = 2 })));
    }

    [Fact]
    public void False_frames_and_repeats_are_counted_apart()
    {
        SweepTruth truth = new SteppedSignal(Small).Truth;
        Frame[] top = [.. truth.Frames.Where(sent => sent.Scored && sent.SnrDb >= 14).Select(sent => sent.Frame).Reverse()];

        var score = SweepScore.Of(truth, [.. top, top[0], top[0], truth.Frames[0].Frame, Frame.Parse("8D4840D6202CC371C32CE0576098")]);

        Assert.Equal((120, 1, 1L, 2L), (score.Decoded, score.Introductions, score.FalseFrames, score.Repeats));
        Assert.Equal(13.7, score.Snr90Db.Value, 1e-9);
        Assert.Equal((11, 14), (score.Snr90LowDb, score.Snr90HighDb));
    }

    [Theory]
    [InlineData(0, 10, 0, 0.3085)]
    [InlineData(5, 10, 0.1871, 0.8129)]
    [InlineData(90, 100, 0.8238, 0.9510)]
    [InlineData(400, 400, 0.9908, 1)]
    [InlineData(450_000, 500_000, 0.8992, 0.9008)]
    public void Intervals_are_those_of_the_binomial_distribution(int decoded, int sent, double low, double high)
    {
        var step = new SweepStep(10, sent, decoded);

        Assert.Equal(low, step.Low, 1e-4);
        Assert.Equal(high, step.High, 1e-4);
    }

    [Theory]
    [InlineData("90 % of frames decode at 2.5 dB SNR (95 % interval: 2.4 to 2.6 dB)", 100, 950, 800, 1000)]
    [InlineData("90 % is not reached at 2 dB SNR, the highest step", 100, 950, 800)]
    [InlineData("90 % or more decode at every step, down to 0 dB SNR", 950, 1000)]
    [InlineData("90 % of frames decode at 1.0 dB SNR (95 % interval: 1.0 dB or more)", 100, 905)]
    public void The_90_percent_point_is_the_last_rise_through_it(string headline, params int[] decoded) =>
        Assert.Equal(headline, new SweepScore([.. decoded.Select((count, step) => new SweepStep(step, 1000, count))], 0, 0, 0).Headline);

    [Fact]
    public void Impossible_settings_are_refused_with_their_cause()
    {
        static string Refusal(SweepSettings settings) => Assert.Throws<BadInputException>(() => new SteppedSignal(settings)).Message;

        Assert.Contains("backwards", Refusal(Small with { FromDb = 21 }));
        Assert.Contains("limit of 200", Refusal(Small with { StepDb = 0.01 }));
        Assert.Contains("500000 frames", Refusal(Small with { FramesPerStep = int.MaxValue }));
        Assert.Contains("outside a band", Refusal(Small with { OffsetHz = -1e6, OffsetSpreadHz = 3e5 }));
        Assert.Contains("cu8 cannot hold", Refusal(Small with { ToDb = 50 }));
    }

    private static byte[] Bytes(SteppedSignal signal)
    {
        using var stream = new MemoryStream();
        signal.Play(stream.Write);
        return stream.ToArray();
    }
}

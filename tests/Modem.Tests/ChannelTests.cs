using System.Numerics;
using CsCheck;
using MathNet.Numerics.IntegralTransforms;
using Sdr1090.Benchmarks.Scenes;
using Sdr1090.Frames;

namespace Sdr1090.Modem.Tests;

public class ChannelTests
{
    private static readonly Frame Known = Frame.Parse("8D4840D6202CC371C32CE0576098");

    [Fact]
    public void Pulses_stand_where_the_standard_puts_them()
    {
        // At 20 MS/s the frame starts on sample 200, and the middle of a half bit is 5 samples into it.
        Complex[] samples = Read(new Modulator([new TimedFrame(10e-6, Known)], 20e6, amplitude: 1).Read, 3000);
        string expected = "1010000101000000" + string.Concat(Convert.FromHexString(Known.ToString()).Select(value => value.ToString("B8", null).Replace("0", "ab").Replace("1", "10").Replace("ab", "01")));
        Assert.Equal(expected, string.Concat(Enumerable.Range(0, 240).Select(half => Math.Round(samples[205 + (10 * half)].Magnitude))).Replace("-", ""));
        Assert.Equal(0.5, samples[200].Magnitude, 0.02);
        Assert.Equal(0.5, samples[210].Magnitude, 0.02);
        Assert.All(samples[..180].Concat(samples[2620..]), sample => Assert.Equal(0, sample.Magnitude, 1e-3));
    }

    [Theory]
    [InlineData(2e6)]
    [InlineData(2.4e6)]
    [InlineData(4e6)]
    [InlineData(8e6)]
    [InlineData(64e6)]
    public void Overshoot_stays_within_the_stated_headroom(double rate)
    {
        var fleet = new Fleet(new Random(1));
        TimedFrame[] frames = [.. Enumerable.Range(1, 50).Select(i => new TimedFrame(i * 140.013e-6, fleet.ExtendedSquitter()))];
        Assert.InRange(Read(new Modulator(frames, rate, amplitude: 1).Read, (int)(7.2e-3 * rate)).Max(sample => sample.Magnitude), 0.95, rate < 2.3e6 ? 1.45 : 1.3);
    }

    [Theory]
    [InlineData(2.4e6)]
    [InlineData(4e6)]
    public void A_delay_of_part_of_a_sample_changes_no_magnitude_in_the_band(double rate)
    {
        // Aliases would add to the spectrum with a phase that turns with the delay.
        Complex[] Spectrum(double delay)
        {
            Complex[] samples = Read(new Modulator([new TimedFrame((32 + delay) / rate, Known)], rate).Read, 1024);
            Fourier.Forward(samples);
            return samples[4..(int)(0.38 * 1024)];
        }

        (Complex[] first, Complex[] second) = (Spectrum(0), Spectrum(0.37));
        double change = first.Zip(second, (a, b) => Math.Pow(a.Magnitude - b.Magnitude, 2)).Sum() / first.Sum(a => a.Magnitude * a.Magnitude);
        Assert.InRange(change, 0, 1e-4);
    }

    [Theory]
    [InlineData(2e6)]
    [InlineData(8e6)]
    public void Noise_is_white_and_Gaussian_with_the_stated_power_in_2_MHz(double rate)
    {
        Complex[] noise = Read(new Channel(Array.Empty<TimedFrame>(), rate, new() { LevelDbfs = -6, SnrDb = 14 }).Read, 400_000);
        double power = noise.Average(sample => sample.Magnitude * sample.Magnitude);
        Assert.Equal(-20, 10 * Math.Log10(power * 2e6 / rate), 0.03);
        Assert.Equal(Math.Exp(-6), noise.Count(sample => sample.Magnitude * sample.Magnitude > 6 * power) / 4e5, 3e-4);
        Assert.All([1, 2, 8, 256], lag => Assert.InRange(Enumerable.Range(lag, 390_000).Aggregate(Complex.Zero, (sum, n) => sum + (noise[n] * Complex.Conjugate(noise[n - lag]))).Magnitude / 390_000 / power, 0, 0.006));
    }

    [Fact]
    public void Level_carrier_offset_and_clock_error_are_as_stated()
    {
        Complex[] samples = Read(new Channel([new TimedFrame(0.01, Known)], 20e6, new() { LevelDbfs = -20, CarrierOffsetHz = 250e3, ClockErrorPpm = 100 }).Read, 204_000);
        Assert.Equal(0.05, samples[200_020].Magnitude, 0.002);
        Assert.Equal(0.1, samples[200_025].Magnitude, 0.003);
        Assert.Equal(250e3, (samples[200_045] / samples[200_025]).Phase / Math.Tau * 1e6, 100.0);
    }

    [Theory]
    [InlineData(2.4e6)]
    [InlineData(20e6)]
    public void A_carrier_that_is_barely_off_centre_gives_the_centred_samples(double rate)
    {
        Complex[] Samples(double offset) => Read(new Channel([new TimedFrame(20.13e-6, Known)], rate, new() { LevelDbfs = 0, CarrierOffsetHz = offset }).Read, (int)(160e-6 * rate));
        Assert.InRange(Samples(0).Zip(Samples(1e-3), (a, b) => (a - b).Magnitude).Max(), 0, 0.01);
    }

    [Fact]
    public void A_sideband_that_leaves_the_band_is_not_folded_back()
    {
        // All ones are a tone 1 MHz each side of the carrier: at -0.2 MHz, and at 1.8 MHz, which would fold to -0.6 MHz.
        Complex[] samples = Read(new Channel([new TimedFrame(0, Frame.Parse(new string('F', 28)))], 2.4e6, new() { CarrierOffsetHz = 0.8e6 }).Read, 280)[40..];
        Fourier.Forward(samples, FourierOptions.Matlab);
        Assert.InRange(samples[^60].Magnitude / samples[^20].Magnitude, 0, 0.01);
    }

    [Fact]
    public void The_seed_alone_decides_the_samples_however_they_are_read()
    {
        Channel Make(long seed) => new(Enumerable.Range(0, 20).Select(i => new TimedFrame(i * 97e-6, Known)), 2.4e6, new() { SnrDb = 15, CarrierOffsetHz = 1e5, Seed = seed });
        Complex[] whole = Read(Make(5).Read, 5000);
        Gen.Int[0, 700].Array[30].ForAll(sizes =>
        {
            Channel channel = Make(5);
            Assert.Equal(whole, sizes.Append(5000).SelectMany(size => Read(channel.Read, size)).Take(5000));
        }, 20);
        Assert.NotEqual(whole, Read(Make(6).Read, 5000));
    }

    [Fact]
    public void Impossible_settings_and_frames_out_of_order_are_refused()
    {
        Assert.Throws<BadInputException>(() => new Modulator([], 65e6));
        ChannelOptions[] bad = [new() { SnrDb = double.NaN }, new() { CarrierOffsetHz = 2e6 }, new() { LevelDbfs = 100 }, new() { ClockErrorPpm = 1e6 }];
        Assert.All(bad, options => Assert.Throws<BadInputException>(() => new Channel(Array.Empty<TimedFrame>(), 2.4e6, options)));
        Assert.Throws<InvalidOperationException>(() => Read(new Modulator([new(1e-3, Known), new(0, Known)], 2e6).Read, 5000));
    }

    private static Complex[] Read(Action<Span<float>> source, int count)
    {
        float[] iq = new float[2 * count];
        source(iq);
        return [.. iq.Chunk(2).Select(pair => new Complex(pair[0], pair[1]))];
    }
}

using System.Globalization;
using Sdr1090.Frames;
using Sdr1090.Modem.Synthesis;

namespace Sdr1090.Modem;

/// <summary>A modulator and a simulated cable: the endless stream of samples that a receiver would take.</summary>
public sealed class Channel
{
    private readonly BurstMixer _mixer;
    private readonly NoiseSource? _noise;

    /// <summary>Prepares the stream. Frames are pulled only as their time comes.</summary>
    /// <param name="frames">In time order.</param>
    /// <param name="sampleRate">From 2 to 64 million samples a second.</param>
    /// <param name="options">The impairments.</param>
    /// <exception cref="BadInputException">The rate or an option is out of range.</exception>
    public Channel(IEnumerable<TimedFrame> frames, double sampleRate, ChannelOptions options)
        : this(frames.Select(sent => Burst.Of(sent.Time, sent.Frame)), sampleRate, options)
    {
    }

    internal Channel(IEnumerable<Burst> bursts, double sampleRate, ChannelOptions options)
    {
        SampleRates.Check(sampleRate);
        double amplitude = Math.Pow(10, Within(options.LevelDbfs, -200, 60, "level", "dBFS") / 20);
        double offset = Within(options.CarrierOffsetHz, -sampleRate / 2, sampleRate / 2, "carrier offset", "Hz");
        double clock = 1 + (Within(options.ClockErrorPpm, -1e4, 1e4, "clock error", "ppm") * 1e-6);
        _mixer = new BurstMixer(bursts, new BurstSampler(sampleRate * clock, amplitude, offset));
        if (options.SnrDb is { } snr)
        {
            double inTwoMegahertz = amplitude / Math.Pow(10, Within(snr, -60, 200, "signal-to-noise ratio", "dB") / 20);
            _noise = new NoiseSource(options.Seed, (float)(inTwoMegahertz * Math.Sqrt(sampleRate / 2e6)));
        }
    }

    /// <summary>Fills <paramref name="iq"/> with the next samples, I first. Noise alone follows the last frame.</summary>
    public void Read(Span<float> iq)
    {
        BurstMixer.RequireWholeSamples(iq);
        if (_noise is null)
        {
            iq.Clear();
        }
        else
        {
            _noise.Fill(_mixer.Position, iq);
        }

        _mixer.AddTo(iq);
    }

    private static double Within(double value, double low, double high, string name, string unit) => value >= low && value <= high
        ? value
        : throw new BadInputException(string.Create(CultureInfo.InvariantCulture, $"a {name} of {value} {unit} is outside {low} to {high} {unit}"));
}

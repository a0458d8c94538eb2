using Sdr1090.Frames;
using Sdr1090.Modem.Synthesis;

namespace Sdr1090.Modem;

/// <summary>Turns timed frames into an endless stream of clean baseband samples.</summary>
public sealed class Modulator
{
    private readonly BurstMixer _mixer;

    /// <summary>Prepares the stream. Frames are pulled only as their time comes.</summary>
    /// <param name="frames">In time order.</param>
    /// <param name="sampleRate">From 2 to 64 million samples a second.</param>
    /// <param name="amplitude">The pulse height. Band-limiting overshoots it by up to 30 %, or 45 % near 2 MS/s.</param>
    /// <exception cref="BadInputException">The rate is out of range.</exception>
    public Modulator(IEnumerable<TimedFrame> frames, double sampleRate, double amplitude = 0.5)
    {
        if (!double.IsFinite(amplitude))
        {
            throw new ArgumentOutOfRangeException(nameof(amplitude));
        }

        _mixer = new BurstMixer(
            frames.Select(sent => Burst.Of(sent.Time, sent.Frame)), new BurstSampler(SampleRates.Check(sampleRate), amplitude, 0));
    }

    /// <summary>Fills <paramref name="iq"/> with the next samples, I first. Silence follows the last frame.</summary>
    public void Read(Span<float> iq)
    {
        BurstMixer.RequireWholeSamples(iq);
        iq.Clear();
        _mixer.AddTo(iq);
    }
}

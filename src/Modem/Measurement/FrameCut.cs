using System.Numerics;
using Sdr1090.Frames;

namespace Sdr1090.Modem.Measurement;

/// <summary>The samples around one decoded frame, less the receiver's DC offset. Times are seconds from the first of them.</summary>
internal sealed class FrameCut
{
    /// <summary>Half a bit: the grid on which every pulse starts and ends.</summary>
    public const double Chip = 0.5e-6;

    public const int MostChips = 16 + (2 * Frame.LongBits);

    /// <summary>What is wanted on each side of the frame, to see the noise and the DC offset.</summary>
    public const double Margin = 40e-6;

    /// <summary>What is needed on each side, for the edges of the first and last pulses.</summary>
    public const double Guard = 2e-6;

    private readonly bool[] _on;

    /// <param name="iq">I first, from at least <see cref="Guard"/> before the frame to as long after it.</param>
    /// <param name="sampleRate">Samples a second.</param>
    /// <param name="start">The frame's time, to within a fifth of a chip.</param>
    /// <param name="frame">Its bits.</param>
    public FrameCut(ReadOnlySpan<float> iq, double sampleRate, double start, Frame frame)
    {
        (SampleRate, Start) = (sampleRate, start);
        Span<double> starts = stackalloc double[Burst.MostPulses];
        _on = new bool[16 + (2 * frame.BitCount)];
        foreach (double microseconds in starts[..Burst.Of(0, frame).Pulses(starts)])
        {
            _on[(int)(2 * microseconds)] = true;
        }

        Samples = new Complex[iq.Length / 2];
        for (int n = 0; n < Samples.Length; n++)
        {
            Samples[n] = new Complex(iq[2 * n], iq[(2 * n) + 1]);
        }

        Complex offset = DcOffset();
        for (int n = 0; n < Samples.Length; n++)
        {
            Samples[n] -= offset;
        }
    }

    public double SampleRate { get; }

    public double Start { get; }

    public Complex[] Samples { get; }

    public int Chips => _on.Length;

    /// <summary>The samples of the frame and its guards.</summary>
    public Range Body => IndexAt(Start - Guard)..IndexAt(TimeOf(Chips) + Guard);

    /// <summary>The samples before and after those.</summary>
    public Range[] Margins => [new(0, Body.Start), new(Body.End, Samples.Length)];

    public bool IsOn(int chip) => chip >= 0 && chip < _on.Length && _on[chip];

    public bool IsOnAt(int sample) => IsOn((int)Math.Floor(((sample / SampleRate) - Start) / Chip));

    public double TimeOf(double chip) => Start + (chip * Chip);

    /// <summary>The first sample at or after a time, kept within the cut.</summary>
    public int IndexAt(double time) => Math.Clamp((int)Math.Ceiling(time * SampleRate), 0, Samples.Length);

    /// <summary>Turns the samples so that a carrier at this offset stands still.</summary>
    public void RemoveCarrier(double hertz)
    {
        Complex step = Complex.FromPolarCoordinates(1, -Math.Tau * hertz / SampleRate), turn = Complex.One;
        for (int n = 0; n < Samples.Length; n++, turn *= step)
        {
            Samples[n] *= turn;
        }
    }

    /// <summary>The median of the margins' means over each microsecond, which a neighbouring frame hardly moves.</summary>
    private Complex DcOffset()
    {
        int length = (int)(SampleRate * 1e-6);
        Complex[] means =
        [
            .. Margins.SelectMany(margin => Samples[margin].Chunk(length)).Select(block => block.Aggregate(Complex.Add) / block.Length),
        ];
        return means.Length == 0 ? 0 : new Complex(Statistics.Median(means.Select(mean => mean.Real)), Statistics.Median(means.Select(mean => mean.Imaginary)));
    }
}

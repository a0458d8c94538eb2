using Sdr1090.Frames;

namespace Sdr1090.Modem.Measurement;

/// <summary>Finds the frames in a stream, and keeps enough of the recent samples to cut each one out.</summary>
internal sealed class FrameCutter : IDisposable
{
    /// <summary>Floats kept: several of the demodulator's blocks at the highest rate.</summary>
    private const int History = 1 << 22;

    private const int Piece = 1 << 16;

    /// <summary>A demodulator hears a megahertz to each side. A carrier further off must fail its limit, not go unheard.</summary>
    private const double SideHz = 2e6;

    /// <summary>After this many frames at the centre, the sides are no longer searched.</summary>
    private const int Settled = 10;

    private readonly float[] _history = new float[History];
    private readonly Queue<ReceivedFrame> _recent = new();
    private readonly List<Demodulator> _demodulators = [];
    private readonly double _sampleRate;
    private readonly Action<ReceivedFrame> _onFrame;
    private long _written;
    private int _atCentre;

    /// <param name="sampleRate">Samples a second.</param>
    /// <param name="nominalHz">Where 1090 MHz lies in the samples.</param>
    /// <param name="onFrame">Called once for each frame, and may <see cref="Cut"/> it.</param>
    public FrameCutter(double sampleRate, double nominalHz, Action<ReceivedFrame> onFrame)
    {
        (_sampleRate, _onFrame) = (sampleRate, onFrame);
        foreach (double side in (ReadOnlySpan<double>)[0, -SideHz, SideHz])
        {
            if (side == 0 || Math.Abs(nominalHz + side) + 1e6 <= sampleRate / 2)
            {
                var options = new DemodulatorOptions { SampleRate = sampleRate, CarrierOffsetHz = nominalHz + side };
                _demodulators.Add(new Demodulator(options, frame => Hear(frame, side == 0)));
            }
        }
    }

    /// <summary>Takes the next samples, I first.</summary>
    public void Process(ReadOnlySpan<float> iq)
    {
        while (!iq.IsEmpty)
        {
            int at = (int)(_written % History), count = Math.Min(iq.Length, Math.Min(Piece, History - at));
            iq[..count].CopyTo(_history.AsSpan(at));
            _written += count;
            for (int i = 0; i < (_atCentre < Settled ? _demodulators.Count : 1); i++)
            {
                _demodulators[i].Process(iq[..count]);
            }

            iq = iq[count..];
        }
    }

    public void Flush() => _demodulators.ForEach(demodulator => demodulator.Flush());

    /// <summary>The samples around a frame that has just been heard, and its time among them; null if the stream cuts it short.</summary>
    public (float[] Samples, double Start)? Cut(ReceivedFrame received)
    {
        double start = received.Time.GetValueOrDefault(), end = start + received.Frame.Duration;
        long oldest = Math.Max(0, _written - History) / 2, newest = _written / 2;
        if ((start - FrameCut.Guard) * _sampleRate < oldest || (end + FrameCut.Guard) * _sampleRate > newest)
        {
            return null;
        }

        long first = Math.Max(oldest, (long)((start - FrameCut.Margin) * _sampleRate)), last = Math.Min(newest, (long)((end + FrameCut.Margin) * _sampleRate));
        float[] samples = new float[2 * (last - first)];
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = _history[((2 * first) + i) % History];
        }

        return (samples, start - (first / _sampleRate));
    }

    public void Dispose() => _demodulators.ForEach(demodulator => demodulator.Dispose());

    private void Hear(ReceivedFrame received, bool atCentre)
    {
        _atCentre += atCentre && _atCentre < Settled && received.RepairedBits is not > 0 ? 1 : 0;
        if (_recent.Any(other => other.Frame == received.Frame && Math.Abs((other.Time - received.Time).GetValueOrDefault()) < 2e-6))
        {
            return;
        }

        // No block holds as many frames as this, so a second demodulator's copy always finds the first.
        _recent.Enqueue(received);
        if (_recent.Count > 512)
        {
            _recent.Dequeue();
        }

        _onFrame(received);
    }
}

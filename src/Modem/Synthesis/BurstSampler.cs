using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sdr1090.Modem.Synthesis;

/// <summary>
/// A burst as a receiver samples it. The band is centred on the receiver, not on the carrier, so a burst that is off
/// centre is rendered at twice the rate and then filtered: the sideband that leaves the band is lost, not folded back.
/// </summary>
/// <param name="sampleRate">Samples in a second of the sender's time.</param>
/// <param name="amplitude">The pulse height of a burst with no gain.</param>
/// <param name="carrierOffsetHz">The carrier of a burst with no offset of its own.</param>
internal sealed class BurstSampler(double sampleRate, double amplitude, double carrierOffsetHz)
{
    /// <summary>The filter's length in floats: each tap stands twice, for I and Q.</summary>
    private const int FilterLength = 8 * PulseShape.Reach;

    private readonly BurstRenderer _centred = new(sampleRate, amplitude, carrierOffsetHz);
    private readonly float[] _filter = BuildFilter(PulseShape.Filter(sampleRate));
    private BurstRenderer? _doubled;
    private float[] _wide = [];

    /// <summary>The floats that <see cref="Render"/> may write.</summary>
    public int BufferLength => _centred.BufferLength;

    /// <summary>The number of the first sample that a burst at this time touches.</summary>
    public long FirstSample(double time) => _centred.FirstSample(time);

    /// <summary>Writes the burst from its <see cref="FirstSample"/> on, and returns its length in samples.</summary>
    public int Render(in Burst burst, Span<float> iq)
    {
        if (carrierOffsetHz + burst.CarrierOffsetHz == 0)
        {
            return _centred.Render(burst, iq);
        }

        if (_doubled is null)
        {
            _doubled = new BurstRenderer(2 * sampleRate, amplitude, carrierOffsetHz);
            _wide = new float[(2 * BufferLength) + _doubled.BufferLength];
        }

        // The wide samples are placed so that the filter for the first sample starts at index 0.
        int lead = (int)(_doubled.FirstSample(burst.Time) - (2 * FirstSample(burst.Time)));
        int start = (2 * lead) + (FilterLength / 2), length = _doubled.Render(burst, _wide.AsSpan(start));
        _wide.AsSpan(0, start).Clear();
        _wide.AsSpan(start + (2 * length), 2 * FilterLength).Clear();
        int count = (length / 2) + lead;
        Decimate(_wide, _filter, iq[..(2 * count)]);
        return count;
    }

    private static float[] BuildFilter(Lowpass lowpass)
    {
        float[] filter = new float[FilterLength];
        for (int i = 0; i < filter.Length; i++)
        {
            filter[i] = (float)lowpass.At((i / 2 / 2.0) - PulseShape.Reach) / 2;
        }

        return filter;
    }

    /// <summary>Four lanes on every processor, so that the sums are rounded alike and a seed gives the same bytes everywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Decimate(ReadOnlySpan<float> wide, ReadOnlySpan<float> filter, Span<float> iq)
    {
        for (int n = 0; n < iq.Length; n += 2)
        {
            ReadOnlySpan<float> window = wide.Slice(2 * n, FilterLength);
            Vector4 even = Vector4.Zero, odd = Vector4.Zero;
            for (int tap = 0; tap < FilterLength; tap += 8)
            {
                even += new Vector4(window.Slice(tap, 4)) * new Vector4(filter.Slice(tap, 4));
                odd += new Vector4(window.Slice(tap + 4, 4)) * new Vector4(filter.Slice(tap + 4, 4));
            }

            even += odd;
            (iq[n], iq[n + 1]) = (even.X + even.Z, even.Y + even.W);
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sdr1090.Modem.Synthesis;

/// <summary>Turns one burst into samples: band-limited pulses at sub-sample times, on a carrier.</summary>
/// <param name="sampleRate">Samples in a second of the sender's time.</param>
/// <param name="amplitude">The pulse height of a burst with no gain.</param>
/// <param name="carrierOffsetHz">The carrier of a burst with no offset of its own.</param>
internal sealed class BurstRenderer(double sampleRate, double amplitude, double carrierOffsetHz)
{
    private readonly PulseShape _modeS = PulseShape.For(sampleRate, 0.5e-6);
    private readonly double[] _starts = new double[Burst.MostPulses];

    // For each pulse: its first sample within the burst, and the table index of its value at the burst's first sample.
    private readonly int[] _firsts = new int[Burst.MostPulses + 1];
    private readonly int[] _origins = new int[Burst.MostPulses];
    private PulseShape? _modeAC;

    /// <summary>The floats that <see cref="Render"/> may write.</summary>
    public int BufferLength => 2 * ((int)(120e-6 * sampleRate) + _modeS.Length + PulseShape.Padding + 2);

    /// <summary>The number of the first sample that a burst at this time touches.</summary>
    public long FirstSample(double time) => (long)Math.Floor(time * sampleRate) - _modeS.Lead;

    /// <summary>Writes the burst from its <see cref="FirstSample"/> on, and returns its length in samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Render(in Burst burst, Span<float> iq)
    {
        (PulseShape shape, int length, float height, int phase, int step) = Place(burst);
        ref float table = ref MemoryMarshal.GetArrayDataReference(shape.Table);
        int[] firsts = _firsts, origins = _origins;
        int lanes = Vector<float>.Count, oldest = 0, next = 0;
        Vector<int> phases = (Vector<int>.Indices * step) + new Vector<int>(phase);
        for (int n = 0; n < length; n += lanes, phases += new Vector<int>(step * lanes))
        {
            while (firsts[next] < n + lanes)
            {
                next++;
            }

            while (firsts[oldest] <= n - shape.Length)
            {
                oldest++;
            }

            // Every pulse in the range overlaps this vector, so the load stays within its row's padding.
            Vector<float> envelope = Vector<float>.Zero;
            foreach (int origin in origins.AsSpan(oldest, next - oldest))
            {
                envelope += Vector.LoadUnsafe(ref table, (nuint)(origin + n));
            }

            envelope *= height;
            (Vector<float> cos, Vector<float> sin) = Phasors.At(phases);
            Phasors.Interleave(envelope * cos, envelope * sin, iq[(2 * n)..]);
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int RenderScalar(in Burst burst, Span<float> iq)
    {
        (PulseShape shape, int length, float height, int phase, int step) = Place(burst);
        float[] table = shape.Table;
        int[] firsts = _firsts, origins = _origins;
        for (int n = 0, oldest = 0; n < length; n++, phase += step)
        {
            while (firsts[oldest] <= n - shape.Length)
            {
                oldest++;
            }

            float envelope = 0;
            for (int pulse = oldest; firsts[pulse] <= n; pulse++)
            {
                envelope += table[origins[pulse] + n];
            }

            envelope *= height;
            (float cos, float sin) = Phasors.At(phase);
            (iq[2 * n], iq[(2 * n) + 1]) = (envelope * cos, envelope * sin);
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (PulseShape Shape, int Length, float Height, int Phase, int Step) Place(in Burst burst)
    {
        PulseShape shape = burst.Frame is null ? _modeAC ??= PulseShape.For(sampleRate, 0.45e-6) : _modeS;
        int count = burst.Pulses(_starts), phases = shape.Phases, stride = shape.Stride;
        double fraction = (burst.Time * sampleRate) - Math.Floor(burst.Time * sampleRate), perMicrosecond = sampleRate * 1e-6;
        (double[] starts, int[] firsts, int[] origins) = (_starts, _firsts, _origins);
        for (int pulse = 0; pulse < count; pulse++)
        {
            double position = fraction + (starts[pulse] * perMicrosecond);
            int first = double.ConvertToIntegerNative<int>(position);
            int row = double.ConvertToIntegerNative<int>(((position - first) * phases) + 0.5);
            (firsts[pulse], origins[pulse]) = (first, PulseShape.Padding + (row * stride) - first);
        }

        firsts[count] = int.MaxValue;
        double turnsPerSample = (carrierOffsetHz + burst.CarrierOffsetHz) / sampleRate;
        double turns = (turnsPerSample * FirstSample(burst.Time)) + (burst.Phase / Math.Tau);
        float height = (float)(amplitude * Math.Pow(10, burst.GainDb / 20));
        return (shape, firsts[count - 1] + shape.Length, height, Phasors.FromTurns(turns), Phasors.FromTurns(turnsPerSample));
    }
}

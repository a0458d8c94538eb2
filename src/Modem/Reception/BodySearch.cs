using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sdr1090.Frames;
using static Sdr1090.Modem.Reception.FrameGrid;
using static Sdr1090.Modem.Reception.Lanes;

namespace Sdr1090.Modem.Reception;

/// <summary>
/// Finds frames whose preamble is buried or cut off. It looks for stretches of signal that no frame accounts for,
/// takes the bit clock from the pulses, and takes the frame's start from a known address among the bits.
/// </summary>
internal sealed class BodySearch(BlockLayout layout, PulsePower power, BitReader reader)
{
    /// <summary>The mean power, over the noise, of a stretch that is worth the search.</summary>
    private static readonly float Level = Tune.Get("body", 3.5f);

    /// <summary>Microseconds: a short frame, less what the ends of a stretch are uncertain by.</summary>
    private const int Shortest = 44;

    /// <summary>About 7 µs, in whole vectors.</summary>
    private readonly int _cell = 8 * (int)Math.Round(7 * layout.PerMicrosecond / 8);
    private readonly Rows _magnitudes = new(Points, LongSlots);

    /// <summary>Adds a candidate for each known address that shows between two samples, outside the given spans.</summary>
    public void Search(int from, int to, float noise, Spans explained, KnownAddresses known, List<Candidate> candidates)
    {
        int shortest = (int)(Shortest * layout.PerMicrosecond);
        for (int probe = from + _cell; probe < to; probe += shortest)
        {
            int start = probe, end = probe;
            float total = 0;
            while (end < to && Mean(end) is var mean && mean > Level * noise && !explained.Touch(end + (_cell / 2)))
            {
                (end, total) = (end + _cell, total + mean);
            }

            while (end > probe && start - _cell >= from && Mean(start - _cell) is var mean && mean > Level * noise && !explained.Touch(start - (_cell / 2)))
            {
                (start, total) = (start - _cell, total + mean);
            }

            // Half of the time is pulses. Windows overlap by the length of an address.
            float height = MathF.Sqrt(2 * total * _cell / Math.Max(1, end - start)) / power.Gain;
            for (int window = start; window <= end - shortest; window += (int)((Frame.LongBits - 26) * layout.PerMicrosecond))
            {
                SearchWindow(window, height, noise, known, candidates);
            }

            probe = end;
        }
    }

    [MethodImpl(Hot)]
    private float Mean(int first)
    {
        ref float start = ref power.Rows[0].Plus(first);
        V8 sum = V8.Zero;
        for (int n = 0; n < _cell; n += 8)
        {
            sum += start.EightAt(n);
        }

        return Vector256.Sum(sum) / _cell;
    }

    private void SearchWindow(int firstBit, float height, float noise, KnownAddresses known, List<Candidate> candidates)
    {
        double start = firstBit - (8 * layout.PerMicrosecond);
        reader.Grid.MoveTo(start, Frame.LongBits);
        start += BitPhase(height) * layout.PerMicrosecond;
        reader.Begin(start, Frame.LongBits, height, noise);
        int bit = AddressIn(reader.ByEnvelope, known);
        if (bit < 0 && reader.StartCoherent())
        {
            reader.Refine();
            bit = AddressIn(reader.ByPhase, known);
        }

        if (bit >= 0)
        {
            candidates.Add(new Candidate(start + ((bit - 8) * layout.PerMicrosecond), reader.Height, height, HasTail: true) { Headless = true });
        }
    }

    /// <summary>Microseconds by which the bits lie behind the grid. The two halves of a bit always differ; those of two bits only half the time.</summary>
    [MethodImpl(Hot)]
    private float BitPhase(float height)
    {
        ref float magnitude = ref _magnitudes[0];
        reader.Grid.Magnitudes(1.5f * height, ref magnitude);
        Span<float> contrast = stackalloc float[Points];
        for (int point = 0; point < Points; point++)
        {
            V sum = V.Zero;
            for (nint n = 0; n < Frame.LongBits; n += V.Count)
            {
                V difference = magnitude.At(n + Offset(point)) - magnitude.At(n + Offset(point + 2));
                sum = Fma(difference, difference, sum);
            }

            contrast[point] = Vector.Sum(sum);
        }

        return MathF.Atan2(contrast[2] - contrast[0], contrast[1] - contrast[3]) / MathF.Tau;
    }

    /// <summary>The first bit of the first known address, or -1.</summary>
    [MethodImpl(Hot)]
    private static int AddressIn(SoftBits bits, KnownAddresses known)
    {
        ReadOnlySpan<byte> bytes = bits.Bytes;
        for (int index = 0; index + 4 <= bytes.Length; index++)
        {
            int word = System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(bytes[index..]);
            for (int shift = 0; shift < 8; shift++)
            {
                if (known.Contains((word << shift) >>> 8))
                {
                    return (8 * index) + shift;
                }
            }
        }

        return -1;
    }
}

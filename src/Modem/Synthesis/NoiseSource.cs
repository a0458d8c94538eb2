using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sdr1090.Modem.Synthesis;

/// <summary>
/// White Gaussian noise in which each sample is a function of the seed and its own number alone, so that neither
/// the split into blocks nor the vector width leaves a trace. Two hashes of the number feed the Box-Muller transform.
/// </summary>
/// <param name="seed">Selects the sequence.</param>
/// <param name="rms">The root of the mean power of a complex sample.</param>
internal sealed class NoiseSource(long seed, float rms)
{
    /// <summary>The keys change after this many samples, so the sequence does not repeat when 32 bits run out.</summary>
    private const int Epoch = 1 << 24;

    private const uint Multiplier1 = 0x7FEB352D, Multiplier2 = 0x846CA68B;
    private const int RootHalfBits = 0x3F3504F3;
    private const float Ln2 = 0.693147181f;

    /// <summary>Overwrites <paramref name="iq"/> with the samples from number <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(long first, Span<float> iq)
    {
        int lanes = Vector<float>.Count;
        while (!iq.IsEmpty)
        {
            int count = (int)Math.Min(iq.Length / 2, Epoch - (first % Epoch)), n = 0;
            (uint inner, uint outer) = Keys(first);
            Vector<uint> number = Vector<uint>.Indices + new Vector<uint>((uint)first);
            for (; n <= count - lanes; n += lanes, number += new Vector<uint>((uint)lanes))
            {
                Vector<uint> common = Hash(number ^ new Vector<uint>(inner));
                Vector<float> radius = Vector.SquareRoot(MinusLog(Hash(common + new Vector<uint>(outer)))) * rms;
                (Vector<float> cos, Vector<float> sin) = Phasors.At(Vector.AsVectorInt32(Hash(common - new Vector<uint>(outer))));
                Phasors.Interleave(radius * cos, radius * sin, iq[(2 * n)..]);
            }

            FillScalar(first + n, iq[(2 * n)..(2 * count)]);
            first += count;
            iq = iq[(2 * count)..];
        }
    }

    public void FillScalar(long first, Span<float> iq)
    {
        for (int n = 0; n < iq.Length / 2; n++)
        {
            (uint inner, uint outer) = Keys(first + n);
            uint common = Hash((uint)(first + n) ^ inner);
            float radius = MathF.Sqrt(MinusLog(Hash(common + outer))) * rms;
            (float cos, float sin) = Phasors.At((int)Hash(common - outer));
            (iq[2 * n], iq[(2 * n) + 1]) = (radius * cos, radius * sin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Hash(Vector<uint> x)
    {
        x = (x ^ (x >> 16)) * Multiplier1;
        x = (x ^ (x >> 15)) * Multiplier2;
        return x ^ (x >> 16);
    }

    private static uint Hash(uint x)
    {
        x = (x ^ (x >> 16)) * Multiplier1;
        x = (x ^ (x >> 15)) * Multiplier2;
        return x ^ (x >> 16);
    }

    /// <summary>Minus the logarithm of the hash taken as a fraction: the exponent, and a series for the mantissa around 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> MinusLog(Vector<uint> hash)
    {
        Vector<int> bits = Vector.AsVectorInt32(Vector.ConvertToSingle(Vector.AsVectorInt32((hash >> 1) | Vector<uint>.One)));
        Vector<int> exponent = (bits - new Vector<int>(RootHalfBits)) >> 23;
        Vector<float> mantissa = Vector.AsVectorSingle(bits - (exponent << 23));
        Vector<float> s = (mantissa - Vector<float>.One) / (mantissa + Vector<float>.One), s2 = s * s;
        return (Vector.ConvertToSingle(new Vector<int>(31) - exponent) * Ln2)
            - (s * (new Vector<float>(2) + (s2 * (new Vector<float>(2f / 3) + (s2 * 0.4f)))));
    }

    private static float MinusLog(uint hash)
    {
        int bits = BitConverter.SingleToInt32Bits((int)((hash >> 1) | 1));
        int exponent = (bits - RootHalfBits) >> 23;
        float mantissa = BitConverter.Int32BitsToSingle(bits - (exponent << 23));
        float s = (mantissa - 1) / (mantissa + 1), s2 = s * s;
        return ((31 - exponent) * Ln2) - (s * (2 + (s2 * ((2f / 3) + (s2 * 0.4f)))));
    }

    private (uint Inner, uint Outer) Keys(long sample)
    {
        uint inner = Hash(Hash(Hash((uint)seed + 0x9E3779B9) + (uint)(seed >> 32)) + (uint)(sample / Epoch));
        return (inner, Hash(~inner) | 1);
    }
}

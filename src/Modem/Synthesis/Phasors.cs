using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sdr1090.Modem.Synthesis;

/// <summary>
/// Cosine and sine of a phase counted in 2^-32 turns. Plain multiplications and additions only, never fused,
/// so that every instruction set gives the same bits.
/// </summary>
internal static class Phasors
{
    private const float RadiansPerCount = (float)(Math.PI / (1L << 31));

    /// <summary>The phase that stands for this many turns.</summary>
    public static int FromTurns(double turns) => (int)(long)Math.Round((turns - Math.Floor(turns)) * (1L << 32));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<float> Cos, Vector<float> Sin) At(Vector<int> phase)
    {
        // Take away half a turn where that brings the angle within a quarter turn of zero, and negate the result there.
        Vector<int> flip = (phase + new Vector<int>(1 << 30)) & new Vector<int>(int.MinValue);
        Vector<float> x = Vector.ConvertToSingle(phase ^ flip) * RadiansPerCount, x2 = x * x, one = Vector<float>.One;
        Vector<float> sin = x * (one - (x2 * (new Vector<float>(1f / 6) - (x2 * (new Vector<float>(1f / 120)
            - (x2 * (new Vector<float>(1f / 5040) - (x2 * (1f / 362880)))))))));
        Vector<float> cos = one - (x2 * (new Vector<float>(1f / 2) - (x2 * (new Vector<float>(1f / 24)
            - (x2 * (new Vector<float>(1f / 720) - (x2 * (new Vector<float>(1f / 40320) - (x2 * (1f / 3628800))))))))));
        return (cos ^ Vector.AsVectorSingle(flip), sin ^ Vector.AsVectorSingle(flip));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (float Cos, float Sin) At(int phase)
    {
        int flip = (phase + (1 << 30)) & int.MinValue;
        float x = (phase ^ flip) * RadiansPerCount, x2 = x * x;
        float sin = x * (1 - (x2 * ((1f / 6) - (x2 * ((1f / 120) - (x2 * ((1f / 5040) - (x2 * (1f / 362880)))))))));
        float cos = 1 - (x2 * ((1f / 2) - (x2 * ((1f / 24) - (x2 * ((1f / 720) - (x2 * ((1f / 40320) - (x2 * (1f / 3628800))))))))));
        return flip == 0 ? (cos, sin) : (-cos, -sin);
    }

    /// <summary>Stores one vector of complex samples, I first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Interleave(Vector<float> i, Vector<float> q, Span<float> iq)
    {
        Vector.Widen(Vector.AsVectorUInt32(i), out Vector<ulong> iLow, out Vector<ulong> iHigh);
        Vector.Widen(Vector.AsVectorUInt32(q), out Vector<ulong> qLow, out Vector<ulong> qHigh);
        Vector.AsVectorSingle(iLow | (qLow << 32)).CopyTo(iq);
        Vector.AsVectorSingle(iHigh | (qHigh << 32)).CopyTo(iq[Vector<float>.Count..]);
    }
}

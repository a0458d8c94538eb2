global using V = System.Numerics.Vector<float>;
global using V8 = System.Runtime.Intrinsics.Vector256<float>;

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sdr1090.Modem.Reception;

/// <summary>Short names for the vector operations that the receiver is written in. Loads and stores go to <see cref="Rows"/>.</summary>
internal static class Lanes
{
    /// <summary>For a kernel: optimised at its first call, since a short run never reaches the runtime's last tier.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public static ref float Plus(this ref float origin, nint offset) => ref Unsafe.Add(ref origin, offset);

    [MethodImpl(Inline)]
    public static V At(this ref float origin, nint offset) => Vector.LoadUnsafe(ref origin, (nuint)offset);

    [MethodImpl(Inline)]
    public static V8 EightAt(this ref float origin, nint offset) => Vector256.LoadUnsafe(ref origin, (nuint)offset);

    [MethodImpl(Inline)]
    public static void Put(this ref float origin, nint offset, V value) => value.StoreUnsafe(ref origin, (nuint)offset);

    [MethodImpl(Inline)]
    public static void Put(this ref float origin, nint offset, V8 value) => value.StoreUnsafe(ref origin, (nuint)offset);

    /// <summary>a × b + c, fused where the processor can.</summary>
    [MethodImpl(Inline)]
    public static V Fma(V a, V b, V c) => Vector.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline)]
    public static V8 Fma(V8 a, V8 b, V8 c) => Vector256.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline)]
    public static V Min(V a, V b) => Vector.MinNative(a, b);

    [MethodImpl(Inline)]
    public static V Max(V a, V b) => Vector.MaxNative(a, b);

    [MethodImpl(Inline)]
    public static V8 Min(V8 a, V8 b) => Vector256.MinNative(a, b);

    [MethodImpl(Inline)]
    public static V8 Max(V8 a, V8 b) => Vector256.MaxNative(a, b);

    [MethodImpl(Inline)]
    public static V Power(V i, V q) => Fma(i, i, q * q);

    /// <summary>The sum of each of eight vectors, as one vector.</summary>
    [MethodImpl(Inline)]
    public static V8 SumEach(V8 a, V8 b, V8 c, V8 d, V8 e, V8 f, V8 g, V8 h)
    {
        if (!Avx.IsSupported)
        {
            return Vector256.Create(Sum(a), Sum(b), Sum(c), Sum(d), Sum(e), Sum(f), Sum(g), Sum(h));
        }

        V8 low = Pairs(Pairs(a, b), Pairs(c, d)), high = Pairs(Pairs(e, f), Pairs(g, h));
        return Avx.Permute2x128(low, high, 0x21) + Avx.Blend(low, high, 0xF0);
    }

    [MethodImpl(Inline)]
    private static V8 Pairs(V8 a, V8 b) => Avx.Shuffle(a, b, 0x88) + Avx.Shuffle(a, b, 0xDD);

    [MethodImpl(Inline)]
    private static float Sum(V8 a) => Vector128.Sum(a.GetLower() + a.GetUpper());
}

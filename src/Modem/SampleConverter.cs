using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sdr1090.Modem;

/// <summary>Converts between stored samples and interleaved floats with full scale at 1.</summary>
internal static class SampleConverter
{
    public static int BytesPerSample(SampleFormat format) => format switch
    {
        SampleFormat.Cu8 or SampleFormat.Cs8 => 2,
        SampleFormat.Cs16 => 4,
        SampleFormat.Cf32 => 8,
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    /// <summary>The stored value that stands for 1, counted from <see cref="Zero"/>.</summary>
    public static float FullScale(SampleFormat format) => format switch
    {
        SampleFormat.Cu8 => 127.5f,
        SampleFormat.Cs8 => 128,
        SampleFormat.Cs16 => 32768,
        _ => 1,
    };

    /// <summary>The stored value that stands for 0.</summary>
    public static float Zero(SampleFormat format) => format == SampleFormat.Cu8 ? 127.5f : 0;

    /// <summary>Converts all of <paramref name="bytes"/> into the start of <paramref name="iq"/>.</summary>
    public static void ToFloats(ReadOnlySpan<byte> bytes, SampleFormat format, Span<float> iq)
    {
        int width = BytesPerSample(format) / 2;
        iq = iq[..(bytes.Length / width)];
        int done = format == SampleFormat.Cf32 ? 0 : Widen(bytes, format, iq);
        ToFloatsScalar(bytes[(done * width)..], format, iq[done..]);
    }

    /// <summary>Rounds all of <paramref name="iq"/> into the start of <paramref name="bytes"/>, clipping at full scale.</summary>
    public static void FromFloats(ReadOnlySpan<float> iq, SampleFormat format, Span<byte> bytes)
    {
        int width = BytesPerSample(format) / 2;
        bytes = bytes[..(iq.Length * width)];
        int done = format == SampleFormat.Cf32 ? 0 : Narrow(iq, format, bytes);
        FromFloatsScalar(iq[done..], format, bytes[(done * width)..]);
    }

    public static void ToFloatsScalar(ReadOnlySpan<byte> bytes, SampleFormat format, Span<float> iq)
    {
        if (format == SampleFormat.Cf32)
        {
            MemoryMarshal.Cast<byte, float>(bytes).CopyTo(iq);
            return;
        }

        ReadOnlySpan<short> words = MemoryMarshal.Cast<byte, short>(bytes);
        float zero = Zero(format), scale = 1 / FullScale(format);
        for (int i = 0; i < (format == SampleFormat.Cs16 ? words.Length : bytes.Length); i++)
        {
            int stored = format switch { SampleFormat.Cu8 => bytes[i], SampleFormat.Cs8 => (sbyte)bytes[i], _ => words[i] };
            iq[i] = (stored - zero) * scale;
        }
    }

    public static void FromFloatsScalar(ReadOnlySpan<float> iq, SampleFormat format, Span<byte> bytes)
    {
        if (format == SampleFormat.Cf32)
        {
            MemoryMarshal.AsBytes(iq).CopyTo(bytes);
            return;
        }

        Span<short> words = MemoryMarshal.Cast<byte, short>(bytes);
        float zero = Zero(format), scale = FullScale(format), limit = Limit(format);
        for (int i = 0; i < iq.Length; i++)
        {
            int stored = (int)MathF.Round(Math.Clamp(float.IsNaN(iq[i]) ? 0 : iq[i] * scale, -limit, limit) + zero);
            if (format == SampleFormat.Cs16)
            {
                words[i] = (short)stored;
            }
            else
            {
                bytes[i] = (byte)stored;
            }
        }
    }

    private static float Limit(SampleFormat format) => format == SampleFormat.Cu8 ? FullScale(format) : FullScale(format) - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Widen(ReadOnlySpan<byte> bytes, SampleFormat format, Span<float> iq)
    {
        int lanes = Vector<float>.Count, i = 0;
        Vector<float> zero = new(Zero(format)), scale = new(1 / FullScale(format));
        Vector<short> keep = new(format == SampleFormat.Cu8 ? (short)0xFF : (short)-1);
        for (; i <= iq.Length - (4 * lanes); i += 4 * lanes)
        {
            Vector<short> low, high;
            if (format == SampleFormat.Cs16)
            {
                (low, high) = (new Vector<short>(bytes[(2 * i)..]), new Vector<short>(bytes[((2 * i) + (4 * lanes))..]));
            }
            else
            {
                Vector.Widen(new Vector<sbyte>(bytes[i..]), out low, out high);
                (low, high) = (low & keep, high & keep);
            }

            ((Vector.ConvertToSingle(Vector.WidenLower(low)) - zero) * scale).CopyTo(iq[i..]);
            ((Vector.ConvertToSingle(Vector.WidenUpper(low)) - zero) * scale).CopyTo(iq[(i + lanes)..]);
            ((Vector.ConvertToSingle(Vector.WidenLower(high)) - zero) * scale).CopyTo(iq[(i + (2 * lanes))..]);
            ((Vector.ConvertToSingle(Vector.WidenUpper(high)) - zero) * scale).CopyTo(iq[(i + (3 * lanes))..]);
        }

        return i;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Narrow(ReadOnlySpan<float> iq, SampleFormat format, Span<byte> bytes)
    {
        int lanes = Vector<float>.Count, last = iq.Length - (4 * lanes), i = 0;
        Vector<float> zero = new(Zero(format)), scale = new(FullScale(format)), limit = new(Limit(format));
        for (; last >= 0 && i < iq.Length; i += 4 * lanes)
        {
            // The last step overlaps the one before it, since a scalar tail costs much on a single burst.
            i = Math.Min(i, last);
            Vector<short> low = Vector.Narrow(Round(iq[i..], scale, limit, zero), Round(iq[(i + lanes)..], scale, limit, zero));
            Vector<short> high = Vector.Narrow(
                Round(iq[(i + (2 * lanes))..], scale, limit, zero), Round(iq[(i + (3 * lanes))..], scale, limit, zero));
            if (format == SampleFormat.Cs16)
            {
                low.CopyTo(bytes[(2 * i)..]);
                high.CopyTo(bytes[((2 * i) + (4 * lanes))..]);
            }
            else
            {
                Vector.Narrow(low, high).CopyTo(bytes[i..]);
            }
        }

        return i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Round(ReadOnlySpan<float> iq, Vector<float> scale, Vector<float> limit, Vector<float> zero)
    {
        Vector<float> scaled = new Vector<float>(iq) * scale;
        return Vector.ConvertToInt32Native(Vector.Round(Vector.ClampNative(Vector.AndNot(scaled, Vector.IsNaN(scaled)), -limit, limit) + zero));
    }
}

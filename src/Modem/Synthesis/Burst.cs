using Sdr1090.Frames;

namespace Sdr1090.Modem;

/// <summary>One transmission as it reaches the receiver: a Mode S frame or a Mode A/C reply.</summary>
internal readonly record struct Burst
{
    public const int MostPulses = 4 + Frames.Frame.LongBits;

    /// <summary>Seconds to the half-amplitude leading edge of the first pulse.</summary>
    public double Time { get; init; }

    /// <summary>Null for a Mode A/C reply.</summary>
    public Frame? Frame { get; private init; }

    /// <summary>Power relative to the channel's level.</summary>
    public double GainDb { get; init; }

    /// <summary>Added to the channel's carrier offset.</summary>
    public double CarrierOffsetHz { get; init; }

    /// <summary>Radians added to the carrier's phase.</summary>
    public double Phase { get; init; }

    /// <summary>Which of the pulses are sent; null for all. A transmitter that keeps no phase sends each as a burst of its own.</summary>
    public Range? Part { get; init; }

    /// <summary>Where the preamble's pulses start, in microseconds.</summary>
    public static ReadOnlySpan<double> Preamble => [0, 1, 3.5, 4.5];

    private int Code { get; init; }

    public static Burst Of(double time, Frame frame) => new() { Time = time, Frame = frame };

    /// <summary>A reply whose twelve information pulses follow the low bits of <paramref name="code"/>, in the order sent.</summary>
    public static Burst ModeAC(double time, int code) => new() { Time = time, Code = code };

    /// <summary>Lists where each pulse starts, in microseconds after <see cref="Time"/>, and returns their number.</summary>
    public int Pulses(Span<double> starts)
    {
        ReadOnlySpan<double> sent = starts[..AllPulses(starts)][Part ?? Range.All];
        sent.CopyTo(starts);
        return sent.Length;
    }

    private int AllPulses(Span<double> starts)
    {
        int count = 0;
        if (Frame is not { } frame)
        {
            // Two framing pulses 20.3 µs apart enclose thirteen places, of which the middle one is never used.
            int places = 1 | ((Code & 0x3F) << 1) | (((Code >> 6) & 0x3F) << 8) | (1 << 14);
            for (int place = 0; place <= 14; place++)
            {
                starts[count] = 1.45 * place;
                count += (places >> place) & 1;
            }

            return count;
        }

        Span<byte> bytes = stackalloc byte[Frames.Frame.LongBytes];
        frame.CopyTo(bytes);
        Preamble.CopyTo(starts);
        count = Preamble.Length;
        for (int bit = 0; bit < frame.BitCount; bit++)
        {
            // A one is a pulse in the early half of its microsecond.
            int late = ~(bytes[bit >> 3] >> (7 - (bit & 7))) & 1;
            starts[count++] = 0.5 * (16 + (2 * bit) + late);
        }

        return count;
    }
}

using System.Collections.Concurrent;

namespace Sdr1090.Modem.Synthesis;

/// <summary>One transmitted pulse, band-limited for a sample rate and tabulated for every sub-sample position.</summary>
internal sealed class PulseShape
{
    /// <summary>Zeros on both sides of each row, so that a vector of any width may hang over its ends.</summary>
    public const int Padding = 16;

    /// <summary>Samples that the band-limiting filter reaches on each side.</summary>
    public const int Reach = 12;

    /// <summary>A Gaussian edge with this deviation rises from 10 % to 90 % in 65 ns; the standard allows 50 to 100.</summary>
    private const double EdgeDeviation = 25.4e-9;

    /// <summary>Points a sample at which the edge is computed.</summary>
    private const int Steps = 64;

    private static readonly ConcurrentDictionary<(double Rate, double Width), PulseShape> Known = new();

    private PulseShape(double sampleRate, double width)
    {
        Lowpass filter = Filter(sampleRate);
        double deviation = EdgeDeviation * sampleRate, samples = width * sampleRate;
        Lead = (int)Math.Ceiling(filter.Reach + (4 * deviation));
        Length = (2 * Lead) + (int)Math.Ceiling(samples) + 1;
        Phases = (int)Math.Ceiling(1e9 / sampleRate);
        Stride = Length + Padding;

        // Row p holds the pulse whose leading edge lies p/Phases of a sample after sample number Lead.
        double[] edge = Edge(filter, deviation, Lead);
        Table = new float[((Phases + 1) * Stride) + Padding];
        for (int phase = 0; phase <= Phases; phase++)
        {
            for (int n = 0; n < Length; n++)
            {
                double time = n - ((double)phase / Phases);
                Table[Padding + (phase * Stride) + n] = (float)(Sample(edge, time) - Sample(edge, time - samples));
            }
        }
    }

    /// <summary>Samples in a row before the leading edge.</summary>
    public int Lead { get; }

    /// <summary>Samples in a row.</summary>
    public int Length { get; }

    /// <summary>Rows a sample: one for each nanosecond.</summary>
    public int Phases { get; }

    public int Stride { get; }

    public float[] Table { get; }

    /// <summary>
    /// The band-limiting filter, whose stop band starts at half the sample rate. Below 2.7 MS/s that would cost the 1 MHz
    /// tone that a run of equal bits makes, so the cutoff rises, at most to half the rate, as in a receiver's own filter.
    /// </summary>
    public static Lowpass Filter(double sampleRate) => new(Math.Clamp(1.16e6 / sampleRate, 0.43, 0.5), Reach, Beta: 5);

    public static PulseShape For(double sampleRate, double width) => Known.GetOrAdd((sampleRate, width), key => new(key.Rate, key.Width));

    /// <summary>The filtered rising edge, from <paramref name="lead"/> samples before its middle to as many after.</summary>
    private static double[] Edge(Lowpass filter, double deviation, int lead)
    {
        double[] response = new double[(2 * lead * Steps) + 1], edge = new double[response.Length];
        for (int i = 0; i < response.Length; i++)
        {
            response[i] = filter.At(((double)i / Steps) - lead);
        }

        int spread = (int)(4 * deviation * Steps);
        double[] slope = new double[response.Length];
        for (int shift = -spread; shift <= spread; shift++)
        {
            double weight = Math.Exp(-0.5 * Math.Pow(shift / (deviation * Steps), 2));
            for (int i = Math.Max(0, shift); i < slope.Length + Math.Min(0, shift); i++)
            {
                slope[i] += weight * response[i - shift];
            }
        }

        double area = slope.Sum();
        for (int i = 1; i < edge.Length; i++)
        {
            edge[i] = edge[i - 1] + ((slope[i - 1] + slope[i]) / (2 * area));
        }

        return edge;
    }

    private static double Sample(double[] edge, double time)
    {
        double position = Math.Clamp(time * Steps, 0, edge.Length - 1);
        int index = Math.Min((int)position, edge.Length - 2);
        return double.Lerp(edge[index], edge[index + 1], position - index);
    }
}

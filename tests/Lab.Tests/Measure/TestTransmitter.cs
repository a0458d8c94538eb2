using System.Numerics;
using Sdr1090.Frames;
using Sdr1090.Lab.Measure;

namespace Sdr1090.Lab.Tests.Measure;

/// <summary>
/// A transmitter with known faults, and a receiver. It shares no code with the modulator or the measurement: pulses are drawn
/// from formulas on a 5 ns grid, put on a carrier, and then filtered and sampled. Times are in nanoseconds.
/// </summary>
internal sealed record TestTransmitter
{
    private const double Grid = 5, Spacing = 250_000, Amplitude = 0.4;

    private static readonly string[] Messages =
        ["8D4840D6202CC371C32CE0576098", "8D4840D6990C840BC80405", "8D4840D658C382D690C8AC", "5D4840D6", "8D4840D6E1C80800000000"];

    /// <summary>A step that is half way at 0, and goes from 10 % to 90 % in one unit of time.</summary>
    public static Func<double, double> Ramp { get; } = x => Math.Clamp(0.5 + (0.8 * x), 0, 1);

    public static Func<double, double> RaisedCosine { get; } = x => 0.5 + (0.5 * Math.Sin(Math.Clamp(2 * Math.Asin(0.8) * x, -Math.PI / 2, Math.PI / 2)));

    public static Func<double, double> Capacitor { get; } = x => Math.Max(0, 1 - (0.5 * Math.Pow(9, -x)));

    public double Rate { get; init; } = 20e6;

    public int Frames { get; init; } = 10;

    public double Rise { get; init; } = 75;

    public double Decay { get; init; } = 110;

    public Func<double, double> RiseCurve { get; init; } = Ramp;

    public Func<double, double> DecayCurve { get; init; } = Ramp;

    /// <summary>How late a pulse is, from its frame's number and its nominal start.</summary>
    public Func<int, double, double> Delay { get; init; } = (_, _) => 0;

    public double ExtraWidth { get; init; }

    /// <summary>A pulse's level in decibels, from its nominal start.</summary>
    public Func<double, double> Level { get; init; } = _ => 0;

    /// <summary>Pulses that touch are drawn one by one, not joined.</summary>
    public bool KeyedByChip { get; init; }

    public double CarrierHz { get; init; }

    /// <summary>Each pulse starts at a phase of its own, as from a keyed oscillator.</summary>
    public bool Incoherent { get; init; }

    /// <summary>The receiver's half-amplitude width over the rate; null samples with no filter at all.</summary>
    public double? Filter { get; init; } = 0.9;

    public double? SnrDb { get; init; }

    public Complex DcOffset { get; init; }

    /// <summary>Anything else on the carrier, from the frame's number and the time since its start.</summary>
    public Func<int, double, Complex> Extra { get; init; } = (_, _) => 0;

    public int Seed { get; init; } = 1;

    public WaveformSurvey Measure(MeasureSettings settings = null) => Measure(Record(), settings ?? new MeasureSettings(Rate));

    public static WaveformSurvey Measure(float[] iq, MeasureSettings settings)
    {
        int read = 0;
        return WaveformSurvey.Of(
            block =>
            {
                int count = Math.Min(block.Length, iq.Length - read);
                iq.AsSpan(read, count).CopyTo(block);
                read += count;
                return count;
            },
            settings);
    }

    public float[] Record()
    {
        var random = new Random(Seed);
        var air = new Complex[(int)((Frames + 1) * Spacing / Grid)];
        for (int frame = 0; frame < Frames; frame++)
        {
            Draw(air, frame, ((frame + 0.5) * Spacing) + (1000 * random.NextDouble()), random);
        }

        double period = 1e9 / Rate, noise = SnrDb is { } snr ? Amplitude * Math.Pow(10, -snr / 20) * Math.Sqrt(Rate / 2e6) : 0;
        double[] taps = Taps(period / Grid);
        float[] iq = new float[2 * (int)(air.Length * Grid / period)];
        for (int n = 0; n < iq.Length / 2; n++)
        {
            Complex sample = DcOffset + Complex.FromPolarCoordinates(noise * Math.Sqrt(-Math.Log(1 - random.NextDouble())), Math.Tau * random.NextDouble());
            int origin = (int)Math.Round(n * period / Grid) - (taps.Length / 2);
            for (int tap = Math.Max(0, -origin); tap < taps.Length && origin + tap < air.Length; tap++)
            {
                sample += taps[tap] * air[origin + tap];
            }

            (iq[2 * n], iq[(2 * n) + 1]) = ((float)sample.Real, (float)sample.Imaginary);
        }

        return iq;
    }

    /// <summary>The nominal start and end of each pulse.</summary>
    private List<(double Start, double End)> Pulses(int frame)
    {
        byte[] data = Convert.FromHexString(Messages[frame % Messages.Length]);
        string hex = (data.Length == 14 ? new Frame(data) : Frame.WithParity(data)).ToString();
        string chips = "1010000101000000" + string.Concat(Convert.FromHexString(hex).SelectMany(value => $"{value:B8}").Select(bit => bit == '1' ? "10" : "01"));
        return [.. System.Text.RegularExpressions.Regex.Matches(chips, KeyedByChip ? "1" : "1+").Select(run => (500.0 * run.Index, 500.0 * (run.Index + run.Length)))];
    }

    private void Draw(Complex[] air, int frame, double time, Random random)
    {
        double phase = Math.Tau * random.NextDouble();
        Complex Carrier(int point) => Complex.FromPolarCoordinates(Amplitude, phase + (Math.Tau * CarrierHz * 1e-9 * point * Grid));
        foreach ((double start, double end) in Pulses(frame))
        {
            phase += Incoherent ? Math.Tau * random.NextDouble() : 0;
            double lead = time + start + Delay(frame, start), trail = lead + end - start + ExtraWidth, height = Math.Pow(10, Level(start) / 20);
            for (int point = (int)((lead - 400) / Grid); point * Grid < trail + 1000; point++)
            {
                air[point] += height * (RiseCurve(((point * Grid) - lead) / Rise) - DecayCurve(((point * Grid) - trail) / Decay)) * Carrier(point);
            }
        }

        for (int point = (int)(time / Grid); point * Grid < time + 120_000; point++)
        {
            air[point] += Extra(frame, (point * Grid) - time) is var extra && extra != 0 ? extra * Carrier(point) : 0;
        }
    }

    /// <summary>A Hamming-windowed sinc, ten samples to each side.</summary>
    private double[] Taps(double pointsPerSample)
    {
        if (Filter is not { } width)
        {
            return [1];
        }

        int reach = (int)(10 * pointsPerSample);
        double[] taps =
        [
            .. Enumerable.Range(-reach, (2 * reach) + 1)
                .Select(k => (0.54 + (0.46 * Math.Cos(Math.PI * k / reach))) * (k == 0 ? Math.PI * width / pointsPerSample : Math.Sin(Math.PI * width * k / pointsPerSample) / k)),
        ];
        double sum = taps.Sum();
        return [.. taps.Select(tap => tap / sum)];
    }
}

using System.Numerics;

namespace Sdr1090.Modem.Measurement;

/// <summary>
/// A low-pass filter that stops where the receiver's flat band ends. What it lets through depends on it alone, and not on the
/// receiver's unknown roll-off, so a model of the pulses can be given the same filter and compared. Times are in samples.
/// </summary>
internal sealed class AnalysisFilter
{
    /// <summary>Points a sample in the tables of responses.</summary>
    public const int Steps = 16;

    private readonly double[] _taps;
    private readonly double[] _impulse;
    private readonly double[] _step;

    /// <param name="band">The width of the flat band, both sides of the carrier together, over the sample rate.</param>
    public AnalysisFilter(double band)
    {
        Reach = (int)Math.Ceiling(7.5 / band);
        var lowpass = new Lowpass(0.4 * band, Reach, Beta: 4);
        double[] impulse = [.. Enumerable.Range(-Reach * Steps, (2 * Reach * Steps) + 1).Select(i => lowpass.At((double)i / Steps))];
        double area = impulse.Sum() / Steps;
        _impulse = [.. impulse.Select(value => value / area)];
        _taps = [.. _impulse.Where((_, i) => i % Steps == 0)];
        _step = new double[_impulse.Length];
        for (int i = 1; i < _step.Length; i++)
        {
            _step[i] = _step[i - 1] + ((_impulse[i - 1] + _impulse[i]) / (2 * Steps));
        }

        NoiseGain = _taps.Sum(tap => tap * tap);
    }

    public int Reach { get; }

    /// <summary>The share of white noise's power that passes.</summary>
    public double NoiseGain { get; }

    /// <summary>Interpolates a table whose middle entry is time zero, and which keeps its end values beyond its ends.</summary>
    public static double Lookup(double[] table, double time)
    {
        double position = Math.Clamp((time * Steps) + (table.Length / 2), 0, table.Length - 1);
        int index = Math.Min((int)position, table.Length - 2);
        return double.Lerp(table[index], table[index + 1], position - index);
    }

    public double Impulse(double time) => Lookup(_impulse, time);

    public double Step(double time) => Lookup(_step, time);

    /// <summary>Filters a part of the samples, with no delay.</summary>
    public Complex[] Apply(Complex[] samples, Range part)
    {
        (int first, int count) = part.GetOffsetAndLength(samples.Length);
        var filtered = new Complex[count];
        for (int n = 0; n < count; n++)
        {
            int origin = first + n - Reach;
            for (int tap = Math.Max(0, -origin); tap < _taps.Length && origin + tap < samples.Length; tap++)
            {
                filtered[n] += _taps[tap] * samples[origin + tap];
            }
        }

        return filtered;
    }
}

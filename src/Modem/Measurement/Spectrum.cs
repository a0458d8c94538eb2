using System.Numerics;

namespace Sdr1090.Modem.Measurement;

/// <summary>Power at one distance from the carrier, over that at the spectrum's peak.</summary>
/// <param name="OffsetHz">From the carrier.</param>
/// <param name="Power">During the frames, noise included.</param>
/// <param name="Noise">Just before and after them.</param>
internal readonly record struct SpectrumPoint(double OffsetHz, double Power, double Noise);

/// <summary>The mean power spectrum of frames, as a swept analyser would show it.</summary>
internal static class Spectrum
{
    /// <summary>The noise bandwidth. At this width the carrier's line and the sidebands stand as in the spectrum of a single pulse.</summary>
    public const double ResolutionHz = 1e6;

    private const double StepHz = 100e3;

    /// <summary>A power ratio in decibels, with a floor for none at all.</summary>
    public static double Decibels(double power) => 10 * Math.Log10(Math.Max(power, 1e-12));

    /// <summary>The spectrum out to <paramref name="reachHz"/> on each side, from cuts whose carriers have been removed.</summary>
    public static SpectrumPoint[] Of(IReadOnlyList<FrameCut> cuts, double reachHz)
    {
        // The mean over every position of a Hann window is the transform of the product of the two autocorrelations.
        double rate = cuts[0].SampleRate, length = 1.5 * rate / ResolutionHz;
        double[] window = [.. Enumerable.Range(0, (int)Math.Ceiling(length)).Select(n => Math.Pow(double.SinPi(n / length), 2))];
        double[] taper = [.. window.Select((_, lag) => window.Skip(lag).Zip(window, (one, other) => one * other).Sum())];
        Complex[] signal = Autocorrelation(cuts.Select(cut => (cut.Samples, cut.Body)), taper.Length);
        Complex[] noise = Autocorrelation(cuts.SelectMany(cut => cut.Margins.Select(margin => (cut.Samples, margin))), taper.Length);
        double Power(Complex[] correlation, double hertz) => Math.Max(
            correlation.Select((value, lag) => (lag == 0 ? 1 : 2) * taper[lag] * (value * Complex.FromPolarCoordinates(1, -Math.Tau * hertz * lag / rate)).Real).Sum(), 0);

        int steps = (int)(reachHz / StepHz);
        SpectrumPoint[] points = [.. Enumerable.Range(-steps, (2 * steps) + 1).Select(i => new SpectrumPoint(i * StepHz, Power(signal, i * StepHz), Power(noise, i * StepHz)))];
        double peak = points.Max(point => point.Power);
        return [.. points.Select(point => point with { Power = point.Power / peak, Noise = point.Noise / peak })];
    }

    private static Complex[] Autocorrelation(IEnumerable<(Complex[] Samples, Range Part)> stretches, int lags)
    {
        var sums = new Complex[lags];
        long count = 0;
        foreach ((Complex[] samples, Range part) in stretches)
        {
            ReadOnlySpan<Complex> stretch = samples.AsSpan(part);
            count += stretch.Length;
            for (int lag = 0; lag < lags; lag++)
            {
                Complex sum = 0;
                for (int n = lag; n < stretch.Length; n++)
                {
                    sum += stretch[n] * Complex.Conjugate(stretch[n - lag]);
                }

                sums[lag] += sum;
            }
        }

        return [.. sums.Select(sum => sum / Math.Max(count, 1))];
    }
}

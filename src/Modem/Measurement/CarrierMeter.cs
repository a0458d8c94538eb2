using System.Numerics;

namespace Sdr1090.Modem.Measurement;

/// <summary>Finds one frame's carrier frequency.</summary>
internal static class CarrierMeter
{
    /// <summary>How far the spectrum's centre of gravity can lie from the carrier, when a narrow receiver cuts one side off.</summary>
    private const double SearchHz = 600e3;

    /// <summary>A quarter of the width of a long frame's spectral line.</summary>
    private const double StepHz = 2e3;

    /// <summary>Below this share of the pulses' amplitude in one line, the phase is not kept from pulse to pulse.</summary>
    private const double LeastCoherence = 0.7;

    /// <summary>The deviation of an estimate that has only the phase within each pulse to go by.</summary>
    private const double IncoherentDeviationHz = 50e3;

    /// <summary>Hertz from the centre of the samples.</summary>
    public static Estimate Measure(FrameCut cut)
    {
        double rough = WithinPulses(cut);

        // Sum the pulses' samples in groups of about a quarter of a microsecond, so that the search costs the same at every rate.
        int size = Math.Max(1, (int)(cut.SampleRate / 4e6));
        (int first, int count) = cut.Body.GetOffsetAndLength(cut.Samples.Length);
        var groups = new Complex[(count / size) + 1];
        Complex step = Complex.FromPolarCoordinates(1, -Math.Tau * rough / cut.SampleRate), turn = Complex.One;
        for (int n = 0; n < count; n++, turn *= step)
        {
            groups[n / size] += cut.IsOnAt(first + n) ? cut.Samples[first + n] * turn : 0;
        }

        double period = size / cut.SampleRate;
        double best = Enumerable.Range(0, (int)(2 * SearchHz / StepHz) + 1).Select(i => (i * StepHz) - SearchHz).MaxBy(hertz => Line(groups, hertz * period));
        for (double reach = StepHz / 2; reach > 1; reach /= 2)
        {
            best = new[] { best - reach, best, best + reach }.MaxBy(hertz => Line(groups, hertz * period));
        }

        double coherence = Math.Min(Line(groups, best * period) / groups.Sum(group => group.Magnitude), 1);
        if (!(coherence >= LeastCoherence))
        {
            return new Estimate(rough, IncoherentDeviationHz);
        }

        // The slope of a line through one phase a pulse, whose scatter is what the coherence lacks.
        double scatter = Math.Sqrt(2 * (1 - coherence)), duration = cut.Chips * FrameCut.Chip;
        return new Estimate(Math.IEEERemainder(rough + best, cut.SampleRate), scatter * Math.Sqrt(24.0 / cut.Chips) / (Math.Tau * duration));
    }

    /// <summary>The mean turn from one sample to the next.</summary>
    private static double WithinPulses(FrameCut cut)
    {
        Complex sum = 0;
        for (int n = cut.Body.Start.Value + 1; n < cut.Body.End.Value; n++)
        {
            sum += cut.IsOnAt(n) || cut.IsOnAt(n - 1) ? cut.Samples[n] * Complex.Conjugate(cut.Samples[n - 1]) : 0;
        }

        return sum.Phase * cut.SampleRate / Math.Tau;
    }

    private static double Line(Complex[] groups, double turnsPerGroup)
    {
        Complex step = Complex.FromPolarCoordinates(1, Math.Tau * turnsPerGroup), sum = 0;
        foreach (Complex group in groups)
        {
            sum = (sum * step) + group;
        }

        return sum.Magnitude;
    }
}

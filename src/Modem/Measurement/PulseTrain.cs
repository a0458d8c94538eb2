using System.Numerics;

namespace Sdr1090.Modem.Measurement;

/// <summary>What one pulse measured. Two pulses that touch are one.</summary>
/// <param name="Chip">Where it should start, in half microseconds from the first pulse.</param>
/// <param name="Position">Seconds by which its leading edge is late, counted from that of the first pulse.</param>
/// <param name="Width">Seconds by which it is too wide at half amplitude.</param>
/// <param name="LevelDb">Its height over the mean of the pulses that a short frame also has.</param>
internal readonly record struct PulseReading(int Chip, Estimate Position, Estimate Width, Estimate LevelDb);

/// <summary>
/// A least-squares model of one frame, in which each pulse has a height, a phase and two edge times of its own.
/// The model holds the pulses as they were before any filter, so ringing and slow filtered edges do not bias it.
/// </summary>
internal sealed class PulseTrain
{
    private const int ShortFrameChips = 128;

    /// <summary>In chips: the most that an edge moves in one round, and in all.</summary>
    private const double LongestStep = 0.15, FurthestShift = 0.48;

    /// <summary>Noise of more than this variance after the filter moves edges further than their slopes predict.</summary>
    private const double LinearNoise = 0.01;

    private readonly FrameCut _cut;
    private readonly Complex[] _samples;
    private readonly Pulse[] _pulses;
    private readonly double _noiseGain;
    private readonly double _chip;
    private readonly double _origin;

    /// <summary>Starts from the nominal pulses, in a cut whose carrier has been removed.</summary>
    public PulseTrain(FrameCut cut, AnalysisFilter filter)
    {
        (_cut, _samples, _noiseGain) = (cut, filter.Apply(cut.Samples, cut.Body), filter.NoiseGain);
        (_chip, _origin) = (FrameCut.Chip * cut.SampleRate, (cut.Start * cut.SampleRate) - cut.Body.Start.Value);
        _pulses =
        [
            .. Enumerable.Range(0, cut.Chips).Where(chip => cut.IsOn(chip) && !cut.IsOn(chip - 1))
                .Select(chip => new Pulse(chip, cut.IsOn(chip + 1) ? 2 : 1, _chip)),
        ];
        foreach (Pulse pulse in _pulses)
        {
            (pulse.Lead, pulse.Trail) = (At(pulse.Chip), At(pulse.Chip + pulse.Chips));
            pulse.Height = Mean(_samples, pulse.Chip, pulse.Chips);
        }
    }

    /// <summary>The variance of I or Q in one unfiltered sample that would explain what the model leaves, over the pulse power.</summary>
    public double Misfit { get; private set; } = 1;

    /// <summary>The chi-square that pulses gain by following their own noise further than a linear model would.</summary>
    public double Overfit => 4 * _pulses.Length * Misfit * _noiseGain;

    /// <summary>How many independent values <see cref="Misfit"/> rests on.</summary>
    public double Freedom => (2 * _samples.Length * _noiseGain) - (4 * _pulses.Length);

    /// <summary>The variance, in samples squared, that noise gives the time of a typical leading and trailing edge.</summary>
    public (double Lead, double Trail) Jitter =>
        (Misfit * Statistics.Median(_pulses.Select(pulse => pulse.LeadVariance)), Misfit * Statistics.Median(_pulses.Select(pulse => pulse.TrailVariance)));

    /// <summary>Whether another signal shows in the gaps between the pulses.</summary>
    public bool IsDisturbed { get; private set; }

    /// <summary>Improves every pulse once, and adds what the frame says about the durations of the two edges, weighted against its noise.</summary>
    public void Refine(EdgeFit edges, NormalEquations durations)
    {
        Complex[] residual = [.. _samples];
        foreach (Pulse pulse in _pulses)
        {
            Add(residual, pulse, -pulse.Height, edges);
        }

        var equations = new NormalEquations(5);
        foreach (Pulse pulse in _pulses)
        {
            Add(residual, pulse, pulse.Height, edges);
            Refine(pulse, residual, edges, equations);
            durations.AddRemainder(equations, 1 / Misfit);
            Add(residual, pulse, -pulse.Height, edges);
        }

        double height = _pulses.Average(pulse => pulse.Height.Magnitude);
        Misfit = Math.Max(residual.Sum(Statistics.Power) / Freedom / (height * height), 1e-8);
        double[] gaps = [.. Enumerable.Range(0, _cut.Chips).Where(chip => !_cut.IsOn(chip)).Select(chip => Mean(residual, chip, 1).Magnitude)];
        IsDisturbed = !(gaps.Max() <= Math.Max(0.04 * height, 4.5 * Statistics.Median(gaps)));
    }

    public PulseReading[] Read()
    {
        static double Decibels(Pulse pulse) => 20 * Math.Log10(Math.Max(pulse.Height.Magnitude, 1e-30));
        double reference = _pulses.Where(pulse => pulse.Chip < ShortFrameChips).Average(Decibels);
        double noise = Misfit * (1 + (Misfit * _noiseGain / LinearNoise));
        Estimate Seconds(double samples, double variance) => new(samples / _cut.SampleRate, Math.Sqrt(variance * noise) / _cut.SampleRate);
        return
        [
            .. _pulses.Select(pulse => new PulseReading(
                pulse.Chip,
                Seconds(pulse.Lead - _pulses[0].Lead - (pulse.Chip * _chip), pulse.LeadVariance),
                Seconds(pulse.Trail - pulse.Lead - (pulse.Chips * _chip), pulse.WidthVariance),
                new Estimate(Decibels(pulse) - reference, 20 / Math.Log(10) * Math.Sqrt(pulse.HeightVariance * noise)))),
        ];
    }

    /// <summary>The unfiltered samples around each half-microsecond pulse: seconds from its leading edge, and level over its height.</summary>
    public IEnumerable<(double Time, double Level)> Outline()
    {
        foreach (Pulse pulse in _pulses.Where(pulse => pulse.Chips == 1))
        {
            double lead = (pulse.Lead + _cut.Body.Start.Value) / _cut.SampleRate;
            for (int n = _cut.IndexAt(lead - (0.5 * FrameCut.Chip)); n < _cut.IndexAt(lead + (1.6 * FrameCut.Chip)); n++)
            {
                yield return ((n / _cut.SampleRate) - lead, (_cut.Samples[n] / pulse.Height).Real);
            }
        }
    }

    private static void Add(Complex[] sum, Pulse pulse, Complex height, EdgeFit edges)
    {
        (int from, int to) = pulse.Window(edges, sum.Length);
        for (int n = from; n < to; n++)
        {
            sum[n] += height * pulse.Level(n, edges);
        }
    }

    /// <summary>One Gauss-Newton step, on samples from which every other pulse has been taken away.</summary>
    private void Refine(Pulse pulse, Complex[] alone, EdgeFit edges, NormalEquations equations)
    {
        (int from, int to) = pulse.Window(edges, alone.Length);
        (Complex projection, double energy) = (0, 0);
        for (int n = from; n < to; n++)
        {
            double level = pulse.Level(n, edges);
            (projection, energy) = (projection + (alone[n] * level), energy + (level * level));
        }

        pulse.Height = projection == 0 ? 1e-30 : projection / energy;
        Complex scale = 1 / pulse.Height;

        // By the height, the two edge times and the two edge durations.
        Span<double> derivatives = stackalloc double[5];
        equations.Clear();
        for (int n = from; n < to; n++)
        {
            derivatives.Clear();
            for (int part = 0; part < pulse.Parts(edges); part++)
            {
                (double lead, double trail) = pulse.Since(n, part);
                derivatives[1] -= edges.Rise.Slope(lead);
                derivatives[2] += edges.Decay.Slope(trail);
                derivatives[3] += edges.Rise.Stretch(lead);
                derivatives[4] -= edges.Decay.Stretch(trail);
            }

            derivatives[0] = pulse.Level(n, edges);
            equations.Add(derivatives, (alone[n] * scale).Real - derivatives[0]);
        }

        equations.Solve(3);
        pulse.Height *= 1 + Math.Clamp(equations.Solution(0), -0.3, 0.3);
        pulse.Lead = Move(pulse.Lead, equations.Solution(1), pulse.Chip);
        pulse.Trail = Move(pulse.Trail, equations.Solution(2), pulse.Chip + pulse.Chips);
        (pulse.HeightVariance, pulse.LeadVariance, pulse.TrailVariance) = (equations.Covariance(0, 0), equations.Covariance(1, 1), equations.Covariance(2, 2));
        pulse.WidthVariance = pulse.LeadVariance + pulse.TrailVariance - (2 * equations.Covariance(1, 2));
    }

    private double Move(double edge, double step, int chip) =>
        Math.Clamp(edge + Math.Clamp(step, -LongestStep * _chip, LongestStep * _chip), At(chip - FurthestShift), At(chip + FurthestShift));

    private double At(double chip) => _origin + (chip * _chip);

    /// <summary>The mean over some chips, less a quarter of a chip at each end.</summary>
    private Complex Mean(Complex[] samples, int chip, int chips)
    {
        int from = (int)Math.Round(At(chip + 0.25)), to = (int)Math.Round(At(chip + chips - 0.25));
        Complex sum = 0;
        for (int n = from; n <= to; n++)
        {
            sum += samples[n];
        }

        return sum / (to - from + 1);
    }

    /// <summary>Edge times are in filtered samples; variances are for a <see cref="Misfit"/> of 1.</summary>
    private sealed record Pulse(int Chip, int Chips, double ChipLength)
    {
        public Complex Height { get; set; }

        public double Lead { get; set; }

        public double Trail { get; set; }

        public double HeightVariance { get; set; }

        public double LeadVariance { get; set; }

        public double TrailVariance { get; set; }

        public double WidthVariance { get; set; }

        /// <summary>How many rising edges it has, and how many falling.</summary>
        public int Parts(EdgeFit edges) => edges.IsKeyedByChip ? Chips : 1;

        /// <summary>Samples since a rising edge, counted from the first, and since a falling one, counted from the last.</summary>
        public (double Lead, double Trail) Since(int sample, int part) => (sample - Lead - (part * ChipLength), sample - Trail + (part * ChipLength));

        public double Level(int sample, EdgeFit edges)
        {
            double level = 0;
            for (int part = 0; part < Parts(edges); part++)
            {
                (double lead, double trail) = Since(sample, part);
                level += edges.Rise.Level(lead) - edges.Decay.Level(trail);
            }

            return level;
        }

        public (int From, int To) Window(EdgeFit edges, int length) =>
            (Math.Max((int)Lead - edges.Rise.Reach, 0), Math.Min((int)Trail + edges.Decay.Reach + 1, length));
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Sdr1090.Modem.Reception.Lanes;

namespace Sdr1090.Modem.Reception;

/// <summary>A place where a frame may start.</summary>
/// <param name="Start">The leading edge of the first pulse, in working samples.</param>
/// <param name="Height">The pulse height.</param>
/// <param name="Rank">Higher for a stronger and cleaner preamble.</param>
/// <param name="HasTail">Whether there is signal for the length of a long frame.</param>
internal readonly record struct Candidate(double Start, float Height, float Rank, bool HasTail)
{
    /// <summary>Found with no preamble, so the first bits may be lost as well.</summary>
    public bool Headless { get; init; }
}

/// <summary>Finds four pulses with quiet gaps between them and at least 56 µs of signal behind.</summary>
internal sealed class PreambleDetector
{
    private static readonly float Evenness = Tune.Get("even", 0.15f), DataFloor = Tune.Get("dfl", 1.2f), DataShare = Tune.Get("dsh", 0.1f);

    private readonly PulsePower _power;
    private readonly Effort _effort;
    private readonly double _perMicrosecond;

    /// <summary>Steps from the first pulse's centre to the centres of the four pulses and of six gaps that no pulse touches.</summary>
    private readonly int[] _pulses = new int[4], _gaps = new int[6];

    /// <summary>By how many steps the rounded places of the pulses are late, on average.</summary>
    private readonly double _rounding;

    private readonly Rows _hits;

    public PreambleDetector(BlockLayout layout, PulsePower power, Effort effort)
    {
        (_power, _effort, _perMicrosecond) = (power, effort, layout.PerMicrosecond);
        _hits = new Rows(1, 16);
        double steps = layout.PerMicrosecond * power.Steps;
        ReadOnlySpan<double> gaps = [2, 2.5, 5.5, 6, 6.5, 7];
        for (int i = 0; i < _gaps.Length; i++)
        {
            _gaps[i] = (int)Math.Round(gaps[i] * steps);
        }

        for (int i = 0; i < _pulses.Length; i++)
        {
            _pulses[i] = (int)Math.Round(Burst.Preamble[i] * steps);
            _rounding += (_pulses[i] - (Burst.Preamble[i] * steps)) / _pulses.Length;
        }
    }

    /// <summary>Adds the steps that look like the centre of a first pulse, between two samples that are multiples of 16.</summary>
    [MethodImpl(Hot)]
    public void Scan(int from, int to, float noise, List<int> hits)
    {
        V threshold = new(_effort.Threshold * noise), slack = new(noise);
        V contrast = new(_effort.Contrast * _pulses.Length / _gaps.Length), evenness = new(Evenness);
        Span<int> gaps = stackalloc int[6];
        for (int phase = 0; phase < _power.Steps; phase++)
        {
            ref float origin = ref _power.Rows[0];
            ref float p0 = ref origin.Plus(_power.Offset(phase)), p1 = ref origin.Plus(_power.Offset(phase + _pulses[1]));
            ref float p2 = ref origin.Plus(_power.Offset(phase + _pulses[2])), p3 = ref origin.Plus(_power.Offset(phase + _pulses[3]));
            for (int i = 0; i < gaps.Length; i++)
            {
                gaps[i] = _power.Offset(phase + _gaps[i]);
            }

            for (nint n = from; n < to; n += V.Count)
            {
                V a = p0.At(n), b = p1.At(n), c = p2.At(n), d = p3.At(n);
                if (!Vector.GreaterThanAny(a + b + (c + d), threshold))
                {
                    continue;
                }

                // Another transmission may add to one pulse, so the strongest counts for at most twice the next.
                V high1 = Max(a, b), low1 = Min(a, b), high2 = Max(c, d), low2 = Min(c, d);
                V middle1 = Min(high1, high2), middle2 = Max(low1, low2), second = Max(middle1, middle2), weakest = Min(low1, low2);
                V pulses = Min(Max(high1, high2), second + second) + middle1 + middle2 + weakest;
                ref float here = ref origin.Plus(n);
                V quiet = Min(here.At(gaps[0]), second) + Min(here.At(gaps[1]), second) + Min(here.At(gaps[2]), second)
                    + (Min(here.At(gaps[3]), second) + Min(here.At(gaps[4]), second) + Min(here.At(gaps[5]), second));
                Vector<int> pass = Vector.GreaterThan(pulses, Max(threshold, quiet * contrast))
                    & Vector.GreaterThan(weakest + slack, second * evenness);
                if (pass != Vector<int>.Zero)
                {
                    Collect(pass, ((int)n * _power.Steps) + phase, hits);
                }
            }
        }
    }

    [MethodImpl(Hot)]
    public void ScanScalar(int from, int to, float noise, List<int> hits)
    {
        float threshold = _effort.Threshold * noise, contrast = _effort.Contrast * _pulses.Length / _gaps.Length;
        for (int phase = 0; phase < _power.Steps; phase++)
        {
            ref float origin = ref _power.Rows[0];
            ref float p0 = ref origin.Plus(_power.Offset(phase)), p1 = ref origin.Plus(_power.Offset(phase + _pulses[1]));
            ref float p2 = ref origin.Plus(_power.Offset(phase + _pulses[2])), p3 = ref origin.Plus(_power.Offset(phase + _pulses[3]));
            for (int n = from; n < to; n++)
            {
                float a = p0.Plus(n), b = p1.Plus(n), c = p2.Plus(n), d = p3.Plus(n);
                if (a + b + (c + d) <= threshold)
                {
                    continue;
                }

                (float weakest, float third, float second, float strongest) = Sorted(a, b, c, d);
                float pulses = float.MinNative(strongest, 2 * second) + second + third + weakest, quiet = 0;
                foreach (int gap in _gaps)
                {
                    quiet += float.MinNative(origin.Plus(n + _power.Offset(phase + gap)), second);
                }

                if (pulses > threshold && pulses > quiet * contrast && weakest + noise > second * Evenness)
                {
                    hits.Add((n * _power.Steps) + phase);
                }
            }
        }
    }

    /// <summary>Moves each hit to its peak, and makes a candidate of each peak that has data behind it.</summary>
    [MethodImpl(Hot)]
    public void Refine(List<int> hits, float noise, List<Candidate> candidates)
    {
        hits.Sort();
        int previous = int.MinValue;
        foreach (int hit in hits)
        {
            if (hit == previous)
            {
                continue;
            }

            int step = hit;
            float before = Strength(step - 1), peak = Strength(step), after = Strength(step + 1);
            for (int reach = 3; reach > 0 && (before > peak || after > peak); reach--)
            {
                step += after > before ? 1 : -1;
                (before, peak, after) = after > before ? (peak, after, Strength(step + 1)) : (Strength(step - 1), before, peak);
            }

            if (step == previous || before > peak || after > peak)
            {
                continue;
            }

            previous = step;
            Vector128<float> pulses = Pulses(step);
            (_, float third, float second, _) = Sorted(pulses[0], pulses[1], pulses[2], pulses[3]);
            float level = (second + third) / 2, least = (DataFloor * noise) + (DataShare * (level - noise));
            if (HasSignal(step, 8, least))
            {
                double centre = step + _rounding + (0.5 * (after - before) / Math.Max((2 * peak) - before - after, 1e-30));
                float quiet = 0;
                foreach (int gap in _gaps)
                {
                    quiet += float.MinNative(At(step + gap), level);
                }

                candidates.Add(new Candidate(
                    (centre / _power.Steps) - (0.25 * _perMicrosecond), MathF.Sqrt(level) / _power.Gain, level - (quiet / 4), HasSignal(step, 64, least * 0.8f)));
            }
        }
    }

    [MethodImpl(Inline)]
    private static (float, float, float, float) Sorted(float a, float b, float c, float d)
    {
        (a, b, c, d) = (float.MinNative(a, b), float.MaxNative(a, b), float.MinNative(c, d), float.MaxNative(c, d));
        (a, b, c, d) = (float.MinNative(a, c), float.MinNative(b, d), float.MaxNative(a, c), float.MaxNative(b, d));
        return (a, float.MinNative(b, c), float.MaxNative(b, c), d);
    }

    [MethodImpl(Hot)]
    private void Collect(Vector<int> pass, int firstStep, List<int> hits)
    {
        _hits[0].Put(0, Vector.AsVectorSingle(pass));
        uint lanes = _hits[0].EightAt(0).ExtractMostSignificantBits() | (_hits[0].EightAt(8).ExtractMostSignificantBits() << 8);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            hits.Add(firstStep + (BitOperations.TrailingZeroCount(lanes) * _power.Steps));
        }
    }

    [MethodImpl(Inline)]
    private float At(int step) => _power.Rows[0].Plus(_power.Offset(step));

    [MethodImpl(Inline)]
    private Vector128<float> Pulses(int step) => Vector128.Create(At(step), At(step + _pulses[1]), At(step + _pulses[2]), At(step + _pulses[3]));

    [MethodImpl(Hot)]
    private float Strength(int step) => Vector128.Sum(Vector128.Sqrt(Pulses(step)));

    /// <summary>Whether each fifth of the 56 µs from <paramref name="microseconds"/> on has this mean power. A Mode A/C reply is too short.</summary>
    [MethodImpl(Hot)]
    private bool HasSignal(int step, int microseconds, float least)
    {
        int length = 8 * (int)(_perMicrosecond * 56 / 5 / 8);
        ref float start = ref _power.Rows[0].Plus((step / _power.Steps) + (int)(microseconds * _perMicrosecond));
        double spacing = ((55 * _perMicrosecond) - length) / 4;
        for (int part = 4; part >= 0; part--)
        {
            V8 sum = V8.Zero;
            for (int n = (int)(part * spacing), end = n + length; n < end; n += 8)
            {
                sum += start.EightAt(n);
            }

            if (Vector256.Sum(sum) < least * length)
            {
                return false;
            }
        }

        return true;
    }
}

using MathNet.Numerics.Distributions;
using Sdr1090.Frames;

namespace Sdr1090.Lab.Sweep;

/// <summary>How a receiver did at one level.</summary>
internal sealed record SweepStep(double SnrDb, int Sent, int Decoded)
{
    /// <summary>What the 95 % interval leaves out at each end.</summary>
    private const double Tail = 0.025;

    public double Rate => (double)Decoded / Sent;

    /// <summary>The lower end of the exact (Clopper-Pearson) 95 % interval of the rate.</summary>
    public double Low { get; } = LowerBound(Decoded, Sent);

    /// <summary>Its upper end.</summary>
    public double High { get; } = 1 - LowerBound(Sent - Decoded, Sent);

    private static double LowerBound(int hits, int trials) => hits == 0 ? 0 : Beta.InvCDF(hits, trials - hits + 1, Tail);
}

/// <summary>A receiver's decode rate against SNR.</summary>
/// <param name="Steps">In rising order of SNR.</param>
/// <param name="Introductions">How many of the strong frames at the start were heard. They count in no step.</param>
/// <param name="FalseFrames">Reports of frames that were never sent.</param>
/// <param name="Repeats">Further reports of frames that were sent once.</param>
internal sealed record SweepScore(IReadOnlyList<SweepStep> Steps, int Introductions, long FalseFrames, long Repeats)
{
    private const double Goal = 0.9;

    /// <summary>The rate climbs from 10 % to 90 % in a few decibels, so it is nearly straight over no more than one.</summary>
    private const double StraightDb = 1.001;

    public int Sent => Steps.Sum(step => step.Sent);

    public int Decoded => Steps.Sum(step => step.Decoded);

    /// <summary>Whether nothing that was sent was reported, as from a log of another signal.</summary>
    public bool IsUnrelated => Decoded + Introductions == 0;

    /// <summary>The SNR above which at least 90 % decode; null if that lies outside the sweep.</summary>
    public double? Snr90Db => Crossing(step => step.Rate);

    /// <summary>Where the upper ends of the steps' intervals pass 90 %.</summary>
    public double? Snr90LowDb => Snr90Db is null ? null : Crossing(step => step.High, coarseShare: 0);

    /// <summary>Where their lower ends do.</summary>
    public double? Snr90HighDb => Snr90Db is null ? null : Crossing(step => step.Low, coarseShare: 1);

    /// <summary>The 90 % point in words.</summary>
    public string Headline => Snr90Db is { } snr
        ? $"90 % of frames decode at {snr:0.0} dB SNR (95 % interval: " + (Snr90LowDb, Snr90HighDb) switch
        {
            ({ } low, { } high) => $"{low:0.0} to {high:0.0} dB)",
            ({ } low, null) => $"{low:0.0} dB or more)",
            (null, { } high) => $"{high:0.0} dB or less)",
            _ => "wider than the sweep)",
        }
        : Steps[^1].Rate < Goal ? $"90 % is not reached at {Steps[^1].SnrDb} dB SNR, the highest step"
        : $"90 % or more decode at every step, down to {Steps[0].SnrDb} dB SNR";

    /// <summary>Matches frames by their bits alone, in any order.</summary>
    public static SweepScore Of(SweepTruth truth, IEnumerable<Frame> reported)
    {
        HashSet<Frame> sent = [.. truth.Frames.Select(entry => entry.Frame)], heard = [];
        long falseFrames = 0, repeats = 0;
        foreach (Frame frame in reported)
        {
            if (!sent.Contains(frame))
            {
                falseFrames++;
            }
            else if (!heard.Add(frame))
            {
                repeats++;
            }
        }

        SweepStep[] steps =
        [
            .. truth.Frames.Where(entry => entry.Scored).GroupBy(entry => entry.SnrDb).OrderBy(step => step.Key)
                .Select(step => new SweepStep(step.Key, step.Count(), step.Count(entry => heard.Contains(entry.Frame)))),
        ];
        return new SweepScore(steps, heard.Count - steps.Sum(step => step.Decoded), falseFrames, repeats);
    }

    /// <summary>Where a curve rises through 90 % for the last time, on a straight line between two steps.</summary>
    /// <param name="curve">A rate for each step.</param>
    /// <param name="coarseShare">For a bound: how far to go from one step to the next where no straight line joins them.</param>
    private double? Crossing(Func<SweepStep, double> curve, double? coarseShare = null)
    {
        int below = Steps.ToList().FindLastIndex(step => curve(step) < Goal);
        if (below < 0 || below == Steps.Count - 1)
        {
            return null;
        }

        (SweepStep from, SweepStep to) = (Steps[below], Steps[below + 1]);
        double share = (Goal - curve(from)) / (curve(to) - curve(from));
        return double.Lerp(from.SnrDb, to.SnrDb, to.SnrDb - from.SnrDb > StraightDb ? coarseShare ?? share : share);
    }
}

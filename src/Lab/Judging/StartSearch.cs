using Sdr1090.Frames;

namespace Sdr1090.Lab;

/// <summary>Starts from <paramref name="Low"/> to <paramref name="High"/>, which all fit equally well.</summary>
internal readonly record struct Plateau(double Low, double High)
{
    public double Middle => (Low + High) / 2;

    public double Width => High - Low;

    public Plateau Within(Plateau other) => new(Math.Max(Low, other.Low), Math.Min(High, other.High));
}

/// <summary>
/// Scores every possible start at once. A check earns the share of its frames that agree, and nothing if it has none, so that
/// sliding a window off the capture gains no more than failing it. Each expected value weighs the same however many windows
/// expect it, so that a long quiet stretch is no better fit than the one place where the codes appear.
/// </summary>
internal static class StartSearch
{
    private const int MaxSteps = 8_000_000;

    /// <summary>Between equal scores, a failed check weighs as much as this many seconds of the scenario that the capture misses.</summary>
    private const double FailureSeconds = 2;

    /// <summary>A start is chosen this far inside its plateau, or else in the middle.</summary>
    private const double Margin = 0.5;

    /// <summary>The starts with the best score, the likeliest first. There are none if no frame carries an expected field.</summary>
    /// <param name="evidence">Its own start is not looked at.</param>
    /// <param name="leftOut">Values that get no say.</param>
    /// <param name="faultless">Whether to take only starts at which no check fails.</param>
    /// <exception cref="BadInputException">The search would be too large.</exception>
    public static List<(Plateau Starts, int Failing)> Best(Evidence evidence, IReadOnlySet<(Sighting, FrameField)> leftOut, bool faultless = false)
    {
        FieldCheck[] checks = [.. evidence.Scenario.Checks.OfType<FieldCheck>()];
        Dictionary<string, int> sharing = checks.CountBy(check => $"{check.Expected} {evidence.Options.Binds(check)}").ToDictionary();

        // Whole numbers keep equal scores equal. A Reading must never pull the start to where a Paper rule fails.
        long[] weights = [.. checks.Select(check => (evidence.Options.Binds(check) ? 1L << 46 : 1L << 26) / sharing[$"{check.Expected} {evidence.Options.Binds(check)}"])];
        int[] right = new int[checks.Length], wrong = new int[checks.Length];
        long Score(int index) => right[index] == 0 ? 0 : (long)((double)weights[index] * right[index] / (right[index] + wrong[index]));
        int Failing(int index) => wrong[index] > 0 && evidence.Options.Binds(checks[index]) ? 1 : 0;

        List<Step> steps = Steps(evidence, checks, leftOut);
        List<(Plateau Starts, int Failing)> best = [];
        (long score, long bestScore, int failing) = (0, -1, 0);
        for (int at = 0; at + 1 < steps.Count; at++)
        {
            (double start, int index, bool fits, sbyte change) = steps[at];
            (score, failing) = (score - Score(index), failing - Failing(index));
            (fits ? right : wrong)[index] += change;
            (score, failing) = (score + Score(index), failing + Failing(index));
            var starts = new Plateau(start, steps[at + 1].Start);
            if (starts.Width > 0 && score >= bestScore && !(faultless && failing > 0))
            {
                if (score > bestScore)
                {
                    best.Clear();
                    bestScore = score;
                }

                if (best is [.., var last] && last.Starts.High == start && last.Failing == failing)
                {
                    best[^1] = (last.Starts with { High = starts.High }, failing);
                }
                else
                {
                    best.Add((starts, failing));
                }
            }
        }

        return [.. best.OrderByDescending(each => Covered(evidence, Choose(evidence, each.Starts)) - (FailureSeconds * each.Failing))];
    }

    /// <summary>The middle of a narrow plateau; of a wide one, the start at which the capture covers the scenario best.</summary>
    public static double Choose(Evidence evidence, Plateau starts)
    {
        double centred = (evidence.Frames[0].Time + evidence.Frames[^1].Time - evidence.Scenario.Flight.Duration) / 2;
        return starts.Width <= 2 * Margin ? starts.Middle : Math.Min(Math.Max(centred, starts.Low + Margin), starts.High - Margin);
    }

    /// <summary>That start, and then the ends of a wide plateau, where a change of code bounds it.</summary>
    public static IEnumerable<double> Candidates(Evidence evidence, Plateau starts) =>
        ((double[])[Choose(evidence, starts), .. starts.Width <= 2 * Margin ? (double[])[] : [starts.Low + Margin, starts.High - Margin]]).Distinct();

    /// <summary>The starts at which a frame counts for or against a check.</summary>
    public static Plateau Reach(Evidence evidence, FieldCheck check, Sighting frame, bool fits) => fits
        ? new Plateau(frame.Time - check.To, frame.Time - check.From)
        : new Plateau(frame.Time - check.To + evidence.Slack, frame.Time - check.From - evidence.Options.Latency - evidence.Slack);

    private static double Covered(Evidence evidence, double start) =>
        Math.Min(evidence.Frames[^1].Time, start + evidence.Scenario.Flight.Duration) - Math.Max(evidence.Frames[0].Time, start);

    private static List<Step> Steps(Evidence evidence, FieldCheck[] checks, IReadOnlySet<(Sighting, FrameField)> leftOut)
    {
        List<Step> steps = [];
        foreach ((int index, FieldCheck check) in checks.Index())
        {
            foreach (Sighting frame in evidence.Frames)
            {
                if (evidence.Read(check, frame) is { } value && !leftOut.Contains((frame, check.Field))
                    && check.Accepts(value) is var fits && Reach(evidence, check, frame, fits) is { Width: > 0 } reach)
                {
                    steps.AddRange(new Step(reach.Low, index, fits, 1), new Step(reach.High, index, fits, -1));
                }
            }

            if (steps.Count > MaxSteps)
            {
                throw new BadInputException("the capture is too long to search for the start of so many checks: give --start, or cut it down");
            }
        }

        steps.Sort((one, other) => one.Start.CompareTo(other.Start));
        return steps;
    }

    /// <summary>As the start grows past this, a frame enters or leaves a check's window.</summary>
    private readonly record struct Step(double Start, int Check, bool Fits, sbyte Change);
}

namespace Sdr1090.Modem.Measurement;

/// <summary>The rising and falling edge that all pulses of one transmitter share, fitted together with the pulses themselves.</summary>
/// <param name="Rise">The leading edge.</param>
/// <param name="Decay">The trailing edge.</param>
internal sealed record EdgeFit(Edge Rise, Edge Decay)
{
    /// <summary>Seconds from 10 % to 90 %: where the fit starts, and the range that it keeps to.</summary>
    private const double Usual = 80e-9, Fastest = 15e-9, Slowest = 400e-9;

    /// <summary>How many of the cleanest frames choose the shapes.</summary>
    private const int Jury = 20;

    private const int Rounds = 5;

    /// <summary>The chi-square by which an exponential must win. Chosen wrongly, it moves an edge; the other two differ little.</summary>
    private const double Evidence = 40;

    /// <summary>Whether two pulses that touch keep their inner edges, as from a generator that draws each chip alone.</summary>
    public bool IsKeyedByChip { get; private init; }

    /// <summary>What noise leaves in the two durations, in samples.</summary>
    public (double Rise, double Decay) Deviations { get; private init; }

    /// <summary>Minus twice the log-likelihood, with each frame's noise unknown, so that one bad frame does not decide.</summary>
    private double Badness { get; init; }

    /// <summary>Fits the edges, and leaves each train fitted to them.</summary>
    /// <returns>The edges, and the trains that no other signal disturbs. If there are none, the edges mean nothing.</returns>
    public static (EdgeFit Edges, PulseTrain[] Clean) Of(PulseTrain[] trains, AnalysisFilter filter, double sampleRate)
    {
        var start = new Edge(EdgeShape.Gaussian, Usual * sampleRate, filter);
        EdgeFit Settle(EdgeFit fit, PulseTrain[] on) => Enumerable.Range(0, Rounds).Aggregate(fit, (last, _) => last.Refine(on, filter, sampleRate));
        EdgeFit rough = Settle(new EdgeFit(start, start), trains);
        PulseTrain[] jury = [.. trains.OrderBy(train => train.Misfit).Take(Jury)];
        double handicap = Evidence + jury.Sum(train => train.Overfit);
        EdgeFit Choose(Func<EdgeShape, EdgeFit> with) => Enum.GetValues<EdgeShape>()
            .Select(shape => (Shape: shape, Fit: Settle(with(shape), jury)))
            .MinBy(trial => trial.Fit.Badness + (trial.Shape == EdgeShape.Exponential ? handicap : 0)).Fit;

        (EdgeFit keyed, EdgeFit joined) = (Settle(rough with { IsKeyedByChip = true }, jury), Settle(rough, jury));
        rough = keyed.Badness + handicap < joined.Badness ? keyed : joined;
        EdgeFit falling = Choose(shape => rough with { Decay = new Edge(shape, rough.Decay.Duration, filter) });
        EdgeFit both = Choose(shape => falling with { Rise = new Edge(shape, falling.Rise.Duration, filter) });
        both = Settle(both, trains);
        PulseTrain[] clean = [.. trains.Where(train => !train.IsDisturbed)];
        return (clean.Length == 0 || clean.Length == trains.Length ? both : Settle(both, clean), clean);
    }

    private EdgeFit Refine(PulseTrain[] trains, AnalysisFilter filter, double sampleRate)
    {
        var durations = new NormalEquations(2);
        foreach (PulseTrain train in trains)
        {
            train.Refine(this, durations);
        }

        durations.Solve(2);

        // An edge much faster than the filter shows in proportion to the square of its duration, so the step is taken in the square.
        Edge Stretch(Edge edge, double step) => new(
            edge.Shape,
            Math.Clamp(edge.Duration * Math.Sqrt(Math.Clamp(1 + (2 * step / edge.Duration), 0.25, 4)), Fastest * sampleRate, Slowest * sampleRate),
            filter);
        return this with
        {
            Rise = Stretch(Rise, durations.Solution(0)),
            Decay = Stretch(Decay, durations.Solution(1)),
            Deviations = (Math.Sqrt(durations.Covariance(0, 0)), Math.Sqrt(durations.Covariance(1, 1))),
            Badness = trains.Sum(train => train.Freedom * Math.Log(train.Misfit)),
        };
    }
}

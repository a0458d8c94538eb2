namespace Sdr1090.Modem.Measurement;

/// <summary>The pulses of one transmitter over many frames. Times are in seconds.</summary>
internal sealed class PulseFigures
{
    private const double OutlineStep = 10e-9;

    /// <summary>The time from 10 % to 90 % over the deviation of the edge's slope, taken as a distribution.</summary>
    private const double DeviationsInAnEdge = 2.7;

    /// <param name="trains">At least one, fitted.</param>
    /// <param name="edges">What they were fitted with.</param>
    /// <param name="sampleRate">Samples a second.</param>
    /// <param name="bandHz">The flat band around the carrier, which sets the method's error.</param>
    public PulseFigures(PulseTrain[] trains, EdgeFit edges, double sampleRate, double bandHz)
    {
        // All frames together show a fault that repeats, even under noise. Each frame alone shows one that does not.
        PulseReading[][] frames = [.. trains.Select(train => train.Read())];
        ChipProfile[] Profiles(Func<PulseReading, Estimate> quantity) =>
            [new(frames.SelectMany(frame => frame), quantity), .. frames.Select(frame => new ChipProfile(frame, quantity))];
        ChipProfile[] positions = Profiles(pulse => pulse.Position), widths = Profiles(pulse => pulse.Width), levels = Profiles(pulse => pulse.LevelDb);
        (Frames, Positions, Widths, Levels) = (frames.Length, positions[0], widths[0], levels[0]);

        double timing = Math.Max(0.075 / bandHz, 2e-9);
        Position = Extent.Of(
            Estimate.Lowest(positions.Select(profile => profile.Lowest - new Estimate(0, profile.FirstDeviation))),
            Estimate.Highest(positions.Select(profile => profile.Highest - new Estimate(0, profile.FirstDeviation))),
            timing,
            double.Hypot(Positions.Resolution, Positions.FirstDeviation));
        Width = Extent.Of(
            Estimate.Lowest(widths.Select(profile => profile.Lowest)), Estimate.Highest(widths.Select(profile => profile.Highest)), timing, Widths.Resolution);
        Estimate spread = Estimate.Highest(levels.Select(profile => profile.Highest - profile.Lowest));
        spread = spread with { Value = Math.Max(spread.Value, 0) };
        SpreadDb = Extent.Of(spread, spread, Math.Max(1.5e6 / bandHz, 0.1), Levels.Resolution);

        // Edges that are each moved to fit their own noise look steeper than they are, by the variance of the moves.
        Extent Duration(Edge edge, double deviation, double jitter)
        {
            double fitted = edge.Duration / sampleRate;
            var seconds = new Estimate(double.Hypot(fitted, DeviationsInAnEdge * Math.Sqrt(jitter) / sampleRate), deviation / sampleRate);
            return Extent.Of(seconds, seconds, double.Hypot(Math.Max(0.12 / bandHz, 0.05 * seconds.Value), seconds.Value - fitted));
        }

        double Weighted(Func<PulseTrain, double> value) => trains.Sum(train => value(train) / train.Misfit) / trains.Sum(train => 1 / train.Misfit);
        Rise = Duration(edges.Rise, edges.Deviations.Rise, Weighted(train => train.Jitter.Lead));
        Decay = Duration(edges.Decay, edges.Deviations.Decay, Weighted(train => train.Jitter.Trail));
        Outline =
        [
            .. trains.SelectMany(train => train.Outline())
                .AggregateBy(point => (int)Math.Round(point.Time / OutlineStep), (Time: 0.0, Level: 0.0, Count: 0), (sum, point) => (sum.Time + point.Time, sum.Level + point.Level, sum.Count + 1))
                .Select(bin => (bin.Value.Time / bin.Value.Count, bin.Value.Level / bin.Value.Count)).Order(),
        ];
    }

    public int Frames { get; }

    /// <summary>How late the leading edges are, counted from the first.</summary>
    public Extent Position { get; }

    /// <summary>How much too wide the pulses are.</summary>
    public Extent Width { get; }

    /// <summary>From the weakest pulse of a frame to its strongest.</summary>
    public Extent SpreadDb { get; }

    /// <summary>From 10 % to 90 %.</summary>
    public Extent Rise { get; }

    /// <summary>From 90 % to 10 %.</summary>
    public Extent Decay { get; }

    public ChipProfile Positions { get; }

    public ChipProfile Widths { get; }

    public ChipProfile Levels { get; }

    /// <summary>The mean half-microsecond pulse as it was recorded, with a height of 1.</summary>
    public IReadOnlyList<(double Time, double Level)> Outline { get; }
}

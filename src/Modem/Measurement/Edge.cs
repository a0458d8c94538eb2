namespace Sdr1090.Modem.Measurement;

/// <summary>The curves that a transmitter's edge is fitted with.</summary>
internal enum EdgeShape
{
    Gaussian,
    Linear,
    Exponential,
}

/// <summary>A step from 0 to 1, as the analysis filter shows it. Times are samples from the unfiltered edge's half-amplitude point.</summary>
internal sealed class Edge
{
    private const int Nodes = 48;

    private readonly double[] _level;
    private readonly double[] _slope;
    private readonly double[] _stretch;

    /// <param name="shape">The curve.</param>
    /// <param name="duration">From 10 % to 90 %, before the filter.</param>
    /// <param name="filter">What it is seen through.</param>
    public Edge(EdgeShape shape, double duration, AnalysisFilter filter)
    {
        (Shape, Duration) = (shape, duration);
        (double Time, double Weight)[] steps = SmallSteps(shape);
        Reach = filter.Reach + (int)Math.Ceiling(steps[^1].Time * duration);
        int length = (2 * Reach * AnalysisFilter.Steps) + 1;
        (_level, _slope, _stretch) = (new double[length], new double[length], new double[length]);
        for (int i = 0; i < length; i++)
        {
            foreach ((double time, double weight) in steps)
            {
                double since = ((double)i / AnalysisFilter.Steps) - Reach - (time * duration), slope = weight * filter.Impulse(since);
                _level[i] += weight * filter.Step(since);
                _slope[i] += slope;
                _stretch[i] -= time * slope;
            }
        }
    }

    public EdgeShape Shape { get; }

    public double Duration { get; }

    /// <summary>Further than this from its middle, the edge is flat.</summary>
    public int Reach { get; }

    public double Level(double time) => AnalysisFilter.Lookup(_level, time);

    /// <summary>The derivative of the level by time.</summary>
    public double Slope(double time) => AnalysisFilter.Lookup(_slope, time);

    /// <summary>The derivative of the level by <see cref="Duration"/>.</summary>
    public double Stretch(double time) => AnalysisFilter.Lookup(_stretch, time);

    /// <summary>The curve as a staircase: half way up at time 0, and from 10 % to 90 % in one unit of time.</summary>
    private static (double Time, double Weight)[] SmallSteps(EdgeShape shape)
    {
        const double Sigma = 1 / 2.5631;
        double tau = 1 / Math.Log(9);
        (double from, double to) = shape switch
        {
            EdgeShape.Gaussian => (-4 * Sigma, 4 * Sigma),
            EdgeShape.Linear => (-0.625, 0.625),
            _ => (-tau * Math.Log(2), 6 * tau),
        };
        double Density(double time) => shape switch
        {
            EdgeShape.Gaussian => Math.Exp(-time * time / (2 * Sigma * Sigma)),
            EdgeShape.Linear => 1,
            _ => Math.Exp(-time / tau),
        };
        double[] times = [.. Enumerable.Range(0, Nodes).Select(node => double.Lerp(from, to, (node + 0.5) / Nodes))];
        double total = times.Sum(Density);
        return [.. times.Select(time => (time, Density(time) / total))];
    }
}

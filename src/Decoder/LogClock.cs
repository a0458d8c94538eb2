namespace Sdr1090.Decoder;

/// <summary>Turns the times of a log, which may be missing or jump about, into seconds that only run forwards.</summary>
internal sealed class LogClock
{
    /// <summary>A frame with no time is taken to follow the last as closely as at a busy receiver.</summary>
    private const double UntimedStep = 0.001;

    /// <summary>Merged feeds deliver frames this far out of order. A longer step back is a clock that was reset.</summary>
    private const double Disorder = 2;

    /// <summary>Nobody knows how long a reset took, so it counts as long enough to make every position stale.</summary>
    private const double ResetGap = 45;

    /// <summary>Everything has expired after a day, and a wild time must not use up the precision of <see cref="Now"/>.</summary>
    private const double LongestStep = 86_400;

    private double? _latest;

    public double Now { get; private set; }

    /// <summary>Seconds by which the last frame was out of order.</summary>
    public double Lag { get; private set; }

    public void Advance(double? time)
    {
        Lag = 0;
        if (time is not { } seconds || !double.IsFinite(seconds))
        {
            Now += UntimedStep;
            return;
        }

        double step = seconds - (_latest ?? seconds);
        if (step is >= 0 or < -Disorder)
        {
            Now += Math.Min(step >= 0 ? step : Math.Max(-step, ResetGap), LongestStep);
            _latest = seconds;
        }
        else
        {
            Lag = -step;
        }
    }
}

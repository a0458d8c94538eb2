using Sdr1090.Frames;

namespace Sdr1090.Decoder;

/// <summary>Finds one aircraft's positions from its CPR frames, and withholds those that are ambiguous, stale or implausible.</summary>
internal sealed class PositionTracker
{
    /// <summary>Seconds for which a position serves to decode the next frame alone.</summary>
    private const double TrackLife = 30;

    /// <summary>Seconds for which it serves to pick the quadrant of a surface pair.</summary>
    private const double QuadrantLife = 3600;

    /// <summary>An implausible frame adds two to the doubt and a plausible one takes one away, so that a lone outlier is survived.</summary>
    private const int DoubtLimit = 3;

    private static readonly Limits Airborne = new(PairSeconds: 10, PairMetres: 5200, SlackMetres: 2000, AssumedKt: 1000);
    private static readonly Limits Surface = new(PairSeconds: 25, PairMetres: 1300, SlackMetres: 500, AssumedKt: 100);

    private (Cpr Cpr, double Time)? _even;
    private (Cpr Cpr, double Time)? _odd;
    private double _lastTime;
    private bool _lastOnSurface;
    private bool _tracking;
    private int _doubt;

    public Position? Last { get; private set; }

    /// <summary>The speed that the aircraft last reported. It matters only above the speed that is assumed anyway.</summary>
    public double SpeedKt { get; set; }

    public Position? Locate(Cpr cpr, double now, Position? receiver)
    {
        Position? found = null;
        _tracking &= now - _lastTime <= TrackLife;
        if (_tracking && Last is { } last)
        {
            found = Reachable(last, cpr.Near(last), now - _lastTime, cpr.Surface && _lastOnSurface ? Surface : Airborne);
            _doubt = found is null ? _doubt + 2 : Math.Max(_doubt - 1, 0);
            if (_doubt >= DoubtLimit)
            {
                // Either the track or the frames are wrong. Only a fresh pair can tell.
                (_tracking, _even, _odd) = (false, null, null);
            }
        }
        else
        {
            found = FromPair(cpr, now, Last is not null && now - _lastTime <= QuadrantLife ? Last : receiver);
            _doubt = 0;
        }

        (cpr.Odd ? ref _odd : ref _even) = (cpr, now);
        if (found is not null)
        {
            (Last, _lastTime, _lastOnSurface, _tracking) = (found, now, cpr.Surface, true);
        }

        return found;
    }

    private Position? FromPair(Cpr cpr, double now, Position? reference)
    {
        if ((cpr.Odd ? _even : _odd) is not (Cpr other, double then) || other.Surface != cpr.Surface || (cpr.Surface && reference is null))
        {
            return null;
        }

        Limits limits = cpr.Surface ? Surface : Airborne;
        double age = now - then;
        if (age > limits.PairSeconds || age * Speed(limits) > limits.PairMetres)
        {
            return null;
        }

        // Any two frames decode to something. Those of one aircraft decode to two places that it can have flown between.
        return other.With(cpr, reference ?? default) is { } earlier ? Reachable(earlier, cpr.With(other, reference ?? default), age, limits) : null;
    }

    private Position? Reachable(Position from, Position? to, double seconds, Limits limits) =>
        to?.DistanceTo(from) <= limits.SlackMetres + (seconds * Speed(limits)) ? to : null;

    private double Speed(Limits limits) => Math.Max(limits.AssumedKt, 1.25 * SpeedKt) * Position.MetresPerSecondPerKnot;

    /// <param name="PairSeconds">The longest time between the frames of a pair.</param>
    /// <param name="PairMetres">The furthest that an aircraft may move between them before they name the wrong zone.</param>
    /// <param name="SlackMetres">Allows for coarse time stamps and for a position that was already old when it was sent.</param>
    /// <param name="AssumedKt">The speed that any aircraft may have without saying so.</param>
    private sealed record Limits(double PairSeconds, double PairMetres, double SlackMetres, double AssumedKt);
}

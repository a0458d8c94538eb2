using Sdr1090.Frames;

namespace Sdr1090.Encoder;

/// <summary>The kinds of frame, in the order of their first transmission: the version comes before the codes that depend on it.</summary>
internal enum Broadcast
{
    Acquisition,
    OperationalStatus,
    Identification,
    EmergencyStatus,
    Position,
    Velocity,
}

/// <summary>Decides when each kind of frame is next sent. Times are ticks from power-up.</summary>
internal sealed class Schedule
{
    /// <summary>Intervals keep this far inside their windows, so that a receiver whose clock is 100 ppm off sees them inside too.</summary>
    private const long Margin = 2 * Ticks.Millisecond;

    /// <summary>The least time between the starts of two frames, the longest of which lasts 120 microseconds.</summary>
    private const long Spacing = Ticks.Millisecond / 4;

    private const long FastStatusDuration = 24 * Ticks.Second;

    /// <summary>An aircraft that moves no more than 10 m in 30 s is parked.</summary>
    private const double ParkedKt = 10.0 / 30 / Position.MetresPerSecondPerKnot;

    private readonly long[] _due;
    private readonly Random _random;
    private readonly bool _parked;
    private long? _lastStatus;
    private long _fastStatusUntil;

    public Schedule(Aircraft aircraft, int seed)
    {
        _random = new Random(seed);
        _parked = aircraft.OnGround && aircraft.GroundSpeedKt <= ParkedKt;
        Broadcast[] kinds = Enum.GetValues<Broadcast>();
        _due = [.. kinds.Select(_ => Ticks.Never)];
        foreach (Broadcast kind in kinds)
        {
            bool sent = kind switch { Broadcast.Acquisition => aircraft.Transponder, Broadcast.Velocity => !aircraft.OnGround, _ => true };
            _due[(int)kind] = sent ? Draw((int)kind * 40 * Ticks.Millisecond, (20, 60)) : Ticks.Never;
        }
    }

    public (long Time, Broadcast Kind) Next
    {
        get
        {
            long time = _due.Min();
            return (time, (Broadcast)Array.IndexOf(_due, time));
        }
    }

    private static (int From, int To) FastStatus => (700, 900);

    /// <summary>Notes that <see cref="Next"/> was sent, and plans the following frame of its kind.</summary>
    public void Advance(bool emergency)
    {
        (long now, Broadcast kind) = Next;
        _lastStatus = kind == Broadcast.EmergencyStatus ? now : _lastStatus;
        _due[(int)kind] = Draw(now, kind switch
        {
            Broadcast.Acquisition => (800, 1200),
            Broadcast.OperationalStatus => _parked ? (4800, 5200) : (2400, 2600),
            Broadcast.Identification => _parked ? (9800, 10_200) : (4800, 5200),
            Broadcast.EmergencyStatus => emergency || now < _fastStatusUntil ? FastStatus : (4800, 5200),
            _ => _parked ? (4800, 5200) : (400, 600),
        });
    }

    /// <summary>Starts the fast TYPE 28 rate. A frame that is far off is brought forward, but never closer than 0.7 s to the last.</summary>
    public void StatusChanged(long now)
    {
        _fastStatusUntil = now + FastStatusDuration;
        ref long due = ref _due[(int)Broadcast.EmergencyStatus];
        if (_lastStatus is { } last && due - last > FastStatus.To * Ticks.Millisecond)
        {
            due = Math.Min(due, Draw(Math.Max(last, now - (FastStatus.From * Ticks.Millisecond)), FastStatus));
        }
    }

    /// <summary>A uniformly random time in a window of milliseconds. One that is taken is drawn again, so no frame is ever delayed.</summary>
    private long Draw(long origin, (int From, int To) window)
    {
        long time;
        do
        {
            time = origin + _random.NextInt64((window.From * Ticks.Millisecond) + Margin, (window.To * Ticks.Millisecond) - Margin);
        }
        while (_due.Any(other => Math.Abs(other - time) < Spacing));
        return time;
    }
}

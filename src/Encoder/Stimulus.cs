using Sdr1090.Frames;

namespace Sdr1090.Encoder;

/// <summary>Spells a flight's events out as the updates that its sources send.</summary>
internal static class Stimulus
{
    private const long Period = 100 * Ticks.Millisecond;

    /// <summary>Every word on the distress input before the flight ends, in time order, whether or not the equipment listens.</summary>
    public static IEnumerable<TimedWord> Words(Flight flight) =>
        flight.DistressWords?.TakeWhile(word => word.Time < flight.Duration)
        ?? Repeat(flight.Aircraft.DistressSource ? Label202.Idle : null, flight.Events.OfType<DistressEvent>().Select(input => (input.At, input.Word)), flight.Duration)
            .Select(update => new TimedWord(update.Time, update.Value));

    /// <summary>Every update from the Mode A source, in time order.</summary>
    internal static IEnumerable<(double Time, ModeACode Code)> Squawks(Flight flight) =>
        Repeat(flight.Aircraft.Squawk, flight.Events.OfType<SquawkEvent>().Select(input => (input.At, input.Code)), flight.Duration);

    private static IEnumerable<(double Time, T Value)> Repeat<T>(T? initial, IEnumerable<(double At, T? Value)> events, double duration)
        where T : struct
    {
        long end = Ticks.From(duration);
        (long time, T? value, bool owed) = (0, initial, false);
        foreach ((double at, T? next) in events.Append((duration, null)))
        {
            // An event is sent once even if the next comes at the same instant. The initial value is no event.
            for (long until = Ticks.From(at); value is { } sent && time < end && (time < until || owed); time += Period, owed = false)
            {
                yield return (Ticks.ToSeconds(time), sent);
            }

            (time, value, owed) = (Ticks.From(at), next, true);
        }
    }
}

using Sdr1090.Frames;

namespace Sdr1090.Encoder.Tests;

/// <summary>Short ways to write a flight and to read what it sends.</summary>
internal static class Flights
{
    public static Flight Of(params InputEvent[] events) => new() { Duration = 60, Events = events };

    public static SquawkEvent Squawk(double at, string? code) => new(at, code is null ? null : ModeACode.Parse(code));

    public static DistressEvent Distress(double at, Label202? word) => new(at, word);

    public static Status StatusAt(this Flight flight, double seconds) =>
        StatusLogic.Changes(flight).Last(change => change.Time <= Ticks.From(seconds)).Status;

    /// <summary>Each emergency code with the millisecond at which it starts, such as "0@0 6@4".</summary>
    public static string Codes(this Flight flight) => Timeline(flight, status => status.Emergency);

    public static string SurveillanceStatuses(this Flight flight) => Timeline(flight, status => status.Surveillance);

    public static List<(double Time, T Message)> Sent<T>(this Flight flight, Func<ulong, T?> decode)
        where T : struct =>
        [.. from sent in SquitterEncoder.Encode(flight)
            let message = sent.Frame.Message() is { } me ? decode(me) : null
            where message is not null
            select (sent.Time, message.Value)];

    private static string Timeline(Flight flight, Func<Status, int> field)
    {
        var changes = StatusLogic.Changes(flight).Select(change => (change.Time, Value: field(change.Status))).ToList();
        return string.Join(' ', changes
            .Where((change, index) => index == 0 || change.Value != changes[index - 1].Value)
            .Select(change => $"{change.Value}@{Ticks.ToSeconds(change.Time):0.###}"));
    }
}

using Sdr1090.Frames;

namespace Sdr1090.Lab;

/// <summary>
/// Where a scenario lies in a capture that does not say. The best fit alone would slide a wrong frame out of its window, so a
/// frame that differs from both its neighbours gets no say in the fit, and a fit that leaves a change of code unexplained is in doubt.
/// </summary>
/// <param name="Start">The capture's time at the scenario's zero.</param>
/// <param name="Uncertainty">How far from it another start fits as well.</param>
/// <param name="IsAnchored">Whether a change in the frames ties the start to a change of input.</param>
/// <param name="Doubt">Why a pass at this start would mean nothing, if so.</param>
internal sealed record Alignment(double Start, double Uncertainty, bool IsAnchored, string? Doubt)
{
    /// <summary>A capture that misses less of the scenario than this covers it.</summary>
    private const double Uncovered = 1.5;

    /// <summary>Further than this from an anchored scenario, a frame belongs to something else.</summary>
    private const double Vicinity = 10;

    private const int MaxCandidates = 200;

    public static Alignment Find(Evidence evidence)
    {
        if (StartSearch.Best(evidence, new HashSet<(Sighting, FrameField)>()) is not [Plateau starts, ..])
        {
            return new Alignment(evidence.Frames[0].Time, 0, IsAnchored: false, Doubt: null);
        }

        evidence = At(evidence, StartSearch.Choose(evidence, starts), starts);
        Series[] all = [.. evidence.Scenario.Checks.OfType<FieldCheck>().Select(check => check.Field).Where(field => field.IsDiscrete).Distinct().Select(field => new Series(evidence, field))];
        bool anchored = all.Any(series => series.IsAnchor(evidence, []));
        HashSet<(Sighting, FrameField)> strays = [.. all.SelectMany(series => series.Strays(evidence, anchored).Select(frame => (frame, series.Field)))];
        if (strays.Count > 0 && StartSearch.Best(evidence, strays) is [_, ..] plateaus)
        {
            evidence = Expose(evidence, all, strays, [.. plateaus.Take(MaxCandidates)]) ?? evidence;
            anchored = all.Any(series => series.IsAnchor(evidence, strays));
        }

        string? doubt = all.Select(series => series.Unexplained(evidence, anchored, strays)).FirstOrDefault(cause => cause is not null);
        return new Alignment(evidence.Start, evidence.StartUncertainty, anchored, doubt is null ? null : $"The start is in doubt: {doubt}. Give --start, or expect a value there.");
    }

    public string Describe() => IsAnchored
        ? $"The scenario fits best from {Start:0.000} s (±{Uncertainty:0.00} s) on the capture's clock. Without --start, absolute latency is unproven."
        : $"No change of code ties the scenario to the capture, so it was taken to start at {Start:0.000} s. Without --start, absolute latency is unproven.";

    private static Evidence At(Evidence evidence, double start, Plateau starts) =>
        evidence with { Start = start, StartUncertainty = Math.Max(start - starts.Low, starts.High - start) };

    /// <summary>A start that fits the other frames as well as any, and at which a stray frame is wrong.</summary>
    private static Evidence? Expose(Evidence evidence, Series[] all, HashSet<(Sighting, FrameField)> strays, Plateau[] plateaus)
    {
        foreach ((Sighting frame, FrameField field) in strays.Take(MaxCandidates))
        {
            (Plateau Starts, Plateau Whole, bool Fits, bool Binds)[] reaches =
            [
                .. from check in all.Single(series => series.Field == field).Checks
                   let value = evidence.Read(check, frame)
                   where value is not null
                   let fits = check.Accepts(value.Value)
                   from plateau in plateaus
                   let starts = StartSearch.Reach(evidence, check, frame, fits).Within(plateau)
                   where starts.Width > 0
                   select (starts, plateau, fits, evidence.Options.Binds(check)),
            ];
            if (!reaches.Any(reach => reach.Fits && reach.Binds) && reaches.Where(reach => !reach.Fits && reach.Binds).ToArray() is [var exposing, ..])
            {
                return At(evidence, StartSearch.Choose(evidence, exposing.Starts), exposing.Whole);
            }
        }

        return null;
    }

    /// <summary>The values of one field through the capture.</summary>
    private sealed class Series(Evidence capture, FrameField field)
    {
        private readonly (double From, double To)[] _causes = ChangeTimes.Of(capture.Scenario, field);

        private readonly (Sighting Frame, FieldValue Value)[] _values =
        [
            .. from frame in capture.Frames
               let value = field.Read(frame.Decoded, capture.Scenario.Flight.Profile)
               where value is not null
               select (frame, value.Value),
        ];

        public FrameField Field { get; } = field;

        public FieldCheck[] Checks { get; } = [.. capture.Scenario.Checks.OfType<FieldCheck>().Where(check => check.Field == field)];

        public bool IsAnchor(Evidence evidence, HashSet<(Sighting, FrameField)> strays) =>
            Changes(strays).Any(change => Causes(evidence, change.Before.Frame, change.After.Frame) > 0);

        /// <summary>Frames that differ from all their neighbours, that no check accepts, and for which the inputs change too seldom.</summary>
        public IEnumerable<Sighting> Strays(Evidence evidence, bool anchored)
        {
            double duration = evidence.Scenario.Flight.Duration;
            for (int index = 0; index < _values.Length && _values.Length > 1; index++)
            {
                (Sighting frame, FieldValue value) = _values[index];
                (int first, int last, double time) = (Math.Max(index - 1, 0), Math.Min(index + 1, _values.Length - 1), evidence.TimeOf(frame));
                bool alone = (first == index || _values[first].Value != value) && (last == index || _values[last].Value != value);
                if (alone && (!anchored || (time > -Vicinity && time < duration + Vicinity))
                    && (Covering(time).ToArray() is var checks && (checks.Length == 0 || !checks.All(check => check.Accepts(value))))
                    && (time < 0 || time >= duration || Causes(evidence, _values[first].Frame, _values[last].Frame) < last - first))
                {
                    yield return frame;
                }
            }
        }

        /// <summary>What the fit leaves outside every window although no input accounts for it; null if nothing.</summary>
        public string? Unexplained(Evidence evidence, bool anchored, HashSet<(Sighting, FrameField)> strays)
        {
            // What the capture lacks at one end of the scenario may be what the fit has pushed out at the other.
            double duration = evidence.Scenario.Flight.Duration;
            static double Lack(double seconds) => seconds > Uncovered ? seconds + Uncovered : 0;
            (double from, double to) = anchored
                ? (-Lack(duration - evidence.Heard.To), duration + Lack(evidence.Heard.From))
                : (double.NegativeInfinity, double.PositiveInfinity);
            foreach (((Sighting earlier, FieldValue before), (Sighting later, FieldValue after)) in Checks.Any(evidence.Options.Binds) ? Changes(strays) : [])
            {
                // How long the other alerts last is a Reading.
                bool matters = Field != FrameField.Surveillance || before.Number == SurveillanceStatus.PermanentAlert || after.Number == SurveillanceStatus.PermanentAlert;
                (double first, double second) = (evidence.TimeOf(earlier), evidence.TimeOf(later));
                if (matters && first >= from && second < to && !(Covering(first).Any() && Covering(second).Any()) && Causes(evidence, earlier, later) == 0)
                {
                    return $"{Field.Key} changes from {before} to {after} at {later.Time:0.000} s of the capture ({later.Hex}), where the best fit has no input for it";
                }
            }

            return Field == FrameField.Emergency && anchored ? EarlyEmergency(evidence, strays) : null;
        }

        private string? EarlyEmergency(Evidence evidence, HashSet<(Sighting, FrameField)> strays)
        {
            double quiet = evidence.Scenario.Flight.Aircraft.Squawk.IsEmergency ? 0 : _causes.Min(cause => (double?)cause.From) ?? 0;
            return _values.Where(each => each.Value.Number != EmergencyCode.None && !strays.Contains((each.Frame, Field))
                    && evidence.TimeOf(each.Frame) is var time && time >= Tolerance(evidence) && time < quiet - Tolerance(evidence) && !Covering(time).Any())
                .Select(each => $"emergency is {each.Value} at {each.Frame.Time:0.000} s of the capture ({each.Frame.Hex}), which the best fit puts before the first input")
                .FirstOrDefault();
        }

        private static double Tolerance(Evidence evidence) => Math.Min(evidence.StartUncertainty, 1) + evidence.Slack + 0.1;

        private IEnumerable<FieldCheck> Covering(double time) => Checks.Where(check => check.From <= time && time < check.To);

        private int Causes(Evidence evidence, Sighting earlier, Sighting later) => _causes.Count(cause =>
            cause.To >= evidence.TimeOf(earlier) - evidence.Options.Latency - Tolerance(evidence) && cause.From <= evidence.TimeOf(later) + Tolerance(evidence));

        private IEnumerable<((Sighting Frame, FieldValue Value) Before, (Sighting Frame, FieldValue Value) After)> Changes(HashSet<(Sighting, FrameField)> strays)
        {
            (Sighting Frame, FieldValue Value)[] steady = [.. _values.Where(each => !strays.Contains((each.Frame, Field)))];
            return steady.Zip(steady.Skip(1)).Where(pair => pair.First.Value != pair.Second.Value);
        }
    }
}

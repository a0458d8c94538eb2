using Sdr1090.Frames;
using static Sdr1090.Encoder.Tests.Flights;

namespace Sdr1090.Encoder.Tests;

/// <summary>The rows of docs/distress-rules.md on timing.</summary>
public class ScheduleTests
{
    private const int Acquisition = -1;

    private static readonly Flight Eventful = Of(Distress(7.3, Label202.Automatic), Distress(12, Label202.Cancel), Squawk(45.1, "2000")) with { Duration = 90 };

    [Fact]
    public void Over_300_seeds_every_interval_is_inside_its_window_and_no_frames_overlap()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            TimedFrame[] frames = [.. SquitterEncoder.Encode(Eventful with { Seed = seed })];

            AssertIntervals(frames, (11, 0.4, 0.6), (19, 0.4, 0.6), (4, 4.8, 5.2), (31, 2.4, 2.6), (Acquisition, 0.8, 1.2));
            Assert.InRange(Intervals(frames.Select(frame => frame.Time)).Min(), 120e-6, 1);
            Assert.InRange(frames[^1].Time + frames[^1].Frame.Duration, 89.4, 90);
        }
    }

    [Fact]
    public void Type_28_is_fast_in_an_emergency_and_for_24_s_after_a_change_and_follows_a_change_within_900_ms()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            double[] times = [.. (Eventful with { Seed = seed }).Sent(EmergencyStatus.Decode).Select(sent => sent.Time)];
            foreach ((double start, double end) in times.Zip(times.Skip(1)))
            {
                bool fast = start is (>= 7.3 and < 36) or (>= 45.1 and < 69.1);
                bool cutShort = (start < 7.3 && end >= 7.3) || (start < 45.1 && end >= 45.1);
                Assert.InRange(end - start, fast || cutShort ? 0.7 : 4.8, fast ? 0.9 : 5.2);
            }

            Assert.All([7.3, 12, 45.1], change => Assert.InRange(times.First(time => time >= change) - change, 0, 0.9));
        }
    }

    [Fact]
    public void Type_28_stays_fast_for_as_long_as_the_emergency_lasts() =>
        AssertIntervals([.. SquitterEncoder.Encode(Of(Squawk(0, "7700")))], (28, 0.7, 0.9));

    [Fact]
    public void A_change_just_after_a_slow_frame_keeps_the_next_700_ms_away()
    {
        double slow = Of().Sent(EmergencyStatus.Decode)[1].Time;

        double next = Of(Distress(slow + 0.001, Label202.Manual)).Sent(EmergencyStatus.Decode)[2].Time;

        Assert.InRange(next - slow, 0.7, 0.9);
    }

    [Fact]
    public void Intervals_fill_their_window_evenly()
    {
        double[] intervals = Intervals((Of() with { Duration = 2000 }).Sent(AirbornePosition.Decode).Select(sent => sent.Time));

        Assert.All(intervals.CountBy(interval => (int)((interval - 0.4) / 0.05)), quarter => Assert.InRange(quarter.Value, 900, 1100));
    }

    [Theory]
    [InlineData(20, 0.4, 0.6, 4.8, 2.4)]
    [InlineData(0, 4.8, 5.2, 9.8, 4.8)]
    public void On_the_ground_the_rates_depend_on_moving(double knots, double positionFrom, double positionTo, double identityFrom, double statusFrom)
    {
        TimedFrame[] frames = [.. SquitterEncoder.Encode(Of() with { Aircraft = new Aircraft { OnGround = true, GroundSpeedKt = knots } })];

        AssertIntervals(frames, (7, positionFrom, positionTo), (4, identityFrom, identityFrom + 0.4), (31, statusFrom, statusFrom + 0.4));
        Assert.Equal([Acquisition, 4, 7, 28, 31], frames.Select(Kind).Distinct().Order());
    }

    [Fact]
    public void Every_kind_is_sent_in_the_first_300_ms_with_the_version_before_the_code() =>
        Assert.Equal([Acquisition, 31, 4, 28, 11, 19], SquitterEncoder.Encode(Of() with { Duration = 0.3 }).Select(Kind));

    [Fact]
    public void In_distress_even_and_odd_positions_keep_alternating()
    {
        var positions = (Of(Distress(1, Label202.Manual)) with { Duration = 180 }).Sent(AirbornePosition.Decode);

        Assert.InRange(positions.Count, 300, 450);
        Assert.All(positions.Index(), position => Assert.Equal(position.Index % 2 == 1, position.Item.Message.Cpr?.Odd));
    }

    [Fact]
    public void Every_frame_carries_the_state_at_its_own_time()
    {
        double time = Of().Sent(AirbornePosition.Decode)[10].Time;

        Assert.Equal(1, Of(Distress(time, Label202.Manual)).Sent(AirbornePosition.Decode)[10].Message.SurveillanceStatus);
        Assert.Equal(0, Of(Distress(time + 1e-9, Label202.Manual)).Sent(AirbornePosition.Decode)[10].Message.SurveillanceStatus);
        Assert.All(Eventful.Sent(EmergencyStatus.Decode), sent => Assert.Equal(sent.Time is >= 7.3 and < 12 ? 6 : 0, sent.Message.Code));
    }

    [Fact]
    public void The_seed_alone_decides_the_times()
    {
        Assert.Equal(SquitterEncoder.Encode(Eventful), SquitterEncoder.Encode(Eventful));
        Assert.NotEqual(SquitterEncoder.Encode(Eventful), SquitterEncoder.Encode(Eventful with { Seed = 2 }));
    }

    private static int Kind(TimedFrame sent) => sent.Frame.Message() is { } me ? Field.TypeCode.Read(me) : Acquisition;

    private static double[] Intervals(IEnumerable<double> times) => [.. times.Zip(times.Skip(1), (earlier, later) => later - earlier)];

    private static void AssertIntervals(TimedFrame[] frames, params (int Kind, double From, double To)[] windows)
    {
        foreach ((int kind, double from, double to) in windows)
        {
            double[] intervals = Intervals(frames.Where(frame => Kind(frame) == kind).Select(frame => frame.Time));
            Assert.InRange(intervals.Min(), from, to);
            Assert.InRange(intervals.Max(), from, to);
        }
    }
}

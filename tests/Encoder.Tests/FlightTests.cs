using CsCheck;
using Sdr1090.Frames;
using static Sdr1090.Encoder.Tests.Flights;

namespace Sdr1090.Encoder.Tests;

public class FlightTests
{
    [Theory]
    [InlineData(Profile.Proposal, 2, 301)]
    [InlineData(Profile.Do260B, 2, null)]
    [InlineData(Profile.Do260C, 3, null)]
    public void The_profile_decides_the_version_and_the_airspeed(Profile profile, int version, int? knots)
    {
        Flight flight = Of() with { Profile = profile, Aircraft = new Aircraft { AirspeedKt = 300.6, AirspeedType = AirspeedType.Tas } };
        var expected = new EmergencyStatus(0, ModeACode.Parse("1200"), knots, knots is null ? AirspeedType.Cas : AirspeedType.Tas);

        Assert.Equal(version, flight.Sent(OperationalStatus.Decode)[0].Message.Version);
        Assert.Equal(expected, flight.Sent(EmergencyStatus.Decode)[0].Message);
    }

    [Theory]
    [InlineData(true, new[] { 11, 17 })]
    [InlineData(false, new[] { 18 })]
    public void Only_a_transponder_sends_df11_and_df17(bool transponder, int[] formats)
    {
        Frame[] frames = [.. SquitterEncoder.Encode(Of() with { Aircraft = new Aircraft { Transponder = transponder } }).Select(sent => sent.Frame)];

        Assert.Equal(formats, frames.Select(frame => frame.DownlinkFormat).Distinct().Order());
        Assert.All(frames, frame => Assert.Equal((0, "D01090"), (frame.Remainder, frame.Address.ToString())));
    }

    [Fact]
    public void A_source_repeats_every_100_ms_until_its_next_event()
    {
        Flight flight = Of(Distress(0.75, Label202.Cancel), Distress(0.2, Label202.Manual), Distress(0.35, null)) with { Duration = 0.95 };

        Assert.Equal(
            [new(0, Label202.Idle), new(0.1, Label202.Idle), new(0.2, Label202.Manual), new(0.3, Label202.Manual), new(0.75, Label202.Cancel), new(0.85, Label202.Cancel)],
            Stimulus.Words(flight));
    }

    [Theory]
    [InlineData(0, 0, 0, 1, 0, 0)]
    [InlineData(60, 179, 90, 60, -179, 90)]
    [InlineData(0, -179.5, 270, 0, 179.5, 270)]
    [InlineData(89.75, 10, 0, 89.25, -170, 180)]
    [InlineData(-89.5, -30, 180, -89.5, 150, 0)]
    [InlineData(90, 20, 180, 89, 20, 180)]
    public void One_degree_of_flight_ends_where_it_should(double latitude, double longitude, double track, double endLatitude, double endLongitude, double endTrack)
    {
        double seconds = Position.EarthRadiusMetres * Math.PI / 180 / (450 * Position.MetresPerSecondPerKnot);

        var path = FlightPath.At(new Aircraft { Latitude = latitude, Longitude = longitude, TrackDeg = track }, seconds);

        Assert.InRange(path.Position.DistanceTo(new Position(endLatitude, endLongitude)), 0, 1);
        Assert.Equal(endTrack, path.TrackDeg);
    }

    [Fact]
    public void Anywhere_the_aircraft_moves_as_its_velocity_says()
    {
        Gen<double> latitudes = Gen.OneOf(Gen.Double[-90, 90], Gen.Double[89, 90], Gen.Double[-90, -89]);
        Gen.Select(latitudes, Gen.Double[-180, 180], Gen.Double[0, 360], Gen.Int[10, 3000]).ForAll(sample =>
        {
            var aircraft = new Aircraft { Latitude = sample.Item1, Longitude = sample.Item2, TrackDeg = sample.Item3 };
            FlightPath from = FlightPath.At(aircraft, sample.Item4), to = FlightPath.At(aircraft, sample.Item4 + 0.01);
            double step = 450 * Position.MetresPerSecondPerKnot * 0.01;

            // Circling a pole within metres, the chord is shorter than the path.
            Assert.InRange(from.Position.DistanceTo(to.Position), Math.Abs(from.Position.Latitude) < 89.999 ? 0.99 * step : 0, 1.01 * step);
            Assert.Equal(step * double.CosPi(from.TrackDeg / 180), double.DegreesToRadians(to.Position.Latitude - from.Position.Latitude) * Position.EarthRadiusMetres, 0.01);
        });
    }

    [Fact]
    public void A_descent_levels_off_at_the_lowest_altitude()
    {
        var aircraft = new Aircraft { AltitudeFt = 2000, VerticalRateFpm = -6000 };

        Assert.True(FlightPath.At(aircraft, 10) is { AltitudeFt: 1000, VerticalRateFpm: -6000 });
        Assert.True(FlightPath.At(aircraft, 40) is { AltitudeFt: -1000, VerticalRateFpm: 0 });
    }

    [Fact]
    public void Values_that_cannot_be_sent_are_refused_by_name()
    {
        (string Cause, Func<object> Make)[] cases =
        [
            ("latitude 90.5 is outside -90 to 90", () => new Aircraft { Latitude = 90.5 }),
            ("longitude NaN", () => new Aircraft { Longitude = double.NaN }),
            ("altitude_ft", () => new Aircraft { AltitudeFt = 130_000 }),
            ("ground_speed_kt", () => new Aircraft { GroundSpeedKt = -1 }),
            ("track_deg", () => new Aircraft { TrackDeg = 361 }),
            ("vertical_rate_fpm", () => new Aircraft { VerticalRateFpm = 40_000 }),
            ("airspeed_kt", () => new Aircraft { AirspeedKt = -1 }),
            ("cas or tas", () => new Aircraft { AirspeedType = AirspeedType.Ias }),
            ("callsign 'TEST-1'", () => new Aircraft { Callsign = "TEST-1" }),
            ("callsign 'TEST10900'", () => new Aircraft { Callsign = "TEST10900" }),
            ("address 000000", () => new Aircraft { Address = default }),
            ("duration 0", () => new Flight { Duration = 0 }),
            ("at -1", () => Of(new IdentEvent(-1))),
            ("on the ground", () => SquitterEncoder.Encode(new Flight { Aircraft = new Aircraft { OnGround = true, GroundSpeedKt = 200 } })),
            ("given twice", () => SquitterEncoder.Encode(Of(Distress(1, null)) with { DistressWords = [] })),
        ];

        Assert.All(cases, bad => Assert.Contains(bad.Cause, Assert.Throws<BadInputException>(bad.Make).Message));
    }
}

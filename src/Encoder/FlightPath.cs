using Sdr1090.Frames;

namespace Sdr1090.Encoder;

/// <summary>Where an aircraft is at one instant, and where it is going.</summary>
internal readonly record struct FlightPath(Position Position, double TrackDeg, double AltitudeFt, double VerticalRateFpm)
{
    /// <summary>A start on the pole itself has no track, so it is moved a centimetre down its meridian.</summary>
    private const double HighestStart = 89.999_999_9;

    /// <summary>Follows the rhumb line, on which the track is constant. Over a pole, north and south change places.</summary>
    public static FlightPath At(Aircraft aircraft, double seconds)
    {
        double arc = aircraft.GroundSpeedKt * Position.MetresPerSecondPerKnot * seconds / Position.EarthRadiusMetres;
        (double east, double north) = double.SinCosPi(aircraft.TrackDeg / 180);
        double start = double.DegreesToRadians(Math.Clamp(aircraft.Latitude, -HighestStart, HighestStart));

        // The angle along the meridian runs on past the poles; it is folded back into a latitude.
        (double sine, double cosine) = Math.SinCos(start + (arc * north));
        bool beyondPole = cosine < 0;
        double turn = Math.Abs(north) < 1e-6
            ? arc * east / Math.Cos(start)
            : east / north * (Math.Asinh(sine / cosine) - Math.Asinh(Math.Tan(start)));
        var position = new Position(
            double.RadiansToDegrees(Math.Atan2(sine, Math.Abs(cosine))),
            Position.Wrap(aircraft.Longitude + double.RadiansToDegrees(turn % Math.Tau) + (beyondPole ? 180 : 0)));

        double unbounded = aircraft.AltitudeFt + (aircraft.VerticalRateFpm * seconds / 60);
        double altitude = Math.Clamp(unbounded, Altitude.LowestFt, Altitude.HighestFt);
        double track = (beyondPole ? 540 - aircraft.TrackDeg : aircraft.TrackDeg) % 360;
        return new FlightPath(position, track, altitude, altitude == unbounded ? aircraft.VerticalRateFpm : 0);
    }
}

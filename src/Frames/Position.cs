namespace Sdr1090.Frames;

/// <summary>A place on the Earth.</summary>
/// <param name="Latitude">Degrees north, -90 to 90.</param>
/// <param name="Longitude">Degrees east, -180 to 180.</param>
public readonly record struct Position(double Latitude, double Longitude)
{
    internal const double EarthRadiusMetres = 6_371_000;
    internal const double MetresPerSecondPerKnot = 1852.0 / 3600;

    /// <summary>The great-circle distance in metres, on a spherical Earth.</summary>
    public double DistanceTo(Position other)
    {
        double north = double.SinPi((other.Latitude - Latitude) / 360);
        double east = double.SinPi((other.Longitude - Longitude) / 360);
        double haversine = (north * north) + (double.CosPi(Latitude / 180) * double.CosPi(other.Latitude / 180) * east * east);
        return 2 * EarthRadiusMetres * Math.Asin(Math.Sqrt(Math.Clamp(haversine, 0, 1)));
    }

    /// <summary>The same angle, from -180 up to 180 degrees.</summary>
    internal static double Wrap(double degrees) => degrees - (360 * Math.Floor((degrees + 180) / 360));
}

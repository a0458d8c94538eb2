namespace Sdr1090.Frames;

/// <summary>
/// Compact Position Reporting: where a position lies inside its zone, in 17 bits each way. Even and odd frames use
/// grids of different pitch, so the zone follows from one of each, or from a position known to be near.
/// </summary>
/// <param name="Surface">Surface zones are a quarter of the size, so their grid repeats every 90 degrees.</param>
/// <param name="Odd">Which of the two grids.</param>
/// <param name="Latitude">The fraction of the zone northwards, in units of 2^-17.</param>
/// <param name="Longitude">The same eastwards.</param>
internal readonly record struct Cpr(bool Surface, bool Odd, int Latitude, int Longitude)
{
    private const int Steps = 1 << 17;
    private const int EvenLatitudeZones = 60;

    private static readonly Field OddBit = new(22, 22), LatitudeBits = new(23, 39), LongitudeBits = new(40, 56);

    /// <summary>The latitudes, rising, past which one longitude zone fewer fits round the Earth.</summary>
    private static readonly double[] Transitions = BuildTransitions();

    private double Span => Surface ? 90 : 360;

    private int LatitudeZones => EvenLatitudeZones - (Odd ? 1 : 0);

    public static Cpr Of(Position position, bool odd, bool surface)
    {
        var grid = new Cpr(surface, odd, 0, 0);
        double height = grid.Span / grid.LatitudeZones;
        long north = (long)Math.Floor((position.Latitude / height * Steps) + 0.5);

        // The receiver knows only the rounded latitude, so that decides the number of longitude zones.
        double width = grid.Span / grid.LongitudeZones(height * north / Steps);
        long east = (long)Math.Floor((position.Longitude / width * Steps) + 0.5);
        return grid with { Latitude = (int)(north & (Steps - 1)), Longitude = (int)(east & (Steps - 1)) };
    }

    public static Cpr Decode(ulong me, bool surface) => new(surface, OddBit.IsSet(me), LatitudeBits.Read(me), LongitudeBits.Read(me));

    /// <summary>The standard's NL function: the number of even longitude zones at a latitude.</summary>
    public static int ZonesAt(double latitude)
    {
        int found = Transitions.AsSpan().BinarySearch(Math.Abs(latitude));
        return 59 - (found < 0 ? ~found : found);
    }

    public ulong Encode() => OddBit.Write(Odd) | LatitudeBits.Write(Latitude) | LongitudeBits.Write(Longitude);

    /// <summary>Local decoding: right if the reference is within half a zone, 180 NM or on the surface 45 NM.</summary>
    public Position? Near(Position reference)
    {
        double latitude = Nearest(reference.Latitude, Span / LatitudeZones, Latitude);
        return Checked(latitude, Nearest(reference.Longitude, Span / LongitudeZones(latitude), Longitude));
    }

    /// <summary>Global decoding: this frame's position, or null if the two frames lie in different longitude grids.</summary>
    /// <param name="other">A frame of the other parity, sent less than 5 km away, or on the surface a quarter of that.</param>
    /// <param name="reference">For a surface pair, anywhere within 45 degrees: it picks the quadrant.</param>
    public Position? With(Cpr other, Position reference = default)
    {
        (Cpr even, Cpr odd) = Odd ? (other, this) : (this, other);
        int row = ZoneIndex(EvenLatitudeZones, even.Latitude, odd.Latitude);
        double centre = Surface ? reference.Latitude : 0;
        double latitude = Place(row, LatitudeZones, Latitude, centre);
        if (ZonesAt(latitude) != ZonesAt(Place(row, other.LatitudeZones, other.Latitude, centre)))
        {
            return null;
        }

        int column = ZoneIndex(ZonesAt(latitude), even.Longitude, odd.Longitude);
        return Checked(latitude, Place(column, LongitudeZones(latitude), Longitude, reference.Longitude));
    }

    private static int ZoneIndex(int evenZones, int even, int odd) => (((evenZones - 1) * even) - (evenZones * odd) + (Steps / 2)) >> 17;

    private static double Nearest(double reference, double zone, int steps)
    {
        double fraction = (double)steps / Steps;
        return zone * (Math.Floor((reference / zone) - fraction + 0.5) + fraction);
    }

    /// <summary>Rounding to the odd grid can put a pole a few metres past 90 degrees.</summary>
    private static Position? Checked(double latitude, double longitude) =>
        Math.Abs(latitude) <= 90.0001 ? new Position(Math.Clamp(latitude, -90, 90), Position.Wrap(longitude)) : null;

    private static double[] BuildTransitions()
    {
        double[] latitudes = new double[58];
        for (int zones = 59; zones > 2; zones--)
        {
            double ratio = (1 - double.CosPi(2.0 / EvenLatitudeZones)) / (1 - double.CosPi(2.0 / zones));
            latitudes[59 - zones] = 180 * double.AcosPi(Math.Sqrt(ratio));
        }

        latitudes[^1] = 87;
        return latitudes;
    }

    private int LongitudeZones(double latitude) => Math.Max(ZonesAt(latitude) - (Odd ? 1 : 0), 1);

    /// <summary>An angle in a numbered zone, in whichever repeat of the grid is nearest to a centre.</summary>
    private double Place(int index, int zones, int steps, double centre)
    {
        double angle = Span / zones * ((index % zones) + ((double)steps / Steps));
        return angle + (Span * Math.Round((centre - angle) / Span));
    }
}

using CsCheck;

namespace Sdr1090.Frames.Tests;

public class CprTests
{
    public static TheoryData<double, double, double, double> Regions => new()
    {
        { -90, 90, -180, 180 },
        { 86, 90, -180, 180 },
        { -90, -86, -180, 180 },
        { 89.9999, 90, -180, 180 },
        { -0.001, 0.001, -0.001, 0.001 },
        { -80, 80, 179.999, 180 },
        { -80, 80, -180, -179.999 },
    };

    [Theory]
    [InlineData(0, 59)]
    [InlineData(10.470, 59)]
    [InlineData(10.471, 58)]
    [InlineData(-52.2572, 36)]
    [InlineData(86.535, 3)]
    [InlineData(86.536, 2)]
    [InlineData(87, 2)]
    [InlineData(87.001, 1)]
    [InlineData(-90, 1)]
    public void Longitude_zones_follow_the_published_table(double latitude, int zones) => Assert.Equal(zones, Cpr.ZonesAt(latitude));

    /// <summary>The worked examples of J. Sun, The 1090 MHz Riddle.</summary>
    [Theory]
    [InlineData("8D40621D58C382D690C8AC2863A7", "8D40621D58C386435CC412692AD6", false, 52.257202, 3.919373)]
    [InlineData("8C4841753A8A35323FAEBDAC702D", "8C4841753AAB238733C8CD4020B1", true, 52.320607, 4.734735)]
    public void A_real_pair_gives_its_published_position(string newer, string older, bool surface, double latitude, double longitude)
    {
        Cpr cpr = Cpr.Decode(Frame.Parse(newer).Message()!.Value, surface), other = Cpr.Decode(Frame.Parse(older).Message()!.Value, surface);
        Position expected = new(latitude, longitude), receiver = new(51.99, 4.375);

        Assert.InRange(cpr.With(other, receiver)!.Value.DistanceTo(expected), 0, 0.2);
        Assert.InRange(cpr.Near(receiver)!.Value.DistanceTo(expected), 0, 0.2);
        Assert.Equal(cpr, Cpr.Of(expected, cpr.Odd, surface));
    }

    [Theory]
    [MemberData(nameof(Regions))]
    public void Positions_survive_local_and_global_decoding(double south, double north, double west, double east)
    {
        int unpaired = 0;
        Gen.Select(Gen.Int[0, 1_000_000], Gen.Int[0, 1_000_000], Gen.Bool, Gen.Bool).ForAll(sample =>
        {
            (int up, int across, bool odd, bool surface) = sample;
            var truth = new Position(double.Lerp(south, north, up / 1e6), double.Lerp(west, east, across / 1e6));
            var reference = new Position(Math.Clamp(truth.Latitude + 0.5, -90, 90), Position.Wrap(truth.Longitude - 0.5));
            var cpr = Cpr.Of(truth, odd, surface);
            Position? paired = cpr.With(Cpr.Of(truth, !odd, surface), reference);

            // Half a step each way; the steps are coarsest next to the poles.
            Assert.InRange(cpr.Near(reference)!.Value.DistanceTo(truth), 0, surface ? 2.5 : 10);
            Assert.InRange(paired?.DistanceTo(truth) ?? 0, 0, surface ? 2.5 : 10);
            unpaired += paired is null ? 1 : 0;
        });

        Assert.InRange(unpaired, 0, 2);
    }

    [Theory]
    [InlineData(90)]
    [InlineData(-90)]
    public void The_poles_themselves_decode(double latitude)
    {
        var pole = new Position(latitude, 0);

        Assert.InRange(Cpr.Of(pole, true, false).With(Cpr.Of(pole, false, false))!.Value.DistanceTo(pole), 0, 6);
        Assert.InRange(Cpr.Of(pole, false, true).With(Cpr.Of(pole, true, true), pole)!.Value.DistanceTo(pole), 0, 6);
    }

    [Fact]
    public void A_pair_on_either_side_of_a_zone_change_gives_nothing() =>
        Assert.Null(Cpr.Of(new Position(10.4700, 20), false, false).With(Cpr.Of(new Position(10.4710, 20), true, false)));
}

using System.Numerics;

namespace Sdr1090.Frames.Tests;

public class AltitudeTests
{
    /// <summary>The altitudes are those that dump1090-mutability prints for these fields.</summary>
    [Theory]
    [InlineData(0xB50, 35_000)]
    [InlineData(0x661, 35_000)]
    [InlineData(0x2A7, 65_900)]
    [InlineData(0x8CA, null)]
    [InlineData(0x000, null)]
    public void Fields_read_as_another_decoder_reads_them(int field, int? feet) => Assert.Equal(feet, Altitude.FromSquitterField(field));

    [Fact]
    public void Every_altitude_survives_in_steps_of_25_ft_and_above_their_range_100_ft()
    {
        for (int feet = -1000; feet <= 126_700; feet += feet < 50_200 ? 25 : 100)
        {
            Assert.Equal(feet, Altitude.FromSquitterField(Altitude.ToSquitterField(feet + 12)));
        }
    }

    [Fact]
    public void The_gillham_code_changes_one_pulse_every_100_ft()
    {
        for (int feet = -1200; feet < 126_700; feet += 100)
        {
            int field = Altitude.ToGillham(feet).ToField();

            Assert.Equal(feet, Altitude.FromReplyField(field));
            Assert.Equal(1, BitOperations.PopCount((uint)(field ^ Altitude.ToGillham(feet + 100).ToField())));
        }
    }

    [Fact]
    public void Metres_are_not_read_as_feet() => Assert.Null(Altitude.FromReplyField(0x1718 | 0x40));
}

namespace Sdr1090.Frames.Tests;

public class FrameTests
{
    [Theory]
    [InlineData("8D4CA5415809670448D60D2FC835", 17, "4CA541", 0)]
    [InlineData("5DAD92936265F5", 11, "AD9293", 0)]
    [InlineData("02E1971CE17C84", 0, "AD9293", 0xAD9293)]
    public void A_real_frame_gives_its_format_address_and_remainder(string hex, int format, string address, int remainder)
    {
        Frame frame = Frame.Parse(hex.ToLowerInvariant());

        Assert.Equal((hex, format, address, remainder), (frame.ToString(), frame.DownlinkFormat, frame.Address.ToString(), frame.Remainder));
        Assert.Equal(frame, Frame.WithParity(Convert.FromHexString(hex[..^6]), remainder));
    }

    [Theory]
    [InlineData("")]
    [InlineData("5DAD92936265F")]
    [InlineData("5DAD92936265FG")]
    [InlineData("5DAD92936265F500")]
    public void Other_text_is_no_frame(string hex) => Assert.False(Frame.TryParse(hex, out _));
}

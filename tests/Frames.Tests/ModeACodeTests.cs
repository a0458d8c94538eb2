namespace Sdr1090.Frames.Tests;

public class ModeACodeTests
{
    [Fact]
    public void Every_squawk_survives_text_and_type_28()
    {
        for (int value = 0; value < 4096; value++)
        {
            string text = $"{value >> 9}{(value >> 6) & 7}{(value >> 3) & 7}{value & 7}";
            ulong me = new EmergencyStatus(0, ModeACode.Parse(text)).Encode();

            Assert.Equal(text, EmergencyStatus.Decode(me)?.Squawk.ToString());
            Assert.Equal(text is "7500" or "7600" or "7700", ModeACode.Parse(text).IsEmergency);
        }
    }

    [Fact]
    public void The_field_has_the_pulse_order_of_a_mode_a_reply()
    {
        // C1 A1 C2 A2 C4 A4 X B1 D1 B2 D2 B4 D4
        string[] squawks = ["0010", "1000", "0020", "2000", "0040", "4000", "0000", "0100", "0001", "0200", "0002", "0400", "0004"];

        Assert.Equal(squawks, Enumerable.Range(0, 13).Select(pulse => ModeACode.FromField(0x1000 >> pulse).ToString()));
    }

    [Theory]
    [InlineData("7800")]
    [InlineData("770")]
    [InlineData("77000")]
    [InlineData("-700")]
    [InlineData("")]
    public void Other_text_is_refused_by_name(string text) =>
        Assert.Contains($"'{text}'", Assert.Throws<BadInputException>(() => ModeACode.Parse(text)).Message);
}

using System.Text.Json.Nodes;

namespace Sdr1090.Cli.Tests;

public class Label202CommandTests
{
    [Theory]
    [InlineData("80011C41", 0, "Status 7")]
    [InlineData("0x80081c41", 0, "Status 6")]
    [InlineData("00002C41", 0, "ends distress")]
    [InlineData("80011C82 --mirrored", 0, "80011C41 is valid")]
    [InlineData("00011C41", 1, "parity is even")]
    public void A_word_is_explained(string arguments, int exitCode, string text)
    {
        Outcome run = Command.Sdr1090(["label202", .. arguments.Split(' ')]).Run();

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(text, run.Output);
    }

    [Theory]
    [InlineData("80011C82", "add --mirrored")]
    [InlineData("80011C41 --mirrored", "leave out --mirrored")]
    [InlineData("2C41", "eight hexadecimal digits")]
    public void A_word_that_could_be_misread_is_refused(string arguments, string cause)
    {
        Outcome run = Command.Sdr1090(["label202", .. arguments.Split(' ')]).Run();

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void Every_field_is_read_from_its_own_bits()
    {
        const uint Word = 0b0_10_01_1_10_0110_1010_0_1_1101_01_01000001;

        JsonNode fields = JsonNode.Parse(Command.Sdr1090("label202", $"{Word:X8}", "--output", "json").Run().Output)["fields"];

        Assert.Equal([0x41, 1, 0b1101, 1, 0, 0b1010, 0b0110, 2, 1, 1, 2, 0], fields.AsObject().Select(field => (int)field.Value["value"]));
        Assert.Equal("unusual speed (ED-237 scenario 2)", (string)fields["origin"]["meaning"]);
    }
}

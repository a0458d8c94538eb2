using Sdr1090.Frames;

namespace Sdr1090.Encoder.Tests;

public class Label202Tests
{
    [Fact]
    public void The_four_usual_words_have_bit_1_lowest() =>
        Assert.Equal("80000041 80081C41 80011C41 00002C41", $"{Label202.Idle} {Label202.Automatic} {Label202.Manual} {Label202.Cancel}");

    [Fact]
    public void Fields_lie_where_the_paper_puts_them()
    {
        // From bit 32 down: parity, SSM, status, pre-distress origin, origin, enables, command, SDI, label.
        var word = new Label202(0b1_10_00000_0000_1010_00_1101_01_01000001);

        Assert.Equal((2, 0b1010, DistressCommand.PreDistress, 1, 0b10_000_010), (word.Ssm, word.Origin, word.Command, word.Sdi, word.Label));
    }

    [Fact]
    public void Only_the_six_commands_in_use_are_valid() => Assert.Equal(
        [0b0000, 0b0111, 0b1011, 0b1100, 0b1101, 0b1110],
        Enumerable.Range(0, 16).Where(command => Label202.Idle.With(11, 14, command).IsValid));

    [Fact]
    public void Any_sdi_is_valid() => Assert.All(Enumerable.Range(0, 4), sdi => Assert.True(Label202.Manual.With(9, 10, sdi).IsValid));

    [Fact]
    public void Any_one_bit_error_is_invalid() =>
        Assert.All(Enumerable.Range(0, 32), bit => Assert.False(new Label202(Label202.Manual.Word ^ (1u << bit)).IsValid));

    [Theory]
    [InlineData("80011C81", "label is 201")]
    [InlineData("00011C41", "parity is even")]
    [InlineData("20011C41", "SSM is 01")]
    [InlineData("40011C41", "SSM is 10")]
    [InlineData("E0011C41", "SSM is 11")]
    [InlineData("00000441", "command 0001")]
    [InlineData("80011C82", "interface card mirrors")]
    public void An_invalid_word_says_why(string hex, string cause)
    {
        Assert.False(Label202.Parse(hex).IsValid);
        Assert.Contains(cause, Label202.Parse(hex).Problem);
    }

    [Fact]
    public void A_mirrored_label_is_taken_when_asked_for() => Assert.Equal(Label202.Manual, Label202.Parse("0x80011c82").MirrorLabel());

    [Theory]
    [InlineData("2C41")]
    [InlineData("2147556417")]
    [InlineData("80011C4G")]
    [InlineData("")]
    public void Text_that_is_not_eight_digits_is_refused(string text) => Assert.Throws<BadInputException>(() => Label202.Parse(text));
}

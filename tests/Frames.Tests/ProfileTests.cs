namespace Sdr1090.Frames.Tests;

public class ProfileTests
{
    [Theory]
    [InlineData(0, "no reported emergency", "no emergency", "no reported emergency")]
    [InlineData(1, "general emergency", "general emergency", "general emergency")]
    [InlineData(2, "reserved (DO-260B: lifeguard/medical)", "lifeguard/medical", "UAS lost link")]
    [InlineData(3, "reserved (DO-260B: minimum fuel)", "minimum fuel", "minimum fuel")]
    [InlineData(4, "no communications", "no communications", "no communications")]
    [InlineData(5, "unlawful interference", "unlawful interference", "unlawful interference")]
    [InlineData(6, "aircraft in distress, automatic", "downed aircraft", "aircraft in distress, automatic")]
    [InlineData(7, "aircraft in distress, manual", "reserved", "aircraft in distress, manual")]
    public void Each_profile_gives_a_code_its_meaning(int code, string proposal, string do260B, string do260C) =>
        Assert.Equal([proposal, do260B, do260C], Enum.GetValues<Profile>().Select(profile => EmergencyCode.Describe(code, profile)));

    [Theory]
    [InlineData("proposal", Profile.Proposal)]
    [InlineData("DO-260B", Profile.Do260B)]
    [InlineData(" do260c", Profile.Do260C)]
    public void Names_are_read_as_people_write_them(string name, Profile profile) => Assert.Equal(profile, Profiles.Parse(name));

    [Fact]
    public void An_unknown_name_gets_the_list() => Assert.Contains("do260b", Assert.Throws<BadInputException>(() => Profiles.Parse("1")).Message);
}

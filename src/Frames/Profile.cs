namespace Sdr1090.Frames;

/// <summary>The rules that give the emergency codes, and the bits after the squawk in TYPE 28, their meaning.</summary>
public enum Profile
{
    /// <summary>The Aircraft in Distress working paper: DO-260B with codes 6 and 7 for distress, and an airspeed.</summary>
    Proposal,

    /// <summary>ADS-B version 2, which has no distress input.</summary>
    Do260B,

    /// <summary>ADS-B version 3, which has the distress codes but not the airspeed.</summary>
    Do260C,
}

/// <summary>What differs between the profiles.</summary>
internal static class Profiles
{
    /// <summary>The names that users write, in the order of <see cref="Profile"/>.</summary>
    public static readonly string[] Names = ["proposal", "do260b", "do260c"];

    public static string Name(this Profile profile) => Names[(int)profile];

    /// <summary>Reads a name in any case, with or without the hyphen of DO-260B.</summary>
    /// <exception cref="BadInputException">No profile has the name.</exception>
    public static Profile Parse(string text)
    {
        int index = Array.IndexOf(Names, text.Trim().Replace("-", "", StringComparison.Ordinal).ToLowerInvariant());
        return index >= 0 ? (Profile)index : throw new BadInputException($"'{text}' is not a profile: use proposal, do260b or do260c");
    }

    /// <summary>The ADS-B version that equipment announces.</summary>
    public static int Version(this Profile profile) => profile == Profile.Do260C ? 3 : 2;

    public static bool HasDistressInput(this Profile profile) => profile != Profile.Do260B;

    /// <summary>Whether TYPE 28 carries the airspeed.</summary>
    public static bool HasAirspeed(this Profile profile) => profile == Profile.Proposal;
}

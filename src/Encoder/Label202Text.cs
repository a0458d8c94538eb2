namespace Sdr1090.Encoder;

/// <summary>One field of a Label 202 word.</summary>
/// <param name="Id">Its key in the JSON output.</param>
/// <param name="Name">For people.</param>
/// <param name="First">Its lowest bit, counted from 1.</param>
/// <param name="Last">Its highest bit.</param>
/// <param name="Value">Those bits, with the last one highest.</param>
/// <param name="Meaning">Empty where the paper gives the values none.</param>
internal readonly record struct WordField(string Id, string Name, int First, int Last, int Value, string Meaning)
{
    public string Bits => First == Last ? $"{First}" : $"{Last}-{First}";

    public string Binary => Convert.ToString(Value, 2).PadLeft(Last - First + 1, '0');
}

/// <summary>A Label 202 word in words, after Figures 2 to 4 of the paper.</summary>
internal static class Label202Text
{
    public static WordField[] Fields(this Label202 word)
    {
        WordField Field(string id, string name, int first, int last, string meaning = "") => new(id, name, first, last, word.Bits(first, last), meaning);
        return
        [
            Field("label", "Label", 1, 8, $"octal {word.OctalLabel}, read from bit 1"),
            Field("sdi", "SDI", 9, 10),
            Field("command", "Command", 11, 14, Describe(word.Command)),
            Field("transmitter_enable", "Transmitter enable/disable", 15, 15),
            Field("fdt_enable", "FDT enable/disable", 16, 16),
            Field("origin", "Trigger origin", 17, 20, DescribeOrigin(word.Origin)),
            Field("pre_distress_origin", "Pre-distress origin", 21, 24),
            Field("functional_status", "ADT functional status", 25, 26),
            Field("fail_status", "ADT fail status", 27, 27),
            Field("implementer_status", "Implementer's status", 28, 29),
            Field("ssm", "SSM", 30, 31, word.Ssm switch { 0 => "normal operation", 1 => "no computed data", 2 => "functional test", _ => "failure warning" }),
            Field("parity", "Parity", 32, 32, word.HasOddParity ? "odd, correct" : "even, wrong"),
        ];
    }

    /// <summary>What a transmitter that follows the rules does with the word.</summary>
    public static string Effect(this Label202 word) => word switch
    {
        { IsValid: false } => "no update; after more than 1.8 s without a valid word the Emergency/Priority Status is 6, unless 7 is held",
        { Command: DistressCommand.Trigger, Origin: Label202.ManualOrigin } => "Emergency/Priority Status 7 (aircraft in distress, manual) until a cancel",
        { Command: DistressCommand.Trigger } => "Emergency/Priority Status 6 (aircraft in distress, automatic) until a cancel, unless 7 is held",
        { Command: DistressCommand.Cancel } => "ends distress: the Emergency/Priority Status is 0, or 5, 4 or 1 while the squawk is 7500, 7600 or 7700",
        _ => "shows that the source is alive, and neither starts nor ends a held distress",
    };

    private static string Describe(DistressCommand command) => command switch
    {
        DistressCommand.Default => "default",
        DistressCommand.Trigger => "distress trigger",
        DistressCommand.Cancel => "distress trigger cancel",
        DistressCommand.SelfTest => "self-test",
        DistressCommand.PreDistress => "pre-distress trigger",
        DistressCommand.PreDistressCancel => "pre-distress trigger cancel",
        _ => "not used",
    };

    private static string DescribeOrigin(int origin) => origin switch
    {
        0b0000 => "no trigger",
        Label202.ManualOrigin => "manual",
        0b0100 => "G-switch or deformation",
        Label202.AutomaticOrigin => "automatic, other or several causes",
        0b1001 => "unusual attitude (ED-237 scenario 1)",
        0b1010 => "unusual speed (ED-237 scenario 2)",
        0b1011 => "collision with terrain (ED-237 scenario 3)",
        0b1100 => "total loss of thrust (ED-237 scenario 4)",
        0b1101 or 0b1110 => "reserved for the aircraft's maker",
        0b1111 => "remote activation from the ground",
        _ => "spare",
    };
}

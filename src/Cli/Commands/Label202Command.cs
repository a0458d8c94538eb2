using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Sdr1090.Encoder;
using Sdr1090.Frames;
using Spectre.Console;

namespace Sdr1090.Cli;

/// <summary><c>label202</c>: the fields of an ARINC 429 word, and what a transmitter does with it.</summary>
internal sealed class Label202Command
{
    private readonly Argument<string> _word = new("WORD") { Description = "Eight hexadecimal digits, with bit 1 lowest, so that label 202 is the low byte 41." };
    private readonly Option<bool> _mirrored = new("--mirrored") { Description = "The word comes from an interface card that shows label 202 as the low byte 82." };
    private readonly ValueOption<bool> _json = CommonOptions.Choice("--output", "How to write the fields; text by default.", ("text", false), ("json", true));

    public static Command Create()
    {
        var explain = new Label202Command();
        var command = new Subcommand(
            "label202", "Explain a word on the ARINC 429 distress input. Exits 1 if it is not valid.", "sdr1090 label202 80011C41", "sdr1090 label202 0x80011C82 --mirrored")
        {
            explain._word, explain._mirrored, explain._json,
        };
        command.SetAction(explain.Run);
        return command;
    }

    private static string ToJson(Label202 word) => new JsonObject
    {
        ["word"] = word.ToString(),
        ["valid"] = word.IsValid,
        ["problem"] = word.Problem,
        ["effect"] = word.Effect(),
        ["fields"] = new JsonObject(word.Fields().Select(field => KeyValuePair.Create(
            field.Id, (JsonNode?)new JsonObject { ["bits"] = field.Bits, ["value"] = field.Value, ["meaning"] = field.Meaning }))),
    }.ToJsonString(new JsonSerializerOptions { WriteIndented = true });

    private static void Show(Label202 word)
    {
        IAnsiConsole console = Tables.Open();
        console.Write(Tables.Of(["Bits", "Field", "Value", "Meaning"], word.Fields().Select(field => (string[])[field.Bits, field.Name, field.Binary, field.Meaning])));
        console.WriteLine();
        console.WriteLine(word.IsValid ? $"{word} is valid." : $"{word} is not valid: {word.Problem}.");
        console.WriteLine($"Effect: {word.Effect()}.");
    }

    private int Run(ParseResult parsed)
    {
        bool mirrored = parsed.GetValue(_mirrored), json = _json.Read(parsed) ?? false;
        var given = Label202.Parse(parsed.GetRequiredValue(_word));
        Label202 word = mirrored ? given.MirrorLabel() : given;
        if (word.LooksMirrored)
        {
            throw new BadInputException(mirrored
                ? $"{given} has the label byte 41, which is label 202 as it stands: leave out --mirrored"
                : $"{given} has the label byte 82, which is label 101, or label 202 as some interface cards mirror it: if yours does, add --mirrored");
        }

        if (json)
        {
            Console.WriteLine(ToJson(word));
        }
        else
        {
            Show(word);
        }

        return word.IsValid ? ExitCode.Done : ExitCode.NotPassed;
    }
}

using System.Globalization;
using System.Text.Json;

namespace Sdr1090.Cli.Tests;

public sealed class DecodeTests : IDisposable
{
    private const string Sample = "samples/recording.sigmf-meta";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Text_has_a_line_a_frame_with_the_emergency_marked_and_a_summary_apart()
    {
        Outcome text = Command.Sdr1090("decode", Sample).Run();
        Assert.Equal(0, text.ExitCode);
        Assert.Equal(Command.Sdr1090("encode", "samples/recording.yaml").Run().Lines.Length, text.Lines.Length);
        Assert.Single(text.Lines, line => line.StartsWith("!!", StringComparison.Ordinal) && line.Contains("EMERGENCY STARTS: 6, aircraft in distress, automatic"));
        Assert.Matches(@"!! D01090 +TEST1090 +1200 .*automatic \(ACTIVE\)", text.Error);
        Assert.DoesNotContain('\e', text.Output + text.Error);
    }

    [Fact]
    public void The_profile_gives_a_code_its_meaning() => Assert.Contains("downed aircraft", Command.Sdr1090("decode", Sample, "--profile", "DO-260B").Run().Output);

    [Fact]
    public void Bare_samples_on_standard_input_decode_and_what_was_chosen_is_said()
    {
        Outcome piped = (Command.Sdr1090("decode", "-", "--output", "avr") with { Input = File.ReadAllBytes(Repository.File("samples/recording.sigmf-data")) }).Run();
        Assert.Equal(Command.Sdr1090("encode", "samples/recording.yaml", "--output", "avr").Run().Output, piped.Output);
        Assert.Contains("cu8 at 2 MS/s (format and rate worked out", piped.Error);
    }

    [Fact]
    public void A_part_can_be_saved_with_its_frames_annotated()
    {
        string copy = _scratch.File("part.sigmf-meta");
        string[] part = Command.Sdr1090("decode", Sample, "--start", "0.05", "--record", copy, "--output", "avr").Run().Lines;
        Assert.InRange(part.Length, 1, 4);
        Assert.Equal(part, Command.Sdr1090("decode", copy, "--output", "avr").Run().Lines);
        Assert.All(part, line => Assert.Contains(line.Trim('*', ';'), File.ReadAllText(copy)));
    }

    [Theory]
    [InlineData("no such file", "decode", "absent.cu8")]
    [InlineData("is a folder", "decode", "samples")]
    [InlineData("name a file", "decode")]
    [InlineData("it holds no frames", "decode", "LICENSE")]
    [InlineData("standard input: it is empty", "decode", "-")]
    [InlineData("--rate: a sample rate of 1 MS/s is outside", "decode", Sample, "--rate", "1M")]
    [InlineData("--rate: 'fast'", "decode", Sample, "--rate", "fast")]
    [InlineData("--format: 'cs12'", "decode", Sample, "--format", "cs12")]
    [InlineData("--output: 'xml'", "decode", Sample, "--output", "xml")]
    [InlineData("--threads: '0'", "decode", Sample, "--threads", "0")]
    [InlineData("latitude", "decode", Sample, "--receiver", "91,0")]
    [InlineData("past its end", "decode", Sample, "--start", "5")]
    [InlineData("--rte is not an option of decode", "decode", "--rte", "2M", Sample)]
    [InlineData("'decod' is not a command", "decod")]
    public void Bad_input_gets_one_line_and_exit_2(string cause, params string[] arguments)
    {
        Outcome outcome = Command.Sdr1090(arguments).Run();
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, Assert.Single(outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    [RealDataFact]
    public void Every_field_agrees_with_another_decoder()
    {
        JsonElement[] theirs = Parse(File.ReadAllLines(Repository.Real("squitters.jsonl"))), ours = Decode("squitters.jsonl");
        Assert.Equal(592, ours.Length);
        foreach ((JsonElement expected, JsonElement actual) in theirs.Zip(ours))
        {
            foreach (JsonProperty field in expected.EnumerateObject())
            {
                Assert.True(actual.TryGetProperty(field.Name, out JsonElement value), $"{actual} has no {field.Name}");
                double tolerance = field.Name switch { "ground_speed_kt" => 1, "track_deg" => 0.1, _ => 0 };
                Assert.True(
                    value.ValueKind == JsonValueKind.Number ? Math.Abs(value.GetDouble() - field.Value.GetDouble()) <= tolerance : value.ToString() == field.Value.ToString(),
                    $"{actual} differs in {field}");
            }
        }
    }

    [RealDataFact]
    public void A_real_flight_is_one_smooth_track()
    {
        (double Time, Frames.Position Place)[] track =
        [
            .. Decode("flight.csv").Where(line => line.TryGetProperty("lat", out _))
                .Select(line => (line.GetProperty("t").GetDouble(), new Frames.Position(line.GetProperty("lat").GetDouble(), line.GetProperty("lon").GetDouble()))),
        ];
        Assert.InRange(track.Length, 900, 1000);

        // The log has whole seconds, and the aircraft flies at 255 m/s.
        Assert.All(track.Zip(track.Skip(1)), step => Assert.InRange(step.First.Place.DistanceTo(step.Second.Place), 0, 270 * (step.Second.Time - step.First.Time + 2)));
    }

    [RealDataFact]
    public void A_real_Beast_log_is_accounted_for_to_the_last_record()
    {
        Outcome outcome = Command.Sdr1090("decode", Repository.Real("traffic.beast"), "--output", "avr").Run();
        Assert.Contains(string.Create(CultureInfo.InvariantCulture, $"23783 records: {outcome.Lines.Length} frames and 5 Mode A/C"), outcome.Error);
    }

    internal static JsonElement[] Parse(IEnumerable<string> lines) => [.. lines.Select(line => JsonSerializer.Deserialize<JsonElement>(line))];

    private static JsonElement[] Decode(string real) => Parse(Command.Sdr1090("decode", Repository.Real(real), "--output", "jsonl").Run().Lines);
}

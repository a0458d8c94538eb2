using System.Globalization;
using System.Text.Json;

namespace Sdr1090.Decoder.Tests;

public class RealTrafficTests
{
    [RealDataFact]
    public void Every_field_agrees_with_pymodes()
    {
        string[] lines = File.ReadAllLines(Repository.Real("squitters.jsonl"));
        Assert.NotEmpty(lines);
        foreach (string line in lines)
        {
            using var theirs = JsonDocument.Parse(line);
            DecodedFrame ours = new TrafficDecoder().Hear(0, theirs.RootElement.GetProperty("frame").GetString()!);
            foreach (JsonProperty field in theirs.RootElement.EnumerateObject())
            {
                string? text = Convert.ToString(Field(ours, field.Name), CultureInfo.InvariantCulture);
                double tolerance = field.Name switch { "ground_speed_kt" => 1, "track_deg" => 0.1, _ => 0 };
                bool agrees = field.Value.ValueKind == JsonValueKind.String
                    ? text == field.Value.GetString()
                    : double.TryParse(text, CultureInfo.InvariantCulture, out double number) && Math.Abs(number - field.Value.GetDouble()) <= tolerance;
                Assert.True(agrees, $"{field.Name} is '{text}' in {line}");
            }
        }
    }

    [RealDataTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_flight_logged_in_whole_seconds_or_with_no_times_gives_one_smooth_track(bool timed)
    {
        var decoder = new TrafficDecoder();
        var heard = File.ReadLines(Repository.Real("flight.csv"))
            .Select(line => line.Split(','))
            .Select(cells => (Time: double.Parse(cells[0], CultureInfo.InvariantCulture), Hex: cells[1].Trim('"')))
            .Select(row => (row.Time, Frame: decoder.Hear(timed ? row.Time : null, row.Hex)))
            .ToList();
        var track = heard.Where(row => row.Frame.Position is not null).Select(row => (row.Time, Place: row.Frame.Position!.Value)).ToList();

        Assert.InRange(track.Count, 0.98 * heard.Count(row => row.Frame.SurveillanceStatus is not null), heard.Count);
        Assert.All(track.Zip(track.Skip(1)), step => Assert.InRange(step.First.Place.DistanceTo(step.Second.Place), 0, 300 * (step.Second.Time - step.First.Time + 2)));
    }

    private static object? Field(DecodedFrame frame, string name) => name switch
    {
        "frame" => frame.Received.Frame,
        "df" => frame.Received.Frame.DownlinkFormat,
        "icao" => frame.Address,
        "tc" => frame.TypeCode,
        "altitude_ft" => frame.AltitudeFt,
        "surveillance_status" => frame.SurveillanceStatus,
        "ground_speed_kt" => frame.GroundSpeedKt,
        "track_deg" => frame.TrackDeg,
        "vertical_rate_fpm" => frame.VerticalRateFpm,
        "callsign" => frame.Callsign,
        "squawk" => frame.Squawk,
        "emergency" => frame.Emergency,
        "version" => frame.Version,
        _ => throw new InvalidOperationException($"The test does not know the field {name}."),
    };
}

// Prints the emergencies in a recording or frame log; with no argument, in a flight sent through a noisy cable.
using Sdr1090.Decoder;
using Sdr1090.Encoder;
using Sdr1090.Frames;
using Sdr1090.Lab;
using Sdr1090.Modem;
using Sdr1090.Recordings;

var decoder = new TrafficDecoder();
if (args is [string path])
{
    using var recording = Recording.Open(path);
    foreach (ReceivedFrame heard in recording.ReadFrames())
    {
        Report(heard);
    }

    return;
}

Flight flight = Scenario.Parse("""
    duration: 6
    events:
      - {at: 1, distress: automatic}
      - {at: 4, distress: cancel}
    """).Flight;

const int Rate = 2_400_000;
var cable = new Channel(SquitterEncoder.Encode(flight), Rate, new ChannelOptions { SnrDb = 15 });
using var demodulator = new Demodulator(new DemodulatorOptions { SampleRate = Rate }, Report);
float[] iq = new float[2 * Rate / 100];
for (int block = 0; block < 100 * flight.Duration; block++)
{
    cable.Read(iq);
    demodulator.Process(iq);
}

demodulator.Flush();

void Report(ReceivedFrame heard)
{
    if (decoder.Decode(heard) is { Event: { } emergency } decoded)
    {
        Console.WriteLine($"{heard.Time:0.000} s  {decoded.Address}  {emergency.Kind}: {emergency.Text}");
    }
}

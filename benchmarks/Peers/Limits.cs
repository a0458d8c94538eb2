using Sdr1090.Benchmarks.Scenes;
using Sdr1090.Modem;

namespace Sdr1090.Benchmarks.Peers;

/// <summary>Our own time and memory on long and on hostile input, and the speed of <c>generate</c>.</summary>
internal sealed class Limits(Workshop workshop)
{
    private const double Rate = SampleRates.Default;

    public void Print()
    {
        Markdown.Head("Job", "CPU", "Times real time", "Peak memory");
        byte[] busy = new Scene(1).Traffic(2).Render();
        Decode("1 minute of heavy traffic", busy, 60);
        Decode("10 minutes of it", busy, 600);
        Decode("Nothing but preambles", Preambles(), 10);

        byte[] noise = new byte[(int)Rate];
        new Random(1).NextBytes(noise);
        Decode("Full-scale noise", noise, 10);

        workshop.Load("duration: 60\n"u8.ToArray(), Rate);
        Measure("`generate`, 8 MS/s cs8 with noise", new Receiver("", "sdr1090", "generate \"$FILE\" -o /dev/null --rate 8M --format cs8 --snr 20"), 60);
    }

    /// <summary>Every 8 µs, after frames that make some addresses known, so that repair is tried too.</summary>
    private static byte[] Preambles()
    {
        var scene = new Scene(1);
        for (double time = scene.Seconds; time < 1; time += 8e-6)
        {
            scene.Send(time, scene.Sent[0].Frame, 20, null, pulses: ..4);
        }

        return scene.Render();
    }

    private void Decode(string name, byte[] cu8, double seconds)
    {
        workshop.Load(cu8, Rate, seconds);
        Measure(name, Receiver.Ours("--threads 1"), seconds);
        Measure("with `--deep`", Receiver.Ours("--deep --threads 1"), seconds);
    }

    private void Measure(string name, Receiver program, double seconds)
    {
        double cpu = workshop.Run(program).Cpu;
        Markdown.Row(name, $"{cpu:0.00} s", $"{seconds / cpu:0.0}", $"{workshop.PeakMemory(program):0} MB");
    }
}

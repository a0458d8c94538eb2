using Sdr1090.Benchmarks.Scenes;
using Sdr1090.Frames;

namespace Sdr1090.Modem.Tests;

internal static class Receiver
{
    public static List<ReceivedFrame> Hear(ReadOnlySpan<byte> bytes, DemodulatorOptions options)
    {
        var heard = new List<ReceivedFrame>();
        using var demodulator = new Demodulator(options, heard.Add);
        demodulator.Process(bytes);
        demodulator.Flush();
        return heard;
    }

    public static DemodulatorOptions Options(this Scene scene, bool deep = false) => new()
    {
        SampleRate = scene.Impairments.SampleRate,
        Format = scene.Impairments.Format,
        CarrierOffsetHz = scene.Impairments.CentreHz,
        Deep = deep,
    };

    public static List<ReceivedFrame> Hear(this Scene scene, bool deep = false) => Hear(scene.Render(), scene.Options(deep));

    /// <summary>Scores a scene, and fails on any frame that was not sent or that comes twice.</summary>
    public static Tally Score(this Scene scene, bool deep = false)
    {
        var tally = new Tally(scene, scene.Hear(deep));
        Assert.Equal((0, 0), (tally.Phantoms, tally.Repeats));
        return tally;
    }
}

using Sdr1090.Frames;

namespace Sdr1090.Modem.Tests;

public class RealRecordingTests
{
    [RealDataTheory]
    [InlineData(false, 245)]
    [InlineData(true, 255)]
    public void The_cut_recording_gives_its_one_aircraft(bool deep, int squitters)
    {
        var heard = Hear("modes1_2000k.cu8", new() { SampleRate = 2e6, Format = SampleFormat.Cu8, Deep = deep });
        Assert.InRange(heard.Count(frame => frame.Frame.DownlinkFormat == 17), squitters, 320);
        Assert.All(heard, frame => Assert.Equal(0x4D2023, frame.Frame.Address.Value));
    }

    [RealDataTheory]
    [InlineData("short1_2400k.cs16")]
    [InlineData("short2_2400k.cs16")]
    [InlineData("short3_2400k.cs16")]
    public void The_short_recordings_give_every_frame_that_any_peer_hears(string name)
    {
        var byPeers = File.ReadLines(Repository.Real("heard-by-peers.csv")).Select(line => line.Split(',')).Where(row => row[0] == name).Select(row => Frame.Parse(row[1])).ToHashSet();
        Assert.NotEmpty(byPeers);
        Assert.All([false, true], deep => Assert.Subset(Hear(name, new() { Format = SampleFormat.Cs16, Deep = deep }).Select(frame => frame.Frame).ToHashSet(), byPeers));
    }

    private static List<ReceivedFrame> Hear(string name, DemodulatorOptions options) => Receiver.Hear(File.ReadAllBytes(Repository.Real(name)), options);
}

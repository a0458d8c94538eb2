using Sdr1090.Benchmarks.Scenes;
using Sdr1090.Frames;

namespace Sdr1090.Modem.Tests;

/// <summary>What the demodulator refuses to believe.</summary>
public class TrustTests
{
    private static readonly Address Stranger = new(0xDABCDE);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_address_is_first_heard_in_an_undamaged_frame(bool deep)
    {
        var scene = new Scene(31);
        var strangers = new Fleet(new Random(2));
        for (int i = 0; i < 1000; i++)
        {
            scene.Send(scene.Seconds + 200e-6, strangers.ExtendedSquitter(), 8, "weak");
        }

        var heard = scene.Hear(deep);
        Assert.All(heard.DistinctBy(frame => frame.Frame.Address), first => Assert.Equal(0, first.RepairedBits));
        Assert.InRange(heard.Count(frame => frame.RepairedBits > 0), 100, 1000);
    }

    [Fact]
    public void A_reply_counts_only_from_its_senders_squitter_until_a_minute_after_it()
    {
        Frame reply = Fleet.Overlaid([0x20, 0, 0x18, 0x38, 0, 0, 0], Stranger.Value), squitter = Squitter.Acquisition(Stranger);
        TimedFrame[] sent = [new(0.001, reply), new(0.002, squitter), new(0.003, reply), new(59, reply), new(72, reply)];
        var channel = new Modulator(sent, 2e6);
        var heard = new List<double>();
        using var demodulator = new Demodulator(new() { SampleRate = 2e6 }, frame => heard.Add(Math.Round(frame.Time.Value, 6)));
        float[] iq = new float[40_000];
        for (int block = 0; block < 7300; block++)
        {
            channel.Read(iq);
            demodulator.Process(iq);
        }

        Assert.Equal([0.002, 0.003, 59], heard);
    }

    [Fact]
    public void A_weak_reply_is_never_given_to_an_aircraft_whose_address_differs_in_two_bits()
    {
        var scene = new Scene(32);
        var random = new Random(3);
        scene.Send(scene.Seconds + 200e-6, Squitter.Acquisition(new Address(0x3C4969)), 25, null);
        scene.Send(scene.Seconds + 200e-6, Squitter.Acquisition(new Address(0x3C496A)), 25, null);
        scene.Send(scene.Seconds + 200e-6, Squitter.Acquisition(new Address(0x3C4968)), 25, null);
        for (int i = 0; i < 3000; i++)
        {
            scene.Send(scene.Seconds + 100e-6, Fleet.Overlaid([0x28, 0, (byte)random.Next(32), (byte)random.Next(256), 0, 0, 0], 0x3C4969), 8 + (i % 5), "replies");
        }

        Assert.InRange(scene.Score(deep: true).Share("replies"), 0.3, 1);
    }

    [Fact]
    public void An_interrogators_code_is_kept_and_never_invented()
    {
        var scene = new Scene(33);
        byte[] bytes = new byte[7];
        for (int i = 0; i < 2000; i++)
        {
            Squitter.Acquisition(scene.Fleet.Addresses[i % 40]).CopyTo(bytes);
            (int code, string group) = i % 4 == 0 ? (1 + (i % 79), "coded") : (0, "plain");
            scene.Send(scene.Seconds + 100e-6, Fleet.Overlaid(bytes, code), code == 0 ? 9 : 20, group);
        }

        Tally tally = scene.Score();
        Assert.InRange(tally.Share("coded"), 0.98, 1);
        Assert.InRange(tally.Share("plain"), 0.8, 1);
    }

    [Fact]
    public void A_strong_frame_sent_with_a_wrong_checksum_is_not_made_into_another()
    {
        var scene = new Scene(34);
        var random = new Random(4);
        byte[] bytes = new byte[Frame.LongBytes];
        for (int i = 0; i < 500; i++)
        {
            scene.Fleet.ExtendedSquitter().CopyTo(bytes);
            scene.Send(scene.Seconds + 100e-6, Fleet.Overlaid(bytes, random.Next(1 << 24) | 0x111111), 20, "bad");
        }

        Assert.Equal(120, scene.Hear(deep: true).Count);
    }
}

using System.Runtime.InteropServices;
using CsCheck;
using Sdr1090.Benchmarks.Scenes;
using Sdr1090.Frames;
using Sdr1090.Modem.Reception;

namespace Sdr1090.Modem.Tests;

/// <summary>The demodulator as a stream: splits, threads, borders, odd samples and memory.</summary>
public class StreamTests
{
    private static readonly Frame Known = Frame.Parse("8D4840D6202CC371C32CE0576098");

    [Fact]
    public void Any_split_of_the_input_gives_the_same_frames()
    {
        var scene = new Scene(21, new() { Format = SampleFormat.Cs16 }).Traffic(0.04);
        byte[] bytes = scene.Render();
        var whole = Receiver.Hear(bytes, scene.Options());
        Gen.Select(Gen.Int, Gen.OneOf(3, 100, 5000, 400_000)).ForAll(draw =>
        {
            var (random, heard) = (new Random(draw.Item1), new List<ReceivedFrame>());
            using var demodulator = new Demodulator(scene.Options(), heard.Add);
            for (int done = 0, count; done < bytes.Length; done += count)
            {
                count = Math.Min(random.Next(draw.Item2), bytes.Length - done);
                demodulator.Process(bytes.AsSpan(done, count));
            }

            demodulator.Flush();
            Assert.Equal(whole, heard);
        }, 16);
        Assert.InRange(whole.Count, 150, 220);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Any_number_of_threads_gives_the_same_frames_while_addresses_keep_appearing(bool deep)
    {
        var scene = new Scene(22).Traffic(0.6);
        var late = new Fleet(new Random(1));
        for (int i = 0; i < 300; i++)
        {
            scene.Send(0.04 + (i * 0.002), late.ExtendedSquitter(), 7 + (i % 6), "late");
        }

        byte[] bytes = scene.Render();
        var single = Receiver.Hear(bytes, scene.Options(deep));
        Assert.All([2, 3, 8, 64], threads => Assert.Equal(single, Receiver.Hear(bytes, scene.Options(deep) with { Threads = threads })));
        Assert.Equal(single.OrderBy(frame => frame.Time), single);
    }

    [Theory]
    [InlineData(2e6, 0)]
    [InlineData(2.4e6, 0)]
    [InlineData(2.4e6, 1)]
    [InlineData(2.4e6, 4)]
    [InlineData(8e6, 0)]
    [InlineData(8e6, 1)]
    public void A_thousand_frames_back_to_back_decode_once_each(double rate, double gapMicroseconds)
    {
        var fleet = new Fleet(new Random(23));
        var sent = new List<TimedFrame>();
        for (double time = 0; sent.Count < 1000; time += (8 + sent[^1].Frame.BitCount + gapMicroseconds) * 1e-6)
        {
            // Every tenth is sent twice running, as a lone aircraft's acquisition squitter may be.
            sent.Add(new TimedFrame(time, sent.Count % 10 == 1 ? sent[^1].Frame : sent.Count % 3 == 0 ? Squitter.Acquisition(fleet.Addresses[sent.Count % 40]) : fleet.ExtendedSquitter()));
        }

        foreach ((double? snr, bool deep) in new (double?, bool)[] { (null, false), (null, true), (22, false), (22, true) })
        {
            var heard = HearChannel(sent, rate, new() { SnrDb = snr }, sent[^1].Time + 120e-6, deep);
            Assert.Equal(sent.Select(frame => frame.Frame), heard.Select(frame => frame.Frame));
        }
    }

    [Fact]
    public void A_frame_on_a_border_between_blocks_comes_once()
    {
        double border = new BlockLayout(new()).Core / SampleRates.Default;
        TimedFrame[] sent = [.. Enumerable.Range(1, 300).Select(block => new TimedFrame((block * border) + (Math.Pow((block - 150) / 30.0, 3) * 1e-6), Known))];
        Assert.Equal(300, HearChannel(sent, SampleRates.Default, new() { SnrDb = 18 }, 301 * border, deep: false).Count);
    }

    [Theory]
    [InlineData(SampleFormat.Cu8)]
    [InlineData(SampleFormat.Cs8)]
    [InlineData(SampleFormat.Cs16)]
    [InlineData(SampleFormat.Cf32)]
    public void A_recording_of_one_clean_frame_and_nothing_else_decodes(SampleFormat format)
    {
        foreach (double rate in new[] { 2e6, 2.4e6, 5e6, 20e6 })
        {
            float[] iq = new float[2 * (int)Math.Ceiling(120e-6 * rate)];
            new Modulator([new TimedFrame(0, Known)], rate).Read(iq);
            byte[] bytes = new byte[iq.Length / 2 * SampleConverter.BytesPerSample(format)];
            SampleConverter.FromFloats(iq, format, bytes);
            ReceivedFrame heard = Assert.Single(Receiver.Hear(bytes, new() { SampleRate = rate, Format = format }));
            Assert.Equal((Known, 0), (heard.Frame, heard.RepairedBits));
            Assert.InRange(heard.Time.Value, 0, 30e-9);
        }
    }

    [Theory]
    [InlineData(16)]
    [InlineData(256)]
    public void A_scaled_recording_gives_the_same_frames(int divisor)
    {
        var scene = new Scene(24, new() { Format = SampleFormat.Cs16 }).Sweep([13, 18, 30], 100);
        byte[] bytes = scene.Render();
        var full = Receiver.Hear(bytes, scene.Options());
        foreach (ref short value in MemoryMarshal.Cast<byte, short>(bytes.AsSpan()))
        {
            value = (short)Math.Floor((double)value / divisor);
        }

        Assert.Equal(full.Select(frame => frame.Frame), Receiver.Hear(bytes, scene.Options()).Select(frame => frame.Frame));
        Assert.Equal(420, full.Count);
    }

    [Theory]
    [InlineData(1e-9f)]
    [InlineData(1e-4f)]
    [InlineData(32768f)]
    [InlineData(2147483648f)]
    public void Floats_decode_at_any_scale(float scale)
    {
        var scene = new Scene(25, new() { Format = SampleFormat.Cf32 }).Sweep([11], 200);
        byte[] bytes = scene.Render();
        foreach (ref float value in MemoryMarshal.Cast<byte, float>(bytes.AsSpan()))
        {
            value *= scale;
        }

        Assert.All([false, true], deep => Assert.InRange(new Tally(scene, Receiver.Hear(bytes, scene.Options(deep))).Share("11"), 0.98, 1));
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    [InlineData(float.MinValue)]
    [InlineData(9e11f)]
    public void Damaged_floats_between_frames_cost_no_frame(float damage)
    {
        var scene = new Scene(26, new() { Format = SampleFormat.Cf32 }).Sweep([15], 200);
        byte[] bytes = scene.Render();
        foreach (Sent sent in scene.Sent.Where((_, index) => index % 5 == 0))
        {
            MemoryMarshal.Cast<byte, float>(bytes.AsSpan()).Slice((int)(2 * (sent.Time - 60e-6) * SampleRates.Default), 21).Fill(damage);
        }

        Assert.All([false, true], deep => Assert.Equal(scene.Sent.Select(sent => sent.Frame), Receiver.Hear(bytes, scene.Options(deep)).Select(frame => frame.Frame)));
    }

    [Fact]
    public void Arbitrary_bytes_of_any_length_give_no_frame_and_no_fault() =>
        Gen.Select(Gen.Int, Gen.Enum<SampleFormat>(), Gen.Double[2e6, 64e6], Gen.Bool, Gen.OneOf(0, 1, 7, 900, 200_000)).ForAll(draw =>
        {
            var random = new Random(draw.Item1);
            byte[] bytes = new byte[draw.Item5];
            random.NextBytes(bytes);
            bytes.AsSpan(0, random.Next(bytes.Length)).Fill((byte)random.Next(256));
            Assert.Empty(Receiver.Hear(bytes, new() { Format = draw.Item2, SampleRate = draw.Item3, Deep = draw.Item4 }));
        }, 100);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_warm_demodulator_allocates_nothing(bool deep)
    {
        var scene = new Scene(27).Traffic(0.3);
        byte[] bytes = scene.Render();
        int count = 0;
        using var demodulator = new Demodulator(scene.Options(deep), _ => count++);
        for (int warm = 0; warm < 4; warm++)
        {
            demodulator.Process(bytes);
        }

        (count, long before) = (0, GC.GetAllocatedBytesForCurrentThread());
        demodulator.Process(bytes);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.InRange(count, 500, 900);
    }

    [Fact]
    public void Impossible_options_are_refused()
    {
        DemodulatorOptions[] bad = [new() { SampleRate = 1.9e6 }, new() { SampleRate = double.NaN }, new() { Threads = 0 }, new() { CarrierOffsetHz = 2e6 }];
        Assert.All(bad, options => Assert.Throws<BadInputException>(() => new Demodulator(options, _ => { })));
    }

    private static List<ReceivedFrame> HearChannel(IEnumerable<TimedFrame> sent, double rate, ChannelOptions options, double seconds, bool deep)
    {
        float[] iq = new float[2 * (int)Math.Ceiling(seconds * rate)];
        new Channel(sent, rate, options).Read(iq);
        return Receiver.Hear(MemoryMarshal.AsBytes(iq.AsSpan()), new() { SampleRate = rate, Deep = deep });
    }
}

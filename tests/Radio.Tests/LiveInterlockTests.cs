using Sdr1090.Encoder;
using Sdr1090.Frames;

namespace Sdr1090.Radio.Tests;

/// <summary>The interlocks that act on what the radios hear, each judged by the stand-ins' own record.</summary>
public class LiveInterlockTests
{
    private const string LongDistress = "duration: 800\nevents: [{at: 0, distress: manual}]";

    [StandInTheory]
    [InlineData("hackrf", "device: rtlsdr", "sky=-1", "4CA541")]
    [InlineData("hackrf", "device: rtlsdr, gain_db: 30", "sky=-1", "4CA541")]
    [InlineData("hackrf", "device: rtlsdr", "sky=-1,sky_frame=5DAD92936265F5", "AD9293")]
    [InlineData("lime", "device: rtlsdr", "sky=-1", "4CA541")]
    [InlineData("hackrf", "device: rtlsdr", "sky=-1,sky_port=tx", "transmit port")]
    [InlineData("hackrf", null, "sky=-1,sky_port=tx", "transmit port")]
    public void A_distant_aircraft_heard_first_means_that_nothing_is_sent(string radio, string? receiver, string settings, string cause)
    {
        using var bench = new TestBench(settings) { Transmitter = $"device: {radio}", Receiver = receiver };

        Outcome outcome = bench.Transmit();

        Expect.Error(3, "open to the sky", outcome);
        Assert.Contains(cause, outcome.Error);
        bench.Record.AssertNothingSent();
        Assert.Empty(bench.Record.All("lime open"));
    }

    [StandInFact]
    public void Our_own_address_heard_before_we_send_is_another_transmitter()
    {
        using var bench = new TestBench($"sky=-1,sky_frame={SquitterEncoder.Encode(new Flight()).First().Frame}");

        Expect.Error(3, "D01090", bench.Transmit());
        bench.Record.AssertNothingSent();
    }

    [StandInTheory]
    [InlineData("hackrf")]
    [InlineData("lime")]
    public void An_aircraft_that_appears_later_stops_the_transmitter_with_its_queue_unsent(string radio)
    {
        using var bench = new TestBench("sky=20") { Transmitter = $"device: {radio}", Scenario = LongDistress };

        Expect.Error(3, "open to the sky", bench.Transmit());
        RadioRecord record = bench.Record;
        record.AssertStoppedSafely();
        Assert.Contains(record.Frames, frame => frame.IsEmergency);
        Assert.InRange(record.One("tx_off").Time - record.All("sky")[0].Time, 0, 0.3);
    }

    [StandInTheory]
    [InlineData("hackrf", new double[] { 0, 6, 12, 18, 22 })]
    [InlineData("lime", new double[] { -12, -6, 0, 6, 12, 18, 24, 26 })]
    public void An_open_loop_gets_no_emergency_and_no_gain_past_the_budget(string radio, double[] gains)
    {
        using var bench = new TestBench("attenuation=30,cut=-1") { Transmitter = $"device: {radio}", Attenuation = "30" };

        Expect.Error(3, "the loop did not close", bench.Transmit());
        RadioRecord record = bench.Record;
        record.AssertStoppedSafely();
        Assert.Equal(gains, record.Gains);
        Assert.Equal("TEST1090", Identification.Decode(record.Frames.Select(f => f.Frame).Distinct().Single().Message().Value)?.Callsign);
    }

    [StandInTheory]
    [InlineData(30, new double[] { 0 })]
    [InlineData(50, new double[] { 0, 6, 12 })]
    public void The_gain_rises_only_until_the_loop_closes(int attenuation, double[] gains)
    {
        using var bench = new TestBench($"attenuation={attenuation}") { Attenuation = $"{attenuation}" };

        Expect.Exit(0, bench.Transmit());
        RadioRecord record = bench.Record;
        record.AssertStoppedSafely();
        Assert.Equal(gains, record.Gains);
        Assert.Equal(12 * gains.Length, record.Frames.TakeWhile(frame => frame.Frame == record.Frames[0].Frame).Count(), 1.0);
    }

    [StandInFact]
    public void The_bench_file_can_lower_the_limit()
    {
        using var bench = new TestBench { Transmitter = "device: hackrf, max_gain_db: 8" };

        Expect.Error(3, "the loop did not close", bench.Transmit());
        Assert.Equal([0, 6, 8], bench.Record.Gains);
    }

    [StandInFact]
    public void A_hackrf_alone_listens_first_and_stays_at_its_lowest_gain()
    {
        using var bench = new TestBench { Receiver = null };

        Expect.Exit(0, bench.Transmit());
        RadioRecord record = bench.Record;
        record.AssertStoppedSafely();
        Assert.Equal([0], record.Gains);
        Assert.InRange(record.One("listen_off").Time, record.One("listen_on").Time + 2, record.One("tx_on").Time);
    }

    [StandInFact]
    public void A_loop_that_goes_silent_stops_the_run()
    {
        using var bench = new TestBench("cut=15") { Scenario = LongDistress };

        Expect.Error(3, "the loop went silent", bench.Transmit());
        Assert.InRange(bench.Record.AssertStoppedSafely(), 15, 17);
    }

    [StandInTheory]
    [InlineData("hackrf", "INT", 130, "interrupted")]
    [InlineData("hackrf", "TERM", 143, "interrupted")]
    [InlineData("hackrf", "HUP", 129, "interrupted")]
    [InlineData("hackrf", "TSTP", 3, "Ctrl-Z")]
    [InlineData("lime", "TERM", 143, "interrupted")]
    public void A_signal_leaves_the_transmitter_off(string radio, string signal, int code, string cause)
    {
        using var bench = new TestBench("attenuation=30") { Transmitter = $"device: {radio}", Attenuation = "30", Scenario = LongDistress };

        Outcome outcome = bench.Signal(
            signal, record => record.Frames.Any(frame => frame.IsEmergency), "transmit", bench.ScenarioFile, "--bench", bench.BenchFile, "--shielded");

        Expect.Error(code, cause, outcome);
        Assert.InRange(bench.Record.AssertStoppedSafely(), 0, 799);
    }

    [StandInFact]
    public void Fifteen_minutes_on_the_hosts_clock_stop_a_run_whatever_the_radios_have_counted()
    {
        using var bench = new TestBench("attenuation=30,leap=8") { Attenuation = "30", Scenario = LongDistress };

        Expect.Error(3, "has lasted 15 minutes", bench.Transmit());
        Assert.InRange(bench.Record.AssertStoppedSafely(), 8, 799);
    }
}

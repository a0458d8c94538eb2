using System.Text;
using Sdr1090.Frames;

namespace Sdr1090.Recordings.Tests;

public sealed class TextLogTests
{
    private const string A = "8D4840D6202CC371C32CE0576098", B = "5D4D20237A55A6";

    [Theory]
    [InlineData($"*{A};\n*{B};\n")]
    [InlineData($"{A}\r\n\r\n  {B}  ")]
    [InlineData($"*{A};*0000;*{B};")]
    [InlineData($"# comment\r0x{A}\r5d 4d 20 23 7a 55 a6\r")]
    [InlineData($"Frame\n\"{A}\"\n\"{B}\"\n")]
    [InlineData($"df,frame\n17,{A}\n11,{B}\n")]
    [InlineData($"frame,icao,tc\n{A},484000,4\n{B},4D2023,\n")]
    [InlineData($"{{\"frame\":\"{A}\"}}\n{{\"FRAME\":\"{B}\",\"more\":{{\"t\":3}}}}\n")]
    public void Logs_without_times_are_read(string text) => AssertRead(Reception.OfText(text), null, null);

    [Theory]
    [InlineData($"@00000112A880{A};\n@0000019BFCC0{B};\n")]
    [InlineData($"<00000112A8807F{A};\n%0000019BFCC0{B};\n")]
    [InlineData($"1.5,{A}\n2.25,{B}\n")]
    [InlineData($"1.5, *{A};\n2.25, *{B};\n")]
    [InlineData($"1.5,*{A};,x\n2.25,*{B};,y\n")]
    [InlineData($"1,5;{A}\n2,25;{B}\n")]
    [InlineData($"1,5 {A}\n2,25   {B}\n")]
    [InlineData($"\"1,5\",\"{A}\"\n\"2,25\",\"{B}\"\n")]
    [InlineData($"[1.5] *{A};\n[2.25] *{B};\n")]
    [InlineData($"Zeit;Frame\n1,5;{A}\n2,25;{B}\n")]
    [InlineData($"{A}\t1.5\n{B}\t2.25\n")]
    [InlineData($"sep=;\nBench 3, day 2;;\n;;\nNo;TIME (s);Message\n1;1,5;{A}\n;;\n2;2,25;{B}\n")]
    [InlineData($"rssi|frame|time_ms\n-3|{A}|1500\n-4|{B}|2250\n")]
    [InlineData($"# n time frame\n1 1.5e0 {A}\n2 2.25e0 {B}\n")]
    [InlineData($"{{\"t\":1.5,\"frame\":\"{A}\"}}\n{{\"frame\":\"{B}\",\"t\":\"2.25\"}}\n")]
    public void Logs_with_times_are_read(string text) => AssertRead(Reception.OfText(text), 1.5, 2.25);

    [Theory]
    [InlineData($"1709210096.5,{A}\n1709210097.25,{B}\n")]
    [InlineData($"7,1709210096500,{A}\n8,1709210097250,{B}\n")]
    [InlineData($"1709210096500000000,{A}\n1709210097250000000,{B}\n")]
    [InlineData($"1.709.210.096,5;{A}\n1.709.210.097,25;{B}\n")]
    [InlineData($"2024-02-29T13:34:56.5+01:00,{A}\n2024-02-29T12:34:57.25Z,{B}\n")]
    [InlineData($"2024-02-29 12:34:56.5 *{A};\n2024-02-29 12:34:57.25 *{B};\n")]
    [InlineData($"date;time;hex\n2024/02/29;12:34:56,5;{A}\n2024/02/29;12:34:57,25;{B}\n")]
    public void Calendar_times_count_from_the_first_frame(string text)
    {
        var heard = Reception.OfText(text);
        AssertRead(heard, 0, 0.75);
        Assert.Equal(new DateTime(2024, 2, 29, 12, 34, 56, 500, DateTimeKind.Utc), heard.Source.StartUtc);
    }

    [Theory]
    [InlineData($"23:59:59.5,{A}\n00:00:00.25,{B}\n")]
    [InlineData($"01/02/2024 23:59:59.5,{A}\n02/02/2024 00:00:00.25,{B}\n")]
    public void A_time_of_day_runs_past_midnight_and_claims_no_date(string text)
    {
        var heard = Reception.OfText(text);
        AssertRead(heard, 0, 0.75);
        Assert.Null(heard.Source.StartUtc);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("latin1")]
    public void Any_encoding_gives_the_same_through_any_pipe(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = encoding.GetBytes($"Prüfstand\r\ntime;frame\r\n1,5;{A}\r\n2,25;{B}\r\n");
        foreach (byte[] saved in (byte[][])[bytes, [.. encoding.Preamble, .. bytes], Containers.Gzip(bytes)])
        {
            AssertRead(Reception.Of(saved, "log"), 1.5, 2.25);
            AssertRead(Reception.Piped(saved, 1), 1.5, 2.25);
        }
    }

    [Theory]
    [InlineData("2,8D4840D6202CC371C32CE05760", "no frame in")]
    [InlineData("2,8D4840D6202CC3", "no frame in")]
    [InlineData($"soon,{A}", "'soon' is not a time")]
    [InlineData($",{A}", "it has no time")]
    [InlineData($"1709210096,{A}", "not like those above it")]
    [InlineData($"2,5,{A}", "more cells than the header")]
    [InlineData("{\"frame\":", "not valid JSON")]
    [InlineData("MSG,8,1,1,4D2023,1", "SBS")]
    public void A_bad_line_is_counted_with_its_number_and_cause(string line, string cause)
    {
        var heard = Reception.OfText($"time,frame\r\n1.5,{A}\r\n\r\n{line}\r\n2.25,{B}\r\n");
        Assert.Equal((2, 1L), (heard.Frames.Length, heard.Source.BadRecords));
        Assert.StartsWith("1 bad line skipped (line 4: ", heard.Warnings);
        Assert.Contains(cause, heard.Warnings);
    }

    [Fact]
    public void A_first_row_without_its_time_does_not_cost_the_others_theirs()
    {
        var heard = Reception.OfText($"n/a,{A}\n2.25,{B}\n");
        Assert.Equal([null, 2.25], heard.Frames.Select(frame => frame.Time));
        Assert.Equal("1 of its 2 frames have no time", heard.Warnings);
    }

    [Fact]
    public void An_address_of_digits_is_not_a_time() => Assert.Null(Reception.OfText("8D400589202CC371C32CE0576098,400589").Frames[0].Time);

    [Fact]
    public void A_line_past_the_limit_is_one_bad_line()
    {
        var heard = Reception.OfText($"*{A};\n{new string('8', 1 << 20)}\n*{B};\n");
        Assert.Equal(2, heard.Frames.Length);
        Assert.Contains("line 2: it is longer than the limit of 16384", heard.Warnings);
    }

    [Theory]
    [InlineData($"1,5,{A}\n", "line 1: the time could be '1' or '5'")]
    [InlineData($"1709210096,5,{A}\n", "decimal comma")]
    [InlineData($"1.709E+09,{A}\n", "'1.709E+09' is not a time")]
    [InlineData("name: a scenario\nduration: 20\n", "it holds no frames (line 1: ")]
    public void What_is_ambiguous_or_no_log_is_refused(string text, string cause) => Assert.Contains(cause, Reception.Refusal(() => Reception.OfText(text)));

    [Fact]
    public void A_live_feed_gives_its_first_frame_without_waiting_for_more()
    {
        using var recording = Recording.FromStream(new Pipe(Containers.Utf8($"*{B};\n"), 3, live: true), "feed");
        Assert.Equal(B, recording.ReadFrames().First().Frame.ToString());
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(700_000.0)]
    [InlineData(1_709_210_096.0)]
    public void A_part_of_a_log_is_selected(double first)
    {
        string text = string.Concat(Enumerable.Range(0, 30).Select(n => $"{first + n},{(n is >= 10 and < 13 ? A : B)}\n"));
        Assert.Equal([A, A, A], Reception.OfText(text, new() { Start = 10, Duration = 3 }).Frames.Select(heard => heard.Frame.ToString()));
        Assert.Contains("no times", Reception.Refusal(() => Reception.OfText($"*{A};", new() { Start = 1 })));
    }

    [RealDataFact]
    public void A_real_csv_is_read_as_it_is()
    {
        var heard = Reception.Of(Repository.Real("flight.csv"));
        Assert.Equal((2000, 730.0, ""), (heard.Frames.Length, heard.Source.Duration, heard.Warnings));
        Assert.Equal(DateTime.UnixEpoch.AddSeconds(1457996400), heard.Source.StartUtc);
    }

    private static void AssertRead(Reception heard, double? first, double? second)
    {
        Assert.Equal([(first, Frame.Parse(A)), (second, Frame.Parse(B))], heard.Frames.Select(frame => (frame.Time, frame.Frame)));
        Assert.Equal((RecordingKind.FrameLog, first is not null, ""), (heard.Source.Kind, heard.Source.HasTimes, heard.Warnings));
    }
}

using System.Text;
using System.Text.Json.Nodes;

namespace Sdr1090.Cli.Tests;

public sealed class SweepCommandTests : IDisposable
{
    private static readonly string[] Small = ["sweep", "--from", "4", "--to", "22", "--step", "3", "--frames", "30"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("steps.cu8", "avr")]
    [InlineData("steps.sigmf-meta", "beast")]
    public void Scoring_our_own_decode_of_the_file_gives_the_table_of_a_plain_sweep(string name, string log)
    {
        Assert.Equal(0, Run([], [.. Small, "-o", name]).ExitCode);
        byte[] heard = Run([], "decode", name, "--rate", "2.4M", "--output", log).Bytes;

        Outcome scored = Run(heard, "sweep", "--score", "-", "--truth", name + ".truth.json", "--output", "csv");

        Assert.Equal((0, 8), (scored.ExitCode, scored.Lines.Length));
        Assert.Equal(Run([], [.. Small, "--output", "csv"]).Output, scored.Output);
    }

    [ProgramFact("dump1090-mutability")]
    public void Another_receiver_is_scored()
    {
        Run([], [.. Small, "-o", "steps.cu8"]);
        _scratch.Write("peer.avr", new Command("dump1090-mutability", "--ifile", _scratch.File("steps.cu8"), "--raw").Run().Bytes);

        JsonNode result = JsonNode.Parse(Run([], "sweep", "--score", "peer.avr", "--truth", "steps.cu8.truth.json", "--output", "json").Output);

        Assert.InRange((double)result["snr90_db"], 11, 19);
        Assert.Equal(0, (int)result["steps"][0]["decoded"]);
    }

    [Fact]
    public void A_log_of_another_signal_is_all_false_frames_and_bad_lines_are_reported()
    {
        Run([], [.. Small, "-o", "steps.cu8"]);

        Outcome run = Run(Encoding.ASCII.GetBytes("*8D4840D6202CC371C32CE0576098;\n*8D4840;\n"), "sweep", "--score", "-", "--truth", "steps.cu8.truth.json");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("0 of 210 frames decoded, 1 false frame", run.Output);
        Assert.Contains("1 bad line", run.Error);
    }

    [Fact]
    public void The_report_has_the_plot_and_the_same_json()
    {
        Outcome run = Run([], [.. Small, "--fruit", "1", "--offset", "-200k", "--deep", "--output", "json", "--report", "report"]);

        Assert.Equal(run.Output, File.ReadAllText(_scratch.File("report/report.json")));
        Assert.Equal(-200e3, (double)JsonNode.Parse(run.Output)["signal"]["offset_hz"]);
        Assert.Contains("<svg", File.ReadAllText(_scratch.File("report/report.html")));
    }

    [Theory]
    [InlineData("--from 30", "backwards")]
    [InlineData("-o steps.cu8 --to 60", "cu8 cannot hold")]
    [InlineData("-o steps.cu8 --deep", "--deep does not go with -o")]
    [InlineData("-o steps.cu8 --truth steps.cu8", "a file of its own")]
    [InlineData("-o -", "needs --truth")]
    [InlineData("--score log.avr --report report", "needs --truth")]
    [InlineData("--score log.avr --truth none.json", "none.json: no such file")]
    [InlineData("--score log.avr --truth none.json --seed 2", "--seed does not go with --score")]
    public void Bad_usage_is_one_line_and_leaves_no_file(string arguments, string cause)
    {
        Outcome run = Run([], ["sweep", .. arguments.Split(' ')]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, Assert.Single(run.Error.TrimEnd().Split('\n')));
        Assert.Empty(Directory.GetFileSystemEntries(_scratch.Folder));
    }

    private Outcome Run(byte[] input, params string[] arguments) => (Command.Sdr1090(arguments) with { Folder = _scratch.Folder, Input = input }).Run();
}

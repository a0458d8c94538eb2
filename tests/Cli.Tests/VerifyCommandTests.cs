using System.Text.RegularExpressions;

namespace Sdr1090.Cli.Tests;

public sealed class VerifyCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Bare_verify_passes_every_procedure_from_any_folder()
    {
        Outcome run = Run("verify");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches(@"^PASS: (\d+) of \1 checks passed", run.Lines[^1]);
        Assert.Equal(Directory.GetFiles(Repository.File("samples/procedures")).Length, run.Lines.Count(line => line.StartsWith("PASS  ", StringComparison.Ordinal)));
        Assert.Matches(@"Clause +Basis +Window +Expected +Received +Verdict", run.Output);
        Assert.Matches(@"2\.2\.3\.2\.7\.8\.1\.1 f +Paper +15-20 s +emergency 7 +7 in \d frames +PASS", run.Output);
        Assert.DoesNotContain('\e', run.Output);
    }

    [Theory]
    [InlineData("{from: 1, emergency: 6}", 0, "PASS")]
    [InlineData("{from: 1, emergency: 7}", 1, "FAIL")]
    [InlineData("{from: 0.5, to: 1, emergency: 0}", 1, "INCONCLUSIVE")]
    public void Only_a_pass_exits_0(string expectation, int code, string word)
    {
        Outcome run = Run("verify", _scratch.Write("s.yaml", $"name: '[red]x[/'\nduration: 4\nevents: [{{at: 1, distress: automatic}}]\nexpect: [{expectation}]"));
        Assert.Equal((code, $"{word}  [red]x[/ (s)"), (run.ExitCode, run.Lines[0]));
        Assert.StartsWith($"{word}: ", run.Lines[^1]);
    }

    [Fact]
    public void A_fault_fails_and_its_frames_are_shown()
    {
        Outcome run = Run("verify", "profile-do260c", "--fault", "swap-6-7", "--brief");
        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"8DD01090E1E[0-9A-F]{17} at 2\.\d{6} s: 7", run.Output);
        Assert.DoesNotContain("PASS", run.Output);
    }

    [Theory]
    [InlineData("nothing.yaml: no such file", "verify", "nothing.yaml")]
    [InlineData("did you mean 'paper-distress'?", "verify", "paper-distres")]
    [InlineData("did you mean 'cancel-ignored'?", "verify", "--fault", "cancel-ignore")]
    [InlineData("outside 2 MS/s to 64 MS/s", "verify", "--rate", "1M")]
    [InlineData("a carrier offset of", "verify", "--offset", "5M")]
    [InlineData("--fault is for the simulated cable only", "verify", "df18", "--fault", "swap-6-7", "--capture", "x.avr")]
    [InlineData("--fault is for the simulated cable only", "verify", "--fault", "swap-6-7", "--bench", "b.yaml", "--shielded")]
    [InlineData("--capture cannot be used with --bench", "verify", "df18", "--capture", "x.avr", "--shielded")]
    [InlineData("--start needs --capture", "verify", "df18", "--start", "1")]
    [InlineData("--capture needs the scenario", "verify", "--capture", "x.avr")]
    [InlineData("--address: 'D0109' is not six", "verify", "df18", "--capture", "x.avr", "--address", "D0109")]
    [InlineData("x.avr: no such file", "verify", "df18", "--capture", "x.avr", "--report", "out")]
    [InlineData("not a built-in procedure", "procedures", "nothing")]
    public void Bad_usage_gets_one_line_and_leaves_nothing(string cause, params string[] arguments)
    {
        Outcome run = Run(arguments);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, Assert.Single(run.Error.TrimEnd().Split('\n')));
        Assert.Empty(Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public void A_procedure_can_be_listed_copied_edited_and_run()
    {
        Assert.Contains(Run("procedures").Lines, line => line.StartsWith("airspeed-cas ", StringComparison.Ordinal));
        Assert.Equal(0, Run("procedures", "--copy", "mine").ExitCode);
        string text = File.ReadAllText(_scratch.File("mine/airspeed-cas.yaml"));
        Assert.Equal(File.ReadAllText(Repository.File("samples/procedures/airspeed-cas.yaml")), text);
        Assert.Equal(text, Run("procedures", "airspeed-cas").Output);

        _scratch.Write("mine/airspeed-cas.yaml", text.Replace("airspeed_field: 281", "airspeed_field: 280"));
        Assert.Contains("--force", Run("procedures", "--copy", "mine").Error);
        Assert.Equal(1, Run("verify", "mine/airspeed-cas.yaml").ExitCode);

        Run("procedures", "airspeed-none", "airspeed-limit", "--copy", "two");
        Assert.StartsWith("PASS: 3 of 3 checks passed (2 scenarios", Run("verify", "two").Lines[^1]);
    }

    [Fact]
    public void The_matrix_names_what_catches_each_fault()
    {
        Outcome run = Run("faults");
        Assert.Equal(0, run.ExitCode);
        Assert.Matches(@"priority-inverted .* priorities", run.Output);
        Assert.Matches(@"^(\d+) of \1 faults caught\. Every scenario catches at least one\.$", run.Lines[^1]);

        run = Run("faults", "airspeed-none");
        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"priority-inverted .* NOTHING", run.Output);
    }

    [Fact]
    public void Exported_words_come_back_as_the_distress_input()
    {
        Outcome words = Run("stimulus", "profile-do260c");
        Assert.Equal(["time_s,word", "0.0,0x80000041", "2.0,0x80081C41", "9.9,0x80011C41"], [words.Lines[0], words.Lines[1], words.Lines[21], words.Lines[^1]]);
        Assert.Equal("2.0,0x80081C82", Run("stimulus", "profile-do260c", "--mirrored").Lines[21]);
        Assert.Equal(0, Run("verify", "profile-do260c", "--distress-log", _scratch.Write("words.csv", words.Bytes)).ExitCode);
        Assert.Equal(1, Run("verify", "profile-do260c", "--distress-log", _scratch.Write("idle.csv", Regex.Replace(words.Output, "0x.*", "80000041"))).ExitCode);
    }

    private Outcome Run(params string[] arguments) => (Command.Sdr1090(arguments) with { Folder = _scratch.Folder }).Run();
}

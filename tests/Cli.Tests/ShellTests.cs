using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Sdr1090.Cli.Tests;

/// <summary>How the command behaves among pipes, signals and full disks.</summary>
public sealed class ShellTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Scratch _scratch = new();

    public ShellTests() => _scratch.Write("day.yaml", "duration: 86400");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_command_has_help_with_an_example_and_the_version_is_told()
    {
        string help = Command.Sdr1090("--help").Run().Output;
        string[] names = [.. Regex.Matches(help[help.IndexOf("Commands:", StringComparison.Ordinal)..help.IndexOf("Examples:", StringComparison.Ordinal)], @"(?m)^  (\w+)").Select(match => match.Groups[1].Value)];
        Assert.Superset(new HashSet<string> { "encode", "generate", "decode" }, names.ToHashSet());
        Assert.All(names, name => Assert.Matches($@"Examples:\s+sdr1090 {name}", Command.Sdr1090(name, "--help").Run().Output));
        Assert.Matches(@"^\d+\.\d+\.\d+", Command.Sdr1090("--version").Run().Output);
    }

    [ProgramTheory("bash")]
    [InlineData("$0 encode day.yaml")]
    [InlineData("$0 generate day.yaml -o -")]
    [InlineData("$0 generate day.yaml -o - | $0 decode - --format cu8 --rate 2.4M 2> >(grep -v 'cu8 at' >&2)")]
    public void A_closed_pipe_ends_quietly(string pipeline)
    {
        Outcome outcome = Bash($"set -o pipefail; {pipeline} | head -c 10");
        Assert.Equal((0, 10, ""), (outcome.ExitCode, outcome.Bytes.Length, outcome.Error));
    }

    [ProgramFact("bash")]
    public void Two_runs_into_one_redirection_do_not_overwrite_each_other() => Assert.Equal(
        2 * Command.Sdr1090("encode", "samples/recording.yaml").Run().Lines.Length,
        Bash($"for i in 1 2; do $0 encode '{Repository.File("samples/recording.yaml")}'; done > both; cat both").Lines.Length);

    [ProgramTheory("bash")]
    [InlineData("a.cu8")]
    [InlineData("a.sigmf-meta")]
    [InlineData("a.sigmf")]
    public void A_write_that_fails_exits_3_and_leaves_nothing(string name)
    {
        // The runtime's own executable memory would count against the limit too.
        Outcome outcome = Bash($"trap '' XFSZ; ulimit -f 2000; DOTNET_EnableWriteXorExecute=0 $0 generate day.yaml -o {name}");
        Assert.Equal(3, outcome.ExitCode);
        Assert.StartsWith("sdr1090: cannot write a.", outcome.Error);
        Assert.Single(Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [ProgramFact("mkfifo")]
    public void A_named_pipe_is_written_and_not_replaced() => Assert.Equal(
        ["960000", "pipe"],
        Bash($"mkfifo p; $0 generate '{Repository.File("samples/recording.yaml")}' -o p & wc -c < p; wait; test -p p && echo pipe").Lines);

    [ProgramTheory("bash")]
    [InlineData("TERM", 143)]
    [InlineData("INT", 130)]
    public void A_signal_leaves_nothing(string signal, int exitCode)
    {
        using Process process = (Command.Sdr1090("generate", "day.yaml", "-o", "a.sigmf-meta", "--rate", "2M", "--snr", "9") with { Folder = _scratch.Folder }).Start();
        try
        {
            Assert.True(SpinWait.SpinUntil(() => Directory.GetFiles(_scratch.Folder).Length > 1, Patience));
            Bash(string.Create(CultureInfo.InvariantCulture, $"kill -{signal} {process.Id}"));

            // A shell's background jobs, and so perhaps these tests, are started with SIGINT ignored.
            if (signal == "INT" && !process.WaitForExit(TimeSpan.FromSeconds(3)))
            {
                Bash(string.Create(CultureInfo.InvariantCulture, $"kill -TERM {process.Id}"));
            }

            Assert.True(process.WaitForExit(Patience));
            Assert.Contains(process.ExitCode, (int[])[exitCode, 143]);
            Assert.Single(Directory.GetFileSystemEntries(_scratch.Folder));
        }
        finally
        {
            process.Kill();
        }
    }

    [Fact]
    public async Task A_live_feed_is_decoded_line_by_line()
    {
        using Process process = Command.Sdr1090("decode", "-").Start();
        process.StandardInput.WriteLine("*8D4840D6202CC371C32CE0576098;");
        try
        {
            Assert.Contains("KLM1023", await process.StandardOutput.ReadLineAsync().WaitAsync(Patience));
        }
        finally
        {
            process.Kill();
        }
    }

    private Outcome Bash(string script) => new Command("bash", "-c", script.Replace("$0", "\"$0\""), Command.Sdr1090().Program) { Folder = _scratch.Folder, Patience = Patience }.Run();
}

using System.Text.RegularExpressions;

namespace Sdr1090.Cli.Tests;

/// <summary>The manual says only what works.</summary>
public partial class ReadmeTests
{
    private static readonly string[] Commands =
    [
        .. ShellBlock().Matches(File.ReadAllText(Repository.File("README.md")))
            .SelectMany(block => block.Groups[1].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            .Where(line => !line.StartsWith('#')),
    ];

    [Fact]
    public void The_commands_work_in_the_order_given()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch.File("samples"));
        foreach (string sample in Directory.GetFiles(Repository.File("samples")))
        {
            File.Copy(sample, scratch.File(Path.Combine("samples", Path.GetFileName(sample))));
        }

        string[][] ours = [.. Commands.Select(line => line.Split(' ')).Where(words => words[0] == "sdr1090").Select(words => words[1..])];
        Assert.NotEmpty(ours);

        // On a developer's machine these would reach a real radio.
        Assert.Empty(ours.SelectMany(words => words).Intersect(["transmit", "devices", "--bench", "--device"]));
        foreach (string[] words in ours)
        {
            Outcome outcome = (Command.Sdr1090(words) with { Folder = scratch.Folder }).Run();
            Assert.True(outcome.ExitCode == 0 && outcome.Bytes.Length + outcome.Error.Length > 0, $"{string.Join(' ', words)}: {outcome.ExitCode} {outcome.Error}");
        }

        Assert.Contains("PASS", File.ReadAllText(scratch.File("report/report.html")));
    }

    [Fact]
    public void The_commands_that_build_are_run_word_for_word_by_CI()
    {
        string[] others = [.. Commands.Where(line => !line.StartsWith("sdr1090 ", StringComparison.Ordinal))];
        Assert.Contains("dotnet test", others);
        Assert.All(others, line => Assert.Matches($@"(?m)^(\S+=\S+ )*{Regex.Escape(line)}( \||$)", File.ReadAllText(Repository.File(".ci/run"))));
    }

    [Fact]
    public void Every_link_in_the_manual_leads_to_its_file_and_heading()
    {
        string[] pages = [Repository.File("README.md"), .. Directory.GetFiles(Repository.File("docs"), "*.md")];
        var links = pages.SelectMany(page => LocalLink().Matches(File.ReadAllText(page)), (page, link) => (
            Target: link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value), Heading: link.Groups[2].Value)).ToList();
        Assert.NotEmpty(links);
        Assert.All(links, link =>
        {
            Assert.True(Path.Exists(link.Target));
            if (link.Heading != "")
            {
                Assert.Contains(link.Heading, File.ReadLines(link.Target).Where(line => line.StartsWith('#')).Select(Anchor));
            }
        });
    }

    private static string Anchor(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(letter => letter == '-' || char.IsLetterOrDigit(letter)));

    [GeneratedRegex("```sh\r?\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex LocalLink();
}

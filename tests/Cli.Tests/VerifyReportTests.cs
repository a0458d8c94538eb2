using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Sdr1090.Cli.Tests;

public sealed class VerifyReportTests : IDisposable
{
    private const string Hostile = "</title></svg><img src=probe.png><script>document.title='x'</script> & ]]> \" onclick=\"x";

    private readonly Scratch _scratch = new();
    private readonly string _scenario;

    public VerifyReportTests()
    {
        string quoted = $"'{Hostile.Replace("'", "''")}'";
        _scenario = _scratch.Write("a&b.yaml", $$"""
            name: {{quoted}}
            description: "bell \a, escape \e and a plane \U0001F6E9"
            duration: 6
            events: [{at: 1, distress: automatic}]
            expect:
              - {from: 1, emergency: 6, message: aircraft_status, interval: {min: 0.7, max: 0.9}, clause: {{quoted}}, title: {{quoted}}, basis: paper}
              - {from: 2, to: 4, emergency: 7}
              - {from: 0.5, to: 1, emergency: 0}
            """);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_three_files_agree_and_user_text_stays_text()
    {
        Assert.Equal(1, Verify(_scenario, "out").ExitCode);
        JsonNode json = JsonNode.Parse(Read("out/report.json"));
        JsonArray checks = json["scenarios"][0]["checks"].AsArray();
        Assert.Equal((1, "fail", Hostile), ((int)json["format_version"], (string)json["verdict"], (string)json["scenarios"][0]["name"]));
        Assert.Equal(["pass", "pass", "fail", "inconclusive"], checks.Select(check => (string)check["verdict"]));
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(_scenario))), (string)json["inputs"][0]["sha256"]);

        XElement suite = XDocument.Parse(Read("out/junit.xml")).Root.Element("testsuite");
        Assert.Equal([Hostile, "4", "1", "1"], ((string[])["name", "tests", "failures", "errors"]).Select(name => suite.Attribute(name).Value));
        string wrong = (string)checks[2]["frames"][0]["frame"], page = Read("out/report.html");
        Assert.Contains(wrong, suite.Descendants("failure").Single().Value);

        int[] order = [.. ((string[])["<h1>FAIL</h1>", "Inputs and received codes", "Intervals", "A received frame",
            "the frames behind each", "Schedule seed", "SHA-256"]).Select(part => page.IndexOf(part, StringComparison.Ordinal))];
        Assert.Equal(order.Where(index => index >= 0).Order(), order);
        Assert.Contains(wrong, page);
        Assert.DoesNotMatch("<img|<script|\" onclick|[\a\e]", page);
        Assert.DoesNotMatch("(src|href)=\"(?!#|data:)|url\\((?!#)|@import", page);
    }

    [Fact]
    public void A_report_is_replaced_only_with_force_and_the_same_run_gives_the_same_bytes()
    {
        Verify(_scenario, "out");
        string[] Files() => [.. Directory.GetFiles(_scratch.File("out")).Order().Select(File.ReadAllText)];
        string[] first = Files();
        Assert.Equal(2, Verify("airspeed-cas", "out").ExitCode);
        Assert.Equal(first, Files());
        Assert.Equal(1, Verify(_scenario, "out", "--force", "--threads", "3").ExitCode);
        Assert.Equal(first, Files());
    }

    /// <summary>The page's policy turns any attempt at a request into a console message, which the third page shows to be so.</summary>
    [ProgramFact("chromium")]
    public void Chromium_shows_the_page_at_desktop_and_phone_widths_and_it_asks_for_nothing()
    {
        Assert.Equal((0, 1), (Verify("paper-distress", "pass").ExitCode, Verify(_scenario, "fail").ExitCode));
        _scratch.Write("control.html", Read("pass/report.html").Replace("</main>", "<img src=\"control.png\"></main>"));
        string harness = _scratch.Write("harness.html", """
            <!DOCTYPE html><pre></pre>
            <iframe src="pass/report.html" width="1280"></iframe><iframe src="pass/report.html" width="360"></iframe>
            <iframe src="fail/report.html" width="1280"></iframe><iframe src="fail/report.html" width="360"></iframe>
            <iframe src="control.html" width="1280"></iframe>
            <script>
            onload = () => document.querySelector('pre').textContent = [...document.querySelectorAll('iframe')].map(frame => {
              const page = frame.contentDocument, root = page.documentElement;
              const plots = [...page.querySelectorAll('svg')].filter(svg => svg.getBoundingClientRect().width > 250).length;
              return `${page.querySelector('h1').textContent} plots=${plots} overflow=${root.scrollWidth - root.clientWidth} active=${page.querySelectorAll('img, script').length}`;
            }).join('|');
            </script>
            """);
        Outcome browser = new Command(
            "chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
            "--no-proxy-server", "--disable-background-networking", "--disable-component-update",
            "--host-resolver-rules=MAP * ~NOTFOUND", "--allow-file-access-from-files", "--enable-logging=stderr",
            $"--user-data-dir={_scratch.File("profile")}", "--dump-dom", new Uri(harness).AbsoluteUri).Run();

        const string Sound = "plots=6 overflow=0 active=0";
        Assert.Equal($"PASS {Sound}|PASS {Sound}|FAIL {Sound}|FAIL {Sound}|PASS plots=6 overflow=0 active=1",
            Regex.Match(browser.Output, "<pre>(.*)</pre>").Groups[1].Value);
        string[] messages = [.. browser.Error.Split('\n').Where(line => line.Contains("CONSOLE"))];
        Assert.NotEmpty(messages);
        Assert.All(messages, message => Assert.Contains("control.png", message));
    }

    private string Read(string name) => File.ReadAllText(_scratch.File(name));

    private Outcome Verify(string scenario, string folder, params string[] more) =>
        Command.Sdr1090(["verify", scenario, "--report", _scratch.File(folder), .. more]).Run();
}

using System.Diagnostics;

namespace Sdr1090.Radio.Tests;

/// <summary>
/// Runs the command against the stand-ins. Every test that could load SoapySDR does so here, in a process that can see
/// no installed module and no USB library, so none can reach a physical radio. The settings are listed in native/bench.hpp.
/// </summary>
internal sealed class TestBench(string settings = "") : IDisposable
{
    /// <summary>Starts in an emergency, so that any frame of it sent too early shows.</summary>
    public const string Distress = """
        name: Distress from the start
        duration: 6
        aircraft: {squawk: "7700"}
        events:
          - {at: 0, distress: automatic}
        expect:
          - {from: 0, to: 6, emergency: 6, surveillance_status: 1}
        """;

    public static readonly string Folder = Repository.File("artifacts/stand-ins");

    private static readonly string EnvironmentFile = Path.Combine(Folder, "environment");

    /// <summary>The script rebuilds the stand-ins only if their sources have changed.</summary>
    private static readonly Lazy<string[]> Isolation = new(() =>
    {
        Expect.Exit(0, new Command("sh", Repository.File("tests/Radio.Tests/native/build.sh")).Run());
        return File.ReadAllLines(EnvironmentFile);
    });

    public static string? Unavailable =>
        Conditions.ToolsRequired || File.Exists(EnvironmentFile) ? null : "The stand-ins are not built: run tests/Radio.Tests/native/build.sh.";

    public Scratch Scratch { get; } = new();

    public string Transmitter { get; init; } = "device: hackrf";

    public string? Receiver { get; init; } = "device: rtlsdr";

    public string Attenuation { get; init; } = "60";

    public string Scenario { get; init; } = Distress;

    /// <summary>Variables to set besides, or in place of, those of the stand-ins.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    public string BenchFile => Scratch.Write(
        "bench.yaml",
        $"transmitter: {{{Transmitter}}}\n{(Receiver is null ? "" : $"receiver: {{{Receiver}}}\n")}attenuation_db: {Attenuation}\ntermination: load\n");

    public string ScenarioFile => Scratch.Write("scenario.yaml", Scenario);

    /// <summary>What the stand-ins have recorded so far.</summary>
    public RadioRecord Record => new(File.Exists(Scratch.File("record")) ? File.ReadAllText(Scratch.File("record")) : "");

    public Outcome Transmit() => Run("transmit", ScenarioFile, "--bench", BenchFile, "--shielded");

    public Outcome Verify() => Run("verify", ScenarioFile, "--bench", BenchFile, "--shielded");

    public Outcome Run(params string[] arguments) => Prepare(arguments).Run();

    /// <summary>Runs the command, and sends it a signal once the record shows that it has come far enough.</summary>
    public Outcome Signal(string signal, Func<RadioRecord, bool> ready, params string[] arguments)
    {
        // A test host may have been started with some signals ignored, which its children would inherit.
        Command command = Prepare(arguments);
        using Process process = (command with { Program = "env", Arguments = ["--default-signal", command.Program, .. arguments] }).Start();
        (Task<string> output, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        try
        {
            var waiting = Stopwatch.StartNew();
            while (!process.WaitForExit(20) && !ready(Record))
            {
                Assert.True(waiting.Elapsed < command.Patience);
            }

            new Command("sh", "-c", $"kill -{signal} {process.Id}").Run();
            Assert.True(process.WaitForExit(command.Patience));
        }
        finally
        {
            process.Kill();
        }

        return new Outcome(process.ExitCode, System.Text.Encoding.UTF8.GetBytes(output.Result), error.Result);
    }

    public Command Prepare(params string[] arguments)
    {
        Dictionary<string, string> variables = Isolation.Value.Select(line => line.Split('=', 2)).ToDictionary(p => p[0], p => p[1]);
        (variables["STANDIN"], variables["STANDIN_RECORD"]) = (settings, Scratch.File("record"));
        foreach ((string name, string value) in Variables)
        {
            variables[name] = value;
        }

        return Command.Sdr1090(arguments) with { Variables = variables, Folder = Scratch.Folder };
    }

    /// <summary>Puts a folder of other libraries before the installed ones.</summary>
    public void SearchFirst(string folder) => Variables["LD_LIBRARY_PATH"] = $"{folder}:{Folder}";

    public void Dispose() => Scratch.Dispose();
}
